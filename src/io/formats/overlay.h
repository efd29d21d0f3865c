/* Unions and differences of valid polygons, by GEOS. */
#ifndef HULLPACK_FORMATS_OVERLAY_H
#define HULLPACK_FORMATS_OVERLAY_H

#include "base/error.h"
#include "base/memory.h"

/* It owns its parts, whose rules mean nothing. Start from {0}. */
typedef LIST_OF(hp_part *) PolygonList;

/* Takes the polygon, also when it fails. */
hp_status polygons_push(PolygonList *list, hp_part *polygon, hp_error *error);

void polygons_free(PolygonList *list);

/* Replaces `polygons` with the connected regions that they cover and `removed` does not, the
 * largest first. There may be none. */
hp_status polygons_overlay(PolygonList *polygons, const PolygonList *removed, hp_error *error);

#endif
