/* Families of L matrices of size N × K, after Vontobel and Ganesan, "On universally decodable
 * matrices for space-time coding". A family is a block and never changes. */
#pragma once

#include "algebra/matrix.h"
#include "minors/walk.h"

typedef enum {
    FAMILY_STORED,
    FAMILY_PASCAL, /* a formula: Proposition 14 */
    FAMILY_TENSOR  /* a formula: Kronecker powers of another family */
} FamilyKind;

enum { CHANNEL_AT_INFINITY = 1 };

typedef struct Family {
    FamilyKind kind;
    const Field *field;
    long L, N, K;
    const char
        *origin; /* how it was made, to follow "UDMs"; NULL if nothing says that it is UDMs */
    const Matrix *rows;        /* FAMILY_STORED: all L · N of them */
    const Limb *alpha;         /* FAMILY_PASCAL */
    const struct Family *base; /* FAMILY_TENSOR */
    long power;
    bool twisted;
    bool is_monomial;
    const struct Curve *curve;
    /* Set when A_l = left_l · P_l · right for the Pascal family P, which the fast decoders need.
     * `left` stacks the L factors, and a missing factor is the identity. */
    const struct Family *pascal;
    const Matrix *left, *right, *right_inverse;
} Family;

/* `alpha` may be NULL for the field's primitive element. */
const Family *family_pascal(const Field *field, long L, long N, long K, const Limb *alpha);
/* The rows k^n of Corollary 18 in place of C(k, n). */
const Family *family_monomial(const Family *pascal);
Family *family_stored(const Matrix *rows, long L);
const Family *family_tensor(const Family *base, long power, bool twisted);
const Family *family_hyperoval(const Field *field);
const Family *family_from_mds(const Matrix *generator, long L, long N);

/* Whether the entries are those of Pascal's construction itself. */
bool family_is_pascal(const Family *family);
/* β_l of a family built on Pascal's. Returns false for the point at infinity. */
bool family_point(Limb *out, const Family *family, long channel);

void family_entry(Limb *out, const Family *family, long channel, long row, long col);
Matrix *family_rows(const Family *family, long channel, long first, long count);
Matrix *family_stack(const Family *family, const long *pattern);
const Matrix *family_all_rows(const Family *family);
bool family_equal(const Family *a, const Family *b);

WalkShape family_shape(const Family *family, long symbols);
/* Whether every pattern of K + extra symbols has rank K. A failing pattern is in `rows`. */
Check family_check(const Family *family, long extra);
/* -1 if even all the symbols together do not have rank K. */
long family_overhead(const Family *family);
long family_tvalue(const Family *family);
long family_rt_distance(const Family *family);
