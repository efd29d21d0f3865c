#include "cut/dxf_text.h"

#include "base/utf8.h"
#include "formats/dxf/conventions.h"
#include "formats/limits.h"
#include "text/ascii.h"

/* R12 has no UTF-8, and its escape has room for 16 bits. */
static void write_escape(Out *out, const char *character, size_t size) {
  unsigned code = (unsigned char)*character & (size == 1 ? 0x7FU : 0xFFU >> (size + 1));
  for (size_t i = 1; i < size; i++)
    code = code << 6 | ((unsigned char)character[i] & 0x3FU);
  char text[sizeof "\\U+FFFF"];
  snprintf(text, sizeof text, "\\U+%04X", code > UINT16_MAX ? 0xFFFD : code);
  out_text(out, text);
}

/* Escapes whatever DXF would take for a code: "%%d", "^I" or "\U+0041". */
static void write_string(DxfOut *dxf, const char *string) {
  out_text(dxf->out, "1\n");
  for (const char *at = string; *at;) {
    size_t size = utf8_character_size(at);
    if (size == 0 || (unsigned char)*at < ' ')
      out_text(dxf->out, " ");
    else if (*at == '%' && (at[1] == '%' || (at > string && at[-1] == '%')))
      out_text(dxf->out, "%%%");
    else if (*at == '^')
      out_text(dxf->out, "^ ");
    else if ((size > 1 && dxf->r12) || ascii_after(at, "\\U+") || ascii_after(at, "\\M+"))
      write_escape(dxf->out, at, size);
    else
      out_bytes(dxf->out, at, size);
    at += size ? size : 1;
  }
  out_text(dxf->out, "\n");
}

void dxf_write_label(DxfOut *dxf, const DrawnLabel *label) {
  const TextLine *text = &label->text;
  Affine frame = text->frame;
  double height = fabs(text_line_height(text));
  bool backward = text_line_height(text) < 0;
  Vec along = vec_unit(frame.x);
  double width = vec_length(frame.x) / height;
  double slant = vec_dot(frame.y, along) / height;
  dxf_begin_entity(dxf, &label->pen, "TEXT", "AcDbText");
  /* Programs that know no alignment go by the start of the baseline. */
  dxf_write_point(dxf, 10, vec_sub(text_line_point(text, 0), vec_scale(frame.y, 0.5)));
  dxf_write_number(dxf, 40, height);
  write_string(dxf, text->string);
  dxf_write_number(dxf, 50, turn_to_degrees(backward ? vec_neg(along) : along));
  if (fabs(width - 1) > TOLERANCE_ROUND)
    dxf_write_number(dxf, 41, width);
  if (fabs(slant) > TOLERANCE_ROUND)
    dxf_write_number(dxf, 51, atan(slant) / PI * 180);
  if (backward)
    out_print(dxf->out, "71\n%d\n", DXF_TEXT_BACKWARD);
  if (text->anchor != TEXT_AT_START) {
    out_print(dxf->out, "72\n%d\n", text->anchor == TEXT_AT_MIDDLE ? 1 : 2);
    dxf_write_point(dxf, 11, frame.shift);
  }
  dxf_write_subclass(dxf, "AcDbText");
  dxf_end_entity(dxf, &label->pen, 0);
}
