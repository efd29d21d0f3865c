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

/* Bernstein coefficients lose their precision as an interval nears half a turn. */
#define WIDEST_DEGREES 150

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

/* Whether both links are common tangents beyond doubt: each end's next edge turns in from the link,
 * and the edge before it does too, or is flush. A flush edge could run on past the other end by the
 * blur over the sine of its angle to the contact's tangent, which for a needle is far. So it must
 * be steep, or else the other end must lie beyond that tangent, where the edge cannot go. */
static bool quadruple_is_true(const ContactSearch *contact, const Quadruple *quadruple,
                              const ContactPose *pose) {
  const PolygonPair *pair = contact->pair;
  double blur = contact->search->blur;
  LaneInts ends = ends_of(quadruple);
  Vecs points = END_VECS(pair, points, ends, 0);
  Vecs pins = in_both_pictures(pose->pins[0], pose->pins[1]);
  Vecs links = links_between(points, pins, pose->turn);
  Lanes next = vecs_cross(links, END_VECS(pair, directions, ends, 0));
  Lanes before = vecs_cross(links, END_VECS(pair, directions, ends, -1));
  Vecs tangents = in_both_pictures(pose->tangent, vec_unturn(pose->turn, pose->tangent));
  Lanes depth = lanes_abs(vecs_cross(tangents, vecs_sub(points, pins)));
  LaneTruths steep = 4 * depth >= lanes_abs(vecs_dot(tangents, links));
  LaneTruths may_be_flush = steep | (lanes_swap_neighbours(depth) > 2 * blur);
  return !lanes_any((next < blur) |
                    (before >= lanes_choose(may_be_flush, lanes_all(blur), lanes_all(-blur))));
}

/* Offers the incumbent the packing at a model's minimum, once its quadruple is made sure of. From a
 * chord, that is first moved out to the arc. Returns its tangent. */
static Vec offer(const ContactSearch *contact, const CutModel *model) {
  ConvexSearch *search = contact->search;
  ContactPose pose = pose_at(contact, model->low.place, model->turn);
  if (contact->is_chord) {
    BoundaryPoint vertex = {.point = contact->points[0][0]->point, .tangent = pose.tangent};
    pose.pins[0] = boundary_offset(vertex, contact->pair->gap);
    pose.pins[1] = contact->points[0][1]->point;
  }
  Quadruple quadruple = model->quadruple;
  if (!quadruple_is_true(contact, &quadruple, &pose))
    quadruple_settle(&quadruple, contact->pair, contact->range, &pose, search->blur);
  CutPair cut =
      cut_by(contact, &quadruple, (Vecs[]){vecs_all(pose.pins[0]), vecs_all(pose.pins[1])});
  double area = cuts_at(&cut, pose.turn)[0] / 2;
  if (search_improves(search, area)) {
    search->incumbent.area = area;
    search->incumbent.pose =
        (Pose){contact->pair->flip, pose.turn,
               vec_sub(pose.pins[0], vec_turn(vec_mirror(pose.pins[1]), pose.turn))};
  }
  return pose.tangent;
}

/* Some angles of a contact, over which the ends of its side keep their owners. */
typedef struct ContactStage {
  AngleInterval interval;
  int owners[2];
} ContactStage;

typedef struct ContactVerdict {
  enum { DECIDED, CHORD_DIPS, UNDECIDED } outcome;
  Vec tangent; /* where the chord dips, in A's coordinates */
  Quadruple quadruple;
} ContactVerdict;

static ContactVerdict decide_stage(ConvexSearch *search, const PolygonPair *pair,
                                   const ContactQuery *query, const ContactStage *stage) {
  ContactSearch contact;
  contact_init(&contact, search, pair, query->features, stage->owners);
  contact.rough_cuts = query->rough ? ROUGH_CUTS : 0;
  CutModel start;
  start.quadruple = query->quadruples[0];
  start.cuts = cut_by(&contact, &start.quadruple, contact.pins);
  if (!query->rough)
    start.cuts = cuts_choose((LaneTruths){-1, -1, 0, 0}, start.cuts,
                             cut_by(&contact, &query->quadruples[1], contact.pins));
  Vec ends[2] = {stage->interval.from.turn, stage->interval.to.turn};
  if (rules_out(&contact, &start, ends[0], ends[1])) {
    search->incumbent.pruned++;
    return (ContactVerdict){.outcome = DECIDED};
  }
  bool decided = decide(&contact, ends[query->backwards], ends[!query->backwards], &start);
  ContactVerdict verdict = {.outcome = decided ? DECIDED : UNDECIDED};
  if (contact.dips) {
    verdict.tangent = offer(&contact, &contact.best);
    verdict.quadruple = contact.best.quadruple;
    if (decided && contact.best.low.twice_area < 2 * search_goal(search))
      verdict.outcome = contact.is_chord ? CHORD_DIPS : UNDECIDED;
  }
  return verdict;
}

LANES_VARIANTS(ContactVerdict, decide_stage,
               (ConvexSearch * search, const PolygonPair *pair, const ContactQuery *query,
                const ContactStage *stage),
               (search, pair, query, stage))

