/* The search of one contact over all its angles, by cutting planes at a few of them.
 *
 * At one angle, the area along the edge is the greatest of some lines, one for each quadruple. Its
 * minimum is where a falling line crosses a rising one. Those two cuts, the model, bound the area
 * at every other angle too, and exactly so until the hull's quadruple changes. So a few models
 * decide a contact: one at its first angle and one at its last, then wherever the bounds of the two
 * sides cross. */
#include "convex/contact_search.h"

#include "convex/cutting_plane.h"

/* The share of a gap's arc that is cut out around its lowest point, to be searched first. */
#define CLOSER 0.25

/* The effort after which a contact is left to the sweep. */
enum { SPARE_MODELS = 128, DEEPEST = 48, MOST_DIPS = 100, MOST_SECANTS = 8 };

/* ---- All the angles of a contact ---- */

static void minimize_and_keep(ContactSearch *contact, CutModel *model, Vec turn) {
  minimize_at_angle(contact, model, turn);
  if (model->low.twice_area < contact->best.low.twice_area - contact->search->tie / 2) {
    contact->best = *model;
    contact->dips = true;
  }
}

static bool rules_out(const ContactSearch *contact, const CutModel *model, Vec from, Vec to) {
  return cuts_stay_above(&model->cuts, from, to,
                         contact->best.low.twice_area - 2 * contact->search->tie);
}

static double bound_at(const CutModel *model, Vec turn) {
  return lines_minimum(cuts_lines(&model->cuts, turn)).twice_area;
}

/* Where the bound of one model gives way to that of the other. If that could beat the incumbent,
 * the secant method finds it to the last digit. If not, any angle will do that is well away from
 * both ends. `lead` is how far the left bound is above the right one, at each end. */
static Vec handover(const ContactSearch *contact, const CutModel *left, const CutModel *right,
                    double lead[2]) {
  double tie = contact->search->tie;
  double t[2] = {0, 1};
  double share = 0.5;
  for (int round = 0; round < MOST_SECANTS; round++) {
    double next = t[1] - lead[1] * (t[1] - t[0]) / (lead[1] - lead[0]);
    if (!(next > 0 && next < 1))
      break;
    share = next;
    Vec turn = vec_unit(vec_lerp(left->turn, right->turn, share));
    double from_left = bound_at(left, turn);
    double from_right = bound_at(right, turn);
    if (lesser(from_left, from_right) > contact->best.low.twice_area + tie)
      break;
    if (fabs(from_left - from_right) <= tie / 8)
      return turn;
    t[0] = t[1];
    t[1] = share;
    lead[0] = lead[1];
    lead[1] = from_left - from_right;
  }
  return vec_unit(vec_lerp(left->turn, right->turn, clamp(share, 0.2, 0.8)));
}

/* Where a model's own bound is least. It has a corner where its cuts' crossing runs off the end of
 * the edge. Any other minimum is smooth, and is closed in on by halving. */
static Vec dip(const ContactSearch *contact, const CutModel *model, Vec from, Vec to) {
  Vec lowest = vec_unit(vec_add(from, to));
  double least = contact->best.low.twice_area - contact->search->tie;
  for (int end = 0; end < 2; end++) {
    Vec turn = lowest;
    double bound = cuts_meet(&model->cuts, end, from, to, &turn) ? bound_at(model, turn) : INFINITY;
    if (bound < least) {
      least = bound;
      lowest = turn;
    }
  }
  return lowest;
}

/* The angle at which to make a new model, between two others. */
static Vec next_turn(const ContactSearch *contact, const CutModel *left, const CutModel *right) {
  double tie = contact->search->tie;
  double lead[2] = {left->low.twice_area - bound_at(right, left->turn),
                    bound_at(left, right->turn) - right->low.twice_area};
  if (lead[0] > tie && lead[1] < -tie)
    return handover(contact, left, right, lead);
  return dip(contact, lead[0] > tie ? left : right, left->turn, right->turn);
}

/* Whether the bound could be raised to the best area at all the angles from one turn to another,
 * left to right. The stack holds the right ends of the stretches that are still open, the nearest
 * on top. */
static bool decide(ContactSearch *contact, Vec from, Vec to, const CutModel *start) {
  CutModel left = *start;
  minimize_and_keep(contact, &left, from);
  if (rules_out(contact, &left, from, to))
    return true;
  CutModel stack[DEEPEST];
  stack[0] = left;
  minimize_and_keep(contact, &stack[0], to);
  int models =
      SPARE_MODELS + contact->pair->polygons[0][0].count + contact->pair->polygons[0][1].count;
  for (int top = 0; top >= 0;) {
    const CutModel *right = &stack[top];
    if (!rules_out(contact, right, left.turn, right->turn) &&
        !rules_out(contact, &left, left.turn, right->turn)) {
      Vec middle = next_turn(contact, &left, right);
      if (!rules_out(contact, &left, left.turn, middle) ||
          !rules_out(contact, right, middle, right->turn)) {
        if (--models == 0 || ++top == DEEPEST)
          return false;
        stack[top] = left;
        minimize_and_keep(contact, &stack[top], middle);
        continue;
      }
    }
    left = stack[top--];
  }
  return true;
}

