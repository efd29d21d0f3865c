/* Kelley's cutting-plane method with a fixed number of steps and no branches, for one vertex-edge
 * contact in each lane. Every lane takes the same steps, and keeps what it has by then. That is
 * sound because any hull quadruple gives a lower bound. */
#ifndef HULLPACK_CONVEX_SIMD_CUTTING_PLANE_H
#define HULLPACK_CONVEX_SIMD_CUTTING_PLANE_H

#define BOUND_IN_FLOATS
#include "convex/area_bound.h"
#include "convex/simd/kernel.h"

/* A polygon in the units of the batch. */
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

typedef struct ContactLanes {
  Ints first[2], last[2]; /* each feature's vertices, below the count */
} ContactLanes;

typedef struct CutLanes {
  AreaBound bound;
  Ints ends; /* its quadruple: a vertex in each byte */
} CutLanes;

/* A cut at one turn. */
typedef struct LineLanes {
  Floats start, rise;
} LineLanes;

/* The cutting-plane model at one turn. B's point z is at shift + turn conj(z), and the shift goes
 * from `start` to `start + travel` along the edge. */
typedef struct ModelLanes {
  _Alignas(64) Fvecs turn;
  Fvecs start, travel;
  Ints ends[2][2]; /* ends[bottom][part], all numbered as in the plain picture */
  Fvecs points[2][2];
  CutLanes cuts[2];
  LineLanes lines[2];
  Floats place, low; /* where the cuts are least, and how low */
  Floats found;      /* the last cut, at the place where it was made */
  const ContactLanes *contacts;
} ModelLanes;

/* ---- Links ---- */

/* A direction's way round the square |x| + |y| = 1, from -2 to 2, with 0 on the positive x
 * axis. It grows with the angle. A link of no length gives NaN, which leads to vertex 0, as good a
 * guess as any. */
FLOATS_INLINE Floats signed_pseudo_angles(Fvecs along) {
  Floats extent = floats_abs(along.x) + floats_abs(along.y);
  return floats_signed_by(1 - along.x / extent, along.y);
}

/* Puts a part's ends where two floors would rest on it, but not across the contact. */
FLOATS_INLINE void query_supports(const ScaledPolygon polygons[2], ModelLanes *model, int part,
                                  Fvecs top, Fvecs bottom) {
  const ScaledPolygon *polygon = &polygons[part];
  const float *tree = polygon->tree;
  Floats angles[2] = {signed_pseudo_angles(top), signed_pseudo_angles(bottom)};
  Ints at[2];
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    at[i] = ints_count(ints_all(0), floats_below(floats_all(tree[0]), angles[i]));
  }
  LANES_UNROLL for (int level = 1; level < MOST_LEVELS; level++) {
    if (level > 1 && level >= polygon->levels)
      break;
    LANES_UNROLL for (int i = 0; i < 2; i++) {
      const float *nodes = tree + tree_offset(level);
      Floats node =
          level < 4 ? floats_look_up_early(nodes, at[i]) : look_up(nodes, 1 << level, at[i]);
      at[i] = ints_count(at[i] + at[i], floats_below(node, angles[i]));
    }
  }
  Ints own_side[2] = {model->contacts->last[part], model->contacts->first[part]};
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    Ints ends = ints_choose(ints_equal(at[i], own_side[!i]), own_side[i], at[i]);
    model->ends[i][part] = ends;
    model->points[i][part] = point_at(polygon, ends);
  }
}

/* Newton's step for both links of the packing at the model's minimum: moves their ends to where
 * lines parallel to them would rest. */
FLOATS_INLINE void step_links(const ScaledPolygon polygons[2], ModelLanes *model) {
  Fvecs turn = model->turn;
  Fvecs shift = fvecs_add(model->start, fvecs_scale(model->travel, model->place));
  Fvecs to_b[2];
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    to_b[i] =
        fvecs_add(fvecs_sub(shift, model->points[i][0]), fvecs_reflect(model->points[i][1], turn));
  }
  query_supports(polygons, model, 0, fvecs_neg(to_b[0]), to_b[1]);
  query_supports(polygons, model, 1, fvecs_reflect(to_b[0], turn),
                 fvecs_neg(fvecs_reflect(to_b[1], turn)));
}

/* ---- Cuts ---- */

/* The shoelace sum round a part's back: a lap, less the ways from the contact up to the top end and
 * down to the bottom one. Each of those, and the contact's edge, may pass vertex 0. */
FLOATS_INLINE Floats sectors_behind(const ScaledPolygon polygons[2], const ModelLanes *model,
                                    int part) {
  const float *sectors = polygons[part].sectors;
  int size = polygons[part].size;
  Ints first = model->contacts->first[part];
  Ints last = model->contacts->last[part];
  Ints top = model->ends[0][part];
  Ints bottom = model->ends[1][part];
  Floats lap = floats_all(polygons[part].lap);
  return look_up(sectors, size, bottom) - look_up(sectors, size, top) + lap -
         floats_where(ints_below(top, last) | ints_below(last, first), lap) -
         floats_where(ints_below(first, bottom), lap);
}

/* The cut of the model's quadruple. */
FLOATS_INLINE CutLanes cut_of(const ScaledPolygon polygons[2], const ModelLanes *model) {
  Floats sectors = sectors_behind(polygons, model, 0) + sectors_behind(polygons, model, 1);
  return (CutLanes){area_bound_of(sectors, model->points[0], model->points[1]),
                    model->ends[0][0] | model->ends[0][1] << 8 | model->ends[1][0] << 16 |
                        model->ends[1][1] << 24};
}

