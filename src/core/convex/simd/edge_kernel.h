/* The kernel for edge-edge contacts: two cuts for each, and their test on the four wings. */
#ifndef HULLPACK_CONVEX_SIMD_EDGE_KERNEL_H
#define HULLPACK_CONVEX_SIMD_EDGE_KERNEL_H

#include "convex/simd/cutting_plane.h"
#include "convex/simd/zone_test.h"

enum { EDGE_STEPS = 2, EDGE_ROUNDS = 5 }; /* of models_run; they only tune the speed */

typedef struct EdgeGeometry {
  Fvecs points[2][2]; /* [part][0] is the start of the part's edge, and [1] its end */
  Fvecs tangents[2];
  Fvecs turn;
} EdgeGeometry;

FLOATS_INLINE EdgeGeometry load_edges(const EdgeBatch *batch, const ScaledPolygon polygons[2],
                                      int at, ContactLanes *lanes) {
  EdgeGeometry geometry;
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    const FloatPolygon *source = batch->pair.polygons[part];
    Ints first = lanes->first[part] = INTS_AT(batch->edges[at]) >> 8 * part & 255;
    Ints last = lanes->last[part] = within_lap(first + 1, source->count);
    geometry.points[part][0] = point_at(&polygons[part], first);
    geometry.points[part][1] = point_at(&polygons[part], last);
    geometry.tangents[part] =
        look_up_vectors(source->directions[0], source->directions[1], polygons[part].size, first);
  }
  geometry.turn = fvecs_turn(geometry.tangents[0], geometry.tangents[1]);
  return geometry;
}

/* An end of a part's edge, moved out by the gap. */
FLOATS_INLINE Fvecs edge_pin(const EdgeGeometry *geometry, int part, int end, float gap) {
  Fvecs point = geometry->points[part][end];
  return gap == 0
             ? point
             : fvecs_sub(point, fvecs_scale(fvecs_left(geometry->tangents[part]), floats_all(gap)));
}

/* Makes the cuts for `count` vectors of contacts, from number `first` on. The side runs from A's
 * start on B's end to A's end on B's start. */
FLOATS_INLINE void bound_edge_group(EdgeBatch *batch, const ScaledPolygon polygons[2], int first,
                                    int count) {
  _Alignas(64) ContactLanes lanes[GROUP];
  ModelLanes models[GROUP];
  LANES_ROLLED for (int i = 0, at = first; i < count; i++, at += FLOAT_LANES) {
    EdgeGeometry geometry = load_edges(batch, polygons, at, &lanes[i]);
    Fvecs pins[2][2];
    LANES_UNROLL for (int end = 0; end < 2; end++) {
      pins[end][0] = edge_pin(&geometry, 0, end, batch->pair.gap);
      pins[end][1] = geometry.points[1][!end];
    }
    models[i].contacts = &lanes[i];
    model_place(&models[i], geometry.turn, pins);
    model_guess(&models[i]);
  }
  models_run(polygons, models, count, EDGE_STEPS, EDGE_ROUNDS);
  LANES_ROLLED for (int i = 0, at = first; i < count; i++, at += FLOAT_LANES) {
    INTS_AT(batch->quadruples[0][at]) = models[i].quadruples[0];
    INTS_AT(batch->quadruples[1][at]) = models[i].quadruples[1];
    INTS_AT(batch->listed[at]) = ints_all(0);
    FLOATS_AT(batch->estimates[at]) = floats_greater(models[i].found, models[i].low);
  }
}

FLOATS_TARGET static int bound_edges(EdgeBatch *batch) {
  ScaledPolygon polygons[2];
  scale_polygons(&batch->pair, polygons);
  for (int at = 0; at < batch->count; at += GROUP * FLOAT_LANES)
    bound_edge_group(batch, polygons, at, group_size(batch->count - at));
  return least_estimate(batch->estimates, batch->count);
}

/* A bit for each wing that the two cuts do not keep above the goal. */
FLOATS_INLINE Ints open_wings(const EdgeBatch *batch, const ScaledPolygon polygons[2], int at,
                              float gap, float goal) {
  ContactLanes lanes;
  EdgeGeometry geometry = load_edges(batch, polygons, at, &lanes);
  AreaBound bounds[2];
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    bounds[i] = cut_of(polygons, &lanes, INTS_AT(batch->quadruples[i][at]));
    bounds[i].sectors -= goal;
  }
  Ints open = ints_all(0);
  LANES_UNROLL for (int wing = 0; wing < WINGS; wing++) {
    int part = wing_part(wing);
    int late = wing_is_late(wing);
    Sinusoids cuts[4];
    LANES_UNROLL for (int i = 0; i < 4; i++) {
      Fvecs pins[2];
      pins[part] = geometry.points[part][late];
      pins[!part] = edge_pin(&geometry, !part, i % 2, gap);
      cuts[i] = area_bound_pinned(&bounds[i / 2], pins);
    }
    const float *const *halves = batch->pair.polygons[part]->half_turns;
    Fvecs half = look_up_vectors(halves[0], halves[1], polygons[part].size,
                                 late ? lanes.last[part] : lanes.first[part]);
    Fvecs tip = late ? fvecs_turn(half, geometry.turn) : fvecs_reflect(half, geometry.turn);
    open = ints_choose(zones_stay_above(cuts, geometry.turn, tip), open, open | 1 << wing);
  }
  return open;
}

FLOATS_TARGET static int test_edges(EdgeBatch *batch, float goal, uint16_t *open) {
  ScaledPolygon polygons[2];
  scale_polygons(&batch->pair, polygons);
  float gap = batch->pair.gap;
  int count = 0;
  for (int at = 0; at < batch->count; at += FLOAT_LANES) {
    /* Without a gap the wings share their pins, which the compiler can see if it is told. */
    Ints wings = gap == 0 ? open_wings(batch, polygons, at, 0, goal)
                          : open_wings(batch, polygons, at, gap, goal);
    wings &= ~INTS_AT(batch->listed[at]);
    INTS_AT(batch->listed[at]) |= wings;
    unsigned lanes = truths_bits(ints_below(ints_all(0), wings) & lanes_before(batch->count - at));
    for (; lanes; lanes &= lanes - 1) {
      int lane = __builtin_ctz(lanes);
      LANES_UNROLL for (int wing = 0; wing < WINGS; wing++) {
        open[count] = (uint16_t)(WINGS * (at + lane) + wing);
        count += wings[lane] >> wing & 1;
      }
    }
  }
  return count;
}

#endif
