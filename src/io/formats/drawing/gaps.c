/* Finds the outlines that were meant to be closed. The ends of all that is left over are paired
 * off, nearest first and however far apart, which makes rings. The widest link of a ring is its
 * gap. */
#include "formats/drawing/web.h"

#include "formats/limits.h"
#include "text/number.h"

enum { MAX_ROUNDS = 24 };

/* Ends 2i and 2i + 1 are the start and the finish of run i. */
typedef struct End {
  Vec point;
  size_t nearest, partner;
  bool seen;
} End;

static hp_status list_runs(Web *web, hp_error *error) {
  for (size_t i = 0; i < web->cut.count; i++) {
    const Path *path = web->cut.items[i];
    for (size_t first = path->first, end = first; end < path->first + path->count; first = ++end) {
      while (end < path->first + path->count && !web->used[end])
        end++;
      if (end > first &&
          !LIST_PUSH(&web->runs, (Run){path, first, end - first, 0, 1, NONE, !path->pen.linetype}))
        return FAIL_MEMORY(error);
    }
  }
  return HP_OK;
}

static size_t nearest_end(BoxTree *tree, const End *ends, size_t index) {
  size_t nearest = NONE;
  double least = INFINITY;
  BoxSearch search;
  boxtree_search(&search, tree, (Box){ends[index].point, ends[index].point}, INFINITY);
  for (size_t id; boxtree_next(&search, &id);) {
    double distance = vec_distance(ends[id].point, ends[index].point);
    /* A tie goes to another run, and then to the earliest, so that some choice is mutual. */
    distance *= id == (index ^ 1) ? 2 : 1;
    if (id == index || distance > least || (distance == least && id > nearest))
      continue;
    nearest = id;
    least = distance;
    search.reach = least * (1 + TOLERANCE_ROUND);
  }
  return nearest;
}

/* Pairs the ends that are each other's nearest. */
static hp_status pair_round(BoxTree *tree, End *ends, size_t count, hp_error *error) {
  for (size_t i = 0; i < count; i++)
    if (ends[i].partner == NONE)
      TRY(boxtree_add(tree, (Box){ends[i].point, ends[i].point}, i, error));
  TRY(boxtree_build(tree, error));
  for (size_t i = 0; i < count; i++)
    if (ends[i].partner == NONE)
      ends[i].nearest = nearest_end(tree, ends, i);
  for (size_t i = 0; i < count; i++)
    if (ends[i].nearest != NONE && ends[ends[i].nearest].nearest == i)
      ends[i].partner = ends[i].nearest;
  return boxtree_check(tree, error);
}

/* The distance from a point to the nearest line that is in a loop. */
static double clearance(Web *web, Vec point, double reach) {
  BoxSearch search;
  boxtree_search(&search, &web->chord_tree, (Box){point, point}, reach);
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *chord = &web->chords.items[id];
    if (chord->curve != BRIDGE && web->used[chord->curve])
      search.reach = lesser(search.reach, chord_distance(chord, point));
  }
  return search.reach;
}

/* A ring of runs. Its points are the web's scratch. */
typedef struct Round {
  Finding widest; /* its size is the gap */
  double length, missing;
} Round;

static void add_link(Web *web, Round *round, Vec a, Vec b, const Pen *pen) {
  double gap = vec_distance(a, b);
  Vec place = a;
  if (gap > web->tolerances.join) {
    /* If one end is on a neighbour, the two share a side, and the other end falls short of it. */
    double from_a = clearance(web, a, gap);
    double from_b = clearance(web, b, gap);
    if (lesser(from_a, from_b) <= web->tolerances.join) {
      gap = greater(from_a, from_b);
      place = from_a > from_b ? a : b;
    }
  }
  round->missing += gap;
  finding_add(&round->widest, place, gap, pen);
}

/* Leaves the round's length 0 if the way from `start` does not come back. */
static hp_status go_round(Web *web, End *ends, size_t start, Round *round, hp_error *error) {
  Points *points = &web->points;
  points->count = 0;
  size_t end = start;
  do {
    const Run *run = &web->runs.items[end / 2];
    size_t first = points->count;
    TRY(flatten_along(web->drawing, run->first, run->count, web->tolerances.sketch, points, error));
    if (end % 2)
      points_reverse(points->items + first, points->count - first);
    ends[end].seen = ends[end ^ 1].seen = true;
    size_t next = ends[end ^ 1].partner;
    if (next == NONE || (ends[next].seen && next != start))
      return HP_OK;
    add_link(web, round, ends[end ^ 1].point, ends[next].point, &run->path->pen);
    end = next;
  } while (end != start);
  round->length = ring_length((Ring){points->items, points->count});
  return HP_OK;
}

