#include "formats/foreign.h"

#include "base/memory.h"
#include "text/ascii.h"

#include <string.h>

#define HPGL_COMMANDS                                                                              \
  "IN DF BP PS SP PU PD PA PR PE IP SC IW RO VS FS LT PW WU NP PC CO TR CI AA AR SI DI DT CS PG"
#define HPGL_ADVICE                                                                                \
  "an HPGL plot; export the drawing as DXF or SVG, or convert the plot with Inkscape"

/* Past what wakes a plotter or a printer up: escape sequences, and lines of PJL. */
static const char *skip_escapes(const char *at) {
  for (;;) {
    at += strspn(at, " \t\n;:");
    if (*at == '\x1B' && at[1] == '.' && at[2]) { /* a plotter's: one character, then numbers */
      at += 3 + strspn(at + 3, "0123456789;");
    } else if (*at == '\x1B') { /* a printer's, which ends with a capital */
      at += 1 + strcspn(at + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
      at += *at != '\0';
    } else if (ascii_after(at, "@PJL")) {
      at += strcspn(at, "\n");
    } else {
      return at;
    }
  }
}

/* It starts with two commands, of two letters each and with numbers after them, and it draws. */
bool hpgl_recognise(const char *text) {
  const char *at = text;
  for (int i = 0; i < 2; i++) {
    at = skip_escapes(at);
    if (!*at || !ascii_among((char[]){at[0], at[1], '\0'}, HPGL_COMMANDS))
      return false;
    at += 2 + strspn(at + 2, "0123456789+-., ");
    if (*at == '"')
      at += strcspn(at, ";");
  }
  return strstr(text, "PD") || strstr(text, ";PE") || strstr(text, ";pd");
}

hp_status hpgl_refuse(Text *text, const hp_read_options *options, hp_document *document,
                      hp_error *error) {
  (void)text;
  (void)options;
  (void)document;
  return FAIL(error, HP_ERROR_INPUT, "it is " HPGL_ADVICE);
}

void foreign_advise(const char *name, hp_error *error) {
  static const struct {
    const char *endings, *word, *advice;
  } kinds[] = {
      {"plt hpgl hpg hgl", "HPGL", HPGL_ADVICE},
      {"dwg", "DWG", "a DWG drawing; save it as DXF"},
      {"pdf", "PDF", "a PDF file; save it as SVG or DXF"},
      {"ai", "AI", "an Illustrator (AI) file; save it as SVG or DXF"},
      {"eps ps", "EPS", "PostScript (EPS); save it as SVG or DXF"},
      {"cdr", "CDR", "a CorelDRAW (CDR) file; save it as SVG or DXF"},
      {"xlsx xlsm xls ods", "workbook", "a workbook (XLSX, XLS or ODS); save the sheet as CSV"},
      {"nc gcode ngc tap", "G-code", "G-code; export the drawing that it was made from as DXF"},
  };
  const char *dot = strrchr(name, '.');
  for (size_t i = 0; error && dot && i < COUNT_OF(kinds); i++)
    if (ascii_among(dot + 1, kinds[i].endings) && !strstr(error->message, kinds[i].word)) {
      hp_error cause = *error;
      error_set(error, cause.status, "by its name it is %s (as it stands: %s)", kinds[i].advice,
                cause.message);
    }
}
