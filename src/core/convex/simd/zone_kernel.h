/* The kernel for zones: two cuts for each, made at one of its angles, and their test. */
#ifndef HULLPACK_CONVEX_SIMD_ZONE_KERNEL_H
#define HULLPACK_CONVEX_SIMD_ZONE_KERNEL_H

#include "convex/simd/cutting_plane.h"
#include "convex/simd/zone_test.h"

/* The best angle is usually a contact's first or last, where several quadruples tie. Cuts at a
 * border are made this share further in, so as to find the ones that go on to hold inside. */
#define INSET 0.002F

/* Other cuts are made this share of the way from the first border; it only tunes the speed. */
#define INSIDE 0.35F

enum {
  COLD_STEPS = 2,
  COLD_ROUNDS = 3,
  WARM_ROUNDS = 4
}; /* of models_run; they only tune the speed */

/* The cosine and sine of an angle of 0 to 720 degrees, by Taylor's series about the nearest
 * multiple of 90. They are good to 2e-7. */
FLOATS_INLINE Fvecs turn_of(Floats degrees) {
  Ints quarters = __builtin_convertvector(degrees * (1.0F / 90) + 0.5F, Ints);
  Floats x = (degrees - __builtin_convertvector(quarters, Floats) * 90) * (float)DEGREE;
  Floats x2 = x * x;
  Floats x4 = x2 * x2;
  Floats cosine =
      (1 - x2 * (1.0F / 2)) + x4 * ((1.0F / 24 - x2 * (1.0F / 720)) + x4 * (1.0F / 40320));
  Floats sine =
      x * ((1 - x2 * (1.0F / 6)) + x4 * ((1.0F / 120 - x2 * (1.0F / 5040)) + x4 * (1.0F / 362880)));
  Fvecs turn = {cosine, sine};
  turn = fvecs_choose(ints_equal(quarters & 1, ints_all(0)), turn, fvecs_left(turn));
  return fvecs_choose(ints_equal(quarters & 2, ints_all(0)), turn, fvecs_neg(turn));
}

/* A vector of zones. At one angle, each is a side of the no-fit polygon. Its end 0 has A's start on
 * B's end, and its end 1 has A's end on B's start. */
typedef struct ZoneGeometry {
  _Alignas(64) ContactLanes lanes;
  Fvecs pins[2][2]; /* [end][part] */
} ZoneGeometry;

/* At each end of the side, the gap is along the normal of the part whose tangent limits that end.
 * It passes from one part to the other at the angle where their two tangents agree. */
FLOATS_INLINE void add_gap(const FilterPair *pair, Floats angle, ZoneGeometry *geometry) {
  Floats degrees[2][2];
  Fvecs tangents[2][2];
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    const FloatPolygon *source = pair->polygons[part];
    const float *const *directions = source->directions;
    int size = source->size;
    Ints first = geometry->lanes.first[part];
    Ints last = geometry->lanes.last[part];
    Ints before = within_lap(last + source->count - 1, source->count);
    tangents[part][part] = look_up_vectors(directions[0], directions[1], size, before);
    tangents[!part][part] = look_up_vectors(directions[0], directions[1], size, first);
    degrees[!part][part] = look_up(source->degrees[1], size, first);
    degrees[part][part] = floats_choose(
        ints_equal(first, last), look_up(source->degrees[0], size, first), degrees[!part][part]);
  }
  LANES_UNROLL for (int end = 0; end < 2; end++) {
    Truths early = floats_below(angle, degrees[end][0] + degrees[end][1]);
    LANES_UNROLL for (int part = 0; part < 2; part++) {
      Floats gap = floats_where(part == end ? early : ~early, floats_all(pair->gap));
      Fvecs *pin = &geometry->pins[end][part];
      *pin = fvecs_sub(*pin, fvecs_scale(fvecs_left(tangents[end][part]), gap));
    }
  }
}

FLOATS_INLINE Truths is_at_border(const ZoneBatch *batch, int at) {
  return ints_below(ints_all(0), INTS_AT(batch->queue->at_border[batch->first + at]));
}

/* Loads the zones from number `at` on, and sets a model at the angle where each is to be cut. */
FLOATS_INLINE void load_zones(ZoneBatch *batch, const ScaledPolygon polygons[2], int at,
                              ZoneGeometry *geometry, ModelLanes *model) {
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    Ints feature = INTS_AT(batch->queue->features[batch->first + at]) >> 8 * part & 255;
    Ints first = geometry->lanes.first[part] = feature >> 1;
    Ints last = geometry->lanes.last[part] =
        within_lap(feature - first, batch->pair.polygons[part]->count);
    geometry->pins[part][part] = point_at(&polygons[part], first);
    geometry->pins[!part][part] = point_at(&polygons[part], last);
  }
  Floats borders[2];
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    borders[i] = FLOATS_AT(batch->queue->borders[i][batch->first + at]);
    Fvecs turn = turn_of(borders[i]);
    FLOATS_AT(batch->turns[i][0][at]) = turn.x;
    FLOATS_AT(batch->turns[i][1][at]) = turn.y;
  }
  if (batch->pair.gap > 0)
    add_gap(&batch->pair, (borders[0] + borders[1]) * 0.5F, geometry);
  model->contacts = &geometry->lanes;
  Floats share = floats_choose(is_at_border(batch, at), floats_all(INSET), floats_all(INSIDE));
  model_place(model, turn_of(borders[0] + (borders[1] - borders[0]) * share), geometry->pins);
}

