/* Tab completion of functions, variables, named arguments, fields, choices and file names. */
#pragma once

#include "lang/session.h"

void completion_install(Session *session);
