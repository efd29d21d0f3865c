/* The charts of the printed figure. Their colours are those of the page. */
#ifndef HULLPACK_EXPLANATION_CHART_H
#define HULLPACK_EXPLANATION_CHART_H

#include "picture/svg.h"

#include <hullpack/explain.h>

#define COLOUR_ANSWER "#1d7a46"

/* Degrees across, and anything up. */
typedef struct Chart {
  Box values, frame;
} Chart;

Vec chart_point(const Chart *chart, Vec value);

/* Draws axes that fit in `panel` with their labels. A step of 0 across is chosen to suit. */
Chart chart_begin(Out *out, Box panel, Box values, double step_across, const char *across,
                  const char *up);

/* A path is `<path d="`, points, and an ending. */
void path_add(Out *out, Vec point, bool first);
void path_end_line(Out *out, const char *colour, double width);

/* Fills with the colour of an area, from the least (0) to the greatest (1); `light` dims it. */
void path_end_shade(Out *out, double share, double light);

void chart_dot(Out *out, Vec at, double radius, const char *colour);
void chart_mark_answer(Out *out, Vec at);

/* Two letters, of which the second is a subscript, from a name such as "P_L". */
void chart_symbol(Out *out, Vec at, const char *name, const char *colour);

const char *extreme_colour(hp_extreme kind);

/* `answer` is NULL unless the packing lies on this map. */
void chart_draw_map(Out *out, Box panel, const hp_mosaic *mosaic, const hp_state *answer);
void chart_draw_surface(Out *out, Box panel, const hp_mosaic *mosaic, const hp_state *answer);

void chart_draw_profile(Out *out, Box panel, const hp_profile *profile);

#endif
