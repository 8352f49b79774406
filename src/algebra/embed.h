/* One field inside another. */
#pragma once

#include "algebra/matrix.h"
#include "algebra/poly.h"

typedef struct {
    const Field *small, *large;
    const Limb *powers; /* of the image of the small field's generator */
} Embedding;

/* Between Conway fields this is Conway's embedding. Otherwise the generator goes to the root of
 * its modulus that has the least index. Fails unless the large field contains the small one. */
const Embedding *embedding_new(const Field *small, const Field *large);
void embedding_up(const Embedding *embedding, Limb *out, const Limb *in);
/* Returns false if the element is not in the small field. */
bool embedding_down(const Embedding *embedding, Limb *out, const Limb *in);
/* The minimal polynomial of an element of the large field, over the small one. */
const Poly *embedding_minimal_polynomial(const Embedding *embedding, const Limb *element);
