/* A path with no style at all is filled black, and so is closed. But plain converters write an
 * outline as many such paths, end to end, and closing each would break it into pieces. The two are
 * told apart by whether the open ends meet one another. */
#ifndef HULLPACK_FORMATS_SVG_LOOSE_ENDS_H
#define HULLPACK_FORMATS_SVG_LOOSE_ENDS_H

#include "formats/drawing/boxtree.h"
#include "formats/drawing/drawing.h"

/* Adds the ends of the open paths that have the drawing's curves from `first` on. */
hp_status loose_ends_add(BoxTree *ends, const Drawing *drawing, size_t first, hp_error *error);

/* Whether most of the ends meet no other. It leaves `ends` empty. */
hp_status loose_ends_prevail(BoxTree *ends, bool *prevail, hp_error *error);

#endif
