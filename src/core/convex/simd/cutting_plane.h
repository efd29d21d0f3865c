/* Kelley's cutting-plane method with a fixed number of steps and no branches, for one side of the
 * no-fit polygon in each lane. Every lane takes the same steps, and keeps what it has by then. That
 * is sound because any hull quadruple gives a lower bound. */
#ifndef HULLPACK_CONVEX_SIMD_CUTTING_PLANE_H
#define HULLPACK_CONVEX_SIMD_CUTTING_PLANE_H

#include "convex/simd/quadruple_lanes.h"

/* ---- Models ---- */

/* A cut at one turn. */
typedef struct LineLanes {
  Floats start, rise;
} LineLanes;

/* The cutting-plane model at one turn. B's point z is at shift + turn conj(z), and the shift goes
 * from `start` to `start + travel` along the side. A model only chooses two quadruples: no bound
 * rests on its arithmetic. */
typedef struct ModelLanes {
  _Alignas(64) Fvecs turn;
  Fvecs start, travel;
  Fvecs apart;        /* the start, with B drawn back a little */
  Ints quadruples[2]; /* packed */
  LineLanes lines[2]; /* their cuts */
  Floats place, low;  /* where those are least, and how low */
  Floats found;       /* the last cut, at the place where it was made */
  Ints ends[2][2];    /* the latest guess at the quadruple there */
  Fvecs links[2];     /* between those ends, from A to B */
  const ContactLanes *contacts;
} ModelLanes;

/* Links are drawn with the parts this share of the side apart, so that one between two vertices
 * that meet has a direction. */
#define APART 2e-5F

/* Moves the model to a turn, along the side between `pins[end][part]`. */
FLOATS_INLINE void model_place(ModelLanes *model, Fvecs turn, Fvecs pins[2][2]) {
  model->turn = turn;
  model->start = fvecs_sub(pins[0][0], fvecs_reflect(pins[0][1], turn));
  model->travel = fvecs_sub(fvecs_sub(pins[1][0], fvecs_reflect(pins[1][1], turn)), model->start);
  model->apart = fvecs_sub(model->start, fvecs_scale(fvecs_left(model->travel), floats_all(APART)));
}

/* Guesses that the links are square to the side. */
FLOATS_INLINE void model_guess(ModelLanes *model) {
  model->links[0] = model->links[1] = fvecs_neg(fvecs_left(model->travel));
  model->place = floats_all(0.5F);
}

FLOATS_INLINE void model_draw_links(ModelLanes *model, const QuadrupleLanes *quadruple,
                                    Fvecs turn) {
  Fvecs shift = fvecs_add(model->apart, fvecs_scale(model->travel, model->place));
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    const Fvecs *points = quadruple->points[i];
    model->links[i] = fvecs_add(shift, fvecs_sub(fvecs_reflect(points[1], turn), points[0]));
  }
}

/* The shoelace formula for the quadruple's path, with B shifted along the side. */
FLOATS_INLINE LineLanes line_of(const ScaledPolygon polygons[2], const ModelLanes *model,
                                const QuadrupleLanes *quadruple, Fvecs turn) {
  Fvecs a = quadruple->points[1][0];
  Fvecs b = quadruple->points[0][0];
  Fvecs c = fvecs_reflect(quadruple->points[0][1], turn);
  Fvecs d = fvecs_reflect(quadruple->points[1][1], turn);
  Fvecs lever = fvecs_add(fvecs_sub(b, a), fvecs_sub(c, d));
  return (LineLanes){sectors_behind(polygons, model->contacts, quadruple) +
                         (fvecs_cross(c, b) - fvecs_cross(d, a)) + fvecs_cross(model->start, lever),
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

/* Takes in a new cut wherever it raises the model's minimum. A rising cut replaces the one that
 * rises more, and a falling cut the other. */
FLOATS_INLINE void take_cut(ModelLanes *model, Ints quadruple, LineLanes line) {
  model->found = line.start + model->place * line.rise;
  Truths better = floats_below(model->low, model->found);
  Truths second = floats_below(model->lines[1].rise, model->lines[0].rise) ^
                  floats_below(floats_all(0), line.rise);
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    Truths goes = better & (i ? second : ~second);
    model->quadruples[i] = ints_choose(goes, quadruple, model->quadruples[i]);
    model->lines[i] = (LineLanes){floats_choose(goes, line.start, model->lines[i].start),
                                  floats_choose(goes, line.rise, model->lines[i].rise)};
  }
  model->low = lines_minimum(model->lines, &model->place);
}

/* Starts a model's cuts with its first one. */
FLOATS_INLINE void take_first_cut(ModelLanes *model, Ints quadruple, LineLanes line) {
  model->quadruples[0] = model->quadruples[1] = quadruple;
  model->lines[0] = model->lines[1] = line;
  model->place = floats_where(floats_below(line.rise, floats_all(0)), floats_all(1));
  model->low = line.start + model->place * line.rise;
}

/* Starts a model from two packed quadruples. */
FLOATS_INLINE void model_resume(const ScaledPolygon polygons[2], ModelLanes *model, Ints first,
                                Ints second) {
  QuadrupleLanes quadruple;
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    model->quadruples[i] = i ? second : first;
    quadruple = quadruple_unpacked(polygons, model->quadruples[i]);
    model->lines[i] = line_of(polygons, model, &quadruple, model->turn);
  }
  model->low = lines_minimum(model->lines, &model->place);
  model_draw_links(model, &quadruple, model->turn);
}

