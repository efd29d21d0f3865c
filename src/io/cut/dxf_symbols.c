#include "cut/dxf_symbols.h"

#include "base/utf8.h"
#include "text/ascii.h"
#include "text/number.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

enum { R12_LONGEST_NAME = 31, NUMBERED_STEM = 20 };

DxfName dxf_name(const char *text, bool r12) {
  DxfName name;
  snprintf(name.text, sizeof name.text, "%s", *text ? text : "0");
  text_make_printable(name.text);
  char *end = name.text;
  for (const char *at = name.text; *at; at++) {
    bool allowed =
        r12 ? is_letter(*at) || is_digit(*at) || strchr("$-", *at)
            : !strchr("<>/\\\":;?*|,=`^", *at) && (*at != ' ' || (at > name.text && at[1]));
    if (allowed)
      *end++ = *at;
    else if ((*at & 0xC0) != 0x80) /* one for each character, not for each byte */
      *end++ = '_';
  }
  *end = '\0';
  if (r12)
    name.text[R12_LONGEST_NAME] = '\0';
  return name;
}

size_t dxf_symbols_add(DxfSymbols *symbols, const char *key, const char *wanted, bool r12) {
  symbols->keys.any_case = symbols->names.any_case = true;
  size_t number = names_add(&symbols->keys, key);
  if (number != symbols->names.texts.count)
    return number;
  DxfName stem = dxf_name(wanted, r12);
  DxfName name = stem;
  /* Counting on from the key's own number finds a free name at once, however many are alike. */
  for (size_t suffix = number + 1; names_find(&symbols->names, name.text) != NO_NAME; suffix++) {
    snprintf(name.text, sizeof name.text, "%.*s%zu", NUMBERED_STEM, stem.text, suffix);
    name = dxf_name(name.text, r12);
  }
  return names_add(&symbols->names, name.text);
}

const char *dxf_symbol(const DxfSymbols *symbols, const char *key) {
  size_t number = names_find(&symbols->keys, key);
  assert(number != NO_NAME);
  return symbols->names.texts.items[number];
}

void dxf_symbols_free(DxfSymbols *symbols) {
  names_free(&symbols->keys);
  names_free(&symbols->names);
}
