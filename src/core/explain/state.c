/* hp_state: which of the paper's singular states (its section 4) two placed parts are in. The
 * contact is found from the placements alone, by rotating calipers; nothing comes from the
 * solver. */
#include "base/error.h"
#include "explain/frame.h"
#include "explain/relative.h"
#include "geometry/tolerance.h"
#include "pair/part.h"

#include <stdio.h>
#include <string.h>

typedef struct NamedState {
  hp_state state;
  char words[120];
} NamedState;

const char *hp_hold_name(hp_hold hold) {
  static const char *const NAMES[] = {"interlocked",    "gap",    "angle_limit", "singular",
                                      "smooth_minimum", "general"};
  return (size_t)hold < COUNT_OF(NAMES) ? NAMES[hold] : "unknown";
}

/* ---- The contact ---- */

/* A hull where it was placed. */
typedef struct PosedInputHull {
  Ring hull;
  Pose pose;
} PosedInputHull;

static Vec placed_point(const PosedInputHull *placed, size_t i) {
  return pose_apply(&placed->pose, placed->hull.points[i]);
}

static Vec placed_step(const PosedInputHull *placed, size_t from, size_t to) {
  Pose unmoved = {placed->pose.flip, placed->pose.turn, {0, 0}};
  return pose_apply(&unmoved, vec_sub(placed->hull.points[to], placed->hull.points[from]));
}

typedef struct ContactFinder {
  PosedInputHull placed[2];
  StateTolerance tolerance;
  double size;        /* of the two parts together */
  hp_contact contact; /* the nearest thing to one */
  double misfit;      /* how far the parts are from its map; infinite if they do not touch */
  double clearance;   /* the most by which an edge's line keeps the hulls apart */
} ContactFinder;

/* The vertex of P that is furthest against `normal`, found by going downhill from `vertex`. */
static size_t lowest_vertex(const PosedInputHull *p, size_t vertex, Vec normal, bool forward) {
  for (size_t step = 0; step < p->hull.count; step++) {
    size_t next = forward ? ring_next(p->hull, vertex) : ring_previous(p->hull, vertex);
    if (vec_dot(placed_step(p, vertex, next), normal) >= 0)
      break;
    vertex = next;
  }
  return vertex;
}

static size_t lowest_of_all(const PosedInputHull *p, Vec normal) {
  size_t lowest = 0;
  for (size_t i = 1; i < p->hull.count; i++)
    if (vec_dot(placed_step(p, lowest, i), normal) < 0)
      lowest = i;
  /* Heights tie across an edge that is as short as their rounding, but its direction does not. */
  return lowest_vertex(p, lowest_vertex(p, lowest, normal, true), normal, false);
}

/* The sine of the angle by which an edge at `vertex` dips against `normal`, or 0. P must turn that
 * far to stand on the vertex, however short the edge is. */
static double dip_at(const PosedInputHull *p, size_t vertex, Vec normal) {
  Vec back = vec_unit(placed_step(p, vertex, ring_previous(p->hull, vertex)));
  Vec on = vec_unit(placed_step(p, vertex, ring_next(p->hull, vertex)));
  return greater(-lesser(vec_dot(back, normal), vec_dot(on, normal)), 0);
}

