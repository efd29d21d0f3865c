#include "picture/dimension.h"

#include <string.h>

#define ARROW 8.0 /* pixels */

static const Font DIMENSION_FONT = {13, COLOUR_DIMENSION, true, ANCHOR_MIDDLE};

static void draw_arrowhead(Out *out, Vec tip, Vec direction) {
  Vec base = vec_sub(tip, vec_scale(direction, ARROW));
  Vec side = vec_scale(vec_left(direction), ARROW / 3);
  out_print(out, "<path d=\"M%.1f %.1fL%.1f %.1f %.1f %.1fZ\" fill=\"%s\"/>\n", tip.x, tip.y,
            base.x + side.x, base.y + side.y, base.x - side.x, base.y - side.y, COLOUR_DIMENSION);
}

void dimension_text_begin(Out *out, Vec centre, double characters) {
  Vec half = {4 * characters + 5, 10};
  svg_rectangle(out, (Box){vec_sub(centre, half), vec_add(centre, half)}, 4,
                (Colours){"#fff", "none"});
  svg_text_begin(out, vec_add(centre, (Vec){0, 4.5}), DIMENSION_FONT);
}

void dimension_length(Out *out, Vec from, Vec to, const char *name, double length, hp_units units) {
  Vec along = vec_unit(vec_sub(to, from));
  svg_line(out, from, to, COLOUR_DIMENSION, 1.4);
  draw_arrowhead(out, to, along);
  draw_arrowhead(out, from, vec_neg(along));
  along = along.x < 0 ? vec_neg(along) : along;
  Vec middle = vec_lerp(from, to, 0.5);
  out_print(out, "<g transform=\"translate(%.1f %.1f) rotate(%.1f)\">", middle.x, middle.y,
            turn_to_degrees(along));
  dimension_text_begin(out, (Vec){0, -13}, (double)(strlen(name) + 7 + (units.name ? 4 : 0)));
  out_text(out, name);
  svg_length(out, length, 5, units);
  svg_text_end(out);
  out_text(out, "</g>\n");
}
