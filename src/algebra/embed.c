#include "algebra/embed.h"

#include "base/error.h"
#include "base/job.h"

static void generator_image(Limb *out, const Field *small, const Field *large)
{
    if (field_equal(small, large)) {
        scalar_set_generator(large, out);
    } else if (small->is_conway && large->is_conway) {
        const Integer *one = integer_new(1);
        scalar_set_generator(large, out);
        scalar_pow_big(large, out, out,
                       integer_div(integer_sub(large->size, one), integer_sub(small->size, one)));
    } else {
        const PolyFactors *linear = poly_linear_factors(poly_modulus_over(small, large));
        Limb root[large->width];
        for (long i = 0; i < linear->count; i++) {
            scalar_neg(large, root, linear->factors[i].factor->coeffs);
            if (!i || scalar_compare(large, root, out) < 0)
                scalar_set(large, out, root);
        }
    }
}

const Embedding *embedding_new(const Field *small, const Field *large)
{
    if (small->p != large->p || large->degree % small->degree)
        fail("%s is not a subfield of %s\nGF(p^m) lies in GF(p^n) only when m divides n",
             field_name(small), field_name(large));
    Embedding *embedding = NEW(Embedding);
    Limb *powers = vec_new(large, small->degree);
    scalar_set_long(large, powers, 1);
    if (small->degree > 1)
        generator_image(AT(large, powers, 1), small, large);
    for (long i = 2; i < small->degree; i++)
        scalar_mul(large, AT(large, powers, i), AT(large, powers, i - 1), AT(large, powers, 1));
    *embedding =
        (Embedding){HOLD(embedding, small), HOLD(embedding, large), HOLD(embedding, powers)};
    return embedding;
}

void embedding_up(const Embedding *embedding, Limb *out, const Limb *in)
{
    const Field *large = embedding->large;
    Limb coeffs[embedding->small->degree], factor[large->width];
    scalar_coeffs(embedding->small, coeffs, in);
    scalar_set_long(large, out, 0);
    for (long i = 0; i < embedding->small->degree; i++) {
        scalar_set_long(large, factor, (long)coeffs[i]);
        vec_addmul(large, out, AT(large, embedding->powers, i), 1, factor);
    }
}

bool embedding_down(const Embedding *embedding, Limb *out, const Limb *in)
{
    const Field *large = embedding->large;
    Scope scope = scope_open();
    const Field *prime_field = field_new(large->p, 1);
    Matrix *basis = matrix_new(prime_field, embedding->small->degree, large->degree);
    Matrix *target = matrix_new(prime_field, large->degree, 1);
    for (long i = 0; i < basis->rows; i++)
        scalar_coeffs(large, matrix_at(basis, i, 0), AT(large, embedding->powers, i));
    scalar_coeffs(large, target->entries, in);
    const Matrix *coeffs = matrix_solve(matrix_transpose(basis), target, NULL);
    if (coeffs)
        scalar_set_coeffs(embedding->small, out, coeffs->entries);
    scope_close(scope);
    return coeffs != NULL;
}

const Poly *embedding_minimal_polynomial(const Embedding *embedding, const Limb *element)
{
    const Field *small = embedding->small, *large = embedding->large;
    Scope scope = scope_open();
    const Poly *product = poly_power_of_x(large, 0);
    Limb conjugate[large->width];
    scalar_set(large, conjugate, element);
    do {
        product = KEEP(scope, poly_mul(product, poly_linear(large, conjugate)));
        scalar_frobenius(large, conjugate, conjugate, small->degree);
        job_poll();
    } while (!scalar_equal(large, conjugate, element));
    Poly *minimal = poly_new(small, product->length);
    for (long i = 0; i < product->length; i++)
        embedding_down(embedding, AT(small, minimal->coeffs, i), AT(large, product->coeffs, i));
    return KEEP(scope, minimal);
}
