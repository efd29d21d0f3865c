/* Joins paths end to end, wherever there is no doubt which end goes on from which. The rest, such
 * as three ends at one point, is left to the stages after this one. */
#include "formats/drawing/web.h"

#include "geometry/tolerance.h"

/* Two ends whose directions are this close (as a cosine) lie side by side, not face to face. */
#define SIDE_BY_SIDE 0.99

/* Ends 2i and 2i + 1 are the start and the finish of cut path i. */
typedef struct End {
  Vec point, outward;
  size_t best; /* the end that it is nearest to being joined with, or NONE */
  bool sure;   /* no other comes near */
} End;

typedef struct Strand {
  double length; /* roughly */
  Vec centroid;
  bool done; /* it is in a chain, or is a duplicate */
} Strand;

typedef struct Chainer {
  Web *web;
  End *ends;
  Strand *strands;
  BoxTree tree;
  Steps steps;
} Chainer;

static End end_of(const Drawing *drawing, const Path *path, bool finish) {
  Curve curve = drawing_curve(drawing, path->first + (finish ? path->count - 1 : 0));
  Vec point = finish ? curve.to : curve.from;
  Vec outward = vec_sub(point, curve_point(&curve, finish ? 0.99 : 0.01));
  return (End){point, vec_length(outward) > 0 ? vec_unit(outward) : outward, NONE, false};
}

static Strand measure(const Drawing *drawing, const Path *path) {
  Strand strand = {0};
  Vec start = drawing->curves.items[path->first].from;
  for (size_t i = path->first; i < path->first + path->count; i++) {
    Curve curve = drawing_curve(drawing, i);
    int samples = curve.kind == CURVE_LINE ? 1 : 8;
    Vec from = curve.from;
    for (int j = 1; j <= samples; j++) {
      Vec to = curve_point(&curve, (double)j / samples);
      Vec middle = vec_sub(vec_lerp(from, to, 0.5), start);
      strand.length += vec_distance(from, to);
      strand.centroid = vec_add(strand.centroid, vec_scale(middle, vec_distance(from, to)));
      from = to;
    }
  }
  strand.centroid = vec_add(start, vec_scale(strand.centroid, 1 / greater(strand.length, SPECK)));
  return strand;
}

static bool is_joinable(const Chainer *chainer, size_t end) {
  return !chainer->strands[end / 2].done && !chainer->web->cut.items[end / 2]->closed;
}

static hp_status index_ends(Chainer *chainer, hp_error *error) {
  boxtree_free(&chainer->tree);
  for (size_t i = 0; i < 2 * chainer->web->cut.count; i++)
    if (is_joinable(chainer, i))
      TRY(boxtree_add(&chainer->tree, (Box){chainer->ends[i].point, chainer->ends[i].point}, i,
                      error));
  return boxtree_build(&chainer->tree, error);
}

/* Whether two paths, which have these ends at one point, are the same. */
static bool doubles(const Chainer *chainer, size_t end, size_t other) {
  const Strand *a = &chainer->strands[end / 2];
  const Strand *b = &chainer->strands[other / 2];
  double slack = lesser(chainer->web->tolerances.weld, a->length / 4);
  return vec_distance(chainer->ends[end ^ 1].point, chainer->ends[other ^ 1].point) <= slack &&
         vec_distance(a->centroid, b->centroid) <= slack &&
         fabs(a->length - b->length) <= 2 * slack;
}

/* A line that is drawn twice would hide the gaps at its ends. */
static hp_status drop_duplicates(Chainer *chainer, hp_error *error) {
  Web *web = chainer->web;
  size_t before = web->findings->doubled.count;
  for (size_t end = 0; end < 2 * web->cut.count; end += 2) {
    if (!is_joinable(chainer, end))
      continue;
    Vec point = chainer->ends[end].point;
    BoxSearch search;
    boxtree_search(&search, &chainer->tree, (Box){point, point}, web->tolerances.weld);
    for (size_t other; boxtree_next(&search, &other);) {
      if (other / 2 <= end / 2 || !is_joinable(chainer, other) || !doubles(chainer, end, other))
        continue;
      const Path *path = web->cut.items[other / 2];
      chainer->strands[other / 2].done = true;
      for (size_t i = 0; i < path->count; i++)
        web->used[path->first + i] = true;
      finding_add(&web->findings->doubled, point, 0, &path->pen);
    }
  }
  TRY(boxtree_check(&chainer->tree, error));
  return web->findings->doubled.count == before ? HP_OK : index_ends(chainer, error);
}

/* How unlikely it is that one end goes on from the other, as a distance. */
static double doubt(const Chainer *chainer, size_t end, size_t other) {
  const Web *web = chainer->web;
  const End *a = &chainer->ends[end];
  const End *b = &chainer->ends[other];
  double gap = vec_distance(a->point, b->point);
  if (end / 2 == other / 2)
    return end != other && chainer->strands[end / 2].length > 1.5 * gap ? gap : INFINITY;
  bool alike = pens_match(&web->cut.items[end / 2]->pen, &web->cut.items[other / 2]->pen);
  bool facing = vec_dot(a->outward, b->outward) < SIDE_BY_SIDE;
  return gap + (alike ? 0 : web->tolerances.sketch) + (facing ? 0 : gap + web->tolerances.weld);
}

