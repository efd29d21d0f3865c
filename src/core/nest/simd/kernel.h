/* The nester's inner loops, compiled once for each instruction set. This header is the only door to
 * them. Nothing is fused and no sum runs across lanes, so each set gives the same bits.
 *
 * Overlap is measured on no-fit polygons. That of two convex pieces holds the positions of one at
 * which it overlaps the other. It is convex, with a side for each side of either piece, and the
 * distance from a position to its nearest side is the penetration depth. These polygons are not
 * stored: those near a position are built when they are needed, with only the sides that matter
 * there. That costs the same at any angle, and with any number of kinds. */
#ifndef HULLPACK_NEST_SIMD_KERNEL_H
#define HULLPACK_NEST_SIMD_KERNEL_H

#include "nest/nesting.h"

/* Boxes side by side. Each table is padded to whole lanes with boxes that meet nothing. */
typedef struct BoxTable {
  float *low_x, *low_y, *high_x, *high_y;
} BoxTable;

/* A cover under a rotation, about its own origin. */
typedef struct RotatedCover {
  const NestKind *kind;
  const Cover *cover;
  Rotation rotation;
  float *x, *y, *normal_x, *normal_y; /* of the cover's corners */
  BoxTable pieces;
  FloatBox box;    /* around the pieces */
  FloatBox extent; /* around the kind's envelope */
  float bulk;      /* overlaps between large parts cost more, by the product of this */
} RotatedCover;

/* The copies that a search works among. */
typedef struct CopyTable {
  int count;
  RotatedCover *covers;
  FloatVec *positions;
  BoxTable boxes;
  float gap, margin;
  float tolerance; /* a depth that is only rounding */
} CopyTable;

/* At an offset u from the centre of its neighbourhood, the depth is `depth` - normal . u. */
typedef struct NoFitSide {
  FloatVec normal;
  float depth;
} NoFitSide;

typedef struct LocalNoFit {
  int end;     /* its sides follow those of the one before, up to this index */
  float width; /* depth times this is about the area of the overlap */
} LocalNoFit;

typedef struct NearCopy {
  int copy;
  int end; /* likewise for its no-fit polygons */
  float weight;
  float floor; /* added to the area of any overlap, so that none is cheap */
} NearCopy;

/* What a moving copy can overlap while it stays within `reach` of a centre, in x and in y. */
typedef struct Neighbourhood {
  FloatVec centre;
  float reach, tolerance;
  LIST_OF(NoFitSide) sides;
  LIST_OF(LocalNoFit) polygons;
  LIST_OF(NearCopy) neighbours;
  float *depths; /* room for the sides of any two pieces, each in whole lanes */
  uint64_t work; /* adds up what was spent on it */
} Neighbourhood;

/* A position, and the weighted overlap of the moving copy there. */
typedef struct Probe {
  FloatVec position;
  float loss;
} Probe;

/* A part on a raster: each run of cells that it covers, as two offsets into a table of sums. */
typedef struct RasterRun {
  int start, stop;
} RasterRun;

enum { RASTER_BLOCK = 16 }; /* the most rows, and columns, that are scanned at once */

typedef struct RasterCell {
  int row, column;
  int material; /* under the part there */
} RasterCell;

typedef struct NestKernel {
  /* Fills in a rotated cover from its kind, cover and rotation. */
  void (*rotate)(RotatedCover *rotated);

  /* Builds the neighbourhood, whose centre and reach are set, of a cover that stands for the copy
   * `self`. Each weight is the product of two bulks. False if memory runs out. */
  bool (*gather)(Neighbourhood *near, const CopyTable *copies, const RotatedCover *moving,
                 int self);

  /* The position of least loss that it finds within `allowed`, which holds the centre. `swirl` is a
   * unit vector that turns the first samples. */
  Probe (*descend)(Neighbourhood *near, FloatBox allowed, FloatVec swirl);

  /* Adds slope * max(0, step * i - start) to each sums[i]. `count` is whole lanes. */
  void (*add_ramp)(int *sums, int count, int step, int start, int slope);

  /* The cell of a block where the sum over the runs is least. Its rows are `stride` apart. */
  RasterCell (*scan)(const int *sums, int rows, int columns, int stride, const RasterRun *runs,
                     int run_count);
} NestKernel;

extern const NestKernel NEST_KERNEL_PORTABLE, NEST_KERNEL_AVX2, NEST_KERNEL_AVX512;

static inline const NestKernel *nest_kernel(LaneSet lanes) {
  return lanes == LANES_AVX512 ? &NEST_KERNEL_AVX512
         : lanes == LANES_AVX2 ? &NEST_KERNEL_AVX2
                               : &NEST_KERNEL_PORTABLE;
}

static inline float float_lesser(float a, float b) { return a < b ? a : b; }
static inline float float_greater(float a, float b) { return a > b ? a : b; }
static inline float float_clamp(float x, float low, float high) {
  return float_lesser(float_greater(x, low), high);
}

#endif
