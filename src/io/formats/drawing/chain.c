/* Joins paths end to end, wherever there is no doubt which end goes on from which. The rest, such
 * as three ends at one point, is left to the stages after this one. */
#include "formats/drawing/polygonizer.h"

#include "formats/limits.h"
#include "geometry/tolerance.h"

/* Two ends whose directions are this close (as a cosine) lie side by side, not face to face. */
#define SIDE_BY_SIDE 0.99

/* An end that turns from another by less than this (as a cosine) lies straight ahead of it. */
#define STRAIGHT_AHEAD 0.85

/* Ends 2i and 2i + 1 are the start and the finish of cut path i. */
typedef struct PathEnd {
  Vec point, outward;
  size_t best; /* the end that it is nearest to being joined with, or NONE */
  bool sure;   /* no other comes near */
} PathEnd;

typedef struct PathSummary {
  double length; /* roughly */
  Vec centroid;
  bool done; /* it is in a chain, or is a duplicate */
} PathSummary;

typedef struct Chainer {
  Polygonizer *polygonizer;
  PathEnd *ends;
  PathSummary *summaries;
  BoxTree tree;
  FlatSteps steps;
} Chainer;

static PathEnd end_of(const Drawing *drawing, const Path *path, bool finish) {
  Curve curve = drawing_curve(drawing, path->first + (finish ? path->count - 1 : 0));
  Vec point = finish ? curve.to : curve.from;
  Vec outward = vec_sub(point, curve_point(&curve, finish ? 0.99 : 0.01));
  return (PathEnd){point, vec_length(outward) > 0 ? vec_unit(outward) : outward, NONE, false};
}

static PathSummary measure(const Drawing *drawing, const Path *path) {
  PathSummary summary = {0};
  Vec start = drawing->curves.items[path->first].from;
  for (size_t i = path->first; i < path->first + path->count; i++) {
    Curve curve = drawing_curve(drawing, i);
    int samples = curve.kind == CURVE_LINE ? 1 : 8;
    Vec from = curve.from;
    for (int j = 1; j <= samples; j++) {
      Vec to = curve_point(&curve, (double)j / samples);
      Vec middle = vec_sub(vec_lerp(from, to, 0.5), start);
      summary.length += vec_distance(from, to);
      summary.centroid = vec_add(summary.centroid, vec_scale(middle, vec_distance(from, to)));
      from = to;
    }
  }
  summary.centroid =
      vec_add(start, vec_scale(summary.centroid, 1 / greater(summary.length, SPECK)));
  return summary;
}

static bool is_joinable(const Chainer *chainer, size_t end) {
  return !chainer->summaries[end / 2].done && !chainer->polygonizer->cut.items[end / 2]->closed;
}

static hp_status index_ends(Chainer *chainer, hp_error *error) {
  boxtree_free(&chainer->tree);
  for (size_t i = 0; i < 2 * chainer->polygonizer->cut.count; i++)
    if (is_joinable(chainer, i))
      TRY(boxtree_add(&chainer->tree, (Box){chainer->ends[i].point, chainer->ends[i].point}, i,
                      error));
  return boxtree_build(&chainer->tree, error);
}

/* Whether two paths are the same to within a distance, with these ends together. */
static bool are_copies(const Chainer *chainer, size_t end, size_t other, double slack) {
  const PathSummary *a = &chainer->summaries[end / 2];
  const PathSummary *b = &chainer->summaries[other / 2];
  return vec_distance(chainer->ends[end].point, chainer->ends[other].point) <= slack &&
         vec_distance(chainer->ends[end ^ 1].point, chainer->ends[other ^ 1].point) <= slack &&
         vec_distance(a->centroid, b->centroid) <= slack &&
         fabs(a->length - b->length) <= 2 * slack;
}

/* How far a duplicate may lie from a path. Its ends tell all about a straight line, so a rough copy
 * of one is known too, unless the line is so short that its neighbours are as near. */
static double duplicate_slack(const Chainer *chainer, size_t path) {
  const DrawingTolerances *tolerances = &chainer->polygonizer->tolerances;
  double length = chainer->summaries[path].length;
  double span = vec_distance(chainer->ends[2 * path].point, chainer->ends[2 * path + 1].point);
  double most = length - span <= tolerances->weld ? 2 * tolerances->polyline : tolerances->weld;
  return lesser(length / 4, clamp(length / 100, tolerances->weld, most));
}

