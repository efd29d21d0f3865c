#include "formats/svg/text.h"

#include "formats/limits.h"
#include "text/ascii.h"

static hp_status end_run(SvgText *text, hp_error *error) {
  if (!text->run.count)
    return HP_OK;
  if (!LIST_PUSH(&text->run, '\0'))
    return FAIL_MEMORY(error);
  text->run.count = 0;
  const SvgFont *font = &text->run_style.font;
  double height = TEXT_CAP_HEIGHT * font->size;
  Affine frame = {
      {height, 0}, {0, -height}, {text->run_at.x, text->run_at.y + font->drop * height}};
  TextLine line = {ascii_trim(text->run.items), *font->family ? font->family : NULL, font->anchor,
                   affine_compose(text->transform, frame)};
  Pen pen = *text->pen;
  pen.colour = (Colour){.rgb = style_colour(&text->run_style)};
  return drawing_add_label(text->drawing, &pen, line, error);
}

/* A line break, with the indentation after it, is one space. */
static hp_status add_characters(SvgText *text, const char *characters, const SvgStyle *style,
                                hp_error *error) {
  if (style->hidden || !(style_fills(style) || style_strokes(style)))
    return HP_OK;
  for (const char *at = characters; *at; at++) {
    size_t count = text->run.count;
    bool after_space = !count || text->run.items[count - 1] == ' ';
    text->indenting = is_space(*at) && (*at != ' ' || text->indenting);
    if (is_space(*at) && after_space && (!count || text->indenting))
      continue;
    if (!count) {
      text->run_style = *style;
      text->run_at = text->at;
    }
    if (!LIST_PUSH(&text->run, (char)(is_space(*at) ? ' ' : *at)))
      return FAIL_MEMORY(error);
  }
  return HP_OK;
}

/* Of a list with a place for each letter, the first is taken. */
static bool read_offset(const SvgText *text, const Element *element, const char *name,
                        LengthAxis axis, double em, double *offset) {
  return length_scan(element_attribute(element, name), axis, em, text->lengths, offset) != NULL;
}

static hp_status move_to_span(SvgText *text, const Element *span, double em, hp_error *error) {
  bool placed = read_offset(text, span, "x", AXIS_X, em, &text->at.x);
  placed = read_offset(text, span, "y", AXIS_Y, em, &text->at.y) || placed;
  Vec shift = {0, 0};
  read_offset(text, span, "dx", AXIS_X, em, &shift.x);
  read_offset(text, span, "dy", AXIS_Y, em, &shift.y);
  text->at = vec_add(text->at, shift);
  return placed ? end_run(text, error) : HP_OK;
}

/* The depth of the XML bounds the recursion. */
static hp_status draw_span(SvgText *text, const Element *span, const SvgStyle *style,
                           hp_error *error) {
  TRY(move_to_span(text, span, style->font.size, error));
  Css *css = text->css;
  for (const Element *child = span->first_child; child && css->work <= LIMIT_XML_WORK;
       child = child->next) {
    css->work += child->size;
    if (element_is(child, XML_CHARACTERS)) {
      TRY(add_characters(text, element_attribute(child, XML_CHARACTERS), style, error));
    } else if (element_is(child, "tspan")) {
      Declared declared;
      TRY(css_cascade(css, child, &declared, error));
      SvgStyle own = *style;
      style_apply(&own, &declared, text->lengths);
      if (!style_removes(&declared))
        TRY(draw_span(text, child, &own, error));
    } else {
      text->skipped = text->skipped || !ascii_among(child->name, "title desc metadata");
    }
  }
  return HP_OK;
}

hp_status svg_text_draw(SvgText *text, const Element *element, const SvgStyle *style,
                        hp_error *error) {
  hp_status status = draw_span(text, element, style, error);
  if (status == HP_OK)
    status = end_run(text, error);
  free(text->run.items);
  return status;
}
