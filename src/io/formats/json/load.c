#include "formats/json/load.h"

#include <errno.h>
#include <locale.h>

/* Jansson reads numbers with localeconv and strtod, so this thread is in the C locale meanwhile. It
 * reports most failures to allocate as bad syntax, or with no reason at all. */
hp_status json_load_value(json_load_callback_t feed, void *user, size_t flags, json_t **value,
                          json_error_t *fault) {
  *value = NULL;
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (!plain)
    return HP_ERROR_MEMORY;
  locale_t callers = uselocale(plain);
  errno = 0;
  *value = json_load_callback(feed, user, flags | JSON_REJECT_DUPLICATES, fault);
  bool starved = errno == ENOMEM;
  uselocale(callers);
  freelocale(plain);
  if (*value)
    return HP_OK;
  return starved || !*fault->text || json_error_code(fault) == json_error_out_of_memory
             ? HP_ERROR_MEMORY
             : HP_ERROR_INPUT;
}
