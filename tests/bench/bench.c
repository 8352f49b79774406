/* Runs each case beside its peer and prints the ratios. An argument picks the rows that hold it. */
#include "base/job.h"
#include "minors/lanes.h"
#include "tests/unit/host.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

typedef struct {
    const char *set_up, *timed, *check; /* `timed` leaves its result in r */
    int threads;                        /* one if left out */
} Case;

typedef struct {
    const char *title;
    Case ours;
    /* The peer is a command whose output ends in its seconds for each unit, or another case. */
    const char *command;
    double units; /* 0 to time the whole command */
    Case other;
    const char *aim;
} Row;

#define UDM_CHECK(q)                                                                               \
    "field(" q "); U = transform(udm(14, 20), right = random_invertible(20));"                     \
    "U = family([U[l] for l in 0..13]);",                                                          \
        "r = is_udm(U);", "r.checked == 573166440"
#define WRS_CODE "field(7); C = wrs(5, 3, 5); export(sliding(C), \"sliding.gp\");"
#define MATDET "gp -q -f sliding.gp <\"$TOP/tests/bench/matdet.gp\""
#define UDM_WORD(q, K, method)                                                                     \
    "field(" q "); K = " K "; u = random_vector(K);"                                               \
    "y = keep(encode(udm(8, K // 8 + 9, K = K), u), [K // 8 + [7, -7, 3, -3, 0, 0, 9, -9][l] for " \
    "l in 0..7]);",                                                                                \
        "r = decode(y, method = \"" method "\");", "r == u"
#define THERE_AND_BACK(K)                                                                          \
    "field(65537); K = " K "; u = random_vector(K);",                                              \
        "r = decode(keep(encode(udm(8, K), u), [K // 8 for l in 0..7]));", "r == u"
#define STREAM(blocks, damage, method)                                                             \
    "field(11); C = strongly_mds(2, 1, 2); n = " blocks "; u = [poly(random_vector(n))];"          \
    "y = " damage " for t in 0..n - 1 if t % 3 == 0]);",                                           \
        "r = decode(y, method = \"" method "\");", "r == u"
#define ERRORS "corrupt(encode(C, u), [[t, t % 2, 5]"
#define ERASURES "erase(encode(C, u), [[t, t % 2]"
#define COUNT(q) "field(" q ");", "r = search_superregular(9, all = true);", "r.complete"

