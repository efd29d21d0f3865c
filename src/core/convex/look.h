/* A look at a slide: its least area at one angle. It is inline, so that slide.c can compile it for
 * each width of lanes. */
#ifndef HULLPACK_CONVEX_LOOK_H
#define HULLPACK_CONVEX_LOOK_H

#include "convex/aim.h"
#include "convex/cuts.h"
#include "convex/slide.h"

enum { ROUGH_CUTS = 2, QUICK_STEPS = 6, MOST_CUTS = 64 };

/* What was learnt at one angle. */
typedef struct Look {
  Cuts cuts;
  Vec turn;
  Quadruple quadruple;
  Low low; /* the least that the cuts allow */
} Look;

typedef struct Slide {
  Search *search;
  const Couple *couple;
  const Step *steps;
  Vec pins[2][2];     /* pins[end][part] */
  bool real;          /* not the chord of a gap's arc: the packings along it are allowed */
  bool dips;          /* a look has beaten the record */
  Look best;          /* if so, the lowest; its twice_area is the record's until then */
  Vecs start, travel; /* of the pins, in both pictures */
  Reaches reaches;
  int rough_cuts; /* that each look starts with */
} Slide;

static inline Reach reach_of(const Step steps[2]) {
  return (Reach){{steps[0].first, steps[1].first}, {steps[0].last, steps[1].last}};
}

/* The nearest direction to A's `tangent` that B's step allows too. */
static inline Vec shared_tangent(const Step steps[2], Vec tangent, Vec turn) {
  return direction_within(tangent, vec_unturn(turn, steps[1].end.tangent),
                          vec_unturn(turn, steps[1].start.tangent));
}

static inline Station station_between(const Step *step, double place) {
  return (Station){step->start.point,
                   vec_unit(vec_lerp(step->start.tangent, step->end.tangent, place))};
}

static inline void slide_init(Slide *slide, Search *search, const Couple *couple,
                              const Step steps[2]) {
  slide->search = search;
  slide->couple = couple;
  slide->steps = steps;
  slide->real = steps[0].first < steps[0].last || steps[1].first < steps[1].last;
  slide->dips = false;
  slide->best.low.twice_area = 2 * search->record.area;
  /* The gap goes to the part with the edge. Between two vertices, it is the chord of A's arc. */
  int owner = steps[1].first < steps[1].last;
  slide->pins[0][owner] = station_off(steps[owner].start, couple->gap);
  slide->pins[1][owner] = station_off(steps[owner].end, couple->gap);
  slide->pins[0][!owner] = slide->pins[1][!owner] = steps[!owner].start.point;
  slide->start = in_both_pictures(slide->pins[0][0], slide->pins[0][1]);
  slide->travel = vecs_sub(in_both_pictures(slide->pins[1][0], slide->pins[1][1]), slide->start);
  slide->reaches = reaches_of(couple, reach_of(steps));
}

static inline Touch touch_at(const Slide *slide, double place, Vec turn) {
  const Step *steps = slide->steps;
  Vec tangent = slide->real ? steps[0].start.tangent : station_between(&steps[0], place).tangent;
  return (Touch){{vec_lerp(slide->pins[0][0], slide->pins[1][0], place),
                  vec_lerp(slide->pins[0][1], slide->pins[1][1], place)},
                 turn,
                 steps[0].first < steps[0].last ? tangent : shared_tangent(steps, tangent, turn)};
}

LANES_INLINE Vecs links_of(const Slide *slide, const Look *look, LaneInts ends) {
  Vecs pins = {slide->start.x + look->low.place * slide->travel.x,
               slide->start.y + look->low.place * slide->travel.y};
  return links_between(END_VECS(slide->couple, points, ends, 0), pins, look->turn);
}

/* Moves the quadruple towards that of the look's lowest place. */
static inline void jump(const Slide *slide, Look *look) {
  Vecs links = links_of(slide, look, ends_of(&look->quadruple));
  ends_keep(ends_aimed(slide->couple, slide->reaches, links), &look->quadruple);
}

/* Moves it all the way, all four ends at once: a vertex at a time, with a jump in between. This is
 * quick rather than sure, as any quadruple gives a sound cut. It could go round in circles, so
 * anything long is left to link_settle. */
