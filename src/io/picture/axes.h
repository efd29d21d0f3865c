/* The axes and lines of a chart. */
#ifndef HULLPACK_PICTURE_AXES_H
#define HULLPACK_PICTURE_AXES_H

#include "picture/svg.h"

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

void chart_dot(Out *out, Vec at, double radius, const char *colour);

#endif