static const Row ROWS[] = {
    {"is_udm GF(13) / rank loop",
     {UDM_CHECK("13")},
     "./udm_rank_loop 14 20 13",
     573166440,
     .aim = "300"},
    {"is_udm GF(16) / GF(13)", {UDM_CHECK("16")}, .other = {UDM_CHECK("13")}, "0.33"},
    {"is_udm GF(27) / GF(13)", {UDM_CHECK("27")}, .other = {UDM_CHECK("13")}, "0.33"},
    {"is_udm GF(256) / GF(13)", {UDM_CHECK("256")}, .other = {UDM_CHECK("13")}, "0.33"},
    {"is_udm GF(65537) / GF(13)", {UDM_CHECK("65537")}, .other = {UDM_CHECK("13")}, "0.33"},
    {"is_udm two threads / one", {UDM_CHECK("13"), 2}, .other = {UDM_CHECK("13")}, "1.8"},
    {"is_mdp / matdet loop", {WRS_CODE, "r = is_mdp(C);", "r"}, MATDET, 1, .aim = "25"},
    {"wrs_degree / matdet loop",
     {WRS_CODE, "r = wrs_degree(5, 3, 5);", "r == 9"},
     MATDET,
     1,
     .aim = "4"},
    {"spectrum 5016515 6770547 / IT++",
     {"", "r = spectrum(conv(octal = [5016515, 6770547]), 4);", "r.distance == 17"},
     "./itpp spectrum 5016515 6770547 21 22",
     1,
     .aim = "1"},
    {"spectrum 6567413 5322305 / IT++",
     {"", "r = spectrum(conv(octal = [6567413, 5322305]), 4);", "r.distance == 22"},
     "./itpp spectrum 6567413 5322305 21 22",
     1,
     .aim = "1"},
    {"Viterbi / IT++",
     {"field(2); u = [poly(random_vector(10^6))]; C = conv(octal = [133, 171]);"
      "y = corrupt(encode(C, u), [[25 * i // 2, i % 2, 1] for i in 0..79000]);",
      "r = decode(y, method = \"viterbi\");", "r == u"},
     "./itpp viterbi 133 171 7 1000000",
     1,
     .aim = "3"},
    {"Newton / nmod_mat_solve",
     {UDM_WORD("65537", "4096", "newton")},
     "./nmod_solve 4096 65537",
     1,
     .aim = "100"},
    {"count GF(43) / scalar search", {COUNT("43")}, "./superregular_scalar 9 43", .aim = "15"},
    {"count GF(49) / GF(47)", {COUNT("49")}, .other = {COUNT("47")}, ""},
    {"growth: UDMs, K 10^5 / 10^6",
     {THERE_AND_BACK("10^5")},
     .other = {THERE_AND_BACK("10^6")},
     "< 20"},
    {"growth: feedback, 10^4 / 10^5",
     {STREAM("10^4", ERRORS, "feedback")},
     .other = {STREAM("10^5", ERRORS, "feedback")},
     "10"},
    {"growth: Viterbi, 10^4 / 10^5",
     {STREAM("10^4", ERRORS, "viterbi")},
     .other = {STREAM("10^5", ERRORS, "viterbi")},
     "10"},
    {"growth: window, 10^4 / 10^5",
     {STREAM("10^4", ERASURES, "window")},
     .other = {STREAM("10^5", ERASURES, "window")},
     "10"}};

static void run(Session *session, const char *code)
{
    if (quiet_run(session, code) == RUN_DONE)
        return;
    fprintf(stderr, "bench: %s: %s\n", code, quiet_error());
    exit(EXIT_FAILURE);
}

/* The best of five, or of fewer if they are long. */
static double time_case(Case work)
{
    Scope scope = scope_open();
    Session *session = quiet_session();
    double best = INFINITY, spent = 0;
    job_set_threads(work.threads ? work.threads : 1);
    run(session, work.set_up);
    for (int round = 0; round < 5 && spent < 5; round++) {
        double start = clock_seconds();
        run(session, work.timed);
        double taken = clock_seconds() - start;
        best = fmin(best, taken);
        spent += taken;
        run(session, strf("assert(%s)", work.check));
    }
    scope_close(scope);
    return best;
}

static double time_command(const char *command, double units)
{
    char word[100] = "";
    double start = clock_seconds();
    FILE *output = popen(command, "r");
    while (output && fscanf(output, "%99s", word) == 1) {
    }
    if (!output || pclose(output) != 0) {
        fprintf(stderr, "bench: the peer failed: %s\n", command);
        exit(EXIT_FAILURE);
    }
    return units > 0 ? units * strtod(word, NULL) : clock_seconds() - start;
}

int main(int argc, char **argv)
{
    printf("%s, %s kernels\n%-34s %10s %10s %8s %6s %8s\n", backend_version(),
           SIMD_NAMES[simd_level()], "ours / peer", "ours, s", "peer, s", "ratio", "aim",
           "peak MB");
    for (long i = 0; i < COUNT_OF(ROWS); i++) {
        const Row *row = &ROWS[i];
        if (argc > 1 && !strstr(row->title, argv[1]))
            continue;
        double ours = time_case(row->ours);
        struct rusage usage;
        getrusage(RUSAGE_SELF, &usage);
        double peer = row->command ? time_command(row->command, row->units) : time_case(row->other);
        printf("%-34s %10.4g %10.4g %8.4g %6s %8ld\n", row->title, ours, peer, peer / ours,
               row->aim, usage.ru_maxrss / 1024);
        fflush(stdout);
    }
    return EXIT_SUCCESS;
}
