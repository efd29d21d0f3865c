#include "text/ascii.h"

#include <string.h>

char *ascii_trim(char *text) {
  text += skip_spaces(text) - text;
  size_t size = strlen(text);
  while (size > 0 && is_space(text[size - 1]))
    size--;
  text[size] = '\0';
  return text;
}

const char *ascii_after(const char *text, const char *prefix) {
  for (; *prefix; text++, prefix++)
    if (ascii_lower(*text) != ascii_lower(*prefix))
      return NULL;
  return text;
}

bool ascii_equal(const char *a, const char *b) {
  const char *rest = ascii_after(a, b);
  return rest && !*rest;
}

bool ascii_among(const char *word, const char *words) {
  while (*word && *words) {
    const char *rest = word;
    for (; *words && *words != ' '; words++)
      rest = rest && ascii_lower(*rest) == ascii_lower(*words) ? rest + 1 : NULL;
    if (rest && !*rest)
      return true;
    words += *words == ' ';
  }
  return false;
}
