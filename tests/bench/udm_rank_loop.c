/* The UDM check as a FLINT user would write it: one rank per erasure pattern.
 *
 *   cc -O2 udm_rank_loop.c -lflint -lgmp -o udm_rank_loop
 *   ./udm_rank_loop L K p        prints the seconds per pattern, from every 64th pattern
 *
 * The family is Pascal's, times a random invertible matrix so that it is dense.
 */
#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_CHANNELS = 64, SAMPLE_STRIDE = 64 };

static int channels, dim, kept[MAX_CHANNELS];
static nmod_mat_t family[MAX_CHANNELS], stacked;
static long seen, ranked, singular;

static void build_family(mp_limb_t p)
{
    mp_limb_t alpha = n_primitive_root_prime(p);
    nmod_mat_t mix, plain;
    nmod_mat_init(mix, dim, dim, p);
    nmod_mat_init(plain, dim, dim, p);
    do
        for (int i = 0; i < dim * dim; i++)
            nmod_mat_entry(mix, i / dim, i % dim) = rand() % p;
    while (nmod_mat_rank(mix) < dim);

    for (int l = 0; l < channels; l++) {
        mp_limb_t beta = l < 2 ? 0 : n_powmod(alpha, l - 2, p);
        nmod_mat_zero(plain);
        nmod_mat_entry(plain, 0, 0) = 1;
        for (int k = 1; k < dim; k++) /* column k holds (X + beta)^k */
            for (int n = 0; n <= k; n++)
                nmod_mat_entry(plain, n, k) = (beta * nmod_mat_entry(plain, n, k - 1) +
                                               (n ? nmod_mat_entry(plain, n - 1, k - 1) : 0)) %
                                              p;
        if (l == 1)
            nmod_mat_invert_rows(plain, NULL);
        nmod_mat_init(family[l], dim, dim, p);
        nmod_mat_mul(family[l], plain, mix);
    }
    nmod_mat_init(stacked, dim, dim, p);
}

static void rank_pattern(void)
{
    for (int l = 0, row = 0; l < channels; l++)
        for (int n = 0; n < kept[l]; n++, row++)
            for (int k = 0; k < dim; k++)
                nmod_mat_entry(stacked, row, k) = nmod_mat_entry(family[l], n, k);
    ranked++;
    singular += nmod_mat_rank(stacked) < dim;
}

static void each_pattern(int l, int left)
{
    if (l == channels - 1) {
        kept[l] = left;
        if (seen++ % SAMPLE_STRIDE == 0)
            rank_pattern();
        return;
    }
    for (kept[l] = 0; kept[l] <= left; kept[l]++)
        each_pattern(l + 1, left - kept[l]);
}

int main(int argc, char **argv)
{
    if (argc != 4 || atoi(argv[1]) > MAX_CHANNELS)
        return fputs("usage: udm_rank_loop L K p\n", stderr), 2;
    channels = atoi(argv[1]);
    dim = atoi(argv[2]);
    build_family(atoi(argv[3]));
    clock_t start = clock();
    each_pattern(0, dim);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    printf("patterns %ld singular %ld seconds_per_pattern %.3e\n", seen, singular,
           seconds / ranked);
    return singular != 0;
}
