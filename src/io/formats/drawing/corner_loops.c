/* Programs that allow for the kerf, and those for plasma and knives, take the cutter round a corner
 * by running on past it and looping back. Such a path crosses itself, but the loop is neither a
 * hole nor a part. It is lifted out of its chain here, and contour.c puts it back. */
#include "formats/drawing/polygonizer.h"

#include "formats/limits.h"

enum { MOST_CHORDS = 256 };

#define LIFTED UINT32_MAX /* as a chord's chain */

/* As cosines: how far a path may turn where it passes through its own vertex, how sharp a corner
 * must at least be, and how near two directions are that are the same. */
#define RUNS_ON 0.5
#define PARALLEL 0.999
#define SAME_WAY 0.95

static Vec direction_of(const Chord *chord) { return vec_unit(vec_sub(chord->to, chord->from)); }

/* Chord i of a chain, going on round from its last to its first. */
static Chord *chord_of(const Polygonizer *polygonizer, const CurveChain *chain, size_t i) {
  return &polygonizer->chords.items[chain->first + i % chain->count];
}

/* Where a chain comes back across itself, between two of its chords. */
typedef struct SelfCrossing {
  size_t entry, exit; /* counted along the chain; exit is the greater */
  Vec point;
  double entry_share, exit_share; /* above 0 and at most 1; at least 0 and below 1 */
} SelfCrossing;

/* The share of the way along a chord to a point on its line: exactly 0 or 1 at an end. */
static double share_at(const Chord *chord, Vec point, double weld) {
  Vec along = vec_sub(chord->to, chord->from);
  double slack = lesser(weld, vec_length(along) / 4);
  if (vec_distance(point, chord->from) <= slack)
    return 0;
  if (vec_distance(point, chord->to) <= slack)
    return 1;
  return vec_dot(vec_sub(point, chord->from), along) / vec_dot(along, along);
}

/* Fills in the rest of a crossing whose chords are given. A path that only touches itself and turns
 * away, as round a keyhole, makes none. */
static bool crosses(const Polygonizer *polygonizer, const CurveChain *chain,
                    SelfCrossing *crossing) {
  const Chord *entry = chord_of(polygonizer, chain, crossing->entry);
  const Chord *exit = chord_of(polygonizer, chain, crossing->exit);
  Vec in = direction_of(entry);
  Vec out = direction_of(exit);
  if (!(fabs(vec_dot(in, out)) < PARALLEL))
    return false;
  double way = vec_cross(vec_sub(exit->from, entry->from), out) / vec_cross(in, out);
  Vec point = vec_add(entry->from, vec_scale(in, way));
  double s = crossing->entry_share = share_at(entry, point, polygonizer->tolerances.weld);
  double t = crossing->exit_share = share_at(exit, point, polygonizer->tolerances.weld);
  crossing->point = s == 1 ? entry->to : t == 0 ? exit->from : point;
  Vec first = s == 1 ? direction_of(chord_of(polygonizer, chain, crossing->entry + 1)) : in;
  Vec last = t == 0 ? direction_of(chord_of(polygonizer, chain, crossing->exit - 1)) : out;
  return s > 0 && s <= 1 && t >= 0 && t < 1 && vec_dot(in, first) > RUNS_ON &&
         vec_dot(last, out) > RUNS_ON;
}

/* Whether the loop is short, and is all drawn: ends that pass each other and are bridged make a
 * loop too, which noding trims off. */
static bool is_corner_loop(const Polygonizer *polygonizer, const CurveChain *chain,
                           const SelfCrossing *crossing, double longest) {
  double length = 0;
  for (size_t i = crossing->entry; i <= crossing->exit && length <= longest; i++) {
    const Chord *chord = chord_of(polygonizer, chain, i);
    if (chord->curve == BRIDGE || chord->chain == LIFTED)
      return false;
    length += vec_distance(i == crossing->entry ? crossing->point : chord->from,
                           i == crossing->exit ? crossing->point : chord->to);
  }
  return length <= longest;
}

/* The shortest loop that starts on the given chord. Its exit is NONE if there is none. */
static SelfCrossing find_loop(Polygonizer *polygonizer, const CurveChain *chain, size_t entry,
                              double longest) {
  SelfCrossing found = {.exit = NONE};
  const Chord *chord = chord_of(polygonizer, chain, entry);
  BoxSearch search;
  boxtree_search(&search, &polygonizer->chord_tree, box_between(chord->from, chord->to),
                 polygonizer->tolerances.weld);
  for (size_t id; boxtree_next(&search, &id);) {
    if (id < chain->first || id >= chain->first + chain->count)
      continue;
    SelfCrossing crossing = {.entry = entry, .exit = id - chain->first};
    crossing.exit += chain->closed && crossing.exit < entry ? chain->count : 0;
    if (crossing.exit >= entry + 2 && crossing.exit <= entry + MOST_CHORDS &&
        crossing.exit < found.exit && crosses(polygonizer, chain, &crossing) &&
        is_corner_loop(polygonizer, chain, &crossing, longest))
      found = crossing;
  }
  return found;
}

