/* Where a part has room for a label. */
#ifndef HULLPACK_REPORT_SPOT_H
#define HULLPACK_REPORT_SPOT_H

#include "geometry/ring.h"

typedef struct Spot {
  Vec centre;    /* in the part's own coordinates */
  double radius; /* of a disc there that lies in the material */
} Spot;

/* A disc that is nearly the largest, and near the middle. False when memory runs out. */
bool spot_find(const hp_part *part, Spot *spot);

#endif
