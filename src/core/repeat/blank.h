/* The part that is repeated, made ready for the searches: scaled to about 1, without its holes,
 * which no copy of it can fit, and in convex pieces. */
#ifndef HULLPACK_REPEAT_BLANK_H
#define HULLPACK_REPEAT_BLANK_H

#include "geometry/shape.h"
#include "nofit/partition.h"
#include "repeat/lattice.h"

/* Outlines that contain the part, with ever more vertices. A pattern of one is valid for the next.
 * The last is the part itself, up to some thousands of vertices. */
typedef enum BlankDetail { DETAIL_COARSE, DETAIL_MEDIUM, DETAIL_FINE, DETAIL_COUNT } BlankDetail;

typedef struct Blank {
  const Shape *shape;
  bool convex;  /* it is its hull, or is taken for it */
  double unit;  /* a power of two: the input's length for a length of 1 */
  double area;  /* of the material, in the input's unit */
  double girth; /* area over perimeter: moving the outline by d changes a value by d / girth */
  double swing; /* the fastest that the outline moves outward, as it turns a radian about (0, 0) */
  PatternFamily family; /* one up, in the plane */
  Partition outer[DETAIL_COUNT];
  int detail_count; /* the last that is in use may be the part itself */
} Blank;

/* Makes the outlines up to `finest`. The shape must outlive the blank. Free it even if this fails.
 */
hp_status blank_init(Blank *blank, const Shape *shape, bool convex, double gap, BlankDetail finest,
                     hp_error *error);
void blank_free(Blank *blank);

/* Convex pieces that lie within the part and cover all but its rim; they may overlap. */
typedef struct InnerCover {
  Partition pieces; /* the largest first */
  Partition core, rest;
} InnerCover;

/* The rim is at most `depth` deep, unless the part has more than some thousands of vertices. False
 * if memory runs out; free the cover in either case. */
bool inner_cover_init(InnerCover *cover, const Blank *blank, double depth);
void inner_cover_free(InnerCover *cover);

#endif
