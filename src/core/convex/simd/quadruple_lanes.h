/* The polygons as the kernels read them, and a hull quadruple with its cut in each lane. */
#ifndef HULLPACK_CONVEX_SIMD_QUADRUPLE_LANES_H
#define HULLPACK_CONVEX_SIMD_QUADRUPLE_LANES_H

#define BOUND_IN_FLOATS
#include "convex/area_bound.h"
#include "convex/simd/kernel.h"

/* A polygon in the units of the kernels. */
typedef struct ScaledPolygon {
  _Alignas(64) float points[2][LONGEST_TABLE];
  float sectors[LONGEST_TABLE];
  float lap;
  int size, levels;
  const float *tree;
} ScaledPolygon;

FLOATS_INLINE Floats look_up(const float *table, int size, Ints at) {
  return size <= SHORT_TABLE ? floats_look_up(table, at) : floats_look_up_long(table, size, at);
}

FLOATS_INLINE Fvecs look_up_vectors(const float *xs, const float *ys, int size, Ints at) {
  if (size <= SHORT_TABLE)
    return (Fvecs){floats_look_up(xs, at), floats_look_up(ys, at)};
  return (Fvecs){floats_look_up_long(xs, size, at), floats_look_up_long(ys, size, at)};
}

FLOATS_INLINE Fvecs point_at(const ScaledPolygon *polygon, Ints at) {
  return look_up_vectors(polygon->points[0], polygon->points[1], polygon->size, at);
}

FLOATS_INLINE void scale_polygons(const FilterPair *pair, ScaledPolygon polygons[2]) {
  for (int part = 0; part < 2; part++) {
    const FloatPolygon *source = pair->polygons[part];
    float scale = pair->scales[part];
    ScaledPolygon *scaled = &polygons[part];
    for (int i = 0; i < source->size; i += FLOAT_LANES) {
      FLOATS_AT(scaled->points[0][i]) = FLOATS_AT(source->points[0][i]) * scale;
      FLOATS_AT(scaled->points[1][i]) = FLOATS_AT(source->points[1][i]) * scale;
      FLOATS_AT(scaled->sectors[i]) = FLOATS_AT(source->sectors[i]) * (scale * scale);
    }
    scaled->lap = source->lap * (scale * scale);
    scaled->size = source->size;
    scaled->levels = source->levels;
    scaled->tree = source->tree;
  }
}

FLOATS_INLINE Ints within_lap(Ints vertices, int count) {
  return ints_choose(ints_below(vertices, ints_all(count)), vertices, vertices - count);
}

typedef struct ContactLanes {
  Ints first[2], last[2]; /* each feature's vertices, below the count */
} ContactLanes;

/* ---- Quadruples ---- */

typedef struct QuadrupleLanes {
  Ints ends[2][2]; /* ends[bottom][part], all numbered as in the plain picture */
  Fvecs points[2][2];
} QuadrupleLanes;

FLOATS_INLINE QuadrupleLanes quadruple_of(const ScaledPolygon polygons[2], Ints ends[2][2]) {
  QuadrupleLanes quadruple;
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    quadruple.ends[i % 2][i / 2] = ends[i % 2][i / 2];
    quadruple.points[i % 2][i / 2] = point_at(&polygons[i / 2], ends[i % 2][i / 2]);
  }
  return quadruple;
}

/* A quadruple is kept as a vertex in each byte. */
FLOATS_INLINE Ints quadruple_packed(const QuadrupleLanes *quadruple) {
  const Ints(*ends)[2] = quadruple->ends;
  return ends[0][0] | ends[0][1] << 8 | ends[1][0] << 16 | ends[1][1] << 24;
}

FLOATS_INLINE QuadrupleLanes quadruple_unpacked(const ScaledPolygon polygons[2], Ints packed) {
  Ints ends[2][2] = {{packed & 255, packed >> 8 & 255}, {packed >> 16 & 255, packed >> 24}};
  return quadruple_of(polygons, ends);
}

/* The shoelace sum round both backs. Each is a lap, less the ways from the contact up to the top
 * end and down to the bottom one. Each of those, and the contact's edge, may pass vertex 0. */
FLOATS_INLINE Floats sectors_behind(const ScaledPolygon polygons[2], const ContactLanes *contacts,
                                    const QuadrupleLanes *quadruple) {
  Floats backs[2];
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    const float *sectors = polygons[part].sectors;
    int size = polygons[part].size;
    Ints first = contacts->first[part];
    Ints last = contacts->last[part];
    Ints top = quadruple->ends[0][part];
    Ints bottom = quadruple->ends[1][part];
    Floats lap = floats_all(polygons[part].lap);
    Floats back = look_up(sectors, size, bottom) - look_up(sectors, size, top);
    back = floats_choose(ints_below(top, last) | ints_below(last, first), back, back + lap);
    backs[part] = floats_choose(ints_below(first, bottom), back - lap, back);
  }
  return backs[0] + backs[1];
}

/* The cut of a packed quadruple, at every turn. */
FLOATS_INLINE AreaBound cut_of(const ScaledPolygon polygons[2], const ContactLanes *contacts,
                               Ints packed) {
  QuadrupleLanes quadruple = quadruple_unpacked(polygons, packed);
  return area_bound_of(sectors_behind(polygons, contacts, &quadruple), quadruple.points[0],
                       quadruple.points[1]);
}

#endif
