/* For the readers of plain polygons: a part's rings, angles and quantity, put together bit by bit.
 */
#ifndef HULLPACK_FORMATS_POLYGON_H
#define HULLPACK_FORMATS_POLYGON_H

#include "base/memory.h"
#include "formats/document.h"

/* Starts zeroed. */
typedef struct PolygonBuilder {
  LIST_OF(hp_point) points;
  LIST_OF(hp_ring) rings; /* only their counts, since the points move as they grow */
} PolygonBuilder;

/* The first ring is the outline. */
hp_status polygon_start_ring(PolygonBuilder *polygon, hp_error *error);

/* Adds `count` points to the last ring, and says where to write them. */
hp_status polygon_extend(PolygonBuilder *polygon, size_t count, hp_point **points, hp_error *error);

hp_status polygon_add_point(PolygonBuilder *polygon, hp_point point, hp_error *error);

/* Adds all the rings of a part. */
hp_status polygon_add_part(PolygonBuilder *polygon, const hp_part *part, hp_error *error);

/* Makes a part of it, and empties it for the next. */
hp_status polygon_create_part(PolygonBuilder *polygon, hp_part **part, hp_error *error);

/* Adds it to the document with the draft's other fields, and empties it for the next part. */
hp_status polygon_deliver(PolygonBuilder *polygon, Draft draft, hp_document *document,
                          hp_error *error);

void polygon_free(PolygonBuilder *polygon);

/* The angles that a file allows a part; with none listed, it may take any. Starts zeroed. */
typedef struct RulesBuilder {
  hp_rules rules;
  hp_angle_range ranges[HP_MAX_ANGLE_RANGES];
} RulesBuilder;

hp_status angles_allow(RulesBuilder *angles, double degrees, hp_error *error);

hp_status angles_allow_range(RulesBuilder *angles, hp_angle_range range, hp_error *error);

/* Whether `other` allows just what `angles` does, with each angle `turn` degrees further on. */
bool angles_match(const RulesBuilder *angles, const RulesBuilder *other, double turn);

/* For a draft. */
const hp_rules *angles_rules(RulesBuilder *angles);

/* Checks a number of copies that a file asks for. It may be 0. */
hp_status quantity_from_number(double number, uint64_t *quantity, hp_error *error);

#endif
