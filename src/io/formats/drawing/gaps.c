/* Finds the outlines that were meant to be closed. The ends of all that is left over are paired
 * off, nearest first and however far apart, which makes rings. The widest link of a ring is its
 * gap. */
#include "formats/drawing/polygonizer.h"

#include "formats/limits.h"

enum { MAX_ROUNDS = 24 };

/* Ends 2i and 2i + 1 are the start and the finish of run i. */
typedef struct RunEnd {
  Vec point;
  size_t nearest, partner;
  bool seen;
} RunEnd;

static hp_status list_runs(Polygonizer *polygonizer, hp_error *error) {
  for (size_t i = 0; i < polygonizer->cut.count; i++) {
    const Path *path = polygonizer->cut.items[i];
    for (size_t first = path->first, end = first; end < path->first + path->count; first = ++end) {
      while (end < path->first + path->count && !polygonizer->used[end])
        end++;
      if (end > first && !LIST_PUSH(&polygonizer->runs, (PathRun){path, first, end - first, 0, 1,
                                                                  NONE, !path->pen.linetype}))
        return FAIL_MEMORY(error);
    }
  }
  return HP_OK;
}

static size_t nearest_end(BoxTree *tree, const RunEnd *ends, size_t index) {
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
static hp_status pair_nearest(BoxTree *tree, RunEnd *ends, size_t count, hp_error *error) {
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

/* A ring of runs. Its points are the polygonizer's scratch. */
typedef struct OpenContour {
  Finding widest; /* its size is the gap */
  double length, missing;
} OpenContour;

static void add_link(Polygonizer *polygonizer, OpenContour *contour, Vec a, Vec b, const Pen *pen) {
  double gap = vec_distance(a, b);
  Vec place = a;
  if (gap > polygonizer->tolerances.join) {
    /* If one end is on a neighbour, the two share a side, and the other end falls short of it. */
    double from_a = polygonizer_clearance(polygonizer, a, gap);
    double from_b = polygonizer_clearance(polygonizer, b, gap);
    if (lesser(from_a, from_b) <= polygonizer->tolerances.join) {
      gap = greater(from_a, from_b);
      place = from_a > from_b ? a : b;
    }
  }
  contour->missing += gap;
  finding_add(&contour->widest, place, gap, pen);
}

/* Leaves the contour's length 0 if the way from `start` does not come back. */
static hp_status follow_links(Polygonizer *polygonizer, RunEnd *ends, size_t start,
                              OpenContour *contour, hp_error *error) {
  Points *points = &polygonizer->points;
  points->count = 0;
  size_t end = start;
  do {
    const PathRun *run = &polygonizer->runs.items[end / 2];
    size_t first = points->count;
    TRY(flatten_along(polygonizer->drawing, run->first, run->count,
                      polygonizer->tolerances.polyline, points, error));
    if (end % 2)
      points_reverse(points->items + first, points->count - first);
    ends[end].seen = ends[end ^ 1].seen = true;
    size_t next = ends[end ^ 1].partner;
    if (next == NONE || (ends[next].seen && next != start))
      return HP_OK;
    add_link(polygonizer, contour, ends[end ^ 1].point, ends[next].point, &run->path->pen);
    end = next;
  } while (end != start);
  contour->length = ring_length((Ring){points->items, points->count});
  return HP_OK;
}

/* Whether the ring goes round an outline that would be its hole. */
static hp_status holds_outline(Polygonizer *polygonizer, Ring ring, PreparedPolygon *region,
                               bool *holds, hp_error *error) {
  Planar *planar = polygonizer->planar;
  Box box = ring_box(ring);
  BoxSearch search;
  boxtree_search(&search, &polygonizer->loop_tree, box, 0);
  for (size_t id; !*holds && boxtree_next(&search, &id);) {
    const Loop *loop = &polygonizer->loops.items[id];
    if (!loop_is_outline(loop) || !box_holds(box, loop->box, -polygonizer->tolerances.weld) ||
        (loop->parent != NONE && box_holds(box, polygonizer->loops.items[loop->parent].box, 0)))
      continue;
    if (!region->prepared)
      TRY(prepared_init(planar, region, planar_polygon(planar, &ring, 1), error));
    TRY(prepared_holds(planar, region, polygonizer->chords.items[loop->first].from, holds, error));
  }
  return boxtree_check(&polygonizer->loop_tree, error);
}

static void record(Finding *finding, const OpenContour *contour, double area) {
  if (finding_add(finding, contour->widest.place, area, contour->widest.pen))
    finding->gap = contour->widest.size;
}

/* Lets the paths of the ring that starts at this end reach across its gaps. */
static void reach_across(Polygonizer *polygonizer, const RunEnd *ends, size_t start) {
  size_t end = start;
  do {
    polygonizer_reading(polygonizer, polygonizer->runs.items[end / 2].path)->far_reaching = true;
    end = ends[end ^ 1].partner;
  } while (end != start);
}

static hp_status judge(Polygonizer *polygonizer, const OpenContour *contour, bool *slip,
                       hp_error *error) {
  Ring ring = {polygonizer->points.items, polygonizer->points.count};
  if (contour->length == 0 || ring.count < 3 ||
      contour->widest.size <= polygonizer->tolerances.join)
    return HP_OK;
  double area = fabs(ring_area(ring));
  if (area <= polygonizer->tolerances.polyline * contour->length)
    return HP_OK;
  /* Two slits side by side also make a ring, but one that is no wider than its gaps. */
  *slip = contour->widest.size <=
          lesser(polygonizer->tolerances.far_join, TOLERANCE_SLIP * ring_width(ring));
  record(&polygonizer->findings->unclosed, contour, area);
  PreparedPolygon region = {0};
  bool holds = false;
  hp_status status = holds_outline(polygonizer, ring, &region, &holds, error);
  prepared_free(polygonizer->planar, &region);
  TRY(status);
  if (holds)
    record(&polygonizer->findings->holed, contour, area);
  if (contour->missing <= TOLERANCE_NEARLY_CLOSED * contour->length &&
      contour->widest.size < ring_width(ring))
    record(&polygonizer->findings->open, contour, area);
  return HP_OK;
}

static hp_status find_open_contours(Polygonizer *polygonizer, RunEnd *ends, size_t count,
                                    hp_error *error) {
  const PackedCurve *curves = polygonizer->drawing->curves.items;
  for (size_t i = 0; i < count; i++) {
    const PathRun *run = &polygonizer->runs.items[i / 2];
    Vec point = i % 2 ? curves[run->first + run->count - 1].to : curves[run->first].from;
    ends[i] = (RunEnd){point, NONE, NONE, false};
  }
  for (int i = 0; i < MAX_ROUNDS; i++) {
    BoxTree tree = {0};
    hp_status status = pair_nearest(&tree, ends, count, error);
    boxtree_free(&tree);
    TRY(status);
  }
  TRY(polygonizer_index_chords(polygonizer, error));
  for (size_t i = 0; i < count; i += 2) {
    if (ends[i].seen)
      continue;
    OpenContour contour = {0};
    TRY(follow_links(polygonizer, ends, i, &contour, error));
    bool slip = false;
    TRY(judge(polygonizer, &contour, &slip, error));
    if (slip)
      reach_across(polygonizer, ends, i);
  }
  return boxtree_check(&polygonizer->chord_tree, error);
}

hp_status gaps_find(Polygonizer *polygonizer, hp_error *error) {
  TRY(list_runs(polygonizer, error));
  if (!polygonizer->runs.count)
    return HP_OK;
  RunEnd *ends = array_new(2 * polygonizer->runs.count, sizeof *ends);
  hp_status status = ends
                         ? find_open_contours(polygonizer, ends, 2 * polygonizer->runs.count, error)
                         : FAIL_MEMORY(error);
  free(ends);
  return status;
}
