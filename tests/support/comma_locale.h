/* A locale whose decimal mark is a comma, for the claim that numbers are the same in any locale. */
#ifndef HULLPACK_TESTS_COMMA_LOCALE_H
#define HULLPACK_TESTS_COMMA_LOCALE_H

#include "support/check.h"

#include <locale.h>
#include <stdlib.h>

/* Fails the test if the locale cannot be had. The build makes it in LOCALE_FOLDER, where the C
 * library has localedef. Undo this with setlocale(LC_ALL, "C"). */
static inline void use_comma_locale(void) {
  setenv("LOCPATH", LOCALE_FOLDER, 1);
  const char *name = setlocale(LC_NUMERIC, "de_DE.UTF-8");
  unsetenv("LOCPATH");
  if (!name)
    fail_msg("the locale de_DE.UTF-8 is missing; `scripts/setup test` installs its source");
  assert_string_equal(localeconv()->decimal_point, ",");
}

#endif
