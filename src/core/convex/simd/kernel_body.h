/* The work of a FilterKernel: two cuts for each zone of each contact, and the test of their
 * Bernstein coefficients against a goal. Each kernel_*.c compiles it for one instruction set. */
#ifndef HULLPACK_CONVEX_SIMD_KERNEL_BODY_H
#define HULLPACK_CONVEX_SIMD_KERNEL_BODY_H

#include "convex/simd/cutting_plane.h"

/* The share of the angles in each of the two outer zones. */
#define OUTER_ZONE 0.3F

/* The best angle is usually a contact's first or last, where several quadruples tie. An outer
 * zone's cuts are made this share further in, so as to find the ones that go on to hold inside. */
#define INSET 0.002F

/* These only tune the speed: the steps for the links before the first cut, the rounds of cutting
 * planes for each zone, and the vectors of contacts that are worked on in turn. */
enum { FIRST_STEPS = 2, MIDDLE_ROUNDS = 3, OUTER_ROUNDS = 3, GROUP = 4 };

/* Bernstein coefficients lose their precision as a zone nears half a turn. This is its least
 * cos^2(half its width): about 170 degrees. */
#define LEAST_WEIGHT 0.008F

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

FLOATS_INLINE Ints within_lap(Ints vertices, int count) {
  return ints_choose(ints_below(vertices, ints_all(count)), vertices, vertices - count);
}

/* A vector of contacts. At one angle, each is a side of the no-fit polygon. Its end 0 has A's start
 * on B's end, and its end 1 has A's end on B's start. */
typedef struct ContactGeometry {
  ContactLanes lanes;
  Fvecs points[2][2], tangents[2][2]; /* [end][part] */
  Floats corners[2];                  /* the angles at which the two tangents of each end agree */
} ContactGeometry;

/* Loads the contacts from number `at` on, and cuts their angles into zones. Between two vertices,
 * an end of the side passes from one part's tangent to the other's at its corner, so a corner is
 * always a border. */
FLOATS_INLINE void load_contacts(FilterBatch *batch, const ScaledPolygon polygons[2], int at,
                                 ContactGeometry *geometry) {
  Floats degrees[2][2];
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    const FloatPolygon *source = batch->polygons[part];
    const float *const *directions = source->directions;
    int count = source->count;
    int size = polygons[part].size;
    Ints feature = *(const Ints *)&batch->features[at] >> 8 * part & 255;
    Ints first = geometry->lanes.first[part] = feature >> 1;
    Ints last = geometry->lanes.last[part] = within_lap(feature - first, count);
    geometry->points[part][part] = point_at(&polygons[part], first);
    geometry->points[!part][part] = point_at(&polygons[part], last);
    geometry->tangents[part][part] =
        look_up_vectors(directions[0], directions[1], size, within_lap(last + count - 1, count));
    geometry->tangents[!part][part] = look_up_vectors(directions[0], directions[1], size, first);
    degrees[!part][part] = look_up(source->degrees[1], size, first);
    degrees[part][part] = floats_choose(
        ints_equal(first, last), look_up(source->degrees[0], size, first), degrees[!part][part]);
  }
  Floats from =
      floats_greater(degrees[0][0] + degrees[1][1], *(const Floats *)&batch->limits[0][at]);
  Floats to = floats_lesser(degrees[1][0] + degrees[0][1], *(const Floats *)&batch->limits[1][at]);
  Floats inner[2];
  LANES_UNROLL for (int end = 0; end < 2; end++) {
    geometry->corners[end] = degrees[end][0] + degrees[end][1];
    inner[end] = floats_lesser(floats_greater(geometry->corners[end], from), to);
  }
  Floats low = floats_lesser(inner[0], inner[1]);
  Floats high = floats_greater(inner[0], inner[1]);
  Truths cornered = (floats_below(from, low) & floats_below(low, to)) |
                    (floats_below(from, high) & floats_below(high, to));
  Floats borders[] = {from, floats_choose(cornered, low, from + (to - from) * OUTER_ZONE),
                      floats_choose(cornered, high, to - (to - from) * OUTER_ZONE), to};
  LANES_UNROLL for (int i = 0; i <= ZONES; i++) {
    Fvecs turn = turn_of(borders[i]);
    FLOATS_AT(batch->borders[i][at]) = borders[i];
    FLOATS_AT(batch->turns[i][0][at]) = turn.x;
    FLOATS_AT(batch->turns[i][1][at]) = turn.y;
  }
}

FLOATS_INLINE Floats zone_middle(const FilterBatch *batch, int at, int third) {
  return (FLOATS_AT(batch->borders[third][at]) + FLOATS_AT(batch->borders[third + 1][at])) * 0.5F;
}

/* The points at the ends of a zone's side, with the gap added along the normal of the part whose
 * tangent limits that end. */
