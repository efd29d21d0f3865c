/* The work of a FilterKernel: two cuts for each zone of each contact, and the test of their
 * Bernstein coefficients against a goal. Each kernel_*.c compiles it for one instruction set. */
#ifndef HULLPACK_CONVEX_SIMD_KERNEL_BODY_H
#define HULLPACK_CONVEX_SIMD_KERNEL_BODY_H

#include "convex/simd/cutting_plane.h"

/* The share of the angles in each of the two outer zones. */
#define OUTER_ZONE 0.25F

/* The best angle is usually a contact's first or last, where several quadruples tie. An outer
 * zone's cuts are made this share further in, so as to find the ones that go on to hold inside. */
#define INSET 0.002F

/* The turns of some contacts: under half a turn, by way of the one in their middle. */
typedef struct TurnRangeLanes {
  Fvecs from, halfway, to;
  Floats bend; /* 1 less the cosine of half their angle */
} TurnRangeLanes;

/* The turn at `share`, from 0 to 1: the square of a point on the chord of half the range, over the
 * square of that point's length. filter.c finds a zone's ends again by the same formula. */
FLOATS_INLINE Fvecs turn_at(const TurnRangeLanes *turns, Floats share) {
  Floats rest = 1 - share;
  Floats both = 2 * share * rest;
  Fvecs ends =
      fvecs_add(fvecs_scale(turns->from, rest * rest), fvecs_scale(turns->to, share * share));
  return fvecs_scale(fvecs_add(ends, fvecs_scale(turns->halfway, both)),
                     1 / (1 - both * turns->bend));
}

FLOATS_INLINE Ints within_lap(Ints vertices, int count) {
  return ints_choose(ints_below(vertices, ints_all(count)), vertices, vertices - count);
}

/* Loads the contacts from number `contact` on, and the tangents at which each part's feature starts
 * and ends. */
FLOATS_INLINE void contacts_init(ContactLanes *contacts, const FilterBatch *batch, int contact,
                                 Fvecs starts[2], Fvecs ends[2]) {
  contacts->batch = batch;
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    const FloatTables *tables = &batch->tables[part];
    int count = batch->polygons[part]->count;
    Ints feature = INTS_AT(batch->features[part][contact]);
    Ints first = contacts->first[part] = feature >> 1;
    Ints last = contacts->last[part] = within_lap(feature - first, count);
    contacts->pins[0][part] = fvecs_look_up(tables->points, first);
    contacts->pins[1][part] = fvecs_look_up(tables->points, last);
    starts[part] = fvecs_look_up(tables->directions, within_lap(last + count - 1, count));
    ends[part] = fvecs_look_up(tables->directions, first);
  }
}

/* Stores a zone's cuts, and its estimate for the area at the turn `best`. */
FLOATS_INLINE void store_model(FilterBatch *batch, int contact, int third, ModelLanes *model,
                               Fvecs best) {
  Floats shortfall = floats_greater(model->found - model->low, floats_all(0));
  model_turn_to(model, best);
  FLOATS_AT(batch->estimates[third][contact]) = model->low + shortfall;
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    INTS_AT(batch->ends[third][i][contact]) = model->cuts[i].ends;
    LANES_UNROLL for (int end = 0; end < 2; end++) {
      float(*sinusoid)[BATCH_CONTACTS] = batch->cuts[third][i][end];
      FLOATS_AT(sinusoid[0][contact]) = model->cuts[i].at[end].level;
      FLOATS_AT(sinusoid[1][contact]) = model->cuts[i].at[end].swing.x;
      FLOATS_AT(sinusoid[2][contact]) = model->cuts[i].at[end].swing.y;
    }
  }
}

FLOATS_INLINE Fvecs border_at(const FilterBatch *batch, int contact, int border) {
  return (Fvecs){FLOATS_AT(batch->turns[border][0][contact]),
                 FLOATS_AT(batch->turns[border][1][contact])};
}

/* Makes the cuts of all three zones. The middle one comes first, and the outer two start from its
 * cuts. */
FLOATS_INLINE void bound_contacts(FilterBatch *batch, int contact) {
  ContactLanes contacts;
  Fvecs starts[2];
  Fvecs ends[2];
  contacts_init(&contacts, batch, contact, starts, ends);
  TurnRangeLanes turns = {.from = fvecs_turn(starts[0], starts[1]),
                          .to = fvecs_turn(ends[0], ends[1])};
  turns.halfway = fvecs_unit(
      fvecs_add(fvecs_add(turns.from, turns.to), fvecs_left(fvecs_sub(turns.from, turns.to))));
  turns.bend = 1 - fvecs_dot(turns.from, turns.halfway);

  Floats from = FLOATS_AT(batch->shares[0][contact]);
  Floats to = FLOATS_AT(batch->shares[ZONES][contact]);
  Fvecs middle = turn_at(&turns, (from + to) * 0.5F);
  Truths on_b = ints_equal(contacts.first[0], contacts.last[0]);
  ModelLanes models[2];
  model_start(&contacts, models, middle,
              fvecs_choose(on_b, fvecs_reflect(ends[1], middle), ends[0]));

  FLOATS_AT(batch->shares[1][contact]) = from + (to - from) * OUTER_ZONE;
  FLOATS_AT(batch->shares[2][contact]) = to - (to - from) * OUTER_ZONE;
  LANES_UNROLL for (int border = 0; border <= ZONES; border++) {
    Fvecs turn = turn_at(&turns, FLOATS_AT(batch->shares[border][contact]));
    FLOATS_AT(batch->turns[border][0][contact]) = turn.x;
    FLOATS_AT(batch->turns[border][1][contact]) = turn.y;
  }
  Fvecs outer[2] = {turn_at(&turns, from + (to - from) * INSET),
                    turn_at(&turns, to - (to - from) * INSET)};

  models_improve(&contacts, models, 1);
  store_model(batch, contact, 1, models, middle);

  models[1] = models[0];
  model_turn_to(&models[0], outer[0]);
  model_turn_to(&models[1], outer[1]);
  models_improve(&contacts, models, 2);
  store_model(batch, contact, 0, &models[0], border_at(batch, contact, 0));
  store_model(batch, contact, 2, &models[1], border_at(batch, contact, ZONES));
}

/* An estimate's last byte is traded for its zone's number, so the least of them names its zone. */
FLOATS_TARGET static FilterZone batch_bound(FilterBatch *batch) {
  Floats least = floats_all(INFINITY);
  for (int contact = 0; contact < batch->count; contact += FLOAT_LANES) {
    bound_contacts(batch, contact);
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
 * it is positive at both ends. Two are if each is positive at an end of its own, and the quartic a0
 * b1 - a1 b0 shows that they do not go negative at one place. */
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
  return floats_below(floats_all(0), floats_greater(alone, floats_greater(a_then_b, b_then_a)));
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
