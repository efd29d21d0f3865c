/* Places that a picture points at. */
#ifndef HULLPACK_PICTURE_LABEL_POINT_H
#define HULLPACK_PICTURE_LABEL_POINT_H

#include "geometry/ring.h"

typedef struct LabelPoint {
  Vec centre;    /* in the part's own coordinates */
  double radius; /* of a disc there that lies in the material */
} LabelPoint;

/* A disc that is nearly the largest, and near the middle. False when memory runs out. */
bool label_point_find(const hp_part *part, LabelPoint *label);

/* Finds a point of each of two placed parts, or of their hulls, that are `gap` apart to the eye.
 * False if there are none, as for a small part in a large hole, or if the search would be long. */
bool tight_gap_find(const hp_part *const parts[2], const hp_placement placements[2], double gap,
                    bool hulls, Vec ends[2]);

#endif
