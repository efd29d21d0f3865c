/* Words and spaces. Unlike <ctype.h> and strcasecmp, these are the same in any locale. */
#ifndef HULLPACK_TEXT_ASCII_H
#define HULLPACK_TEXT_ASCII_H

#include <stdbool.h>
#include <stddef.h>

static inline char ascii_lower(char c) { return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c); }
static inline bool is_letter(char c) { return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z'; }
static inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

static inline const char *skip_spaces(const char *text) {
  while (is_space(*text))
    text++;
  return text;
}

/* Cuts the spaces off both ends, in place, and returns the new start. */
char *ascii_trim(char *text);

/* The rest take capitals and small letters to be the same. */

/* What follows `prefix`, or NULL if the text does not start with it. */
const char *ascii_after(const char *text, const char *prefix);

bool ascii_equal(const char *a, const char *b);

/* Whether `word` is one of `words`, which are separated by single spaces. */
bool ascii_among(const char *word, const char *words);

#endif
