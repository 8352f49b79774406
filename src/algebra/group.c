/* A field's multiplicative group: orders and discrete logarithms. */
#include "algebra/field.h"

#include "base/error.h"
#include "base/job.h"

#include <math.h>

enum { LOG_PRIME_BITS = 44 };

static const Integer *group_size(const Field *field)
{
    return integer_sub(field->size, integer_new(1));
}

const Integer *scalar_order(const Field *field, const Limb *a)
{
    if (scalar_is_zero(field, a))
        fail("zero has no multiplicative order");
    const Integer *order = group_size(field);
    if (scalar_is_one(field, a))
        return integer_new(1);
    const Factorization *primes = field_group_factors(field);
    Limb power[field->width];
    for (long i = 0; i < primes->count; i++)
        for (long e = 0; e < primes->factors[i].exponent; e++) {
            const Integer *smaller = integer_div(order, primes->factors[i].prime);
            scalar_pow_big(field, power, a, smaller);
            if (!scalar_is_one(field, power))
                break;
            order = smaller;
        }
    return order;
}

/* Baby steps and giant steps, for a base of the given prime order. */
static long log_in_subgroup(const Field *field, const Limb *base, const Limb *target, long order)
{
    typedef struct {
        uint32_t tag, step; /* one more than the exponent; 0 if empty */
    } Slot;
    Scope scope = scope_open();
    long steps = (long)sqrt((double)order) + 1, slots = 2 * steps, found = -1;
    Slot *table = NEW_ARRAY(Slot, slots);
    Limb power[field->width], stride[field->width], check[field->width];
    Job job;
    job_begin(&job, "taking a logarithm", 2.0 * (double)steps);
    scalar_set_long(field, power, 1);
    for (long i = 0; i < steps; i++) {
        uint64_t print = scalar_hash(field, power), at = print % slots;
        while (table[at].step)
            at = (at + 1) % slots;
        table[at] = (Slot){(uint32_t)(print >> 32), (uint32_t)i + 1};
        scalar_mul(field, power, power, base);
        job_advance(&job, 1);
    }
    scalar_inv(field, stride, power);
    scalar_set(field, power, target);
    for (long giant = 0; found < 0; giant += steps) {
        uint64_t print = scalar_hash(field, power);
        for (uint64_t at = print % slots; table[at].step && found < 0; at = (at + 1) % slots) {
            if (table[at].tag != print >> 32)
                continue;
            scalar_pow(field, check, base, table[at].step - 1L);
            if (scalar_equal(field, check, power))
                found = (giant + table[at].step - 1) % order;
        }
        scalar_mul(field, power, power, stride);
        job_advance(&job, 1);
    }
    job_end(&job);
    scope_close(scope);
    return found;
}

/* Pohlig and Hellman: the logarithm is built up one prime of the group's order at a time. */
static const Integer *log_by_primes(const Field *field, const Limb *a)
{
    const Factorization *primes = field_group_factors(field);
    const Integer *order = group_size(field), *log = integer_new(0), *known = integer_new(1);
    const Limb *base = field_primitive(field);
    Limb root[field->width], rest[field->width];
    if (mpz_sizeinbase(primes->factors[primes->count - 1].prime->z, 2) > LOG_PRIME_BITS)
        fail("logarithms in %s are out of reach: q - 1 has a prime factor above 2^%d\nint(e) gives "
             "another number for the element",
             field_name(field), LOG_PRIME_BITS);
    for (long i = 0; i < primes->count; i++) {
        const Integer *prime = primes->factors[i].prime;
        scalar_pow_big(field, root, base, integer_div(order, prime));
        for (long e = 0; e < primes->factors[i].exponent; e++) {
            scalar_pow_big(field, rest, base, log);
            scalar_div(field, rest, a, rest);
            scalar_pow_big(field, rest, rest, integer_div(order, integer_mul(known, prime)));
            log =
                integer_add(log, integer_mul(known, integer_new(log_in_subgroup(
                                                        field, root, rest, integer_long(prime)))));
            known = integer_mul(known, prime);
        }
    }
    return log;
}

const Integer *scalar_log(const Field *field, const Limb *a)
{
    enum { SMALL_POWERS = 1024 };
    if (scalar_is_zero(field, a))
        fail("zero has no logarithm");
    if (field->kind == FIELD_TABLE)
        return integer_new(field->log[*a]);
    /* A low power typed by hand has a logarithm even where most elements' are out of reach. */
    Limb power[field->width];
    scalar_set_long(field, power, 1);
    for (long exponent = 0; exponent < SMALL_POWERS; exponent++) {
        if (scalar_equal(field, power, a))
            return integer_new(exponent);
        scalar_mul(field, power, power, field_primitive(field));
    }
    return log_by_primes(field, a);
}
