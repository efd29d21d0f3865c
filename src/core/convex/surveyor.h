/* The work of a Surveyor. Each surveyor_*.c compiles it for one instruction set. */
#ifndef HULLPACK_CONVEX_SURVEYOR_H
#define HULLPACK_CONVEX_SURVEYOR_H

#include "convex/glance.h"

/* The share of the angles in each of the two outer zones. */
#define OUTER_ZONE 0.25F

/* The best angle is usually at an end of a map, where several quadruples tie. An outer glance is
 * this share further in, so that it finds the ones that go on to hold inside. */
#define INSET 0.002F

/* The turns of some maps: under half a turn, by way of the one in their middle. */
typedef struct Turns {
  Fvecs from, halfway, to;
  Floats bend; /* 1 less the cosine of half their angle */
} Turns;

/* As tangent_at in screen.c. */
FLOATS_INLINE Fvecs turn_at(const Turns *turns, Floats share) {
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

/* Sets the directions in which each part's step starts and ends, too. */
FLOATS_INLINE void slides_init(Slides *slides, const Survey *survey, int map, Fvecs starts[2],
                               Fvecs ends[2]) {
  slides->survey = survey;
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    const Figure *figure = &survey->figures[part];
    int count = survey->sketches[part]->count;
    Ints step = INTS_AT(survey->steps[part][map]);
    Ints first = slides->first[part] = step >> 1;
    Ints last = slides->last[part] = within_lap(step - first, count);
    slides->pins[0][part] = fvecs_look_up(figure->points, first);
    slides->pins[1][part] = fvecs_look_up(figure->points, last);
    starts[part] = fvecs_look_up(figure->directions, within_lap(last + count - 1, count));
    ends[part] = fvecs_look_up(figure->directions, first);
  }
}

/* Keeps a glance's cuts, and its estimate for the area at the turn `best`. */
FLOATS_INLINE void keep(Survey *survey, int map, int third, Glance *glance, Fvecs best) {
  Floats shortfall = floats_greater(glance->found - glance->low, floats_all(0));
  glance_turn(glance, best);
  FLOATS_AT(survey->estimates[third][map]) = glance->low + shortfall;
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    INTS_AT(survey->ends[third][i][map]) = glance->cuts[i].ends;
    LANES_UNROLL for (int end = 0; end < 2; end++) {
      float(*wave)[SURVEY_MAPS] = survey->cuts[third][i][end];
      FLOATS_AT(wave[0][map]) = glance->cuts[i].at[end].level;
      FLOATS_AT(wave[1][map]) = glance->cuts[i].at[end].swing.x;
      FLOATS_AT(wave[2][map]) = glance->cuts[i].at[end].swing.y;
    }
  }
}

FLOATS_INLINE Fvecs border_at(const Survey *survey, int map, int border) {
  return (Fvecs){FLOATS_AT(survey->turns[border][0][map]),
                 FLOATS_AT(survey->turns[border][1][map])};
}

/* The middle glance comes first, and the outer two start from its cuts. */
FLOATS_INLINE void glance_at_maps(Survey *survey, int map) {
  Slides slides;
  Fvecs starts[2];
  Fvecs ends[2];
  slides_init(&slides, survey, map, starts, ends);
  Turns turns = {.from = fvecs_turn(starts[0], starts[1]), .to = fvecs_turn(ends[0], ends[1])};
  turns.halfway = fvecs_unit(
      fvecs_add(fvecs_add(turns.from, turns.to), fvecs_left(fvecs_sub(turns.from, turns.to))));
  turns.bend = 1 - fvecs_dot(turns.from, turns.halfway);

  Floats from = FLOATS_AT(survey->shares[0][map]);
  Floats to = FLOATS_AT(survey->shares[ZONES][map]);
  Fvecs middle = turn_at(&turns, (from + to) * 0.5F);
  Truths on_b = ints_equal(slides.first[0], slides.last[0]);
  Glance glances[2];
  glance_start(&slides, glances, middle,
               fvecs_choose(on_b, fvecs_reflect(ends[1], middle), ends[0]));

  FLOATS_AT(survey->shares[1][map]) = from + (to - from) * OUTER_ZONE;
  FLOATS_AT(survey->shares[2][map]) = to - (to - from) * OUTER_ZONE;
  LANES_UNROLL for (int border = 0; border <= ZONES; border++) {
    Fvecs turn = turn_at(&turns, FLOATS_AT(survey->shares[border][map]));
    FLOATS_AT(survey->turns[border][0][map]) = turn.x;
    FLOATS_AT(survey->turns[border][1][map]) = turn.y;
  }
  Fvecs outer[2] = {turn_at(&turns, from + (to - from) * INSET),
                    turn_at(&turns, to - (to - from) * INSET)};

  glances_improve(&slides, glances, 1);
  keep(survey, map, 1, glances, middle);

  glances[1] = glances[0];
  glance_turn(&glances[0], outer[0]);
  glance_turn(&glances[1], outer[1]);
  glances_improve(&slides, glances, 2);
  keep(survey, map, 0, &glances[0], border_at(survey, map, 0));
  keep(survey, map, 2, &glances[1], border_at(survey, map, ZONES));
}

/* An estimate's last byte is traded for its zone's number, so the least of them names its zone. */
FLOATS_TARGET static Zone survey_glance(Survey *survey) {
  Floats least = floats_all(INFINITY);
  for (int map = 0; map < survey->count; map += FLOAT_LANES) {
    glance_at_maps(survey, map);
    Ints maps = ints_counting() + map;
    LANES_UNROLL for (int third = 0; third < ZONES; third++) {
      Floats named = (Floats)((INTS_AT(survey->estimates[third][map]) & ~255) | (4 * maps + third));
      least = floats_choose(ints_below(maps, ints_all(survey->count)), floats_lesser(named, least),
                            least);
    }
  }
  int lane = 0;
  for (int i = 1; i < FLOAT_LANES; i++)
    lane = least[i] < least[lane] ? i : lane;
  int number = ((Ints)least)[lane] & 255;
  return (Zone){number / 4, number % 4};
}

/* As cuts_stay_above. The four waves are a0, a1, b0 and b1. */
FLOATS_INLINE Truths zones_stay_above(const Survey *survey, int map, int third, float goal) {
  Fvecs from = border_at(survey, map, third);
  Fvecs to = border_at(survey, map, third + 1);
  Fvecs middle = fvecs_lerp(from, to, floats_all(0.5F));
  Floats weight = (1 + fvecs_dot(from, to)) * 0.5F;
  Floats own[4][3];
  Floats above[4];
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    const float(*wave)[SURVEY_MAPS] = survey->cuts[third][i / 2][i % 2];
    Floats excess = FLOATS_AT(wave[0][map]) - goal;
    Fvecs swing = {FLOATS_AT(wave[1][map]), FLOATS_AT(wave[2][map])};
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

FLOATS_TARGET static void survey_sift(const Survey *survey, float goal, uint64_t open[ZONES]) {
  for (int third = 0; third < ZONES; third++) {
    open[third] = UINT64_MAX >> (SURVEY_MAPS - survey->count);
    for (int map = 0; map < survey->count; map += FLOAT_LANES)
      open[third] &= ~((uint64_t)truths_bits(zones_stay_above(survey, map, third, goal)) << map);
  }
}

#endif
