#include "ui/signals.h"

#include "base/job.h"

#include <signal.h>

static volatile sig_atomic_t resized, suspending, ending;

static void on_signal(int number)
{
    if (number == SIGWINCH) {
        resized = 1;
    } else if (number == SIGTSTP) {
        suspending = 1;
    } else {
        ending = number == SIGINT ? ending : number;
        job_interrupt();
    }
}

static void handle(int number, void (*handler)(int), int flags)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void signals_install(void)
{
    struct sigaction hangup;
    handle(SIGINT, on_signal, 0); /* no restart, so that a blocked read notices it */
    handle(SIGTERM, on_signal, 0);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 &&
        hangup.sa_handler != SIG_IGN) /* unless under nohup */
        handle(SIGHUP, on_signal, 0);
    handle(SIGWINCH, on_signal, SA_RESTART);
    handle(SIGXFSZ, SIG_IGN, 0); /* a full quota is then an ordinary failed write */
}

void signals_defer_suspend(bool defer) { handle(SIGTSTP, defer ? on_signal : SIG_DFL, SA_RESTART); }

static bool take(volatile sig_atomic_t *flag)
{
    bool was_set = *flag;
    *flag = 0;
    return was_set;
}

bool signals_take_resize(void) { return take(&resized); }
bool signals_take_suspend(void) { return take(&suspending); }
int signals_ending(void) { return ending; }

void signals_suspend(void)
{
    signals_defer_suspend(false);
    raise(SIGTSTP);
    signals_defer_suspend(true);
}
