/* New families from old: Lemmas 4 to 8 and Remark 7. The last three take UDMs with N <= K, and fail
 * with a singular pattern if they meet one. */
#pragma once

#include "udm/family.h"

/* left_l · A_l · right, where `left` stacks the L factors. Either may be NULL. */
const Family *family_transform(const Family *family, const Matrix *left, const Matrix *right);
const Family *family_pair(const Family *family);
const Family *family_normalize(const Family *family);
const Family *family_shorten(const Family *family);
_Noreturn void family_fail_singular(const Family *family, const long *pattern);

/* The one matrix in m's class under Lemma 4: each row is zero at the leading columns of the rows
 * above it, and leads with a 1. */
Matrix *flag_form(const Matrix *m);
bool family_equivalent(const Family *a, const Family *b);