/* Whether the ring goes round an outline that would be its hole. */
static hp_status holds_outline(Web *web, Ring ring, Region *region, bool *holds, hp_error *error) {
  Planar *planar = web->planar;
  Box box = ring_box(ring);
  BoxSearch search;
  boxtree_search(&search, &web->loop_tree, box, 0);
  for (size_t id; !*holds && boxtree_next(&search, &id);) {
    const Loop *loop = &web->loops.items[id];
    if (!loop_is_outline(loop) || !box_holds(box, loop->box, -web->tolerances.weld) ||
        (loop->parent != NONE && box_holds(box, web->loops.items[loop->parent].box, 0)))
      continue;
    if (!region->prepared)
      TRY(region_init(planar, region, planar_polygon(planar, &ring, 1), error));
    TRY(region_holds(planar, region, web->chords.items[loop->first].from, holds, error));
  }
  return boxtree_check(&web->loop_tree, error);
}

void gap_describe(const Finding *gap, const char *consequence, hp_error *sentence) {
  /* Two digits, rounded up and with a little to spare. */
  double unit = pow(10, floor(log10(gap->gap)) - 1);
  error_set(sentence, HP_ERROR_GEOMETRY,
            "an outline is open: there is a gap of %s at %s%s; close it with --join-tolerance %s, "
            "or choose what is cut with --layers or --colours",
            number_brief(gap->gap).text, finding_place(gap).text, consequence,
            number_brief(ceil(gap->gap * 1.01 / unit) * unit).text);
}

static void record(Finding *finding, const Round *round, double area) {
  if (finding_add(finding, round->widest.place, area, round->widest.pen))
    finding->gap = round->widest.size;
}

static hp_status judge(Web *web, const Round *round, hp_error *error) {
  Ring ring = {web->points.items, web->points.count};
  if (round->length == 0 || ring.count < 3 || round->widest.size <= web->tolerances.join)
    return HP_OK;
  double area = fabs(ring_area(ring));
  if (area <= web->tolerances.sketch * round->length)
    return HP_OK;
  record(&web->findings->unclosed, round, area);
  Region region = {0};
  bool holds = false;
  hp_status status = holds_outline(web, ring, &region, &holds, error);
  region_free(web->planar, &region);
  TRY(status);
  if (holds) {
    Finding gap = {0};
    record(&gap, round, area);
    gap_describe(&gap, ", so its holes would be taken for parts", error);
    return HP_ERROR_GEOMETRY;
  }
  if (round->missing <= TOLERANCE_NEARLY_CLOSED * round->length)
    record(&web->findings->open, round, area);
  return HP_OK;
}

static hp_status find_rounds(Web *web, End *ends, size_t count, hp_error *error) {
  const PackedCurve *curves = web->drawing->curves.items;
  for (size_t i = 0; i < count; i++) {
    const Run *run = &web->runs.items[i / 2];
    Vec point = i % 2 ? curves[run->first + run->count - 1].to : curves[run->first].from;
    ends[i] = (End){point, NONE, NONE, false};
  }
  for (int i = 0; i < MAX_ROUNDS; i++) {
    BoxTree tree = {0};
    hp_status status = pair_round(&tree, ends, count, error);
    boxtree_free(&tree);
    TRY(status);
  }
  TRY(web_index_chords(web, error));
  for (size_t i = 0; i < count; i += 2) {
    if (ends[i].seen)
      continue;
    Round round = {0};
    TRY(go_round(web, ends, i, &round, error));
    TRY(judge(web, &round, error));
  }
  return boxtree_check(&web->chord_tree, error);
}

hp_status gaps_find(Web *web, hp_error *error) {
  TRY(list_runs(web, error));
  if (!web->runs.count)
    return HP_OK;
  End *ends = array_new(2 * web->runs.count, sizeof *ends);
  hp_status status = ends ? find_rounds(web, ends, 2 * web->runs.count, error) : FAIL_MEMORY(error);
  free(ends);
  return status;
}