FLOATS_INLINE Fvecs border_at(const ZoneBatch *batch, int at, int border) {
  return (Fvecs){FLOATS_AT(batch->turns[border][0][at]), FLOATS_AT(batch->turns[border][1][at])};
}

/* Stores the zones' cuts, and their estimates. */
FLOATS_INLINE void store_zones(ZoneBatch *batch, const ScaledPolygon polygons[2], int at,
                               const ZoneGeometry *geometry, const ModelLanes *model) {
  Fvecs best = fvecs_choose(is_at_border(batch, at), border_at(batch, at, 0), model->turn);
  LineLanes lines[2];
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    INTS_AT(batch->queue->quadruples[i][batch->first + at]) = model->quadruples[i];
    AreaBound bound = cut_of(polygons, &geometry->lanes, model->quadruples[i]);
    Floats values[2];
    LANES_UNROLL for (int end = 0; end < 2; end++) {
      Sinusoids cut = area_bound_pinned(&bound, geometry->pins[end]);
      float(*stored)[BATCH_ZONES] = batch->cuts[i][end];
      FLOATS_AT(stored[0][at]) = cut.level;
      FLOATS_AT(stored[1][at]) = cut.swing.x;
      FLOATS_AT(stored[2][at]) = cut.swing.y;
      values[end] = cut.level + fvecs_cross(best, cut.swing);
    }
    lines[i] = (LineLanes){values[0], values[1] - values[0]};
  }
  Floats place;
  Floats shortfall = floats_greater(model->found - model->low, floats_all(0));
  FLOATS_AT(batch->estimates[at]) = lines_minimum(lines, &place) + shortfall;
}

/* Makes the cuts for `count` vectors of zones, from number `first` on. */
FLOATS_INLINE void bound_zone_group(ZoneBatch *batch, const ScaledPolygon polygons[2], int first,
                                    int count) {
  ZoneQueue *queue = batch->queue;
  ZoneGeometry geometries[GROUP];
  ModelLanes models[GROUP];
  LANES_ROLLED for (int i = 0, at = first; i < count; i++, at += FLOAT_LANES) {
    load_zones(batch, polygons, at, &geometries[i], &models[i]);
    if (queue->warm)
      model_resume(polygons, &models[i], INTS_AT(queue->quadruples[0][batch->first + at]),
                   INTS_AT(queue->quadruples[1][batch->first + at]));
    else
      model_guess(&models[i]);
  }
  models_run(polygons, models, count, queue->warm ? 0 : COLD_STEPS,
             queue->warm ? WARM_ROUNDS : COLD_ROUNDS);
  LANES_ROLLED for (int i = 0, at = first; i < count; i++, at += FLOAT_LANES) {
    store_zones(batch, polygons, at, &geometries[i], &models[i]);
  }
}

FLOATS_TARGET static int bound_zones(ZoneBatch *batch) {
  ScaledPolygon polygons[2];
  scale_polygons(&batch->pair, polygons);
  for (int at = 0; at < batch->count; at += GROUP * FLOAT_LANES)
    bound_zone_group(batch, polygons, at, group_size(batch->count - at));
  return least_estimate(batch->estimates, batch->count);
}

FLOATS_TARGET static int test_zones(const ZoneBatch *batch, float goal, uint16_t *open) {
  int count = 0;
  for (int at = 0; at < batch->count; at += FLOAT_LANES) {
    Sinusoids cuts[4];
    LANES_UNROLL for (int i = 0; i < 4; i++) {
      const float(*stored)[BATCH_ZONES] = batch->cuts[i / 2][i % 2];
      cuts[i] = (Sinusoids){FLOATS_AT(stored[0][at]) - goal,
                            {FLOATS_AT(stored[1][at]), FLOATS_AT(stored[2][at])}};
    }
    Truths above = zones_stay_above(cuts, border_at(batch, at, 0), border_at(batch, at, 1));
    for (unsigned lanes = truths_bits(~above & lanes_before(batch->count - at)); lanes;
         lanes &= lanes - 1)
      open[count++] = (uint16_t)(at + __builtin_ctz(lanes));
  }
  return count;
}

#endif
