/* Glances at slides, one in each lane. They are the looks of look.h without the branches: every
 * lane takes the same steps, and keeps what it has by then. Any quadruple gives a sound cut. */
#ifndef HULLPACK_CONVEX_GLANCE_H
#define HULLPACK_CONVEX_GLANCE_H

#include "convex/survey.h"
#include "geometry/fvecs.h"

#include <float.h>

enum { GLANCE_ROUNDS = 2, GLANCE_AIMS = 2 }; /* they only tune the speed */

typedef struct Slides {
  const Survey *survey;
  Ints first[2], last[2]; /* as in Reach, but below the count */
  Fvecs pins[2][2];       /* pins[end][part] */
} Slides;

/* level + cross(turn, swing) */
typedef struct Waves {
  Floats level;
  Fvecs swing;
} Waves;

typedef struct Cut {
  Waves at[2]; /* the ends of the slide */
  Ints ends;   /* as in Survey */
} Cut;

/* A cut at one turn. */
typedef struct Line {
  Floats start, rise;
} Line;

typedef struct Glance {
  Fvecs turn;
  Ints ends[2][2]; /* ends[bottom][part], all numbered as in the plain picture */
  Fvecs points[2][2];
  Cut cuts[2];
  Line lines[2];
  Floats place, low; /* where the cuts are least, and how low */
  Floats found;      /* the last cut, at the place where it was made */
} Glance;

/* ---- Links ---- */

/* As bearings_of, less 2. */
FLOATS_INLINE Floats bearings_toward(Fvecs along) {
  Floats extent = floats_abs(along.x) + floats_abs(along.y) + FLT_MIN;
  return floats_signed_by(1 - along.x / extent, along.y);
}

/* Puts a part's ends where two floors would rest on it, but not across the contact. */
FLOATS_INLINE void rest_ends(const Slides *slides, Glance *glance, int part, Fvecs top,
                             Fvecs bottom) {
  const Figure *figure = &slides->survey->figures[part];
  Floats bearings[2] = {bearings_toward(top), bearings_toward(bottom)};
  Ints at[2];
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    at[i] = ints_count(ints_all(0), floats_below(floats_all(figure->bearings[0][0]), bearings[i]));
  }
  LANES_UNROLL for (int level = 1; level < SKETCH_LEVELS; level++) {
    if (level > 1 && level == slides->survey->sketches[part]->levels)
      break;
    LANES_UNROLL for (int i = 0; i < 2; i++) {
      Floats node = floats_look_up_early(figure->bearings[level], at[i]);
      at[i] = ints_count(at[i] + at[i], floats_below(node, bearings[i]));
    }
  }
  Ints own_side[2] = {slides->last[part], slides->first[part]};
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    Ints ends = ints_choose(ints_equal(at[i], own_side[!i]), own_side[i], at[i]);
    glance->ends[i][part] = ends;
    glance->points[i][part] = fvecs_look_up(figure->points, ends);
  }
}

/* Newton's step for both links, as ends_aimed. B's point z is at shift + turn conj(z). */
FLOATS_INLINE void aim_links(const Slides *slides, Glance *glance, Fvecs shift) {
  Fvecs to_b[2];
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    to_b[i] = fvecs_add(fvecs_sub(shift, glance->points[i][0]),
                        fvecs_reflect(glance->points[i][1], glance->turn));
  }
  rest_ends(slides, glance, 0, fvecs_neg(to_b[0]), to_b[1]);
  rest_ends(slides, glance, 1, fvecs_reflect(to_b[0], glance->turn),
            fvecs_neg(fvecs_reflect(to_b[1], glance->turn)));
}

/* ---- Cuts ---- */

/* As quadruple_sectors: a lap, less the ways from the contact up to the top end and down to the
 * bottom one. Each of those, and the contact's edge, may pass vertex 0. */
FLOATS_INLINE Floats sectors_behind(const Slides *slides, const Glance *glance, int part) {
  const Figure *figure = &slides->survey->figures[part];
  Ints top = glance->ends[0][part];
  Ints bottom = glance->ends[1][part];
  Truths wraps =
      ints_below(top, slides->last[part]) | ints_below(slides->last[part], slides->first[part]);
  Floats lap = floats_all(figure->sectors[slides->survey->sketches[part]->count]);
  return floats_look_up(figure->sectors, bottom) - floats_look_up(figure->sectors, top) + lap -
         floats_where(wraps, lap) - floats_where(ints_below(slides->first[part], bottom), lap);
}

