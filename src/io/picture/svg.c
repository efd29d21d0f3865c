#include "picture/svg.h"

#include <string.h>

#define FINEST_DETAIL 0.1 /* pixels */

HexColour hex_colour(unsigned rgb) {
  HexColour colour;
  snprintf(colour.text, sizeof colour.text, "#%06x", rgb & 0xFFFFFFU);
  return colour;
}

Colours colours_of_part(size_t index) {
  /* Blue and amber stay apart for colour-blind eyes. */
  return index % 2 ? (Colours){"#f7c873", "#9a6208"} : (Colours){"#8fbce6", "#1f5a92"};
}

void svg_begin(Out *out, double width, double height, const char *title) {
  out_print(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
            "viewBox=\"0 0 %.0f %.0f\" stroke-linejoin=\"round\" role=\"img\" "
            "font-family=\"'Helvetica Neue', Helvetica, Arial, 'Liberation Sans', sans-serif\">\n"
            "<title>",
            width, height, width, height);
  out_xml(out, title);
  out_text(out,
           "</title>\n<desc>A picture from Hullpack. It is not to scale, nor for cutting.</desc>\n"
           "<defs><pattern id=\"hullpack-waste\" width=\"7\" height=\"7\" "
           "patternUnits=\"userSpaceOnUse\"><rect width=\"7\" height=\"7\" fill=\"#f3f5f7\"/>"
           "<path d=\"M-1 1l2-2M0 7l7-7M6 8l2-2\" stroke=\"#c5cdd6\" stroke-width=\".8\"/>"
           "</pattern></defs>\n");
  svg_rectangle(out, (Box){{0, 0}, {width, height}}, 0, (Colours){"#fff", "none"});
}

void svg_end(Out *out) { out_text(out, "</svg>\n"); }

void svg_window_begin(Out *out, Box frame) {
  out_print(out, "<svg x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\">\n", frame.low.x,
            frame.low.y, frame.high.x - frame.low.x, frame.high.y - frame.low.y);
}

void svg_rectangle(Out *out, Box box, double radius, Colours colours) {
  out_print(out,
            "<rect x=\"%.6g\" y=\"%.6g\" width=\"%.6g\" height=\"%.6g\" rx=\"%.6g\" fill=\"%s\" "
            "stroke=\"%s\"/>\n",
            box.low.x, box.low.y, box.high.x - box.low.x, box.high.y - box.low.y, radius,
            colours.fill, colours.line);
}

void svg_line(Out *out, Vec from, Vec to, const char *colour, double width) {
  out_print(out, "<path d=\"M%.2f %.2fL%.2f %.2f\" stroke=\"%s\" stroke-width=\"%.3g\"/>\n", from.x,
            from.y, to.x, to.y, colour, width);
}

/* ---- Text ---- */

