/* The least area of a vertex-edge contact at one angle, by Kelley's cutting-plane method in one
 * variable: the vertex's place along the edge. It is inline, so that contact_search.c can compile
 * it for each instruction set. */
#ifndef HULLPACK_CONVEX_CUTTING_PLANE_H
#define HULLPACK_CONVEX_CUTTING_PLANE_H

#include "convex/cut_pair.h"
#include "convex/search.h"
#include "convex/support_query.h"

enum { ROUGH_CUTS = 2, QUICK_STEPS = 8, MOST_CUTS = 64 };

/* The cutting-plane model at one angle: the two cuts that meet at its minimum. */
typedef struct CutModel {
  CutPair cuts;
  Vec turn;
  Quadruple quadruple;
  LineMinimum low; /* the least that the cuts allow */
} CutModel;

/* At one angle, a contact is a side of the no-fit polygon, grown by the gap. It runs from A's start
 * on B's end, to A's end on B's start. At each of those, the gap is along the normal of one part,
 * that end's owner. Between two vertices the side is an arc, and its chord stands in for it. */
typedef struct ContactSearch {
  ConvexSearch *search;
  const PolygonPair *pair;
  ContactRange range;
  const BoundaryPoint *points[2][2]; /* points[end][part] */
  int owners[2];
  Vecs pins[2];       /* of each part, with the gap added, in the lanes of a CutPair */
  Vecs start, travel; /* of the pins, in both pictures */
  ContactRangeLanes ranges;
  int rough_cuts; /* that each model starts with */
  bool is_chord;  /* so the packings along it undercut the gap */
  bool dips;      /* a model's minimum has beaten the incumbent */
  CutModel best;  /* if so, the lowest; its twice_area is the incumbent's until then */
} ContactSearch;

static inline void contact_init(ContactSearch *contact, ConvexSearch *search,
                                const PolygonPair *pair, const Feature features[2],
                                const int owners[2]) {
  const Feature *a = &features[0];
  const Feature *b = &features[1];
  contact->search = search;
  contact->pair = pair;
  contact->range = (ContactRange){{a->first, b->first}, {a->last, b->last}};
  contact->ranges = range_lanes_of(pair, contact->range);
  contact->is_chord = (a->first == a->last) & (b->first == b->last);
  contact->dips = false;
  contact->best.low = (LineMinimum){0, 2 * search->incumbent.area};
  contact->best.turn = (Vec){1, 0};
  contact->best.quadruple = (Quadruple){0};
  Vec pins[2][2];
  LANES_UNROLL for (int end = 0; end < 2; end++) {
    contact->owners[end] = owners[end];
    LANES_UNROLL for (int part = 0; part < 2; part++) {
      const BoundaryPoint *point = end == part ? &features[part].start : &features[part].end;
      contact->points[end][part] = point;
      pins[end][part] = boundary_offset(*point, pair->gap * (owners[end] == part));
    }
  }
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    contact->pins[part] = vecs_alternating(pins[0][part], pins[1][part]);
  }
  contact->start = in_both_pictures(pins[0][0], pins[0][1]);
  contact->travel = vecs_sub(in_both_pictures(pins[1][0], pins[1][1]), contact->start);
}

/* The tangent at one end of the side, in A's coordinates. */
static inline Vec tangent_at_end(const ContactSearch *contact, int end, Vec turn) {
  Vec tangent = contact->points[end][contact->owners[end]]->tangent;
  return contact->owners[end] ? vec_unturn(turn, tangent) : tangent;
}

LANES_INLINE Vecs pins_at(const ContactSearch *contact, double place) {
  return (Vecs){contact->start.x + place * contact->travel.x,
                contact->start.y + place * contact->travel.y};
}

static inline ContactPose pose_at(const ContactSearch *contact, double place, Vec turn) {
  Vecs pins = pins_at(contact, place);
  Vec tangent = tangent_at_end(contact, 0, turn);
  if (contact->is_chord)
    tangent = vec_unit(vec_lerp(tangent, tangent_at_end(contact, 1, turn), place));
  return (ContactPose){{{pins.x[0], pins.y[0]}, {pins.x[1], pins.y[1]}}, turn, tangent};
}

LANES_INLINE Vecs links_of(const ContactSearch *contact, const CutModel *model, LaneInts ends) {
  Vecs pins = pins_at(contact, model->low.place);
  return links_between(END_VECS(contact->pair, points, ends, 0), pins, model->turn);
}

/* Moves the model's quadruple towards that of its minimum, by one support query. */
static inline void guess_quadruple(const ContactSearch *contact, CutModel *model) {
  Vecs links = links_of(contact, model, ends_of(&model->quadruple));
  ends_keep(support_query(contact->pair, contact->ranges,
                          support_entries(links, contact->pair->support_quarters)),
            &model->quadruple);
}

/* Moves the model's quadruple to that of its minimum, all four ends at once: a vertex at a time,
 * with a support query in between if the guess was rough. This is quick rather than sure, as any
 * quadruple gives a sound cut. It could go round in circles, so anything long is left to
 * link_settle. */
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
    ends = round % 2 && contact->rough_cuts
               ? support_query(pair, contact->ranges, support_entries(link, pair->support_quarters))
               : ends + moves;
    ends_keep(ends, quadruple);
  }
  ContactPose pose = pose_at(contact, model->low.place, model->turn);
  quadruple_settle(quadruple, pair, contact->range, &pose, blur);
}

/* A quadruple's cut, in both halves of a CutPair. There are two pins; GCC 11 warns falsely if the
 * parameter says so. */
static inline CutPair cut_by(const ContactSearch *contact, const Quadruple *quadruple,
                             const Vecs *pins) {
  const PolygonPair *pair = contact->pair;
  assert(quadruple_is_clear(quadruple, pair, contact->range));
  Vecs ends[2][2];
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    ends[i / 2][i % 2] = vecs_all(quadruple_point(quadruple, pair, i / 2, i % 2));
  }
  AreaBound bound = area_bound_of(lanes_all(quadruple_sectors(quadruple, pair)), ends[0], ends[1]);
  return area_bound_pinned(&bound, pins);
}

/* Takes in the cut of the model's quadruple, and says whether that moved the minimum. */
static inline bool cut_moves_minimum(const ContactSearch *contact, CutModel *model) {
  double tie = contact->search->tie;
  CutPair cut = cut_by(contact, &model->quadruple, contact->pins);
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
