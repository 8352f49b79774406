/* Polynomials. */
#include "builtins/builtins.h"

#include "lang/convert.h"

#include <stdlib.h>

static Value run_poly(Call *call)
{
    const Matrix *coeffs = call->args[0].matrix;
    return value_poly(poly_from(coeffs->field, coeffs->entries, coeffs->cols), 0);
}

static Value first_coeffs(const Poly *f, long count)
{
    list_check_length((double)count);
    Matrix *coeffs = matrix_new(f->field, 1, count);
    poly_coeffs(coeffs->entries, f, 0, count);
    return value_vector(f->field, coeffs->entries, count);
}

static Value run_coeffs(Call *call)
{
    return first_coeffs(call->args[0].poly, long_or(call->args[1], call->args[0].poly->length));
}

static Value run_degree(Call *call)
{
    Value f = call->args[0];
    if (value_is_matrix(f) || f.kind == VALUE_LIST)
        return value_int(
            polymatrix_degree(as_polymatrix(call_field(call), f, argument_name(call, 0))));
    return value_int(as_poly(call_field(call), f, AS_MULTIPLE, argument_name(call, 0))->length - 1);
}

static Value run_at(Call *call)
{
    const Field *field = call_field(call);
    Value f = call->args[0], point = call->args[1];
    Limb b[field->width];
    if (point.kind == VALUE_POLY && point.poly->length > 1)
        return value_poly(poly_compose(as_poly(field, f, AS_MULTIPLE, argument_name(call, 0)),
                                       as_poly(field, point, AS_SYMBOL, "b")),
                          point.letter);
    as_scalar(b, field, point, AS_SYMBOL, argument_name(call, 1));
    if (value_is_matrix(f) || f.kind == VALUE_LIST)
        return value_matrix(
            polymatrix_evaluate(as_polymatrix(field, f, argument_name(call, 0)), b));
    poly_evaluate(b, as_poly(field, f, AS_MULTIPLE, argument_name(call, 0)), b);
    return value_element(field, b);
}

static Value run_gcd(Call *call)
{
    const List *list = call->args[0].list;
    list = list->count == 1 && list->items[0].kind == VALUE_LIST ? list->items[0].list : list;
    const Field *field = value_field_of(call->args[0]);
    const Integer *number = integer_new(0);
    const Poly *f = field ? poly_new(field, 0) : NULL;
    for (long i = 0; i < list->count; i++)
        if (field)
            f = poly_gcd(f, as_poly(field, list->items[i], AS_MULTIPLE, "each argument of gcd"));
        else
            number = integer_gcd(number, as_integer(list->items[i], "each argument of gcd"));
    return field ? value_poly(f, value_letter_of(call->args[0])) : value_integer(number);
}

static Value with_exponent(Value base, long exponent)
{
    List *pair = list_new(2);
    list_push(pair, base);
    list_push(pair, value_int(exponent));
    return value_list(pair);
}

static Value run_factor(Call *call)
{
    Value f = call->args[0];
    List *pairs = list_new(0);
    if (value_is_integer(f)) {
        if (value_order(f, value_int(0)) <= 0)
            fail_wanting("an integer to factor", "positive", f);
        const Factorization *primes = integer_factor(as_integer(f, "f"));
        for (long i = 0; i < primes->count; i++)
            list_push(pairs, with_exponent(value_integer(primes->factors[i].prime),
                                           primes->factors[i].exponent));
        return value_list(pairs);
    }
    const PolyFactors *primes =
        poly_factor(as_poly(call_field(call), f, AS_MULTIPLE, argument_name(call, 0)));
    for (long i = 0; i < primes->count; i++)
        list_push(pairs, with_exponent(value_poly(primes->factors[i].factor, f.letter),
                                       primes->factors[i].exponent));
    return value_list(pairs);
}

static int compare_elements(const void *a, const void *b)
{
    const Element *left = ((const Value *)a)->element, *right = ((const Value *)b)->element;
    return scalar_compare(left->field, left->limbs, right->limbs);
}

static Value run_roots(Call *call)
{
    const Field *field = call->args[0].poly->field;
    const PolyFactors *linear = poly_linear_factors(call->args[0].poly);
    List *roots = list_new(linear->count);
    for (long i = 0; i < linear->count; i++)
        list_push(roots, value_negate(value_element(field, linear->factors[i].factor->coeffs)));
    qsort(roots->items, roots->count, sizeof(Value), compare_elements);
    return value_list(roots);
}

static Value run_hasse(Call *call)
{
    return value_poly(poly_hasse(call->args[0].poly, call->args[1].integer), call->args[0].letter);
}
static Value run_taylor(Call *call)
{
    return first_coeffs(poly_taylor_shift(call->args[0].poly, call->args[1].element->limbs),
                        call->args[0].poly->length);
}
static Value run_series(Call *call)
{
    return first_coeffs(poly_series(call->args[0].poly, call->args[1].poly, call->args[2].integer),
                        call->args[2].integer);
}

static const Builtin BUILTINS[] = {
    {"poly",
     run_poly,
     {{"coeffs", ARG_VECTOR}},
     "The polynomial with these coefficients, lowest first.",
     "field(7);\npoly([1, 0, 3])"},
    {"coeffs",
     run_coeffs,
     {{"f", ARG_POLY}, {"count", ARG_NATURAL, ""}},
     "The coefficients, lowest first.\nWith a count, exactly that many. f[i] is one of them.",
     "field(7);\ncoeffs(3X^2 + 1)"},
    {"degree",
     run_degree,
     {{"f", ARG_ANY}},
     "The degree, which is -1 for zero.\nOf a matrix, its entries' greatest.",
     "field(7);\ndegree(X^4 + 1)"},
    {"at",
     run_at,
     {{"f", ARG_ANY}, {"b", ARG_ANY}},
     "The value of a polynomial, or a matrix of them, at b.\nIf b is a polynomial, the "
     "composition.",
     "field(7);\nat(X^2 + 1, 3)"},
    {"gcd",
     run_gcd,
     {{"values", ARG_REST}},
     "The greatest common divisor of polynomials or integers.",
     "field(2);\ngcd(1 + D^2, 1 + D^3)"},
    {"factor",
     run_factor,
     {{"f", ARG_ANY}},
     "The monic irreducible factors, as [factor, exponent] pairs.\nOf an integer, its primes.",
     "field(2);\nfactor(X^7 - 1)"},
    {"roots",
     run_roots,
     {{"f", ARG_POLY}},
     "The distinct roots in the field.",
     "field(7);\nroots(X^3 - 1)"},
    {"hasse",
     run_hasse,
     {{"f", ARG_POLY}, {"n", ARG_NATURAL}},
     "The nth Hasse derivative: X^k becomes C(k, n)·X^(k - n).\nIt is the ordinary derivative "
     "without the n!, which would vanish in characteristic p.",
     "field(3);\nhasse(X^5 + 2X^3, 3)"},
    {"taylor",
     run_taylor,
     {{"f", ARG_POLY}, {"b", ARG_ELEMENT}},
     "The coefficients of f in powers of X - b.\nThey are its Hasse derivatives at b.",
     "field(3);\ntaylor(X^2 + 1, 2)"},
    {"series",
     run_series,
     {{"num", ARG_POLY}, {"den", ARG_POLY}, {"terms", ARG_NATURAL}},
     "The first coefficients of the power series num/den, as a list.",
     "field(7);\nseries(1, 1 - D - D^2, 8)"}};

DEFINE_TOPIC(TOPIC_POLYNOMIALS, "polynomials", "Polynomials", BUILTINS);
