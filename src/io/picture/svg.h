/* What all pictures are made of: a page, one palette, text, and parts seen through a view.
 * Page coordinates are pixels, with y down. Styles are attributes, so that any piece looks the same
 * within any other SVG or HTML. */
#ifndef HULLPACK_PICTURE_SVG_H
#define HULLPACK_PICTURE_SVG_H

#include "geometry/ring.h"
#include "output/out.h"

#include <hullpack/read.h>

#define COLOUR_INK "#1c2733"
#define COLOUR_MUTED "#66727f"
#define COLOUR_RULE "#dfe4ea"
#define COLOUR_PANEL "#f6f8fa"
#define COLOUR_GOOD "#1d7a46"
#define COLOUR_BAD "#b3401f"
#define COLOUR_DIMENSION "#b4234a"
#define COLOUR_GAP "#f3b9c6"

/* The attribute that fills a shape as waste. The hatching is defined by svg_begin. */
#define FILL_WASTE "fill=\"url(#hullpack-waste) #eef1f4\""

typedef struct Colours {
  const char *fill, *line;
} Colours;

typedef struct HexColour {
  char text[8];
} HexColour;

/* Such as "#8fbce6". */
HexColour hex_colour(unsigned rgb);

/* The colours of the first and second part of a packing; further parts take them in turn. */
Colours colours_of_part(size_t index);

/* Opens a white page. The title, which is users' text, is what a browser's tab shows. */
void svg_begin(Out *out, double width, double height, const char *title);
void svg_end(Out *out);

/* Opens a window that cuts off what lies outside it, and has its corner for the origin. End it with
 * svg_end. */
void svg_window_begin(Out *out, Box frame);

void svg_rectangle(Out *out, Box box, double radius, Colours colours);
void svg_line(Out *out, Vec from, Vec to, const char *colour, double width);

/* ---- Text ---- */

typedef enum TextAnchor { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } TextAnchor;

typedef struct Font {
  double size;
  const char *colour;
  bool bold;
  TextAnchor anchor;
} Font;

/* A line of text is svg_text_begin at its baseline, any writes, and svg_text_end. */
void svg_text_begin(Out *out, Vec at, Font font);
void svg_text_end(Out *out);

/* A guess at how wide the viewer will set a text. */
double svg_text_width(const char *text, Font font);

/* Users' text, which loses its middle if it would be wider than `width`. */
void svg_words(Out *out, const char *text, Font font, double width);

/* A whole line of users' text. */
void svg_label(Out *out, Vec at, Font font, double width, const char *text);

/* A number to `digits` digits, with its units if there are any. */
void svg_length(Out *out, double value, int digits, hp_units units);
void svg_area(Out *out, double value, int digits, hp_units units);

/* A share as "84.3%", or with more decimals if it is tiny. */
void svg_percent(Out *out, double share);

/* ---- Geometry ---- */

/* From the parts' coordinates, with y up, to the page. */
typedef struct View {
  Vec centre, page_centre;
  double scale; /* pixels in a unit */
} View;

/* Shows all of `subject` in the middle of `frame`. */
View view_fit(Box subject, Box frame);
Vec view_point(const View *view, Vec point);

/* Writes `<path d="..."` for the caller to finish with attributes and `/>`. Detail finer than the
 * eye can use is left out. A NULL placement leaves the points where they are. */
void svg_ring_begin(Out *out, const View *view, Ring ring, const hp_placement *placement);

/* The same for a part with its holes. */
void svg_part_begin(Out *out, const View *view, const hp_part *part, const hp_placement *placement);

/* A whole part, filled and outlined. */
void svg_part(Out *out, const View *view, const hp_part *part, const hp_placement *placement,
              Colours colours);

/* A bar of a round length, at most `longest` pixels, with its left end at `at`. */
void svg_scale_bar(Out *out, const View *view, Vec at, double longest, hp_units units);

#endif
