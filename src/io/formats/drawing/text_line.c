#include "formats/drawing/text_line.h"

#include "formats/limits.h"

TextLine text_line_map(TextLine line, Affine map) {
  line.frame = affine_compose(map, line.frame);
  if (vec_cross(map.x, map.y) >= 0)
    return line;
  /* Run the other way along the same baseline, and lean the other way with it. */
  Vec along = vec_unit(line.frame.x);
  line.frame.y = vec_sub(line.frame.y, vec_scale(along, 2 * vec_dot(line.frame.y, along)));
  line.frame.x = vec_neg(line.frame.x);
  line.anchor = (TextLineAnchor)(TEXT_AT_END - line.anchor);
  return line;
}

Vec text_line_point(const TextLine *line, double share) {
  size_t letters = 0;
  for (const char *at = line->string; *at; at++)
    letters += (*at & 0xC0) != 0x80;
  double width = TEXT_NARROW_LETTER * (double)letters;
  return affine_point(line->frame,
                      (Vec){(share - (double)line->anchor / TEXT_AT_END) * width, 0.5});
}

double text_line_height(const TextLine *line) {
  return vec_cross(vec_unit(line->frame.x), line->frame.y);
}
