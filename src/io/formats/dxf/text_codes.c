#include "formats/dxf/text_codes.h"

#include "base/memory.h"
#include "text/ascii.h"
#include "text/number.h"

#include <string.h>

/* Decoding never lengthens a text, so `out` stays at or behind `in`. */
typedef struct TextDecoder {
  const char *in;
  char *out;
} TextDecoder;

/* Passes one code of those that all texts have, or else one byte. */
static void decode_next(TextDecoder *decoder) {
  static const struct {
    const char *code, *meaning;
  } codes[] = {{"%%c", "\xC3\x98"}, {"%%d", "\xC2\xB0"}, {"%%p", "\xC2\xB1"}, {"%%%", "%"},
               {"%%u", ""},         {"%%o", ""},         {"%%k", ""},         {"^ ", "^"},
               {"^I", " "},         {"^J", " "},         {"^M", ""},          {"\\U+005C", "\\"}};
  const char *in = decoder->in;
  for (size_t i = 0; strchr("%^\\", *in) && i < COUNT_OF(codes); i++) {
    const char *after = ascii_after(in, codes[i].code);
    if (after && (*in != '^' || in[1] == codes[i].code[1])) {
      for (const char *at = codes[i].meaning; *at; at++)
        *decoder->out++ = *at;
      decoder->in = after;
      return;
    }
  }
  *decoder->out++ = *decoder->in++;
}

void dtext_decode(char *string) {
  TextDecoder decoder = {string, string};
  while (*decoder.in)
    decode_next(&decoder);
  *decoder.out = '\0';
}

/* "\H2.5;" sets it, and "\H0.7x;" scales it. */
static void change_height(const char *argument, double *height) {
  double number = 0;
  const char *after = number_scan(argument, &number);
  if (after && number > 0)
    *height = ascii_lower(*after) == 'x' ? *height * number : number;
}

/* Passes a backslash, its letter and any argument. `height` may be NULL. */
static void decode_command(TextDecoder *decoder, double *height) {
  char letter = decoder->in[1];
  const char *argument = decoder->in + 2;
  decoder->in = argument;
  if (strchr("PNX~", letter)) {
    *decoder->out++ = letter == '~' ? ' ' : '\n';
  } else if (strchr("ACcFfHQTWpS", letter)) {
    const char *end = argument + strcspn(argument, ";");
    if (letter == 'H' && height)
      change_height(argument, height);
    for (const char *at = argument; letter == 'S' && at < end; at++) /* a stacked fraction */
      *decoder->out++ = (char)(strchr("^#", *at) ? '/' : *at);
    decoder->in = end + (*end == ';');
  } else if (!strchr("LlOoKk", letter)) { /* these are lines under, over or through the text */
    *decoder->out++ = letter;
  }
}

void mtext_decode(char *string, double *height) {
  TextDecoder decoder = {string, string};
  while (*decoder.in) {
    if (*decoder.in == '{' || *decoder.in == '}')
      decoder.in++;
    else if (*decoder.in == '\\' && decoder.in[1] && decoder.in[1] != 'U')
      decode_command(&decoder, decoder.out == string ? height : NULL);
    else
      decode_next(&decoder);
  }
  *decoder.out = '\0';
}