void svg_text_begin(Out *out, Vec at, Font font) {
  static const char *const ANCHORS[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
  out_print(out, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.3g\" fill=\"%s\"%s%s>", at.x, at.y,
            font.size, font.colour, font.bold ? " font-weight=\"bold\"" : "", ANCHORS[font.anchor]);
}

void svg_text_end(Out *out) { out_text(out, "</text>\n"); }

/* The viewer chooses the font, so widths can only be guessed, in ems. A character's first byte
 * carries its width. */
static double byte_width(char c) {
  unsigned char byte = (unsigned char)c;
  if (byte >= 0x80)
    return byte < 0xC0 ? 0 : byte < 0xE0 ? 0.65 : 1;
  if (strchr("MWm@%", c))
    return 0.9;
  if (strchr(" fijlrtI.,:;'()/-", c))
    return 0.33;
  return c >= 'A' && c <= 'Z' ? 0.7 : 0.56;
}

static double em_of(Font font) { return font.size * (font.bold ? 1.07 : 1); }

double svg_text_width(const char *text, Font font) {
  double ems = 0;
  for (; *text; text++)
    ems += byte_width(*text);
  return ems * em_of(font);
}

/* How many bytes from the start of `text`, or from its end, make whole characters that fit. */
static size_t bytes_that_fit(const char *text, size_t size, bool from_end, double ems) {
  size_t fitting = 0;
  for (size_t i = 0; i < size; i++) {
    double width = byte_width(text[from_end ? size - 1 - i : i]);
    ems -= width;
    if (ems < 0)
      return from_end ? fitting : i;
    fitting = width > 0 ? i + 1 : fitting;
  }
  return size;
}

/* Both ends are kept, since names in one job often differ only in their last characters. */
void svg_words(Out *out, const char *text, Font font, double width) {
  double ems = width / em_of(font);
  size_t size = strlen(text);
  if (bytes_that_fit(text, size, false, ems) < size) {
    char head[256];
    snprintf(head, sizeof head, "%.*s", (int)bytes_that_fit(text, size, false, (ems - 1) / 2),
             text);
    out_xml(out, head);
    out_text(out, "…");
    text += size - bytes_that_fit(text, size, true, (ems - 1) / 2);
  }
  out_xml(out, text);
}

void svg_label(Out *out, Vec at, Font font, double width, const char *text) {
  svg_text_begin(out, at, font);
  svg_words(out, text, font, width);
  svg_text_end(out);
}

void svg_length(Out *out, double value, int digits, hp_units units) {
  bool whole = value >= pow(10, digits - 1) && value < 1e10;
  if (whole)
    out_print(out, "%.0f", value);
  else
    out_print(out, "%.*g", digits, value);
  if (units.name) {
    out_text(out, " ");
    out_xml(out, units.name);
  }
}

void svg_area(Out *out, double value, int digits, hp_units units) {
  svg_length(out, value, digits, units);
  out_text(out, units.name ? "²" : "");
}

void svg_percent(Out *out, double share) {
  double percent = 100 * share;
  int decimals = percent > 1e-8 && percent < 1 ? 1 - (int)floor(log10(percent)) : 1;
  out_print(out, "%.*f%%", decimals, percent);
}

/* ---- Geometry ---- */

View view_fit(Box subject, Box frame) {
  Vec size = vec_sub(subject.high, subject.low);
  Vec room = vec_sub(frame.high, frame.low);
  return (View){vec_lerp(subject.low, subject.high, 0.5), vec_lerp(frame.low, frame.high, 0.5),
                lesser(room.x / size.x, room.y / size.y)};
}

Vec view_point(const View *view, Vec point) {
  return vec_add(view->page_centre,
                 vec_scale(vec_mirror(vec_sub(point, view->centre)), view->scale));
}

static void trace(Out *out, const View *view, Ring ring, const hp_placement *placement) {
  Pose pose = placement_pose(placement ? placement : &(hp_placement){0});
  Vec last = {0};
  for (size_t i = 0; i < ring.count; i++) {
    Vec point = view_point(view, pose_apply(&pose, ring.points[i]));
    if (i > 0 && vec_length(vec_sub(point, last)) < FINEST_DETAIL)
      continue;
    out_print(out, "%s%.2f %.2f", i ? " " : "M", point.x, point.y);
    last = point;
  }
  out_text(out, "Z");
}

void svg_ring_begin(Out *out, const View *view, Ring ring, const hp_placement *placement) {
  out_text(out, "<path d=\"");
  trace(out, view, ring, placement);
  out_text(out, "\"");
}

void svg_part_begin(Out *out, const View *view, const hp_part *part,
                    const hp_placement *placement) {
  const hp_part_info *info = hp_part_describe(part);
  out_text(out, "<path d=\"");
  trace(out, view, info->outline, placement);
  for (size_t i = 0; i < info->hole_count; i++)
    trace(out, view, info->holes[i], placement);
  out_text(out, "\" fill-rule=\"evenodd\"");
}

void svg_part(Out *out, const View *view, const hp_part *part, const hp_placement *placement,
              Colours colours) {
  svg_part_begin(out, view, part, placement);
  out_print(out, " fill=\"%s\" stroke=\"%s\" stroke-width=\"1.1\"/>\n", colours.fill, colours.line);
}

void svg_scale_bar(Out *out, const View *view, Vec at, double longest, hp_units units) {
  double most = longest / view->scale;
  double decade = pow(10, floor(log10(most)));
  double length = decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
  double pixels = length * view->scale;
  out_print(out, "<path d=\"M%.1f %.1fv5h%.2fv-5\" fill=\"none\" stroke=\"%s\"/>\n", at.x, at.y - 5,
            pixels, COLOUR_MUTED);
  svg_text_begin(out, (Vec){at.x + pixels + 8, at.y + 1}, (Font){12, COLOUR_MUTED, false, 0});
  svg_length(out, length, 3, units);
  svg_text_end(out);
}
