/* The least area of a vertex-edge contact at one angle, by Kelley's cutting-plane method in one
 * variable: the vertex's place along the edge. It is inline, so that contact_search.c can compile
 * it for each instruction set. */
#ifndef HULLPACK_CONVEX_CUTTING_PLANE_H
#define HULLPACK_CONVEX_CUTTING_PLANE_H

#include "convex/cut_pair.h"
#include "convex/search.h"
#include "convex/support_query.h"

enum { ROUGH_CUTS = 2, QUICK_STEPS = 6, MOST_CUTS = 64 };

/* The cutting-plane model at one angle: the two cuts that meet at its minimum. */
typedef struct CutModel {
  CutPair cuts;
  Vec turn;
  Quadruple quadruple;
  LineMinimum low; /* the least that the cuts allow */
} CutModel;

typedef struct ContactSearch {
  ConvexSearch *search;
  const PolygonPair *pair;
  const Feature *features;
  Vec pins[2][2];     /* pins[end][part] */
  bool real;          /* not the chord of a gap's arc: the packings along it are allowed */
  bool dips;          /* a model's minimum has beaten the incumbent */
  CutModel best;      /* if so, the lowest; its twice_area is the incumbent's until then */
  Vecs start, travel; /* of the pins, in both pictures */
  ContactRangeLanes ranges;
  int rough_cuts; /* that each model starts with */
} ContactSearch;

static inline ContactRange range_of(const Feature features[2]) {
  return (ContactRange){{features[0].first, features[1].first},
                        {features[0].last, features[1].last}};
}

/* The nearest direction to A's `tangent` that B's feature allows too. */
static inline Vec shared_tangent(const Feature features[2], Vec tangent, Vec turn) {
  return direction_within(tangent, vec_unturn(turn, features[1].end.tangent),
                          vec_unturn(turn, features[1].start.tangent));
}

static inline void contact_init(ContactSearch *contact, ConvexSearch *search,
                                const PolygonPair *pair, const Feature features[2]) {
  contact->search = search;
  contact->pair = pair;
  contact->features = features;
  contact->real = features[0].first < features[0].last || features[1].first < features[1].last;
  contact->dips = false;
  contact->best.low.twice_area = 2 * search->incumbent.area;
  /* The gap goes to the part with the edge. Between two vertices, it is the chord of A's arc. */
  int owner = features[1].first < features[1].last;
  contact->pins[0][owner] = boundary_offset(features[owner].start, pair->gap);
  contact->pins[1][owner] = boundary_offset(features[owner].end, pair->gap);
  contact->pins[0][!owner] = contact->pins[1][!owner] = features[!owner].start.point;
  contact->start = in_both_pictures(contact->pins[0][0], contact->pins[0][1]);
  contact->travel =
      vecs_sub(in_both_pictures(contact->pins[1][0], contact->pins[1][1]), contact->start);
  contact->ranges = range_lanes_of(pair, range_of(features));
}

static inline ContactPose pose_at(const ContactSearch *contact, double place, Vec turn) {
  const Feature *features = contact->features;
  Vec tangent = contact->real ? features[0].start.tangent : feature_at(&features[0], place).tangent;
  return (ContactPose){
      {vec_lerp(contact->pins[0][0], contact->pins[1][0], place),
       vec_lerp(contact->pins[0][1], contact->pins[1][1], place)},
      turn,
      features[0].first < features[0].last ? tangent : shared_tangent(features, tangent, turn)};
}

LANES_INLINE Vecs links_of(const ContactSearch *contact, const CutModel *model, LaneInts ends) {
  Vecs pins = {contact->start.x + model->low.place * contact->travel.x,
               contact->start.y + model->low.place * contact->travel.y};
  return links_between(END_VECS(contact->pair, points, ends, 0), pins, model->turn);
}

/* Moves the model's quadruple towards that of its minimum, by one support query. */
static inline void guess_quadruple(const ContactSearch *contact, CutModel *model) {
  Vecs links = links_of(contact, model, ends_of(&model->quadruple));
  ends_keep(support_query(contact->pair, contact->ranges, links), &model->quadruple);
}

/* Moves the model's quadruple to that of its minimum, all four ends at once: a vertex at a time,
 * with a support query in between. This is quick rather than sure, as any quadruple gives a sound
 * cut. It could go round in circles, so anything long is left to link_settle. */