/* A line that is drawn twice would hide the gaps at its ends. */
static hp_status drop_duplicates(Chainer *chainer, hp_error *error) {
  Polygonizer *polygonizer = chainer->polygonizer;
  size_t before = polygonizer->findings->duplicates.count;
  for (size_t end = 0; end < 2 * polygonizer->cut.count; end += 2) {
    if (!is_joinable(chainer, end))
      continue;
    Vec point = chainer->ends[end].point;
    double slack = duplicate_slack(chainer, end / 2);
    BoxSearch search;
    boxtree_search(&search, &chainer->tree, (Box){point, point}, slack);
    for (size_t other; boxtree_next(&search, &other);) {
      if (other / 2 <= end / 2 || !is_joinable(chainer, other) ||
          !are_copies(chainer, end, other, slack))
        continue;
      const Path *path = polygonizer->cut.items[other / 2];
      chainer->summaries[other / 2].done = true;
      polygonizer_reading(polygonizer, polygonizer->cut.items[end / 2])->duplicated = true;
      polygonizer_reading(polygonizer, path)->original = polygonizer->cut.items[end / 2];
      for (size_t i = 0; i < path->count; i++)
        polygonizer->used[path->first + i] = true;
      finding_add(&polygonizer->findings->duplicates, point, 0, &path->pen);
    }
  }
  TRY(boxtree_check(&chainer->tree, error));
  return polygonizer->findings->duplicates.count == before ? HP_OK : index_ends(chainer, error);
}

/* How unlikely it is that one end goes on from the other, as a distance. */
static double doubt(const Chainer *chainer, size_t end, size_t other) {
  const Polygonizer *polygonizer = chainer->polygonizer;
  const PathEnd *a = &chainer->ends[end];
  const PathEnd *b = &chainer->ends[other];
  double gap = vec_distance(a->point, b->point);
  if (end / 2 == other / 2)
    return end != other && chainer->summaries[end / 2].length > 1.5 * gap ? gap : INFINITY;
  bool alike =
      pens_match(&polygonizer->cut.items[end / 2]->pen, &polygonizer->cut.items[other / 2]->pen);
  bool facing = vec_dot(a->outward, b->outward) < SIDE_BY_SIDE;
  /* Joined to each other, two rough copies of a line would close on nothing. */
  if (!facing && are_copies(chainer, end, other, polygonizer->tolerances.join))
    return INFINITY;
  return gap + (alike ? 0 : polygonizer->tolerances.polyline) +
         (facing ? 0 : gap + polygonizer->tolerances.weld);
}

static void find_best(Chainer *chainer, size_t index) {
  PathEnd *end = &chainer->ends[index];
  double least = INFINITY;
  double next = INFINITY;
  BoxSearch search;
  const Polygonizer *polygonizer = chainer->polygonizer;
  bool wide = polygonizer_reading(polygonizer, polygonizer->cut.items[index / 2])->far_reaching;
  boxtree_search(&search, &chainer->tree, (Box){end->point, end->point},
                 wide ? polygonizer->tolerances.far_join : polygonizer->tolerances.join);
  for (size_t other; boxtree_next(&search, &other);) {
    double value = doubt(chainer, index, other);
    next = lesser(next, greater(least, value));
    end->best = value < least ? other : end->best;
    least = lesser(least, value);
    search.reach = lesser(search.reach, next);
  }
  end->sure = next > 2 * least + 2 * polygonizer->tolerances.weld;
}

/* Four ends meet where a corner loop is made of paths of its own, two of them short. Each then goes
 * on to the one that lies straight ahead. */
static void go_straight(Chainer *chainer, size_t index) {
  const Polygonizer *polygonizer = chainer->polygonizer;
  PathEnd *end = &chainer->ends[index];
  size_t count = 0;
  size_t short_count = 0;
  size_t ahead_count = 0;
  BoxSearch search;
  boxtree_search(&search, &chainer->tree, (Box){end->point, end->point},
                 polygonizer->tolerances.weld);
  for (size_t other; count <= 4 && boxtree_next(&search, &other); count++) {
    short_count +=
        chainer->summaries[other / 2].length <= CORNER_LOOP_JOINS * polygonizer->tolerances.join;
    if (vec_dot(end->outward, chainer->ends[other].outward) < -STRAIGHT_AHEAD &&
        pens_match(&polygonizer->cut.items[index / 2]->pen,
                   &polygonizer->cut.items[other / 2]->pen)) {
      ahead_count++;
      end->best = other;
    }
  }
  end->sure = count == 4 && short_count >= 2 && ahead_count == 1;
}

static size_t partner(const Chainer *chainer, size_t index) {
  const PathEnd *end = &chainer->ends[index];
  if (end->best == NONE || !end->sure)
    return NONE;
  const PathEnd *other = &chainer->ends[end->best];
  return other->sure && other->best == index ? end->best : NONE;
}

/* Leads the chain that is being made on to a point. */
static hp_status bridge_to(Polygonizer *polygonizer, Vec point, hp_error *error) {
  Chord *last = &polygonizer->chords.items[polygonizer->chords.count - 1];
  if (vec_distance(last->to, point) <=
      lesser(polygonizer->tolerances.weld, vec_distance(last->from, last->to) / 2)) {
    last->to = point;
    return HP_OK;
  }
  return polygonizer_add_chord(polygonizer, (Chord){last->to, point, 0, 0, BRIDGE, last->chain},
                               error);
}

