/* A loop's parent is the smallest loop that holds it. Loops take turns as outlines and holes from
 * the outside in, so an island in a hole is a part of its own. */
#include "formats/drawing/polygonizer.h"

#include "formats/limits.h"

static int larger_first(const void *a, const void *b) {
  const Loop *first = a;
  const Loop *second = b;
  if (fabs(first->area) != fabs(second->area))
    return fabs(first->area) > fabs(second->area) ? -1 : 1;
  return (first->first > second->first) - (first->first < second->first);
}

static hp_status measure_share(Polygonizer *polygonizer, const Loop *outer, const Loop *inner,
                               const GEOSGeometry *polygon, double *share, hp_error *error) {
  Planar *planar = polygonizer->planar;
  bool meets = false;
  bool enclosed = false;
  polygonizer->loop_tree.credit -= TEST_STEPS * (int64_t)inner->count;
  TRY(prepared_meets(planar, &outer->region, polygon, &meets, error));
  if (meets)
    TRY(prepared_encloses(planar, &outer->region, polygon, &enclosed, error));
  *share = enclosed;
  if (!meets || enclosed)
    return HP_OK;
  polygonizer->loop_tree.credit -= OVERLAY_STEPS * (int64_t)(outer->count + inner->count);
  /* On a grid: without one, GEOS may mistake the side of two edges that all but coincide. */
  GEOSGeometry *common = GEOSIntersectionPrec_r(planar->geos, outer->region.polygon, polygon,
                                                polygonizer->tolerances.weld);
  if (!common)
    return planar_fail(planar, error);
  *share = planar_area(planar, common) / fabs(inner->area);
  planar_free(planar, common);
  return HP_OK;
}

/* The share of the area of `inner` that is in `outer`. */
static hp_status share_inside(Polygonizer *polygonizer, Loop *outer, Loop *inner, double *share,
                              hp_error *error) {
  TRY(polygonizer_prepare(polygonizer, outer, error));
  Ring ring;
  TRY(polygonizer_ring(polygonizer, inner->first, inner->count, &ring, error));
  GEOSGeometry *polygon = planar_polygon(polygonizer->planar, &ring, 1);
  hp_status status = polygon ? measure_share(polygonizer, outer, inner, polygon, share, error)
                             : planar_fail(polygonizer->planar, error);
  planar_free(polygonizer->planar, polygon);
  return status == HP_OK ? boxtree_check(&polygonizer->loop_tree, error) : status;
}

/* The loops whose boxes overlap this one's by more than a touch, largest first. */
static hp_status list_candidates(Polygonizer *polygonizer, const Loop *loop, Indexes *candidates,
                                 hp_error *error) {
  Vec margin = vec_scale(vec_sub(loop->box.high, loop->box.low), TOLERANCE_INSIDE / 2);
  Box core = {vec_add(loop->box.low, margin), vec_sub(loop->box.high, margin)};
  return boxtree_list(&polygonizer->loop_tree, core, candidates, error);
}

/* Whether a loop that lies inside another is that one drawn again. */
static bool is_copy(const Polygonizer *polygonizer, const Loop *outer, const Loop *inner) {
  double slack = 2 * polygonizer->tolerances.polyline;
  return box_holds(inner->box, outer->box, slack) &&
         fabs(outer->area) - fabs(inner->area) <= 2 * slack * box_diagonal(outer->box);
}

/* Whether it is enough for a loop to overlap another to belong to it, as a relief does, or an
 * engraving that runs off the edge. */
static bool may_stick_out(const Polygonizer *polygonizer, const Loop *outer, const Loop *inner) {
  return !outer->hole &&
         (polygonizer->assume.reliefs || polygonizer_is_engraving(polygonizer, inner, outer));
}

static hp_status find_parent(Polygonizer *polygonizer, size_t index, Indexes *candidates,
                             Finding *overlapping, hp_error *error) {
  Loop *loop = &polygonizer->loops.items[index];
  TRY(list_candidates(polygonizer, loop, candidates, error));
  bool overlaps = false;
  for (size_t i = candidates->count; i-- > 0 && loop->parent == NONE;) {
    Loop *outer = &polygonizer->loops.items[candidates->items[i]];
    if (candidates->items[i] >= index || outer->dropped)
      continue;
    bool lenient = may_stick_out(polygonizer, outer, loop);
    if (overlaps && !lenient &&
        !box_holds(outer->box, loop->box, TOLERANCE_INSIDE * box_diagonal(loop->box)))
      continue;
    double share = 0;
    TRY(share_inside(polygonizer, outer, loop, &share, error));
    if (share < (lenient ? TOLERANCE_INSIDE : 1 - TOLERANCE_INSIDE)) {
      overlaps = overlaps || share > TOLERANCE_INSIDE;
      continue;
    }
    loop->parent = candidates->items[i];
    loop->dropped = share >= 1 - TOLERANCE_INSIDE && is_copy(polygonizer, outer, loop);
    loop->hole = !outer->hole;
    if (loop->dropped) {
      outer->weight = loop->weight == WEIGHT_HAIRLINE ? loop->weight : outer->weight;
      polygonizer_note(polygonizer, &polygonizer->findings->duplicates, loop);
    } else if (loop->hole) {
      loop->next_hole = outer->first_hole;
      outer->first_hole = index;
    } else {
      outer->has_island = true;
    }
  }
  if (overlaps && !loop->hole && !loop->dropped)
    polygonizer_note(polygonizer, overlapping, loop);
  return HP_OK;
}

hp_status containment_find(Polygonizer *polygonizer, Finding *overlapping, hp_error *error) {
  if (polygonizer->loops.count)
    qsort(polygonizer->loops.items, polygonizer->loops.count, sizeof(Loop), larger_first);
  boxtree_free(&polygonizer->loop_tree);
  for (size_t i = 0; i < polygonizer->loops.count; i++) {
    Loop *loop = &polygonizer->loops.items[i];
    loop->parent = loop->first_hole = loop->next_hole = NONE;
    loop->hole = loop->has_island = false;
    if (!loop->dropped)
      TRY(boxtree_add(&polygonizer->loop_tree, loop->box, i, error));
  }
  TRY(boxtree_build(&polygonizer->loop_tree, error));
  Indexes candidates = {0};
  hp_status status = HP_OK;
  for (size_t i = 0; status == HP_OK && i < polygonizer->loops.count; i++)
    if (!polygonizer->loops.items[i].dropped)
      status = find_parent(polygonizer, i, &candidates, overlapping, error);
  free(candidates.items);
  return status;
}
