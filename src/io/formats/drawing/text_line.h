/* One line of text in a drawing, such as a part's number. It stays text: its letters are never
 * turned into curves, and are drawn by the cutter's software in a font of its own.
 *
 *      frame.y ^  _       _ __
 *              | /_\ ___ / |  /      anchor TEXT_AT_START
 *              o------>---------     baseline
 *    frame.shift      frame.x
 */
#ifndef HULLPACK_FORMATS_DRAWING_TEXT_LINE_H
#define HULLPACK_FORMATS_DRAWING_TEXT_LINE_H

#include "formats/drawing/affine.h"

/* Which point of the baseline stands at the frame's origin. */
typedef enum TextLineAnchor { TEXT_AT_START, TEXT_AT_MIDDLE, TEXT_AT_END } TextLineAnchor;

typedef struct TextLine {
  const char *string; /* UTF-8 */
  const char *font;   /* a CSS font family, or NULL */
  TextLineAnchor anchor;
  Affine frame; /* from the font's own plane, in which a capital letter is 1 high */
} TextLine;

/* Moves the text with the part that it is on. Where the map is a reflection, the text covers the
 * reflected place but is not itself reflected, so that it can still be read. */
TextLine text_line_map(TextLine line, Affine map);

/* A point at half the height of the capitals, a `share` of the way from the first letter to the
 * last. As the font is not known, the letters are taken to be narrow. */
Vec text_line_point(const TextLine *line, double share);

/* The height of the capitals, square to the baseline. It is negative for mirror writing. */
double text_line_height(const TextLine *line);

#endif