/* One call of contact_search. */
typedef struct ContactTask {
  ConvexSearch *search;
  const PolygonPair *pair;
  int dips_left;
} ContactTask;

static void search_contact(ContactTask *task, const ContactQuery *query);

/* Where a chord dips below the incumbent, the turn at A's vertex is cut in three, and the small
 * part around the dip is searched first. The new chords are closer to the arc. */
static void search_closer(ContactTask *task, ContactQuery query, const AngleInterval *interval,
                          const ContactVerdict *dip) {
  query.limits = *interval;
  query.slack = 0;
  Feature *turn = &query.features[0];
  double width = turn->end.degrees - turn->start.degrees;
  Vec from_start = vec_unturn(dip->tangent, turn->start.tangent);
  double at = atan2(fabs(from_start.y), from_start.x) / DEGREE;
  double before = clamp(at - width * CLOSER / 2, 0, width * (1 - CLOSER));
  BoundaryPoint borders[4] = {turn->start, turn->start, turn->end, turn->end};
  for (int i = 1; i <= 2; i++) {
    double degrees = turn->start.degrees + before + (i - 1) * width * CLOSER;
    if (degrees > turn->start.degrees && degrees < turn->end.degrees)
      borders[i] = (BoundaryPoint){turn->start.point, turn_from_degrees(degrees), degrees};
  }
  query.quadruples[0] = dip->quadruple;
  for (int i = 1; i <= 3; i++) {
    turn->start = borders[i % 3];
    turn->end = borders[i % 3 + 1];
    search_contact(task, &query);
  }
}

static void search_stage(ContactTask *task, const ContactQuery *query, const ContactStage *stage) {
  const AngleInterval *interval = &stage->interval;
  if (interval->to.degrees - interval->from.degrees > WIDEST_DEGREES) {
    ContactStage halves[2] = {*stage, *stage};
    halves[0].interval.to = halves[1].interval.from =
        angle_of_degrees((interval->from.degrees + interval->to.degrees) / 2);
    search_stage(task, query, &halves[0]);
    search_stage(task, query, &halves[1]);
    return;
  }
  ConvexSearch *search = task->search;
  ContactVerdict verdict =
      LANES_CHOOSE(search->lanes, decide_stage)(search, task->pair, query, stage);
  if (verdict.outcome == CHORD_DIPS && --task->dips_left >= 0)
    search_closer(task, *query, interval, &verdict);
  else if (verdict.outcome != DECIDED)
    search_open_window(search, (AngleWindow){*interval, query->bound, task->pair->flip});
}

/* Searches what the query's limits leave of an interval. */
LANES_INLINE void search_limited(ContactTask *task, const ContactQuery *query, AngleInterval whole,
                                 int first_owner, int last_owner) {
  const AngleInterval *limits = &query->limits;
  double low = whole.from.degrees + query->slack;
  double high = whole.to.degrees - query->slack;
  if (limits->from.degrees > greater(low, high) || limits->to.degrees < lesser(low, high))
    return;
  ContactStage stage = {{limits->from.degrees > low ? limits->from : whole.from,
                         limits->to.degrees < high ? limits->to : whole.to},
                        {first_owner, last_owner}};
  search_stage(task, query, &stage);
}

/* Searches what the rules leave of a stage. One that is a single angle needs no search, as the
 * contacts on either side of that angle include it. */
LANES_INLINE void search_allowed(ContactTask *task, const ContactQuery *query, AngleInterval whole,
                                 int first_owner, int last_owner) {
  if (whole.from.degrees == whole.to.degrees)
    return;
  if (!task->pair->allowed) {
    search_limited(task, query, whole, first_owner, last_owner);
    return;
  }
  IntervalCursor cursor = interval_cursor(task->pair->allowed, whole);
  for (AngleInterval part; interval_cursor_next(&cursor, &part);)
    search_limited(task, query, part, first_owner, last_owner);
}

/* The tangent at the contact must be within both features. As B turns, it is limited first by both
 * starts, then by the two ends of the narrower feature, and last by both ends. An edge has only one
 * tangent, so a contact with an edge has only the middle stage. */
static void search_contact(ContactTask *task, const ContactQuery *query) {
  const Feature *a = &query->features[0];
  const Feature *b = &query->features[1];
  const BoundaryPoint *ends[2][2] = {{&a->end, &b->start}, {&a->start, &b->end}};
  int narrower = a->start.degrees + b->end.degrees < a->end.degrees + b->start.degrees;
  AngleInterval middle = {angle_of_contact(ends[narrower][0], ends[narrower][1]),
                          angle_of_contact(ends[!narrower][0], ends[!narrower][1])};
  search_allowed(task, query, middle, narrower, narrower);
  if (a->first < a->last || b->first < b->last)
    return;
  AngleInterval first = {angle_of_contact(&a->start, &b->start), middle.from};
  AngleInterval last = {middle.to, angle_of_contact(&a->end, &b->end)};
  search_allowed(task, query, first, 0, 1);
  search_allowed(task, query, last, 1, 0);
}

void contact_search(ConvexSearch *search, const PolygonPair *pair, const ContactQuery *query) {
  search_contact(&(ContactTask){search, pair, MOST_DIPS}, query);
}