static inline void climb(const Slide *slide, Look *look) {
  const Couple *couple = slide->couple;
  double blur = slide->search->blur;
  Quadruple *quadruple = &look->quadruple;
  LaneInts ends = ends_of(quadruple);
  LaneInts lowest = slide->reaches.last;
  for (int step = 0; step < QUICK_STEPS; step++) {
    Vecs link = links_of(slide, look, ends);
    LaneInts up = lanes_mask(vecs_cross(link, END_VECS(couple, directions, ends, 0)) < blur);
    LaneInts down = lanes_mask(vecs_cross(link, END_VECS(couple, directions, ends, -1)) >= blur);
    down &= ends > lowest;
    LaneInts moves = down - (up & ~down & (ends < lowest + couple->counts - 1));
    if (!lane_ints_any(moves))
      return;
    ends = step % 2 ? ends_aimed(couple, slide->reaches, link) : ends + moves;
    ends_keep(ends, quadruple);
  }
  Touch touch = touch_at(slide, look->low.place, look->turn);
  quadruple_settle(quadruple, couple, reach_of(slide->steps), &touch, blur);
}

/* As inscribed_area, with the pins as the origins. */
static inline Cuts cut_by(const Slide *slide, const Quadruple *quadruple) {
  const Couple *couple = slide->couple;
  Vecs tops[2];
  Vecs bottoms[2];
  Vec chords[2];
  Lanes level = lanes_all(quadruple_sectors(quadruple, couple));
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    const Vec *ends[2] = {&slide->pins[0][part], &slide->pins[1][part]};
    Vecs pins = vecs_gather(ends[0], ends[1], ends[0], ends[1]);
    Vec top = quadruple_point(quadruple, couple, false, part);
    Vec bottom = quadruple_point(quadruple, couple, true, part);
    chords[part] = vec_sub(top, bottom);
    tops[part] = vecs_sub(vecs_all(top), pins);
    bottoms[part] = vecs_sub(vecs_all(bottom), pins);
    level += vecs_cross(pins, vecs_sub(tops[part], bottoms[part]));
  }
  if (!slide->real) {
    /* An arc lies beyond its chord, which only costs area if parting the two would. */
    double slope = 0;
    for (int part = 0; part < 2; part++)
      slope += least_slope(chords[part], slide->steps[part].start.tangent,
                           slide->steps[part].end.tangent);
    double sag = (1 - vec_dot(slide->steps[0].start.tangent, slide->steps[0].end.tangent)) / 2;
    level += couple->gap * sag * lesser(slope, 0);
  }
  return (Cuts){level, vecs_sub(vecs_turn(tops[0], tops[1]), vecs_turn(bottoms[0], bottoms[1]))};
}

/* Takes in the cut of the look's quadruple, and says whether that moved the lowest place. */
static inline bool cut_moves_low(const Slide *slide, Look *look) {
  double tie = slide->search->tie;
  Cuts cut = cut_by(slide, &look->quadruple);
  Lines line = cuts_lines(&cut, look->turn);
  double found = line.start[0] + look->low.place * line.rise[0];
  if (found <= look->low.twice_area + tie / 2)
    return false;
  cuts_replace(&look->cuts, &cut, look->turn);
  Low low = lines_low(cuts_lines(&look->cuts, look->turn));
  look->low.twice_area = low.twice_area;
  if (found <= low.twice_area + tie / 2)
    return false; /* on a level stretch, the place that was tried is the one known to be on it */
  look->low.place = low.place;
  return true;
}

/* Finds the minimum along the slide by cutting planes, starting from the cuts that `look` has. It
 * stops once they rule the angle out, which rough ones often do. */
static inline void look_at(const Slide *slide, Look *look, Vec turn) {
  slide->search->record.visited++;
  double plenty = slide->best.low.twice_area;
  look->turn = turn;
  look->low = lines_low(cuts_lines(&look->cuts, turn));
  for (int round = 0; round < MOST_CUTS && look->low.twice_area < plenty; round++) {
    bool rough = round < slide->rough_cuts;
    if (rough)
      jump(slide, look);
    else
      climb(slide, look);
    if (!cut_moves_low(slide, look)) {
      if (!rough)
        return;
      round = slide->rough_cuts - 1;
    }
  }
}

#endif