static inline void find_quadruple(const ContactSearch *contact, CutModel *model) {
  const PolygonPair *pair = contact->pair;
  double blur = contact->search->blur;
  Quadruple *quadruple = &model->quadruple;
  LaneInts ends = ends_of(quadruple);
  LaneInts lowest = contact->ranges.last;
  for (int round = 0; round < QUICK_STEPS; round++) {
    Vecs link = links_of(contact, model, ends);
    LaneInts up = lanes_mask(vecs_cross(link, END_VECS(pair, directions, ends, 0)) < blur);
    LaneInts down = lanes_mask(vecs_cross(link, END_VECS(pair, directions, ends, -1)) >= blur);
    down &= ends > lowest;
    LaneInts moves = down - (up & ~down & (ends < lowest + pair->counts - 1));
    if (!lane_ints_any(moves))
      return;
    ends = round % 2 ? support_query(pair, contact->ranges, link) : ends + moves;
    ends_keep(ends, quadruple);
  }
  ContactPose pose = pose_at(contact, model->low.place, model->turn);
  quadruple_settle(quadruple, pair, range_of(contact->features), &pose, blur);
}

/* A quadruple's cut: the bound that inscribed_area states, at both ends of the edge and as a
 * sinusoid in the turn. */
static inline CutPair cut_by(const ContactSearch *contact, const Quadruple *quadruple) {
  const PolygonPair *pair = contact->pair;
  assert(quadruple_is_clear(quadruple, pair, range_of(contact->features)));
  Vecs tops[2];
  Vecs bottoms[2];
  Vec chords[2];
  Lanes level = lanes_all(quadruple_sectors(quadruple, pair));
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    const Vec *ends[2] = {&contact->pins[0][part], &contact->pins[1][part]};
    Vecs pins = vecs_gather(ends[0], ends[1], ends[0], ends[1]);
    Vec top = quadruple_point(quadruple, pair, false, part);
    Vec bottom = quadruple_point(quadruple, pair, true, part);
    chords[part] = vec_sub(top, bottom);
    tops[part] = vecs_sub(vecs_all(top), pins);
    bottoms[part] = vecs_sub(vecs_all(bottom), pins);
    level += vecs_cross(pins, vecs_sub(tops[part], bottoms[part]));
  }
  if (!contact->real) {
    /* An arc lies beyond its chord, which only costs area if parting the two would. */
    double slope = 0;
    for (int part = 0; part < 2; part++)
      slope += least_slope(chords[part], contact->features[part].start.tangent,
                           contact->features[part].end.tangent);
    double sag =
        (1 - vec_dot(contact->features[0].start.tangent, contact->features[0].end.tangent)) / 2;
    level += pair->gap * sag * lesser(slope, 0);
  }
  return (CutPair){level, vecs_sub(vecs_turn(tops[0], tops[1]), vecs_turn(bottoms[0], bottoms[1]))};
}

/* Takes in the cut of the model's quadruple, and says whether that moved the minimum. */
static inline bool cut_moves_minimum(const ContactSearch *contact, CutModel *model) {
  double tie = contact->search->tie;
  CutPair cut = cut_by(contact, &model->quadruple);
  LinePair line = cuts_lines(&cut, model->turn);
  double found = line.start[0] + model->low.place * line.rise[0];
  if (found <= model->low.twice_area + tie / 2)
    return false;
  cuts_replace(&model->cuts, &cut, model->turn);
  LineMinimum low = lines_minimum(cuts_lines(&model->cuts, model->turn));
  model->low.twice_area = low.twice_area;
  if (found <= low.twice_area + tie / 2)
    return false; /* on a level stretch, the place that was tried is the one known to be on it */
  model->low.place = low.place;
  return true;
}

/* Finds the minimum along the edge, starting from the cuts that `model` has. It stops once they
 * rule the angle out, which rough ones often do. */
static inline void minimize_at_angle(const ContactSearch *contact, CutModel *model, Vec turn) {
  contact->search->incumbent.visited++;
  double plenty = contact->best.low.twice_area;
  model->turn = turn;
  model->low = lines_minimum(cuts_lines(&model->cuts, turn));
  for (int round = 0; round < MOST_CUTS && model->low.twice_area < plenty; round++) {
    bool rough = round < contact->rough_cuts;
    if (rough)
      guess_quadruple(contact, model);
    else
      find_quadruple(contact, model);
    if (!cut_moves_minimum(contact, model)) {
      if (!rough)
        return;
      round = contact->rough_cuts - 1;
    }
  }
}

#endif
