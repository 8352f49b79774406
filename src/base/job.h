/* How long work reports its progress, learns of Ctrl-C and spreads over threads. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct Job {
    const char *label;
    double total; /* 0 if unknown */
    _Atomic double done;
    double started;
    struct Job *outer;
} Job;

typedef struct {
    const char *label;
    double seconds;
    double fraction; /* negative if unknown */
} Progress;

/* Called on the main thread, a few times a second, once a job has run for a second. */
typedef void (*Reporter)(const Progress *progress);
/* Returns the previous one. */
Reporter job_set_reporter(Reporter report);

void job_begin(Job *job, const char *label, double total);
/* Adds to the work done, from any thread, and polls. */
void job_advance(Job *job, double amount);
void job_end(const Job *job);
/* Fails if the user interrupted, and reports progress when it is due. Cheap. */
void job_poll(void);

/* The first is safe in a signal handler. */
void job_interrupt(void);
bool job_interrupted(void);
void job_clear_interrupt(void);

/* Runs `work` but gives up after that long, or if it fails. Returns whether it finished. */
typedef void (*Worker)(void *shared);
bool job_within(double seconds, Worker work, void *shared);

double clock_seconds(void);

int job_threads(void);
void job_set_threads(int threads);

/* Runs `work` once on each of up to `threads` threads. A failure in one makes the others fail at
 * their next poll, and is then raised here. */
void job_parallel(int threads, Worker work, void *shared);

/* A lock whose waiters poll, so that a failure while it is held ends their wait too. */
void job_lock(atomic_flag *lock);
static inline void job_unlock(atomic_flag *lock) { atomic_flag_clear(lock); }

/* Runs a library call that cannot poll. When `slow`, it runs in a child process, which Ctrl-C can
 * stop and whose running out of memory harms nothing. `call` may write only to `out`. */
typedef void (*IsolatedCall)(void *out, const void *in);
void job_isolate(const char *label, bool slow, IsolatedCall call, const void *in, void *out,
                 size_t out_bytes);
