/* hp_patterns: a ranked list of good patterns of the plane, for a nester to start from. */
#include "base/error.h"
#include "base/options.h"
#include "geometry/tolerance.h"
#include "pair/part.h"
#include "repeat/multistart.h"

enum {
  FREE_STARTS =
      12, /* for each copy in a cell: guesses that are polished, with a row at any angle */
  ALIGNED_STARTS = 2, /* and for each row that is held along an axis */
  MOST_ALIGNED = 4,   /* allowed directions that get such rows */
  REFINED = 3         /* of each kind, the patterns that are polished again on a finer outline */
};

#define SPACING 4.0 /* degrees between guesses */

typedef struct RankedPattern {
  hp_pattern pattern;
  bool favoured; /* the best of its kind and direction: it gets room before denser ones */
  size_t order;
} RankedPattern;

typedef struct PatternRanking {
  Blank blank;
  const hp_rules *rules;
  Vec origin;
  Ticker ticker;
  Random random;
  RangeList directions;
  LIST_OF(RankedPattern) ranked;
} PatternRanking;

static bool rank(PatternRanking *work, const PatternFamily *family, const Lattice *lattice,
                 double degrees, bool favoured) {
  hp_pattern pattern =
      pattern_from_lattice(&work->blank, family, work->rules, lattice, degrees, work->origin);
  for (size_t i = 0; i < work->ranked.count; i++) {
    RankedPattern *other = &work->ranked.items[i];
    if (other->pattern.up == pattern.up &&
        fabs(other->pattern.value / pattern.value - 1) < TOLERANCE_CONCAVE &&
        fabs(other->pattern.placements[0].angle - pattern.placements[0].angle) < 0.01 &&
        vec_distance(other->pattern.vectors[0], pattern.vectors[0]) <
            TOLERANCE_CONCAVE * work->blank.unit) {
      other->favoured |= favoured;
      return true;
    }
  }
  return LIST_PUSH(&work->ranked, (RankedPattern){pattern, favoured, work->ranked.count});
}

/* Ranks what was found, with u along x if that is allowed, and if not with `degrees` there. */
static bool rank_found(PatternRanking *work, Multistart *start, size_t refined, double degrees) {
  for (size_t i = 0; i < start->found.count; i++) {
    PatternGuess *found = &start->found.items[i];
    if (i < refined || start->blank->detail_count == 1)
      multistart_refine(start, found, DETAIL_MEDIUM);
    double row = turn_to_degrees(found->lattice.u);
    bool held = found->directions.from == found->directions.to;
    if (!rank(work, &start->family, &found->lattice,
              !held && directions_find(&work->directions, row) ? row : degrees, i == 0))
      return false;
  }
  return true;
}

static bool rank_kind(PatternRanking *work, Multistart *start) {
  const RangeList *allowed = &work->directions;
  size_t up = (size_t)family_up(&start->family);
  multistart_guess(start, ANY_DIRECTION, SPACING, &work->random);
  multistart_polish(start, FREE_STARTS * up);
  if (!rank_found(work, start, REFINED, allowed->items[0].from))
    return false;
  if (allowed->items[0].to - allowed->items[0].from == 180)
    return true;
  size_t count = allowed->count < MOST_ALIGNED ? allowed->count : MOST_ALIGNED;
  for (size_t i = 0; i < 2 * count; i++) {
    double degrees = allowed->items[i / 2 * allowed->count / count].from;
    double row = degrees + 90.0 * (double)(i % 2);
    multistart_guess(start, (hp_angle_range){row, row}, SPACING, &work->random);
    multistart_polish(start, ALIGNED_STARTS);
    if (!rank_found(work, start, 1, degrees))
      return false;
  }
  return true;
}

static bool rank_kinds(PatternRanking *work) {
  bool done = true;
  for (int up = 1; up <= 2 && done; up++) {
    PatternFamily family = work->blank.family;
    family.kind = up == 1 ? HP_PATTERN_ONE_UP : HP_PATTERN_HALF_TURN;
    work->directions.count = 0;
    if (!directions_allowed(work->rules, family.kind, &work->directions))
      return false;
    if (work->directions.count == 0)
      continue;
    Lattice boxes;
    if (up == 1 && directions_best_box(&family, &work->directions, &boxes, &(double){0}))
      done = rank(work, &family, &boxes, turn_to_degrees(boxes.u), false);
    Multistart start;
    done &= multistart_init(&start, &work->blank, &family, &work->ticker) &&
            rank_kind(work, &start) && !multistart_failed(&start);
    multistart_free(&start);
  }
  return done;
}

static int compare_values(const void *first, const void *second) {
  const RankedPattern *a = first;
  const RankedPattern *b = second;
  if (a->pattern.value != b->pattern.value)
    return a->pattern.value < b->pattern.value ? -1 : 1;
  return (a->order > b->order) - (a->order < b->order);
}

/* Fills the room with the favoured patterns and the densest of the rest. */
static size_t choose(PatternRanking *work, hp_pattern *patterns, size_t capacity) {
  RankedPattern *ranked = work->ranked.items;
  size_t favoured = 0;
  size_t count = 0;
  if (!ranked)
    return 0;
  qsort(ranked, work->ranked.count, sizeof *ranked, compare_values);
  ranked[0].favoured = true;
  for (size_t i = 0; i < work->ranked.count; i++)
    favoured += ranked[i].favoured;
  for (size_t i = 0; i < work->ranked.count && count < capacity; i++) {
    if (ranked[i].favoured || count + favoured < capacity)
      patterns[count++] = ranked[i].pattern;
    favoured -= ranked[i].favoured;
  }
  return count;
}

hp_status hp_patterns(const hp_part *part, const hp_options *options, hp_pattern *patterns,
                      size_t capacity, size_t *count, hp_error *error) {
  if (!part || !count || (!patterns && capacity > 0))
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_patterns needs a part, and room for the answer");
  *count = 0;
  hp_options adopted;
  TRY(options_adopt(options, &adopted, error));
  const Shape *shape = &part->body->shape;
  PatternRanking work = {.rules = &part->info.rules, .origin = shape->origin, .random = {1}};
  deadline_start(&work.ticker.deadline, INFINITY, NULL, NULL);
  hp_status status =
      blank_init(&work.blank, shape, adopted.convex, adopted.gap, DETAIL_MEDIUM, error);
  if (status == HP_OK && !rank_kinds(&work))
    status = FAIL_MEMORY(error);
  *count = status == HP_OK ? choose(&work, patterns, capacity) : 0;
  blank_free(&work.blank);
  free(work.directions.items);
  free(work.ranked.items);
  return status;
}