static void find_best(Chainer *chainer, size_t index) {
  End *end = &chainer->ends[index];
  double least = INFINITY;
  double next = INFINITY;
  BoxSearch search;
  boxtree_search(&search, &chainer->tree, (Box){end->point, end->point},
                 chainer->web->tolerances.join);
  for (size_t other; boxtree_next(&search, &other);) {
    double value = doubt(chainer, index, other);
    next = lesser(next, greater(least, value));
    end->best = value < least ? other : end->best;
    least = lesser(least, value);
    search.reach = lesser(search.reach, next);
  }
  end->sure = next > 2 * least + 2 * chainer->web->tolerances.weld;
}

static size_t partner(const Chainer *chainer, size_t index) {
  const End *end = &chainer->ends[index];
  if (end->best == NONE || !end->sure)
    return NONE;
  const End *other = &chainer->ends[end->best];
  return other->sure && other->best == index ? end->best : NONE;
}

/* Leads the chain that is being made on to a point. */
static hp_status bridge_to(Web *web, Vec point, hp_error *error) {
  Chord *last = &web->chords.items[web->chords.count - 1];
  if (vec_distance(last->to, point) <=
      lesser(web->tolerances.weld, vec_distance(last->from, last->to) / 2)) {
    last->to = point;
    return HP_OK;
  }
  return web_add_chord(web, (Chord){last->to, point, 0, 0, BRIDGE, last->chain}, error);
}

static hp_status add_path(Chainer *chainer, const Path *path, bool backward, hp_error *error) {
  Web *web = chainer->web;
  uint32_t chain = (uint32_t)web->chains.count;
  for (size_t i = 0; i < path->count; i++) {
    uint32_t index = (uint32_t)(path->first + (backward ? path->count - 1 - i : i));
    Curve curve = drawing_curve(web->drawing, index);
    TRY(flatten_curve(&curve, web->tolerances.sketch, &chainer->steps, error));
    for (size_t j = 0, count = chainer->steps.count; j < count; j++) {
      const Step *step = &chainer->steps.items[backward ? count - 1 - j : j];
      TRY(web_add_chord(web,
                        backward
                            ? (Chord){step->to, step->from, step->end, step->start, index, chain}
                            : (Chord){step->from, step->to, step->start, step->end, index, chain},
                        error));
    }
  }
  return HP_OK;
}

static hp_status add_chain(Chainer *chainer, size_t start, hp_error *error) {
  Web *web = chainer->web;
  const Path *first = web->cut.items[start / 2];
  Chain chain = {.pen = &first->pen, .first = web->chords.count, .closed = first->closed};
  size_t end = start;
  do {
    chainer->strands[end / 2].done = true;
    TRY(add_path(chainer, web->cut.items[end / 2], end % 2, error));
    end = partner(chainer, end ^ 1);
    if (end != NONE)
      TRY(bridge_to(web, chainer->ends[end].point, error));
  } while (end != NONE && end != start);
  chain.closed = chain.closed || end == start;
  chain.count = web->chords.count - chain.first;
  return LIST_PUSH(&web->chains, chain) ? HP_OK : FAIL_MEMORY(error);
}

static hp_status chain_all(Chainer *chainer, hp_error *error) {
  Web *web = chainer->web;
  size_t end_count = 2 * web->cut.count;
  for (size_t i = 0; i < end_count; i++) {
    const Path *path = web->cut.items[i / 2];
    chainer->ends[i] = end_of(web->drawing, path, i % 2);
    if (i % 2 == 0)
      chainer->strands[i / 2] = path->closed ? (Strand){0} : measure(web->drawing, path);
  }
  TRY(index_ends(chainer, error));
  TRY(drop_duplicates(chainer, error));
  for (size_t i = 0; i < end_count; i++)
    if (is_joinable(chainer, i))
      find_best(chainer, i);
  TRY(boxtree_check(&chainer->tree, error));
  boxtree_free(&chainer->tree);

  /* Open chains must be started from an end. All that is left after them is closed. */
  for (size_t i = 0; i < end_count; i++)
    if (!chainer->strands[i / 2].done && partner(chainer, i) == NONE)
      TRY(add_chain(chainer, i, error));
  for (size_t i = 0; i < end_count; i += 2)
    if (!chainer->strands[i / 2].done)
      TRY(add_chain(chainer, i, error));
  return HP_OK;
}

hp_status chain_paths(Web *web, hp_error *error) {
  Chainer chainer = {.web = web,
                     .ends = array_new(2 * web->cut.count, sizeof(End)),
                     .strands = array_new(web->cut.count, sizeof(Strand))};
  hp_status status =
      chainer.ends && chainer.strands ? chain_all(&chainer, error) : FAIL_MEMORY(error);
  free(chainer.ends);
  free(chainer.strands);
  free(chainer.steps.items);
  boxtree_free(&chainer.tree);
  return status;
}