static hp_status add_path(Chainer *chainer, const Path *path, bool backward, hp_error *error) {
  Polygonizer *polygonizer = chainer->polygonizer;
  uint32_t chain = (uint32_t)polygonizer->chains.count;
  for (size_t i = 0; i < path->count; i++) {
    uint32_t index = (uint32_t)(path->first + (backward ? path->count - 1 - i : i));
    Curve curve = drawing_curve(polygonizer->drawing, index);
    TRY(flatten_curve(&curve, polygonizer->tolerances.polyline, &chainer->steps, error));
    for (size_t j = 0, count = chainer->steps.count; j < count; j++) {
      const FlatStep *step = &chainer->steps.items[backward ? count - 1 - j : j];
      TRY(polygonizer_add_chord(
          polygonizer,
          backward ? (Chord){step->to, step->from, step->end, step->start, index, chain}
                   : (Chord){step->from, step->to, step->start, step->end, index, chain},
          error));
    }
  }
  return HP_OK;
}

/* A stub or a neighbour at one corner of an outline leaves both its ends there, in doubt. */
static bool comes_back(const Polygonizer *polygonizer, const CurveChain *chain) {
  return chain->count > 2 &&
         vec_distance(chain_tip(polygonizer, chain, false), chain_tip(polygonizer, chain, true)) <=
             polygonizer->tolerances.weld &&
         chain_length(polygonizer, chain) > 10 * polygonizer->tolerances.join;
}

static hp_status add_chain(Chainer *chainer, size_t start, hp_error *error) {
  Polygonizer *polygonizer = chainer->polygonizer;
  const Path *first = polygonizer->cut.items[start / 2];
  CurveChain chain = {.pen = &first->pen,
                      .first = polygonizer->chords.count,
                      .closed = first->closed,
                      .rests_on = {NONE, NONE}};
  size_t end = start;
  do {
    chainer->summaries[end / 2].done = true;
    TRY(add_path(chainer, polygonizer->cut.items[end / 2], end % 2, error));
    end = partner(chainer, end ^ 1);
    if (end != NONE)
      TRY(bridge_to(polygonizer, chainer->ends[end].point, error));
  } while (end != NONE && end != start);
  chain.count = polygonizer->chords.count - chain.first;
  chain.branched = !chain.closed && end == NONE && comes_back(polygonizer, &chain);
  if (chain.branched)
    TRY(bridge_to(polygonizer, chain_tip(polygonizer, &chain, false), error));
  chain.count = polygonizer->chords.count - chain.first;
  chain.closed = chain.closed || chain.branched || end == start;
  return LIST_PUSH(&polygonizer->chains, chain) ? HP_OK : FAIL_MEMORY(error);
}

static hp_status chain_all(Chainer *chainer, hp_error *error) {
  Polygonizer *polygonizer = chainer->polygonizer;
  size_t end_count = 2 * polygonizer->cut.count;
  for (size_t i = 0; i < end_count; i++) {
    const Path *path = polygonizer->cut.items[i / 2];
    chainer->ends[i] = end_of(polygonizer->drawing, path, i % 2);
    if (i % 2 == 0)
      chainer->summaries[i / 2] =
          path->closed ? (PathSummary){0} : measure(polygonizer->drawing, path);
  }
  TRY(index_ends(chainer, error));
  TRY(drop_duplicates(chainer, error));
  for (size_t i = 0; i < end_count; i++) {
    if (!is_joinable(chainer, i))
      continue;
    find_best(chainer, i);
    if (chainer->ends[i].best != NONE && !chainer->ends[i].sure)
      go_straight(chainer, i);
  }
  TRY(boxtree_check(&chainer->tree, error));
  boxtree_free(&chainer->tree);

  /* Open chains must be started from an end. All that is left after them is closed. */
  for (size_t i = 0; i < end_count; i++)
    if (!chainer->summaries[i / 2].done && partner(chainer, i) == NONE)
      TRY(add_chain(chainer, i, error));
  for (size_t i = 0; i < end_count; i += 2)
    if (!chainer->summaries[i / 2].done)
      TRY(add_chain(chainer, i, error));
  return HP_OK;
}

hp_status chain_paths(Polygonizer *polygonizer, hp_error *error) {
  Chainer chainer = {.polygonizer = polygonizer,
                     .ends = array_new(2 * polygonizer->cut.count, sizeof(PathEnd)),
                     .summaries = array_new(polygonizer->cut.count, sizeof(PathSummary))};
  hp_status status =
      chainer.ends && chainer.summaries ? chain_all(&chainer, error) : FAIL_MEMORY(error);
  free(chainer.ends);
  free(chainer.summaries);
  free(chainer.steps.items);
  boxtree_free(&chainer.tree);
  return status;
}
