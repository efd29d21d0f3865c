/* A window on an endless pattern, and the dimensions that are drawn over it. */
#ifndef HULLPACK_PICTURE_PATTERN_VIEW_H
#define HULLPACK_PICTURE_PATTERN_VIEW_H

#include "output/repeated.h"
#include "picture/svg.h"

/* The largest scale at which `frame` shows enough of the pattern to see how it repeats. */
double pattern_scale(const hp_pattern *pattern, const hp_part *part, Vec frame);

/* Fills the frame with the pattern; a coil lies along its top. Returns the view of the page. */
View pattern_draw(Out *out, const hp_pattern *pattern, const hp_item *item, Box frame,
                  double scale);

/* For a coil, its pitch goes above the frame and its width on the left. */
void pattern_dimension(Out *out, const hp_pattern *pattern, const hp_item *item, const View *view,
                       Box frame);

#endif
