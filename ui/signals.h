/* Signals only set flags, which the loops that wait or compute look at. */
#pragma once

#include <stdbool.h>

void signals_install(void);
/* While the terminal is in a special mode, Ctrl-Z has to wait for it to be restored. */
void signals_defer_suspend(bool defer);

/* Each of these two reports an event once. */
bool signals_take_resize(void);
bool signals_take_suspend(void);
/* Stops the process until the shell continues it. */
void signals_suspend(void);

/* The signal that asked the program to end, or 0. It also interrupts whatever is running. */
int signals_ending(void);