/* The shift is where B's origin is, so it is A's pin when B's is zero. */
FLOATS_INLINE LineLanes line_of(const CutLanes *cut, const ModelLanes *model) {
  Fvecs lever = area_bound_lever(&cut->bound, 0, model->turn);
  return (LineLanes){area_bound_base(&cut->bound, model->turn) + fvecs_cross(model->start, lever),
                     fvecs_cross(model->travel, lever)};
}

/* Where the greater of the two lines is least: at their crossing, unless both rise or both fall. */
FLOATS_INLINE Floats lines_minimum(const LineLanes lines[2], Floats *where) {
  LineLanes a = lines[0];
  LineLanes b = lines[1];
  Floats zero = floats_all(0);
  Floats least = floats_where(floats_below(floats_greater(a.rise, b.rise), zero), floats_all(1));
  Floats most = floats_where(floats_below(floats_lesser(a.rise, b.rise), zero), floats_all(1));
  Floats place =
      floats_lesser(floats_greater((b.start - a.start) / (a.rise - b.rise), least), most);
  *where = place;
  return floats_greater(a.start + place * a.rise, b.start + place * b.rise);
}

/* Moves the model to another turn, along the edge between `pins[end][part]`. */
FLOATS_INLINE void model_place(ModelLanes *model, Fvecs turn, Fvecs pins[2][2]) {
  model->turn = turn;
  model->start = fvecs_sub(pins[0][0], fvecs_reflect(pins[0][1], turn));
  model->travel = fvecs_sub(fvecs_sub(pins[1][0], fvecs_reflect(pins[1][1], turn)), model->start);
}

/* Draws the model's two cuts at its turn. */
FLOATS_INLINE void model_draw(ModelLanes *model) {
  model->lines[0] = line_of(&model->cuts[0], model);
  model->lines[1] = line_of(&model->cuts[1], model);
  model->low = lines_minimum(model->lines, &model->place);
}

/* Takes in a new cut wherever it raises the model's minimum. A rising cut replaces the one that
 * rises more, and a falling cut the other. */
FLOATS_INLINE void take_cut(ModelLanes *model, const CutLanes *cut) {
  LineLanes line = line_of(cut, model);
  model->found = line.start + model->place * line.rise;
  Truths better = floats_below(model->low, model->found);
  Truths second = floats_below(model->lines[1].rise, model->lines[0].rise) ^
                  floats_below(floats_all(0), line.rise);
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    Truths goes = better & (i ? second : ~second);
    CutLanes *old = &model->cuts[i];
    old->bound = (AreaBound){floats_choose(goes, cut->bound.sectors, old->bound.sectors),
                             {fvecs_choose(goes, cut->bound.chords[0], old->bound.chords[0]),
                              fvecs_choose(goes, cut->bound.chords[1], old->bound.chords[1])},
                             fvecs_choose(goes, cut->bound.product, old->bound.product)};
    old->ends = ints_choose(goes, cut->ends, old->ends);
    model->lines[i] = (LineLanes){floats_choose(goes, line.start, model->lines[i].start),
                                  floats_choose(goes, line.rise, model->lines[i].rise)};
  }
  model->low = lines_minimum(model->lines, &model->place);
}

/* ---- Models ----
 *
 * The steps of one model wait for each other, so each step is taken for several models in turn. The
 * processor then has other work while it waits. */

FLOATS_INLINE void models_move_links(const ScaledPolygon polygons[2], ModelLanes *models, int count,
                                     int steps) {
  LANES_ROLLED for (int step = 0; step < steps; step++) {
    LANES_ROLLED for (int i = 0; i < count; i++) { step_links(polygons, &models[i]); }
  }
}

/* Guesses the links' ends at the vertices that lie furthest up and down the contact's tangent,
 * which is in A's coordinates. */
FLOATS_INLINE void model_guess(const ScaledPolygon polygons[2], ModelLanes *model, Fvecs tangent) {
  Fvecs across[2] = {fvecs_left(tangent),
                     fvecs_neg(fvecs_reflect(fvecs_left(tangent), model->turn))};
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    query_supports(polygons, model, part, across[part], fvecs_neg(across[part]));
  }
  model->place = floats_all(0.5F);
}

/* Makes a first cut for each model, from its guess. */
FLOATS_INLINE void models_start(const ScaledPolygon polygons[2], ModelLanes *models, int count,
                                int steps) {
  models_move_links(polygons, models, count, steps);
  LANES_ROLLED for (ModelLanes *model = models; model < models + count; model++) {
    model->cuts[0] = model->cuts[1] = cut_of(polygons, model);
    model_draw(model);
  }
}

/* Rounds of cutting planes, each with one step for the links. */
FLOATS_INLINE void models_improve(const ScaledPolygon polygons[2], ModelLanes *models, int count,
                                  int rounds) {
  LANES_ROLLED for (int round = 0; round < rounds; round++) {
    models_move_links(polygons, models, count, 1);
    LANES_ROLLED for (ModelLanes *model = models; model < models + count; model++) {
      CutLanes cut = cut_of(polygons, model);
      take_cut(model, &cut);
    }
  }
}

#endif
