/* A cover: convex pieces whose union contains a part, and is not much larger. The searches see a
 * part only through its covers, so what they keep apart is apart in full detail too. */
#ifndef HULLPACK_NEST_COVER_H
#define HULLPACK_NEST_COVER_H

#include "geometry/shape.h"
#include "nofit/partition.h"
#include "nofit/simplify.h"

/* The most lanes in a vector. Every table of floats can be read this far past its end. */
enum { MAX_LANES = 16 };

static inline size_t padded_to_lanes(size_t count) {
  return (count + MAX_LANES - 1) / MAX_LANES * MAX_LANES;
}

typedef struct FloatVec {
  float x, y;
} FloatVec;

typedef struct FloatBox {
  FloatVec low, high;
} FloatBox;

/* A run of the cover's corners. */
typedef struct CoverPiece {
  int first, count;
  float size; /* the root of its area */
} CoverPiece;

typedef struct Cover {
  Simplified outline;
  Partition partition;

  /* The pieces again, in single precision. Each corner has the outward normal of the side that
   * starts there, and that side's distance from the origin. A sharp corner is repeated with more
   * normals, which bevel it, so that the gap around it is all but round. */
  CoverPiece *pieces;
  int piece_count, corner_count;
  float *x, *y, *normal_x, *normal_y, *offset;

  /* The outline's rings again, grown by half the gap, for drawing on a raster. */
  FloatVec *contour;
} Cover;

typedef struct CoverOptions {
  double scale;       /* from the Shape's coordinates to the cover's; a power of two */
  double tolerance;   /* how far the cover may lie outside the part; the rest are scaled lengths */
  size_t most_points; /* it lies further out if it would need more */
  double least_hole;  /* holes of less area are filled in */
  double gap;
} CoverOptions;

/* False if memory runs out. Free the cover in either case; one of zeros may be freed too. */
bool cover_init(Cover *cover, const Shape *shape, const CoverOptions *options);
void cover_free(Cover *cover);

#endif
