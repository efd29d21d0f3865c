/* The page: the files in page/, which the build embeds, around the explanation's JSON. */
#include "explanation/page.h"
#include "explanation/data.h"

#include <string.h>

static const unsigned char HTML[] = {
#include "page.html.inc"
};
static const unsigned char THEME[] = {
#include "theme.css.inc"
};
static const unsigned char STYLE[] = {
#include "page.css.inc"
};
static const unsigned char MODEL[] = {
#include "model.js.inc"
};
static const unsigned char DRAW[] = {
#include "draw.js.inc"
};
static const unsigned char PARTS[] = {
#include "parts.js.inc"
};
static const unsigned char MAP[] = {
#include "map.js.inc"
};
static const unsigned char SURFACE[] = {
#include "surface.js.inc"
};
static const unsigned char PACKING[] = {
#include "packing.js.inc"
};
static const unsigned char PROFILE[] = {
#include "profile.js.inc"
};
static const unsigned char MAIN[] = {
#include "main.js.inc"
};

/* Writes the template up to a marker, and returns what follows the marker. */
static const char *write_until(Out *out, const char *template, const char *marker) {
  const char *at = strstr(template, marker);
  out_bytes(out, template, (size_t)(at - template));
  return at + strlen(marker);
}

void explanation_write_page(Out *out, const Explanation *explanation) {
  static const unsigned char *const SCRIPTS[] = {MODEL,   DRAW,    PARTS,   MAP,
                                                 SURFACE, PACKING, PROFILE, MAIN};
  const char *rest = write_until(out, (const char *)HTML, "{{style}}");
  out_text(out, (const char *)THEME);
  out_text(out, (const char *)STYLE);
  rest = write_until(out, rest, "{{data}}");
  explanation_write_json(out, explanation);
  rest = write_until(out, rest, "{{script}}");
  for (size_t i = 0; i < COUNT_OF(SCRIPTS); i++)
    out_text(out, (const char *)SCRIPTS[i]);
  out_text(out, rest);
}