/* Cuts a chord in two at a point, leaves the first part, and returns the second. */
static Chord split(Chord *chord, Vec point, double share) {
  Chord rest = *chord;
  rest.from = chord->to = point;
  rest.start = chord->end = share == 1 ? rest.end : rest.start + share * (rest.end - rest.start);
  return rest;
}

static hp_status lift(Polygonizer *polygonizer, const CurveChain *chain,
                      const SelfCrossing *crossing, hp_error *error) {
  Chords *lifted = &polygonizer->corner_chords;
  if (!LIST_RESERVE(lifted, lifted->count + MOST_CHORDS + 1))
    return FAIL_MEMORY(error);
  Chord *entry = chord_of(polygonizer, chain, crossing->entry);
  Chord *exit = chord_of(polygonizer, chain, crossing->exit);
  CornerLoop loop = {crossing->point, direction_of(entry), direction_of(exit),
                     entry->curve,    exit->curve,         .first = lifted->count};
  Chord first = split(entry, crossing->point, crossing->entry_share);
  Chord last = *exit;
  *exit = split(&last, crossing->point, crossing->exit_share);
  if (crossing->entry_share < 1)
    lifted->items[lifted->count++] = first;
  for (size_t i = crossing->entry + 1; i < crossing->exit; i++) {
    lifted->items[lifted->count++] = *chord_of(polygonizer, chain, i);
    chord_of(polygonizer, chain, i)->chain = LIFTED;
  }
  if (crossing->exit_share > 0)
    lifted->items[lifted->count++] = last;
  loop.count = lifted->count - loop.first;
  TRY(boxtree_add(&polygonizer->corner_tree, (Box){loop.corner, loop.corner},
                  polygonizer->corner_loops.count, error));
  return LIST_PUSH(&polygonizer->corner_loops, loop) ? HP_OK : FAIL_MEMORY(error);
}

static hp_status lift_from(Polygonizer *polygonizer, const CurveChain *chain, hp_error *error) {
  double longest = lesser(CORNER_LOOP_JOINS * polygonizer->tolerances.join,
                          CORNER_LOOP_SHARE * chain_length(polygonizer, chain));
  for (size_t i = 0; i < chain->count; i++) {
    if (chord_of(polygonizer, chain, i)->chain == LIFTED)
      continue;
    SelfCrossing crossing = find_loop(polygonizer, chain, i, longest);
    if (crossing.exit != NONE)
      TRY(lift(polygonizer, chain, &crossing, error));
  }
  return boxtree_check(&polygonizer->chord_tree, error);
}

/* Closes up the chains' chords over those that were lifted. */
static void close_up(Polygonizer *polygonizer) {
  Chord *chords = polygonizer->chords.items;
  size_t count = 0;
  for (size_t i = 0; i < polygonizer->chains.count; i++) {
    CurveChain *chain = &polygonizer->chains.items[i];
    size_t first = count;
    for (size_t j = chain->first; j < chain->first + chain->count; j++)
      if (chords[j].chain != LIFTED)
        chords[count++] = chords[j];
    chain->first = first;
    chain->count = count - first;
  }
  polygonizer->chords.count = count;
  boxtree_free(&polygonizer->chord_tree);
}

hp_status corner_loops_lift(Polygonizer *polygonizer, bool *any, hp_error *error) {
  TRY(polygonizer_index_chords(polygonizer, error));
  for (size_t i = 0; i < polygonizer->chains.count; i++)
    if (polygonizer->chains.items[i].noded && polygonizer->chains.items[i].count > 2)
      TRY(lift_from(polygonizer, &polygonizer->chains.items[i], error));
  *any = polygonizer->corner_loops.count > 0;
  if (!*any)
    return HP_OK;
  close_up(polygonizer);
  return boxtree_build(&polygonizer->corner_tree, error);
}

void corner_loops_claim(Polygonizer *polygonizer) {
  bool *used = polygonizer->used;
  for (size_t i = 0; i < polygonizer->corner_loops.count; i++) {
    const CornerLoop *loop = &polygonizer->corner_loops.items[i];
    for (size_t j = 0; used[loop->entry_curve] && used[loop->exit_curve] && j < loop->count; j++)
      used[polygonizer->corner_chords.items[loop->first + j].curve] = true;
  }
}

const CornerLoop *corner_loop_between(Polygonizer *polygonizer, Chord before, Chord after,
                                      bool *backward) {
  if (!polygonizer->corner_loops.count)
    return NULL;
  Vec in = direction_of(&before);
  Vec out = direction_of(&after);
  BoxSearch search;
  boxtree_search(&search, &polygonizer->corner_tree, (Box){before.to, before.to},
                 polygonizer->tolerances.weld);
  for (size_t id; boxtree_next(&search, &id);) {
    const CornerLoop *loop = &polygonizer->corner_loops.items[id];
    *backward = vec_dot(in, loop->exit) < -SAME_WAY && vec_dot(out, loop->entry) < -SAME_WAY;
    if (*backward || (vec_dot(in, loop->entry) > SAME_WAY && vec_dot(out, loop->exit) > SAME_WAY))
      return loop;
  }
  return NULL;
}