/* ---- Contacts ---- */

static Vec turn_between(BoundaryPoint a, BoundaryPoint b) { return vec_turn(a.tangent, b.tangent); }

/* Offers the incumbent a model's packing, once its quadruple is made sure of. */
static void offer(const ContactSearch *contact, const CutModel *model) {
  ConvexSearch *search = contact->search;
  ContactPose pose = pose_at(contact, model->low.place, model->turn);
  if (!contact->real) {
    /* Out from the chord until the gap is kept: to the arc if B's corner allows that contact, and
     * else a little further, to the line that is the gap away from one of B's edges. */
    BoundaryPoint point = feature_at(&contact->features[0], model->low.place);
    pose.pins[0] =
        boundary_offset(point, contact->pair->gap / vec_dot(point.tangent, pose.tangent));
  }
  Quadruple quadruple = model->quadruple;
  quadruple_settle(&quadruple, contact->pair, range_of(contact->features), &pose, search->blur);
  double area = inscribed_area(&quadruple, contact->pair, &pose);
  if (!search_improves(search, area))
    return;
  search->incumbent.area = area;
  search->incumbent.pose =
      (Pose){contact->pair->flip, pose.turn,
             vec_sub(pose.pins[0], vec_turn(vec_mirror(pose.pins[1]), pose.turn))};
}

typedef enum ContactVerdict { DECIDED, DIPS, UNDECIDED } ContactVerdict;

/* If the contact's area dips below the incumbent, *place is where along the edge. */
static ContactVerdict decide_contact(ConvexSearch *search, const PolygonPair *pair,
                                     const Feature features[2], const ContactGuess *guess,
                                     double *place) {
  ContactSearch contact;
  contact_init(&contact, search, pair, features);
  contact.rough_cuts = guess->rough ? ROUGH_CUTS : 0;
  CutModel start;
  start.quadruple = guess->quadruples[0];
  start.cuts = cut_by(&contact, &start.quadruple);
  if (memcmp(&start.quadruple, &guess->quadruples[1], sizeof start.quadruple) != 0)
    start.cuts = cuts_joined(start.cuts, cut_by(&contact, &guess->quadruples[1]));
  Vec from = turn_between(features[0].start, features[1].start);
  Vec to = turn_between(features[0].end, features[1].end);
  if (rules_out(&contact, &start, from, to)) {
    search->incumbent.pruned++;
    return DECIDED;
  }
  bool decided = true;
  if (pair->any_angle) {
    decided = decide(&contact, guess->backwards ? to : from, guess->backwards ? from : to, &start);
  } else {
    IntervalCursor cursor = interval_cursor(pair->angles, interval_between(from, to));
    for (AngleInterval interval; decided && interval_cursor_next(&cursor, &interval);)
      decided = decide(&contact, interval.from.turn, interval.to.turn, &start);
  }
  if (contact.dips) {
    offer(&contact, &contact.best);
    *place = contact.best.low.place;
    if (decided && contact.best.low.twice_area < 2 * search_goal(search))
      return contact.real ? UNDECIDED : DIPS;
  }
  return decided ? DECIDED : UNDECIDED;
}

LANES_VARIANTS(ContactVerdict, decide_contact,
               (ConvexSearch * search, const PolygonPair *pair, const Feature features[2],
                const ContactGuess *guess, double *place),
               (search, pair, features, guess, place))

/* With a gap, a vertex goes round a vertex on an arc, which is searched as its chord. Where the
 * chord dips below the incumbent, the arc is cut in three, and the small part around the dip is
 * searched first. The new chords are closer to the arc. `dips` counts down. */
static void search_contact(ConvexSearch *search, const PolygonPair *pair, const Feature features[2],
                           const ContactGuess *guess, double bound, int *dips) {
  double place;
  ContactVerdict verdict =
      LANES_CHOOSE(search->lanes, decide_contact)(search, pair, features, guess, &place);
  if (verdict == DECIDED)
    return;
  if (verdict == UNDECIDED || --*dips < 0) {
    AngleInterval interval = interval_between(turn_between(features[0].start, features[1].start),
                                              turn_between(features[0].end, features[1].end));
    search_open_window(search, (AngleWindow){interval, bound, pair->flip});
    return;
  }
  double from = clamp(place - CLOSER / 2, 0, 1 - CLOSER);
  double parts[3][2] = {{from, from + CLOSER}, {0, from}, {from + CLOSER, 1}};
  for (int i = 0; i < 3; i++) {
    Feature closer[2] = {features[0], features[1]};
    closer[0].start = feature_at(&features[0], parts[i][0]);
    closer[0].end = feature_at(&features[0], parts[i][1]);
    if (parts[i][0] < parts[i][1])
      search_contact(search, pair, closer, guess, bound, dips);
  }
}

void contact_search(ConvexSearch *search, const PolygonPair *pair, const Feature features[2],
                    const ContactGuess *guess, double bound) {
  search_contact(search, pair, features, guess, bound, &(int){MOST_DIPS});
}
