/* The shapes of packingsolver: rectangles, circles, polygons, and chains of lines and arcs. */
#ifndef HULLPACK_FORMATS_JSON_CURVED_SHAPE_H
#define HULLPACK_FORMATS_JSON_CURVED_SHAPE_H

#include "formats/json/values.h"

/* The members of a shape, to begin a list for value_unapplied_others. */
#define CURVED_SHAPE_FIELDS                                                                        \
  "type", "x", "y", "width", "height", "radius", "vertices", "elements", "holes"

typedef enum ShapeUse {
  SHAPE_COVERED,  /* its polygon holds all of it, as for a part or a flaw */
  SHAPE_MIRRORED, /* the same, of its mirror image in the y axis */
  SHAPE_FILLED    /* its polygon lies within it, as for a sheet */
} ShapeUse;

/* Puts a shape, with its "holes", in parts->polygon. If it has arcs, the draft gets their
 * tolerance and their artwork. */
hp_status curved_shape_read(JsonParts *parts, json_t *shape, ShapeUse use, Draft *draft,
                            hp_error *error);

#endif
