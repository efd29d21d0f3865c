/* Numbers as text, the same in any locale. */
#ifndef HULLPACK_TEXT_NUMBER_H
#define HULLPACK_TEXT_NUMBER_H

#include <hullpack/read.h>

static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* Reads the longest decimal at the start of `text`, such as "-12", "+.5", "3." or "1e-3", to the
 * nearest double. Returns what follows it, or NULL if there is none or it is too large for a
 * double. Spaces are not skipped, and "nan", "inf" and hexadecimal are not numbers. */
const char *number_scan(const char *text, double *number);

/* Whether all of `text`, but for spaces around it, is one number. */
bool number_parse(const char *text, double *number);

/* Writes the shortest text that reads back as `number`, and returns its length. An exponent is used
 * only below 1e-6 and from 1e21 on. Zero has no sign; what is not finite is "nan", "inf" or "-inf".
 * Any of the HP_NUMBER_SIZE bytes may be overwritten. */
size_t number_print(double number, char text[HP_NUMBER_SIZE]);

/* For messages: `printf("%s", number_brief(gap).text)` gives at most six significant digits. */
typedef struct NumberText {
  char text[HP_NUMBER_SIZE];
} NumberText;

NumberText number_brief(double number);

#endif