/* ---- Links ---- */

/* A direction's way round the square |x| + |y| = 1, from -2 to 2, with 0 on the positive x
 * axis. It grows with the angle. A link of no length gives NaN, which leads to vertex 0, as good a
 * guess as any. */
FLOATS_INLINE Floats signed_pseudo_angles(Fvecs along) {
  Floats extent = floats_abs(along.x) + floats_abs(along.y);
  return floats_signed_by(1 - along.x / extent, along.y);
}

/* The node that a pseudo-angle leads to, two levels down a polygon's tree. The three comparisons
 * need not wait for each other. */
FLOATS_INLINE Ints descend_two(const float *tree, Floats angles) {
  Ints at = ints_count(ints_all(0), floats_below(floats_all(tree[0]), angles));
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    at = ints_count(at, floats_below(floats_all(tree[tree_offset(1) + i]), angles));
  }
  return at;
}

FLOATS_INLINE Ints descend_one(const float *tree, int level, Ints at, Floats angles) {
  const float *nodes = tree + tree_offset(level);
  Floats node = level < 4 ? floats_look_up_early(nodes, at) : look_up(nodes, 1 << level, at);
  return ints_count(at + at, floats_below(node, angles));
}

/* Newton's step for both links: moves their ends to where lines parallel to them would rest, but
 * not across the contact. The four searches go down their trees side by side. */
FLOATS_INLINE void move_ends(const ScaledPolygon polygons[2], ModelLanes *model) {
  const Fvecs *links = model->links;
  Fvecs floors[2][2] = {{fvecs_neg(links[0]), fvecs_reflect(links[0], model->turn)},
                        {links[1], fvecs_neg(fvecs_reflect(links[1], model->turn))}};
  Floats angles[2][2];
  Ints at[2][2];
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    angles[i % 2][i / 2] = signed_pseudo_angles(floors[i % 2][i / 2]);
  }
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    at[i % 2][i / 2] = descend_two(polygons[i / 2].tree, angles[i % 2][i / 2]);
  }
  LANES_UNROLL for (int level = 2; level < MOST_LEVELS; level++) {
    if (level >= polygons[0].levels && level >= polygons[1].levels)
      break;
    LANES_UNROLL for (int i = 0; i < 4; i++) {
      const ScaledPolygon *polygon = &polygons[i / 2];
      if (level < polygon->levels)
        at[i % 2][i / 2] =
            descend_one(polygon->tree, level, at[i % 2][i / 2], angles[i % 2][i / 2]);
    }
  }
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    Ints own_side[2] = {model->contacts->last[part], model->contacts->first[part]};
    LANES_UNROLL for (int i = 0; i < 2; i++) {
      model->ends[i][part] =
          ints_choose(ints_equal(at[i][part], own_side[!i]), own_side[i], at[i][part]);
    }
  }
}

/* ---- Steps ---- */

enum { GROUP = 8 }; /* vectors that take each step in turn; it only tunes the speed */

/* The vectors in the next group, when this many lanes are left. */
static inline int group_size(int lanes) {
  int vectors = (lanes + FLOAT_LANES - 1) / FLOAT_LANES;
  return vectors < GROUP ? vectors : GROUP;
}

/* A model that has only a guess takes some `steps` for its links. Then each round takes one more,
 * and makes a cut. The work on one model is a long chain, so it is cut in two, and each piece is
 * done for all the models in turn: the processor then has other work while it waits. */
FLOATS_TARGET __attribute__((noinline)) static void
models_run(const ScaledPolygon polygons[2], ModelLanes *models, int count, int steps, int rounds) {
  LANES_ROLLED for (int round = -steps; round < rounds; round++) {
    LANES_ROLLED for (ModelLanes *model = models; model < models + count; model++) {
      move_ends(polygons, model);
    }
    LANES_ROLLED for (ModelLanes *model = models; model < models + count; model++) {
      Fvecs turn = model->turn;
      QuadrupleLanes quadruple = quadruple_of(polygons, model->ends);
      if (round >= 0) {
        LineLanes line = line_of(polygons, model, &quadruple, turn);
        if (round == 0 && steps > 0)
          take_first_cut(model, quadruple_packed(&quadruple), line);
        else
          take_cut(model, quadruple_packed(&quadruple), line);
      }
      model_draw_links(model, &quadruple, turn);
    }
  }
}

#endif
