/* Decoding as a FLINT user would write it: one dense linear system.
 *
 *   ./nmod_solve K p        prints the seconds that nmod_mat_solve takes
 */
#include <flint/nmod_mat.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(int argc, char **argv)
{
    if (argc != 3)
        return fputs("usage: nmod_solve K p\n", stderr), 2;
    long size = atol(argv[1]), p = atol(argv[2]);
    nmod_mat_t system, received, message;
    nmod_mat_init(system, size, size, p);
    nmod_mat_init(received, size, 1, p);
    nmod_mat_init(message, size, 1, p);
    for (long i = 0; i < size; i++) {
        nmod_mat_entry(received, i, 0) = rand() % p;
        for (long j = 0; j < size; j++)
            nmod_mat_entry(system, i, j) = rand() % p;
    }
    clock_t start = clock();
    int solved = nmod_mat_solve(message, system, received);
    printf("%.3e\n", (double)(clock() - start) / CLOCKS_PER_SEC);
    return !solved;
}