FLOATS_INLINE void zone_pins(const FilterBatch *batch, const ContactGeometry *geometry, int at,
                             int third, Fvecs pins[2][2]) {
  LANES_UNROLL for (int i = 0; i < 4; i++) { pins[i / 2][i % 2] = geometry->points[i / 2][i % 2]; }
  if (batch->gap == 0)
    return;
  LANES_UNROLL for (int end = 0; end < 2; end++) {
    Truths early = floats_below(zone_middle(batch, at, third), geometry->corners[end]);
    LANES_UNROLL for (int part = 0; part < 2; part++) {
      Floats gap = floats_where(part == end ? early : ~early, floats_all(batch->gap));
      pins[end][part] =
          fvecs_sub(pins[end][part], fvecs_scale(fvecs_left(geometry->tangents[end][part]), gap));
    }
  }
}

FLOATS_INLINE Fvecs border_at(const FilterBatch *batch, int at, int border) {
  return (Fvecs){FLOATS_AT(batch->turns[border][0][at]), FLOATS_AT(batch->turns[border][1][at])};
}

/* Stores a zone's cuts, and its estimate for the area at the turn `best`. */
FLOATS_INLINE void store_model(FilterBatch *batch, const ContactGeometry *geometry, int at,
                               int third, const ModelLanes *model, Fvecs best) {
  Fvecs pins[2][2];
  zone_pins(batch, geometry, at, third, pins);
  LineLanes lines[2];
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    INTS_AT(batch->ends[third][i][at]) = model->cuts[i].ends;
    Floats values[2];
    LANES_UNROLL for (int end = 0; end < 2; end++) {
      Sinusoids cut = area_bound_pinned(&model->cuts[i].bound, pins[end]);
      float(*stored)[BATCH_CONTACTS] = batch->cuts[third][i][end];
      FLOATS_AT(stored[0][at]) = cut.level;
      FLOATS_AT(stored[1][at]) = cut.swing.x;
      FLOATS_AT(stored[2][at]) = cut.swing.y;
      values[end] = cut.level + fvecs_cross(best, cut.swing);
    }
    lines[i] = (LineLanes){values[0], values[1] - values[0]};
  }
  Floats place;
  Floats shortfall = floats_greater(model->found - model->low, floats_all(0));
  FLOATS_AT(batch->estimates[third][at]) = lines_minimum(lines, &place) + shortfall;
}

/* Sets a model in the middle of the middle zone, with a guess at its links. */
FLOATS_INLINE void place_middle(const FilterBatch *batch, const ScaledPolygon polygons[2],
                                const ContactGeometry *geometry, int at, ModelLanes *model) {
  Floats middle = zone_middle(batch, at, 1);
  Fvecs turn = turn_of(middle);
  Fvecs pins[2][2];
  zone_pins(batch, geometry, at, 1, pins);
  model->contacts = &geometry->lanes;
  model_place(model, turn, pins);
  const Fvecs *tangents = geometry->tangents[0];
  model_guess(polygons, model,
              fvecs_choose(floats_below(middle, geometry->corners[0]), tangents[0],
                           fvecs_reflect(tangents[1], turn)));
}

/* Copies what a model takes along to another turn. */
FLOATS_INLINE void copy_cuts(const ModelLanes *from, ModelLanes *to) {
  to->contacts = from->contacts;
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    to->cuts[i] = from->cuts[i];
    to->points[i][0] = from->points[i][0];
    to->points[i][1] = from->points[i][1];
  }
}

/* Moves a model to just inside the contact's first angle (side 0) or its last (side 1). */
FLOATS_INLINE void place_outer(const FilterBatch *batch, const ContactGeometry *geometry, int at,
                               int side, ModelLanes *model) {
  Floats width = FLOATS_AT(batch->borders[ZONES][at]) - FLOATS_AT(batch->borders[0][at]);
  Floats inset = width * (INSET * (float)DEGREE);
  Fvecs inwards = {1 - inset * inset * 0.5F, side ? -inset : inset};
  Fvecs pins[2][2];
  zone_pins(batch, geometry, at, 2 * side, pins);
  model_place(model, fvecs_turn(border_at(batch, at, side * ZONES), inwards), pins);
  model_draw(model);
}

/* Makes the cuts of all three zones, for `count` vectors of contacts from number `first` on. The
 * middle zone comes first, and the outer two start from its cuts. */
FLOATS_INLINE void bound_contacts(FilterBatch *batch, const ScaledPolygon polygons[2], int first,
                                  int count) {
  _Alignas(64) ContactGeometry geometries[GROUP];
  ModelLanes models[2 * GROUP];
  LANES_ROLLED for (int i = 0, at = first; i < count; i++, at += FLOAT_LANES) {
    load_contacts(batch, polygons, at, &geometries[i]);
    place_middle(batch, polygons, &geometries[i], at, &models[i]);
  }
  models_start(polygons, models, count, FIRST_STEPS);
  models_improve(polygons, models, count, MIDDLE_ROUNDS);

  LANES_ROLLED for (int i = 0, at = first; i < count; i++, at += FLOAT_LANES) {
    store_model(batch, &geometries[i], at, 1, &models[i], models[i].turn);
    copy_cuts(&models[i], &models[count + i]);
    place_outer(batch, &geometries[i], at, 0, &models[i]);
    place_outer(batch, &geometries[i], at, 1, &models[count + i]);
  }
  models_improve(polygons, models, 2 * count, OUTER_ROUNDS);
  LANES_ROLLED for (int side = 0; side < 2; side++) {
    LANES_ROLLED for (int i = 0, at = first; i < count; i++, at += FLOAT_LANES) {
      store_model(batch, &geometries[i], at, 2 * side, &models[side * count + i],
                  border_at(batch, at, side * ZONES));
    }
  }
}

