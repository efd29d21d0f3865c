/* Kelley's cutting-plane method with a fixed number of steps and no branches, for one vertex-edge
 * contact in each lane. Every lane takes the same steps, and keeps what it has by then. That is
 * sound because any hull quadruple gives a lower bound. */
#ifndef HULLPACK_CONVEX_SIMD_CUTTING_PLANE_H
#define HULLPACK_CONVEX_SIMD_CUTTING_PLANE_H

#include "convex/simd/kernel.h"
#include "geometry/fvecs.h"

#include <float.h>

enum { CUT_ROUNDS = 2, LINK_STEPS = 2 }; /* they only tune the speed */

typedef struct ContactLanes {
  const FilterBatch *batch;
  Ints first[2], last[2]; /* each feature's vertices, below the count */
  Fvecs pins[2][2];       /* pins[end][part] */
} ContactLanes;

/* level + cross(turn, swing) */
typedef struct SinusoidLanes {
  Floats level;
  Fvecs swing;
} SinusoidLanes;

typedef struct CutLanes {
  SinusoidLanes at[2]; /* the ends of the edge */
  Ints ends;           /* its quadruple: a vertex in each byte */
} CutLanes;

/* A cut at one turn. */
typedef struct LineLanes {
  Floats start, rise;
} LineLanes;

typedef struct ModelLanes {
  Fvecs turn;
  Ints ends[2][2]; /* ends[bottom][part], all numbered as in the plain picture */
  Fvecs points[2][2];
  CutLanes cuts[2];
  LineLanes lines[2];
  Floats place, low; /* where the cuts are least, and how low */
  Floats found;      /* the last cut, at the place where it was made */
} ModelLanes;

/* ---- Links ---- */

/* A direction's way round the square |x| + |y| = 1, from -2 to 2, with 0 on the positive x
 * axis. It grows with the angle. */
FLOATS_INLINE Floats signed_pseudo_angles(Fvecs along) {
  Floats extent = floats_abs(along.x) + floats_abs(along.y) + FLT_MIN;
  return floats_signed_by(1 - along.x / extent, along.y);
}

/* Puts a part's ends where two floors would rest on it, but not across the contact. */
FLOATS_INLINE void query_supports(const ContactLanes *contacts, ModelLanes *model, int part,
                                  Fvecs top, Fvecs bottom) {
  const FloatTables *tables = &contacts->batch->tables[part];
  Floats pseudo_angles[2] = {signed_pseudo_angles(top), signed_pseudo_angles(bottom)};
  Ints at[2];
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    at[i] = ints_count(ints_all(0),
                       floats_below(floats_all(tables->pseudo_angles[0][0]), pseudo_angles[i]));
  }
  LANES_UNROLL for (int level = 1; level < TABLE_LEVELS; level++) {
    if (level > 1 && level == contacts->batch->polygons[part]->levels)
      break;
    LANES_UNROLL for (int i = 0; i < 2; i++) {
      Floats node = floats_look_up_early(tables->pseudo_angles[level], at[i]);
      at[i] = ints_count(at[i] + at[i], floats_below(node, pseudo_angles[i]));
    }
  }
  Ints own_side[2] = {contacts->last[part], contacts->first[part]};
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    Ints ends = ints_choose(ints_equal(at[i], own_side[!i]), own_side[i], at[i]);
    model->ends[i][part] = ends;
    model->points[i][part] = fvecs_look_up(tables->points, ends);
  }
}

/* Newton's step for both links: moves their ends to where lines parallel to them would rest. B's
 * point z is at shift + turn conj(z). */
FLOATS_INLINE void step_links(const ContactLanes *contacts, ModelLanes *model, Fvecs shift) {
  Fvecs to_b[2];
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    to_b[i] = fvecs_add(fvecs_sub(shift, model->points[i][0]),
                        fvecs_reflect(model->points[i][1], model->turn));
  }
  query_supports(contacts, model, 0, fvecs_neg(to_b[0]), to_b[1]);
  query_supports(contacts, model, 1, fvecs_reflect(to_b[0], model->turn),
                 fvecs_neg(fvecs_reflect(to_b[1], model->turn)));
}

/* ---- Cuts ---- */

/* The shoelace sum round a part's back: a lap, less the ways from the contact up to the top end and
 * down to the bottom one. Each of those, and the contact's edge, may pass vertex 0. */
FLOATS_INLINE Floats sectors_behind(const ContactLanes *contacts, const ModelLanes *model,
                                    int part) {
  const FloatTables *tables = &contacts->batch->tables[part];
  Ints top = model->ends[0][part];
  Ints bottom = model->ends[1][part];
  Truths wraps = ints_below(top, contacts->last[part]) |
                 ints_below(contacts->last[part], contacts->first[part]);
  Floats lap = floats_all(tables->sectors[contacts->batch->polygons[part]->count]);
  return floats_look_up(tables->sectors, bottom) - floats_look_up(tables->sectors, top) + lap -
         floats_where(wraps, lap) - floats_where(ints_below(contacts->first[part], bottom), lap);
}

/* The cut of the model's quadruple: the bound that inscribed_area states, at both ends of the
 * edge. */
