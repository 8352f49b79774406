#include "udm/related.h"

#include "base/job.h"
#include "base/text.h"

ChannelBound udm_channel_bound(long N, long K, const Integer *q)
{
    const Integer *pascal = integer_add(q, integer_new(1)), *oval = integer_add(q, integer_new(2));
    bool even = mpz_even_p(q->z);
    if (K == 1)
        return (ChannelBound){
            NULL, NULL, "with K = 1 any number of channels will do: each sends the message itself"};
    if (K <= 2 * N)
        return (ChannelBound){pascal, pascal,
                              "K ≤ 2N allows at most q + 1 channels (Lemma 9), and Pascal's "
                              "construction has as many (Proposition 14)"};
    if (K == 3 && even)
        return (ChannelBound){oval, oval,
                              "K = 2N + 1 allows at most q + 2 channels (Lemma 10), and for even q "
                              "a hyperoval has as many (Remark 11)"};
    const char *above = K == 2 * N + 1 ? "K = 2N + 1 allows at most q + 2 channels (Lemma 10)"
                        : N == 1 ? "for N = 1 the upper bound is the question of the MDS conjecture"
                                 : "no upper bound is known for K > 2N + 1";
    const Integer *upper = K == 2 * N + 1 ? oval : NULL;
    if (N == 1 && even && mpz_cmp_si(q->z, K + 1) == 0)
        return (ChannelBound){oval, upper,
                              strf("%s; the dual of a hyperoval's code has q + 2 channels", above)};
    if (mpz_cmp_si(pascal->z, (K + 1) / N) < 0)
        return (ChannelBound){integer_new((K + 1) / N), upper,
                              strf("%s; a single parity check gives ⌊(K + 1)/N⌋ channels", above)};
    return (ChannelBound){pascal, upper,
                          strf("%s; Pascal's construction has q + 1 (Proposition 14)", above)};
}

Lucas lucas_digits(long k, long n, Limb p)
{
    Lucas lucas = {
        .top = k, .bottom = n, .p = (long)p, .value = (long)binomial_mod(k, n, p), .count = 1};
    for (long rest = max_long(k, n) / lucas.p; rest; rest /= lucas.p)
        lucas.count++;
    for (long i = lucas.count - 1; i >= 0; i--, k /= lucas.p, n /= lucas.p) {
        lucas.k[i] = k % lucas.p;
        lucas.n[i] = n % lucas.p;
        lucas.factors[i] = (long)binomial_mod(lucas.k[i], lucas.n[i], p);
    }
    return lucas;
}

const char *lucas_string(const Lucas *lucas)
{
    Text top = text_new(), bottom = text_new(), product = text_new();
    for (long i = 0; i < lucas->count; i++) {
        const char *between = i && lucas->p > 10 ? ":" : "";
        text_addf(top, "%s%ld", between, lucas->k[i]);
        text_addf(bottom, "%s%ld", between, lucas->n[i]);
        text_addf(product, "%sC(%ld,%ld)", i ? "·" : "", lucas->k[i], lucas->n[i]);
    }
    const char *base = str_subscript(lucas->p);
    return strf("%ld = %s%s, %ld = %s%s, %s = %ld", lucas->top, text_string(top), base,
                lucas->bottom, text_string(bottom), base, text_string(product), lucas->value);
}

Matrix *pascal_factor(const Field *field, long size, long t)
{
    Matrix *factor = matrix_identity(field, size);
    for (long n = t + 1; n < size; n++)
        scalar_set_long(field, matrix_at(factor, n - 1, n), -1);
    return factor;
}

/* The derivative of X^k is C(k, order) X^(k - order). Taken modulo an irreducible factor, it gives
 * the checks for all of that factor's roots without leaving the field. */
static void add_checks(Matrix *checks, long row, const Poly *factor, long order)
{
    const Field *field = checks->field;
    Scope scope = scope_open();
    const Poly *power = poly_power_of_x(field, 0);
    Limb binomial[field->width];
    for (long k = order; k < checks->cols; k++) {
        scalar_set_long(field, binomial, (long)binomial_mod(k, order, field->p));
        const Poly *term = poly_scale(power, binomial);
        for (long i = 0; i < factor->length - 1; i++)
            poly_coeffs(matrix_at(checks, row + i, k), term, i, 1);
        power = KEEP(scope, poly_rem(poly_shift(power, 1), factor));
        job_poll();
    }
    scope_close(scope);
}

Matrix *repeated_root_checks(const Poly *g, long length)
{
    const Field *field = g->field;
    if (!g->length ||
        poly_rem(poly_sub(poly_power_of_x(field, length), poly_power_of_x(field, 0)), g)->length)
        fail("g does not divide X^%ld - 1, so it generates no cyclic code of that "
             "length\nfactor(X^%ld - 1) shows what g may be made of",
             length, length);
    Matrix *checks = matrix_new(field, g->length - 1, length);
    const PolyFactors *primes = poly_factor(g);
    for (long i = 0, row = 0; i < primes->count; i++)
        for (long order = 0; order < primes->factors[i].exponent; order++) {
            add_checks(checks, row, primes->factors[i].factor, order);
            row += primes->factors[i].factor->length - 1;
        }
    return checks;
}