/* Tries each edge of Q with the vertices of P that are nearest its line: rotating calipers. */
static void try_role(ContactFinder *finder, size_t part) {
  const PosedInputHull *p = &finder->placed[part];
  const PosedInputHull *q = &finder->placed[!part];
  size_t lowest = 0;
  for (size_t edge = 0; edge < q->hull.count; edge++) {
    Vec start = placed_point(q, edge);
    Vec step = placed_step(q, edge, ring_next(q->hull, edge));
    Vec along = vec_unit(step);
    Vec normal = vec_scale(vec_left(along), q->pose.flip ? 1 : -1);
    lowest = edge == 0 ? lowest_of_all(p, normal)
                       : lowest_vertex(p, lowest, normal, p->pose.flip == q->pose.flip);
    double clearance = vec_dot(vec_sub(placed_point(p, lowest), start), normal);
    finder->clearance = greater(finder->clearance, clearance);
    if (fabs(clearance) > finder->tolerance.apart ||
        vec_length(step) <= 2 * finder->tolerance.apart)
      continue;
    /* If an edge of P lies on this one, only its other end may be within reach. */
    size_t vertices[] = {lowest, ring_previous(p->hull, lowest), ring_next(p->hull, lowest)};
    for (size_t i = 0; i < COUNT_OF(vertices); i++) {
      size_t vertex = vertices[i];
      Vec offset = vec_sub(placed_point(p, vertex), start);
      Vec foot = vec_scale(along, clamp(vec_dot(offset, along), 0, vec_length(step)));
      double miss = vec_length(vec_sub(offset, foot)) + fabs(clearance);
      double misfit = miss + dip_at(p, vertex, normal) * finder->size;
      if (miss <= 2 * finder->tolerance.apart &&
          misfit < finder->misfit - finder->tolerance.rounding) {
        finder->misfit = misfit;
        finder->contact = (hp_contact){
            part, vertex, edge, {finder->placed[0].pose.flip, finder->placed[1].pose.flip}};
      }
    }
  }
}

/* Finds the placement's point on the map of its contact. */
static void locate(const ContactFinder *finder, const ContactFrame *frame, double *theta,
                   double *t) {
  const FrameHull *p_rim = &frame->hulls[ROLE_P];
  const FrameHull *q_rim = &frame->hulls[ROLE_Q];
  const PosedInputHull *p = &finder->placed[finder->contact.part];
  const PosedInputHull *q = &finder->placed[!finder->contact.part];
  Vec x_axis = vec_unturn(q->pose.turn, q_rim->turn);
  Vec turn = vec_unturn(x_axis, vec_unturn(p->pose.turn, p_rim->turn));
  Vec offset = vec_sub(placed_point(p, p_rim->start), placed_point(q, q_rim->start));
  double middle = frame->theta_max / 2; /* measured from there, theta cannot wrap round */
  turn = vec_unturn(turn, turn_of(middle));
  *theta = middle + clamp(atan2(turn.y, turn.x), -middle, middle);
  *t = clamp(vec_dot(offset, x_axis) / frame->length, 0, 1);
}

/* ---- What holds it ---- */

/* Whether the area rises both ways along the one extreme curve that the links are on. */
static bool is_smooth_minimum(const ContactFrame *frame, const HullLinks *links, double theta) {
  for (LinkSide side = SIDE_LEFT; side <= SIDE_RIGHT; side++)
    for (FrameRole role = ROLE_P; role <= ROLE_Q; role++) {
      const HullLink *link = &links->sides[side];
      if (!link->flush[role])
        continue;
      size_t end = link->ends[role];
      size_t onward = frame_hull_onward(role, side, end);
      CurveFormula curve = frame_curve(frame, role, end < onward ? end : onward, link->ends[!role]);
      AreaFormula formula = frame_area(frame, links);
      double areas[3];
      for (int i = 0; i < 3; i++) {
        Vec turn = turn_of(theta + (i - 1) * TOLERANCE_STATIONARY);
        areas[i] = formula_area(formula.base, formula.slope, turn,
                                formula_t(curve.numerator, curve.denominator, turn));
      }
      return lesser(areas[0], areas[2]) >= areas[1] * (1 - TOLERANCE_FLAT);
    }
  return false;
}

static void name_contact(const ContactFrame *frame, const ContactFinder *finder, hp_state *state) {
  double theta;
  double t;
  locate(finder, frame, &theta, &t);
  HullLinks links = frame_named_links(frame, theta, t, finder->tolerance);
  *state = (hp_state){.hold = HP_HOLD_SINGULAR,
                      .touching = true,
                      .contact = finder->contact,
                      .theta = theta / DEGREE,
                      .t = t,
                      .quadruple = frame_quadruple(frame, &links),
                      .flush = links_flush(&links),
                      .types = frame_types(frame, &links, theta, t, finder->tolerance)};
  if (!state->types)
    state->hold =
        is_smooth_minimum(frame, &links, theta) ? HP_HOLD_SMOOTH_MINIMUM : HP_HOLD_GENERAL;
}

