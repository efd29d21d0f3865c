/* Which paths are cut. The rest are markings. */
#ifndef HULLPACK_FORMATS_DRAWING_ROLES_H
#define HULLPACK_FORMATS_DRAWING_ROLES_H

#include "formats/document.h"
#include "formats/drawing/drawing.h"

/* Sets cut[i] for each path. A choice of layers or colours that finds nothing is an error. */
hp_status roles_choose(const Drawing *drawing, const hp_read_options *options, bool *cut,
                       hp_document *document, hp_error *error);

/* Whether a layer is in a list with commas, in either case. Both may be NULL. */
bool layer_is_listed(const char *layer, const char *layers);

#endif