FLOATS_INLINE void scale_polygon(const FloatPolygon *source, float scale, ScaledPolygon *scaled) {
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

/* An estimate's last byte is traded for its zone's number, so the least of them names its zone. */
FLOATS_TARGET static FilterZone batch_bound(FilterBatch *batch) {
  ScaledPolygon polygons[2];
  for (int part = 0; part < 2; part++)
    scale_polygon(batch->polygons[part], batch->scales[part], &polygons[part]);
  int vectors = (batch->count + FLOAT_LANES - 1) / FLOAT_LANES;
  for (int i = 0; i < vectors; i += GROUP)
    bound_contacts(batch, polygons, i * FLOAT_LANES, vectors - i < GROUP ? vectors - i : GROUP);

  Floats least = floats_all(INFINITY);
  for (int contact = 0; contact < batch->count; contact += FLOAT_LANES) {
    Ints contacts = ints_counting() + contact;
    LANES_UNROLL for (int third = 0; third < ZONES; third++) {
      Floats named =
          (Floats)((INTS_AT(batch->estimates[third][contact]) & ~255) | (4 * contacts + third));
      least = floats_choose(ints_below(contacts, ints_all(batch->count)),
                            floats_lesser(named, least), least);
    }
  }
  int lane = 0;
  for (int i = 1; i < FLOAT_LANES; i++)
    lane = least[i] < least[lane] ? i : lane;
  int number = ((Ints)least)[lane] & 255;
  return (FilterZone){number / 4, number % 4};
}

/* Whether a zone's two cuts, a and b, keep the area above the goal. At the edge's ends 0 and 1,
 * their excesses over it are four quadratics in the turn: a0, a1, b0 and b1. One cut is enough if
 * it is positive at both ends. Two are if each is positive at an end of its own, and they do not go
 * negative at one place: that is the sign of a0 b1 - a1 b0, a quartic. */
FLOATS_INLINE Truths zones_stay_above(const FilterBatch *batch, int contact, int third,
                                      float goal) {
  Fvecs from = border_at(batch, contact, third);
  Fvecs to = border_at(batch, contact, third + 1);
  Fvecs middle = fvecs_lerp(from, to, floats_all(0.5F));
  Floats weight = (1 + fvecs_dot(from, to)) * 0.5F;
  Floats own[4][3];
  Floats above[4];
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    const float(*sinusoid)[BATCH_CONTACTS] = batch->cuts[third][i / 2][i % 2];
    Floats excess = FLOATS_AT(sinusoid[0][contact]) - goal;
    Fvecs swing = {FLOATS_AT(sinusoid[1][contact]), FLOATS_AT(sinusoid[2][contact])};
    own[i][0] = excess + fvecs_cross(from, swing);
    own[i][1] = weight * excess + fvecs_cross(middle, swing);
    own[i][2] = weight * (excess + fvecs_cross(to, swing));
    above[i] = floats_lesser(floats_lesser(own[i][0], own[i][1]), own[i][2]);
  }
  Floats quartic[5] = {0};
  LANES_UNROLL for (int i = 0; i < 3; i++) {
    LANES_UNROLL for (int j = 0; j < 3; j++) {
      Floats term = own[0][i] * own[3][j] - own[1][i] * own[2][j];
      quartic[i + j] += (i == 1 && j == 1 ? 4.0F : 1.0F) * term;
    }
  }
  Floats a_then_b = floats_lesser(above[0], above[3]);
  Floats b_then_a = floats_lesser(above[1], above[2]);
  LANES_UNROLL for (int i = 0; i < 5; i++) {
    a_then_b = floats_lesser(a_then_b, quartic[i]);
    b_then_a = floats_lesser(b_then_a, -quartic[i]);
  }
  Floats alone =
      floats_greater(floats_lesser(above[0], above[1]), floats_lesser(above[2], above[3]));
  return floats_below(floats_all(LEAST_WEIGHT), weight) &
         floats_below(floats_all(0), floats_greater(alone, floats_greater(a_then_b, b_then_a)));
}

FLOATS_TARGET static void batch_test(const FilterBatch *batch, float goal, uint64_t open[ZONES]) {
  for (int third = 0; third < ZONES; third++) {
    open[third] = UINT64_MAX >> (BATCH_CONTACTS - batch->count);
    for (int contact = 0; contact < batch->count; contact += FLOAT_LANES)
      open[third] &=
          ~((uint64_t)truths_bits(zones_stay_above(batch, contact, third, goal)) << contact);
  }
}

#endif