FLOATS_INLINE CutLanes cut_of(const ContactLanes *contacts, const ModelLanes *model) {
  const Fvecs *tops = model->points[0];
  const Fvecs *bottoms = model->points[1];
  Floats sectors = sectors_behind(contacts, model, 0) + sectors_behind(contacts, model, 1);
  Fvecs chords[2] = {fvecs_sub(tops[0], bottoms[0]), fvecs_sub(tops[1], bottoms[1])};
  Fvecs product = fvecs_sub(fvecs_turn(tops[0], tops[1]), fvecs_turn(bottoms[0], bottoms[1]));
  CutLanes cut;
  LANES_UNROLL for (int end = 0; end < 2; end++) {
    const Fvecs *pins = contacts->pins[end];
    cut.at[end] =
        (SinusoidLanes){sectors + fvecs_cross(pins[0], chords[0]) + fvecs_cross(pins[1], chords[1]),
                        fvecs_sub(product, fvecs_add(fvecs_turn(pins[0], chords[1]),
                                                     fvecs_turn(pins[1], chords[0])))};
  }
  cut.ends = model->ends[0][0] | model->ends[0][1] << 8 | model->ends[1][0] << 16 |
             model->ends[1][1] << 24;
  return cut;
}

FLOATS_INLINE LineLanes line_of(const CutLanes *cut, Fvecs turn) {
  Floats start = cut->at[0].level + fvecs_cross(turn, cut->at[0].swing);
  return (LineLanes){start, cut->at[1].level + fvecs_cross(turn, cut->at[1].swing) - start};
}

/* Where the greater of the two lines is least: at their crossing, unless both rise or both fall. */
FLOATS_INLINE void find_minimum(ModelLanes *model) {
  LineLanes a = model->lines[0];
  LineLanes b = model->lines[1];
  Floats zero = floats_all(0);
  Floats least = floats_where(floats_below(floats_greater(a.rise, b.rise), zero), floats_all(1));
  Floats most = floats_where(floats_below(floats_lesser(a.rise, b.rise), zero), floats_all(1));
  Floats place =
      floats_lesser(floats_greater((b.start - a.start) / (a.rise - b.rise), least), most);
  model->place = place;
  model->low = floats_greater(a.start + place * a.rise, b.start + place * b.rise);
}

FLOATS_INLINE void model_turn_to(ModelLanes *model, Fvecs turn) {
  model->turn = turn;
  model->lines[0] = line_of(&model->cuts[0], turn);
  model->lines[1] = line_of(&model->cuts[1], turn);
  find_minimum(model);
}

/* Takes in a new cut wherever it raises the model's minimum. A rising cut replaces the one that
 * rises more, and a falling cut the other. */
FLOATS_INLINE void take_cut(ModelLanes *model, const CutLanes *cut) {
  LineLanes line = line_of(cut, model->turn);
  model->found = line.start + model->place * line.rise;
  Truths better = floats_below(model->low, model->found);
  Truths second = floats_below(model->lines[1].rise, model->lines[0].rise) ^
                  floats_below(floats_all(0), line.rise);
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    Truths goes = better & (i ? second : ~second);
    CutLanes *old = &model->cuts[i];
    LANES_UNROLL for (int end = 0; end < 2; end++) {
      old->at[end] = (SinusoidLanes){floats_choose(goes, cut->at[end].level, old->at[end].level),
                                     fvecs_choose(goes, cut->at[end].swing, old->at[end].swing)};
    }
    old->ends = ints_choose(goes, cut->ends, old->ends);
    model->lines[i] = (LineLanes){floats_choose(goes, line.start, model->lines[i].start),
                                  floats_choose(goes, line.rise, model->lines[i].rise)};
  }
  find_minimum(model);
}

/* ---- Models ---- */

/* Moves the links towards those of the packing at each model's minimum. One model is a long chain
 * of steps that wait for each other, so two at once keep the processor busier. */
FLOATS_INLINE void models_move_links(const ContactLanes *contacts, ModelLanes *models, int count) {
  Fvecs shifts[2];
  LANES_UNROLL for (int i = 0; i < count; i++) {
    Fvecs a = fvecs_lerp(contacts->pins[0][0], contacts->pins[1][0], models[i].place);
    Fvecs b = fvecs_lerp(contacts->pins[0][1], contacts->pins[1][1], models[i].place);
    shifts[i] = fvecs_sub(a, fvecs_reflect(b, models[i].turn));
  }
  LANES_ROLLED for (int step = 0; step < LINK_STEPS; step++) {
    LANES_UNROLL for (int i = 0; i < count; i++) { step_links(contacts, &models[i], shifts[i]); }
  }
}

/* Makes a first cut in the middle of the edge, starting from the vertices that lie furthest up and
 * down the contact's tangent. `tangent` is in A's coordinates. */
FLOATS_INLINE void model_start(const ContactLanes *contacts, ModelLanes *model, Fvecs turn,
                               Fvecs tangent) {
  Fvecs across[2] = {fvecs_left(tangent), fvecs_neg(fvecs_reflect(fvecs_left(tangent), turn))};
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    query_supports(contacts, model, part, across[part], fvecs_neg(across[part]));
  }
  model->turn = turn;
  model->place = floats_all(0.5F);
  models_move_links(contacts, model, 1);
  model->cuts[0] = model->cuts[1] = cut_of(contacts, model);
  model_turn_to(model, turn);
}

/* A few rounds of cutting planes. */
FLOATS_INLINE void models_improve(const ContactLanes *contacts, ModelLanes *models, int count) {
  LANES_ROLLED for (int round = 0; round < CUT_ROUNDS; round++) {
    models_move_links(contacts, models, count);
    LANES_UNROLL for (int i = 0; i < count; i++) {
      CutLanes cut = cut_of(contacts, &models[i]);
      take_cut(&models[i], &cut);
    }
  }
}

#endif
