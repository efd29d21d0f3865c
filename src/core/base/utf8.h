/* Text that can be shown, whatever bytes it was made from. */
#ifndef HULLPACK_BASE_UTF8_H
#define HULLPACK_BASE_UTF8_H

#include <stddef.h>

/* The bytes in the character that starts a string, or 0 if they are not valid UTF-8. */
size_t utf8_character_size(const char *text);

/* Turns control characters into spaces and broken ones into '?', so that what comes from a file is
 * UTF-8 on one line, and cannot steer a terminal. */
void text_make_printable(char *text);

#endif
