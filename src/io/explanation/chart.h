/* The charts of the printed figure. Their colours are those of the page. */
#ifndef HULLPACK_EXPLANATION_CHART_H
#define HULLPACK_EXPLANATION_CHART_H

#include "picture/axes.h"

#include <hullpack/explain.h>

#define COLOUR_ANSWER "#1d7a46"

/* Ends a path, and fills it with the colour of an area, from the least (0) to the greatest (1);
 * `light` dims it. */
void path_end_shade(Out *out, double share, double light);

void chart_mark_answer(Out *out, Vec at);

/* Two letters, of which the second is a subscript, from a name such as "P_L". */
void chart_symbol(Out *out, Vec at, const char *name, const char *colour);

const char *extreme_colour(hp_extreme kind);

/* `answer` is NULL unless the packing lies on this map. */
void chart_draw_map(Out *out, Box panel, const hp_mosaic *mosaic, const hp_state *answer);
void chart_draw_surface(Out *out, Box panel, const hp_mosaic *mosaic, const hp_state *answer);

void chart_draw_profile(Out *out, Box panel, const hp_profile *profile);

#endif
