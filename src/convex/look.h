/* A look at a slide: its least area at one angle. It is inline, so that slide.c can compile it for
 * each width of lanes. */
#ifndef HULLPACK_CONVEX_LOOK_H
#define HULLPACK_CONVEX_LOOK_H

#include "convex/cuts.h"
#include "convex/slide.h"

enum { QUICK_STEPS = 6, MOST_CUTS = 64 };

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
  Vec pins[2][2]; /* pins[end][part] */
  bool real;      /* not the chord of a gap's arc: the packings along it are allowed */
  bool dips;      /* a look has beaten the record */
  Look best;      /* if so, the lowest; its twice_area is the record's until then */
  /* A lane for each end of the links, in the order of a Quadruple: */
  Vecs start, travel;           /* of its part's pin, in its picture */
  LaneInts first, last, counts; /* as in Reach, and of the polygons */
} Slide;

static inline Reach reach_of(const Step steps[2]) {
  return (Reach){{steps[0].first, steps[1].first}, {steps[0].last, steps[1].last}};
}

static inline Vec off_the_boundary(Station station, double gap) {
  return vec_sub(station.point, vec_scale(vec_left(station.tangent), gap));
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

/* A's vector and B's, in the plain picture and then in the mirrored one. */
LANES_INLINE Vecs in_both_pictures(const Vec pins[2]) {
  Vecs vecs = vecs_gather(&pins[0], &pins[1], &pins[0], &pins[1]);
  return (Vecs){vecs.x, vecs.y * (Lanes){1, 1, -1, -1}};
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
  slide->pins[0][owner] = off_the_boundary(steps[owner].start, couple->gap);
  slide->pins[1][owner] = off_the_boundary(steps[owner].end, couple->gap);
  slide->pins[0][!owner] = slide->pins[1][!owner] = steps[!owner].start.point;
  slide->start = in_both_pictures(slide->pins[0]);
  slide->travel = vecs_sub(in_both_pictures(slide->pins[1]), slide->start);
  int n = couple->polygons[0][0].count;
  int m = couple->polygons[0][1].count;
  slide->first = (LaneInts){steps[0].first, steps[1].first, n - steps[0].last, m - steps[1].last};
  slide->last = (LaneInts){steps[0].last, steps[1].last, n - steps[0].first, m - steps[1].first};
  slide->counts = (LaneInts){n, m, n, m};
}

static inline Touch touch_at(const Slide *slide, double place, Vec turn) {
  const Step *steps = slide->steps;
  Vec tangent = slide->real ? steps[0].start.tangent : station_between(&steps[0], place).tangent;
  return (Touch){{vec_lerp(slide->pins[0][0], slide->pins[1][0], place),
                  vec_lerp(slide->pins[0][1], slide->pins[1][1], place)},
                 turn,
                 steps[0].first < steps[0].last ? tangent : shared_tangent(steps, tangent, turn)};
}

#define END_VECS(couple, array, ends)                                                              \
  vecs_gather(                                                                                     \
      &(couple)->polygons[0][0].array[(ends)[0]], &(couple)->polygons[0][1].array[(ends)[1]],      \
      &(couple)->polygons[1][0].array[(ends)[2]], &(couple)->polygons[1][1].array[(ends)[3]])

/* The ends at which lines parallel to the links would rest, roughly. */
LANES_INLINE LaneInts aimed_ends(const Slide *slide, Vecs links) {
  const Compass *tops = slide->couple->compasses[0];
  const Compass *bottoms = slide->couple->compasses[1];
  Lanes quarters = {tops[0].quarter, tops[1].quarter, bottoms[0].quarter, bottoms[1].quarter};
  LaneInts at = lanes_truncate(bearings_of(links) * quarters);
  LaneInts vertices = {tops[0].vertices[at[0]], tops[1].vertices[at[1]], bottoms[0].vertices[at[2]],
                       bottoms[1].vertices[at[3]]};
  return ends_above(vertices, slide->first, slide->last, slide->counts);
}

/* Moves the quadruple to that of a packing, all four ends at once: a vertex at a time, with a jump
 * by the compass in between. This is quick rather than sure, as any quadruple gives a sound cut. It
 * could go round in circles, so anything long is left to link_settle. */
static inline void climb(const Slide *slide, double place, Vec turn, Quadruple *quadruple) {
  const Couple *couple = slide->couple;
  double blur = slide->search->blur;
  Vecs pins = {slide->start.x + place * slide->travel.x, slide->start.y + place * slide->travel.y};
  Vecs turns = {lanes_all(turn.x), turn.y * (Lanes){1, 1, -1, -1}};
  LaneInts ends;
  memcpy(&ends, quadruple, sizeof ends);
  for (int step = 0; step < QUICK_STEPS; step++) {
    Vecs own = vecs_sub(END_VECS(couple, points, ends), pins);
    Vecs other = {lanes_swap_neighbours(own.x), lanes_swap_neighbours(own.y)};
    Vecs link = vecs_sub(own, vecs_reflect(other, turns));
    LaneInts before = ends - 1;
    LaneInts up = lanes_mask(vecs_cross(link, END_VECS(couple, directions, ends)) < blur);
    LaneInts down = lanes_mask(vecs_cross(link, END_VECS(couple, directions, before)) >= blur);
    down &= ends > slide->last;
    LaneInts moves = down - (up & ~down & (ends < slide->last + slide->counts - 1));
    if (!lane_ints_any(moves))
      return;
    ends = step % 2 ? aimed_ends(slide, link) : ends + moves;
    memcpy(quadruple, &ends, sizeof ends);
  }
  Touch touch = touch_at(slide, place, turn);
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

/* Finds the minimum along the slide by cutting planes, starting from the cuts that `look` has. */
static inline void look_at(const Slide *slide, Look *look, Vec turn) {
  slide->search->record.visited++;
  double tie = slide->search->tie;
  double plenty = slide->best.low.twice_area;
  look->turn = turn;
  look->low = lines_low(cuts_lines(&look->cuts, turn));
  for (int round = 0; round < MOST_CUTS && look->low.twice_area < plenty; round++) {
    climb(slide, look->low.place, turn, &look->quadruple);
    Cuts cut = cut_by(slide, &look->quadruple);
    Lines line = cuts_lines(&cut, turn);
    double found = line.start[0] + look->low.place * line.rise[0];
    if (found <= look->low.twice_area + tie / 2)
      return;
    cuts_replace(&look->cuts, &cut, turn);
    Low low = lines_low(cuts_lines(&look->cuts, turn));
    look->low.twice_area = low.twice_area;
    if (found <= low.twice_area + tie / 2)
      return; /* on a level stretch, the place that was tried is the one known to be on it */
    look->low.place = low.place;
  }
}

#endif
