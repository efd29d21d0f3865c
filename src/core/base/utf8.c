#include "base/utf8.h"

#include <stdbool.h>
#include <stdint.h>

size_t utf8_character_size(const char *text) {
  const unsigned char *bytes = (const unsigned char *)text;
  if (bytes[0] < 0x80)
    return 1;
  if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
    return 0;
  size_t size = 2 + (size_t)(bytes[0] >= 0xE0) + (size_t)(bytes[0] >= 0xF0);
  uint32_t code = bytes[0] & (0x7FU >> size);
  for (size_t i = 1; i < size; i++) {
    if ((bytes[i] & 0xC0) != 0x80)
      return 0;
    code = code << 6 | (bytes[i] & 0x3FU);
  }
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  bool surrogate = code >= 0xD800 && code < 0xE000;
  return code >= least[size] && code <= 0x10FFFF && !surrogate ? size : 0;
}

void text_make_printable(char *text) {
  while (*text) {
    size_t size = utf8_character_size(text);
    if (size == 0)
      *text = '?';
    else if ((unsigned char)*text < ' ' || *text == '\x7F')
      *text = ' ';
    text += size ? size : 1;
  }
}