static hp_status note_angle_limit(const hp_part *a, const hp_part *b,
                                  const hp_placement *placements, hp_state *state,
                                  hp_error *error) {
  hp_placement relative = placement_relative(placements);
  RangeList ranges = {0};
  bool listed = rules_relative(&a->info.rules, &b->info.rules, relative.mirror, &ranges);
  double nudge = TOLERANCE_STATE / DEGREE;
  if (!ranges_hold(&ranges, relative.angle - nudge) ||
      !ranges_hold(&ranges, relative.angle + nudge))
    state->hold = HP_HOLD_ANGLE_LIMIT;
  free(ranges.items);
  return listed ? HP_OK : FAIL_MEMORY(error);
}

static hp_status name_state(const hp_part *a, const hp_part *b, const hp_placement *placements,
                            hp_state *state, hp_error *error) {
  double reach = vec_length(placements[0].translation) + vec_length(placements[1].translation);
  if (!isfinite(reach + placements[0].angle + placements[1].angle))
    return FAIL(error, HP_ERROR_ARGUMENT, "a placement is not finite");
  ContactFinder finder = {.placed = {{a->info.hull, placement_pose(&placements[0])},
                                     {b->info.hull, placement_pose(&placements[1])}},
                          .tolerance = state_tolerance(a, b, reach),
                          .size = a->body->shape.radius + b->body->shape.radius,
                          .misfit = INFINITY,
                          .clearance = -INFINITY};
  try_role(&finder, 1);
  try_role(&finder, 0);
  if (isinf(finder.misfit)) {
    *state = (hp_state){.hold = finder.clearance > 0 ? HP_HOLD_GAP : HP_HOLD_INTERLOCKED};
    return HP_OK;
  }
  ContactFrame frame;
  bool framed = frame_init(&frame, a, b, &finder.contact);
  if (framed)
    name_contact(&frame, &finder, state);
  frame_free(&frame);
  return framed ? note_angle_limit(a, b, placements, state, error) : FAIL_MEMORY(error);
}

/* ---- In words ---- */

static void append(NamedState *named, const char *text) {
  size_t used = strlen(named->words);
  (void)snprintf(named->words + used, sizeof named->words - used, "%s", text);
}

static void put_in_words(NamedState *named) {
  static const char *const HOLDS[] = {
      [HP_HOLD_INTERLOCKED] = "interlocked: the parts' hulls overlap",
      [HP_HOLD_GAP] = "held apart by the gap",
      [HP_HOLD_ANGLE_LIMIT] = "held by the angle rules",
      [HP_HOLD_SINGULAR] = "singular",
      [HP_HOLD_SMOOTH_MINIMUM] = "a smooth minimum, between singular states",
      [HP_HOLD_GENERAL] = "general: neither singular nor a smooth minimum"};
  static const char *const NUMERALS[] = {"I", "II", "III", "IV", "V"};
  unsigned types = named->state.types;
  named->words[0] = '\0';
  named->state.words = named->words;
  append(named, HOLDS[named->state.hold]);
  if (types)
    append(named, types & (types - 1) ? ", of types " : ", of type ");
  for (size_t i = 0; i < COUNT_OF(NUMERALS); i++) {
    unsigned later = types >> (i + 1);
    if (!(types >> i & 1))
      continue;
    append(named, NUMERALS[i]);
    if (later)
      append(named, later & (later - 1) ? ", " : " and ");
  }
}

hp_status hp_state_create(const hp_part *a, const hp_part *b, const hp_placement *placements,
                          hp_state **state, hp_error *error) {
  if (!a || !b || !placements || !state)
    return FAIL(error, HP_ERROR_ARGUMENT,
                "hp_state_create needs two parts, their placements and a place for a state");
  *state = NULL;
  hp_state found;
  TRY(name_state(a, b, placements, &found, error));
  NamedState *named = malloc(sizeof *named);
  if (!named)
    return FAIL_MEMORY(error);
  named->state = found;
  put_in_words(named);
  *state = &named->state;
  return HP_OK;
}

void hp_state_free(hp_state *state) { free(state); }
