/* Finding the lessons, whether the program is installed, moved, or still in its build tree. */
#pragma once

#include "lang/value.h"

/* Their names, in the order of the course. */
const List *lesson_names(void);
/* By name, number or unique part of a name. */
const char *lesson_path(const char *wanted);
const char *lesson_index(void);