/* As inscribed_area. */
FLOATS_INLINE Cut cut_of(const Slides *slides, const Glance *glance) {
  const Fvecs *tops = glance->points[0];
  const Fvecs *bottoms = glance->points[1];
  Floats sectors = sectors_behind(slides, glance, 0) + sectors_behind(slides, glance, 1);
  Fvecs chords[2] = {fvecs_sub(tops[0], bottoms[0]), fvecs_sub(tops[1], bottoms[1])};
  Fvecs product = fvecs_sub(fvecs_turn(tops[0], tops[1]), fvecs_turn(bottoms[0], bottoms[1]));
  Cut cut;
  LANES_UNROLL for (int end = 0; end < 2; end++) {
    const Fvecs *pins = slides->pins[end];
    cut.at[end] =
        (Waves){sectors + fvecs_cross(pins[0], chords[0]) + fvecs_cross(pins[1], chords[1]),
                fvecs_sub(product, fvecs_add(fvecs_turn(pins[0], chords[1]),
                                             fvecs_turn(pins[1], chords[0])))};
  }
  cut.ends = glance->ends[0][0] | glance->ends[0][1] << 8 | glance->ends[1][0] << 16 |
             glance->ends[1][1] << 24;
  return cut;
}

FLOATS_INLINE Line line_of(const Cut *cut, Fvecs turn) {
  Floats start = cut->at[0].level + fvecs_cross(turn, cut->at[0].swing);
  return (Line){start, cut->at[1].level + fvecs_cross(turn, cut->at[1].swing) - start};
}

/* As lines_low. */
FLOATS_INLINE void find_low(Glance *glance) {
  Line a = glance->lines[0];
  Line b = glance->lines[1];
  Floats zero = floats_all(0);
  Floats least = floats_where(floats_below(floats_greater(a.rise, b.rise), zero), floats_all(1));
  Floats most = floats_where(floats_below(floats_lesser(a.rise, b.rise), zero), floats_all(1));
  Floats place =
      floats_lesser(floats_greater((b.start - a.start) / (a.rise - b.rise), least), most);
  glance->place = place;
  glance->low = floats_greater(a.start + place * a.rise, b.start + place * b.rise);
}

FLOATS_INLINE void glance_turn(Glance *glance, Fvecs turn) {
  glance->turn = turn;
  glance->lines[0] = line_of(&glance->cuts[0], turn);
  glance->lines[1] = line_of(&glance->cuts[1], turn);
  find_low(glance);
}

/* As cuts_replace, where the new cut is any better. */
FLOATS_INLINE void take_cut(Glance *glance, const Cut *cut) {
  Line line = line_of(cut, glance->turn);
  glance->found = line.start + glance->place * line.rise;
  Truths better = floats_below(glance->low, glance->found);
  Truths second = floats_below(glance->lines[1].rise, glance->lines[0].rise) ^
                  floats_below(floats_all(0), line.rise);
  LANES_UNROLL for (int i = 0; i < 2; i++) {
    Truths goes = better & (i ? second : ~second);
    Cut *old = &glance->cuts[i];
    LANES_UNROLL for (int end = 0; end < 2; end++) {
      old->at[end] = (Waves){floats_choose(goes, cut->at[end].level, old->at[end].level),
                             fvecs_choose(goes, cut->at[end].swing, old->at[end].swing)};
    }
    old->ends = ints_choose(goes, cut->ends, old->ends);
    glance->lines[i] = (Line){floats_choose(goes, line.start, glance->lines[i].start),
                              floats_choose(goes, line.rise, glance->lines[i].rise)};
  }
  find_low(glance);
}

/* ---- Glances ---- */

/* Aims the links at the packing where each glance is lowest. One glance is a long chain of steps
 * that wait for each other, so two at once keep the processor busier. */
FLOATS_INLINE void glances_aim(const Slides *slides, Glance *glances, int count) {
  Fvecs shifts[2];
  LANES_UNROLL for (int i = 0; i < count; i++) {
    Fvecs a = fvecs_lerp(slides->pins[0][0], slides->pins[1][0], glances[i].place);
    Fvecs b = fvecs_lerp(slides->pins[0][1], slides->pins[1][1], glances[i].place);
    shifts[i] = fvecs_sub(a, fvecs_reflect(b, glances[i].turn));
  }
  LANES_ROLLED for (int aim = 0; aim < GLANCE_AIMS; aim++) {
    LANES_UNROLL for (int i = 0; i < count; i++) { aim_links(slides, &glances[i], shifts[i]); }
  }
}

/* Makes a first cut in the middle of the slide, starting from the parts' summits. `tangent` is A's,
 * at the contact. */
FLOATS_INLINE void glance_start(const Slides *slides, Glance *glance, Fvecs turn, Fvecs tangent) {
  Fvecs across[2] = {fvecs_left(tangent), fvecs_neg(fvecs_reflect(fvecs_left(tangent), turn))};
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    rest_ends(slides, glance, part, across[part], fvecs_neg(across[part]));
  }
  glance->turn = turn;
  glance->place = floats_all(0.5F);
  glances_aim(slides, glance, 1);
  glance->cuts[0] = glance->cuts[1] = cut_of(slides, glance);
  glance_turn(glance, turn);
}

/* A few rounds of cutting planes. */
FLOATS_INLINE void glances_improve(const Slides *slides, Glance *glances, int count) {
  LANES_ROLLED for (int round = 0; round < GLANCE_ROUNDS; round++) {
    glances_aim(slides, glances, count);
    LANES_UNROLL for (int i = 0; i < count; i++) {
      Cut cut = cut_of(slides, &glances[i]);
      take_cut(&glances[i], &cut);
    }
  }
}

#endif
