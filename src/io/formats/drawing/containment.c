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

static Vec place_of(const Polygonizer *polygonizer, const Loop *loop) {
  return polygonizer->chords.items[loop->first].from;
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
  GEOSGeometry *common = GEOSIntersection_r(planar->geos, outer->region.polygon, polygon);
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

static hp_status find_parent(Polygonizer *polygonizer, size_t index, Indexes *candidates,
                             Finding *overlapping, hp_error *error) {
  Loop *loop = &polygonizer->loops.items[index];
  TRY(list_candidates(polygonizer, loop, candidates, error));
  bool overlaps = false;
  for (size_t i = candidates->count; i-- > 0 && loop->parent == NONE;) {
    Loop *outer = &polygonizer->loops.items[candidates->items[i]];
    if (candidates->items[i] >= index || outer->dropped)
      continue;
    if (overlaps && !box_holds(outer->box, loop->box, TOLERANCE_INSIDE * box_diagonal(loop->box)))
      continue;
    double share = 0;
    TRY(share_inside(polygonizer, outer, loop, &share, error));
    if (share < 1 - TOLERANCE_INSIDE) {
      overlaps = overlaps || share > TOLERANCE_INSIDE;
      continue;
    }
    loop->parent = candidates->items[i];
    loop->dropped = is_copy(polygonizer, outer, loop);
    loop->hole = !outer->hole;
    if (loop->dropped) {
      finding_add(&polygonizer->findings->duplicates, place_of(polygonizer, loop), 0,
                  polygonizer_pen(polygonizer, loop->curve));
    } else if (loop->hole) {
      loop->next_hole = outer->first_hole;
      outer->first_hole = index;
    }
  }
  if (overlaps && !loop->hole && !loop->dropped)
    finding_add(overlapping, place_of(polygonizer, loop), 0,
                polygonizer_pen(polygonizer, loop->curve));
  return HP_OK;
}

static hp_status find_parents(Polygonizer *polygonizer, Finding *overlapping, hp_error *error) {
  qsort(polygonizer->loops.items, polygonizer->loops.count, sizeof(Loop), larger_first);
  boxtree_free(&polygonizer->loop_tree);
  for (size_t i = 0; i < polygonizer->loops.count; i++) {
    Loop *loop = &polygonizer->loops.items[i];
    loop->parent = loop->first_hole = loop->next_hole = NONE;
    loop->hole = false;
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

static hp_status trace_polygons(Polygonizer *polygonizer, const GEOSGeometry *polygons,
                                hp_error *error) {
  for (int i = 0; i < GEOSGetNumGeometries_r(polygonizer->planar->geos, polygons); i++) {
    const GEOSGeometry *polygon = GEOSGetGeometryN_r(polygonizer->planar->geos, polygons, i);
    for (size_t j = 0; j < planar_ring_count(polygonizer->planar, polygon); j++)
      TRY(faces_trace(polygonizer, planar_ring(polygonizer->planar, polygon, j), 0, error));
  }
  return HP_OK;
}

static bool has_neighbour(Polygonizer *polygonizer, size_t hole, double reach) {
  const Loop *loops = polygonizer->loops.items;
  BoxSearch search;
  boxtree_search(&search, &polygonizer->loop_tree, loops[hole].box, reach);
  for (size_t id; boxtree_next(&search, &id);)
    if (id != hole && loops[id].parent == loops[hole].parent)
      return true;
  return false;
}

/* Moves a hole to the list, unless it is clear of all else, as most of a perforated plate's are. */
static hp_status take_if_crowded(Polygonizer *polygonizer, size_t index, double hair,
                                 GeometryList *holes, hp_error *error) {
  Planar *planar = polygonizer->planar;
  Loop *hole = &polygonizer->loops.items[index];
  Ring ring;
  TRY(polygonizer_ring(polygonizer, hole->first, hole->count, &ring, error));
  TRY(geometries_add(planar, holes, planar_polygon(planar, &ring, 1), error));
  bool clear = false;
  if (!has_neighbour(polygonizer, index, 2 * hair))
    TRY(prepared_encloses(planar, &polygonizer->loops.items[hole->parent].region,
                          holes->items[holes->count - 1], &clear, error));
  if (clear)
    planar_free(planar, holes->items[--holes->count]);
  hole->dropped = !clear;
  return boxtree_check(&polygonizer->loop_tree, error);
}

/* Holes that run into one another, or into the outline, give way to the edges of what they leave.
 * Otherwise the lines within them would be cut across a part that sits there. */
static hp_status merge_holes(Polygonizer *polygonizer, size_t index, GeometryList *holes,
                             hp_error *error) {
  Planar *planar = polygonizer->planar;
  Loop *outline = &polygonizer->loops.items[index];
  finding_add(&polygonizer->findings->merged, place_of(polygonizer, outline), 0,
              polygonizer_pen(polygonizer, outline->curve));
  double hair = polygonizer->tolerances.polyline;
  for (size_t i = outline->first_hole; i != NONE; i = polygonizer->loops.items[i].next_hole)
    TRY(take_if_crowded(polygonizer, i, hair, holes, error));
  outline->dropped = true;
  /* Out and back in, so that no hair of material is left between holes that all but meet. */
  GEOSGeometry *united =
      planar_grow(planar, planar_grow(planar, geometries_unite(planar, holes), hair), -hair);
  GEOSGeometry *left =
      united ? GEOSDifference_r(planar->geos, outline->region.polygon, united) : NULL;
  hp_status status = left ? trace_polygons(polygonizer, left, error) : planar_fail(planar, error);
  planar_free(planar, united);
  planar_free(planar, left);
  return status;
}

static hp_status merge_all(Polygonizer *polygonizer, hp_error *error) {
  Rings rings = {0};
  GeometryList holes = {0};
  hp_status status = HP_OK;
  for (size_t i = 0, count = polygonizer->loops.count; status == HP_OK && i < count; i++) {
    bool clear = true;
    if (polygonizer->loops.items[i].first_hole != NONE)
      status =
          polygonizer_part_rings(polygonizer, &polygonizer->loops.items[i], &rings, &clear, error);
    if (status == HP_OK && !clear)
      status = merge_holes(polygonizer, i, &holes, error);
  }
  free(rings.items);
  geometries_free(polygonizer->planar, &holes);
  return status;
}

/* Whether a loop takes about this share of its box. */
static bool fills_box(const Loop *loop, double share) {
  Vec size = vec_sub(loop->box.high, loop->box.low);
  return fabs(fabs(loop->area) / (size.x * size.y) - share) <= TOLERANCE_SHAPE;
}

/* Nothing tells a sheet of parts from a plate with windows, so the user is told of the doubt. */
static void note_border(Polygonizer *polygonizer) {
  const Loop *border = NULL;
  for (const Loop *loop = polygonizer->loops.items;
       loop < polygonizer->loops.items + polygonizer->loops.count; loop++) {
    if (loop->dropped || loop->parent != NONE)
      continue;
    if (border || !fills_box(loop, 1))
      return;
    border = loop;
  }
  size_t holes = 0;
  double windows = 0;
  for (const Loop *hole = border; hole && (hole = polygonizer_next_ring(polygonizer, hole));
       holes++)
    windows += fills_box(hole, PI / 4) ? 0 : fabs(hole->area);
  if (border && windows >= SHEET_SHARE * fabs(border->area))
    finding_add(&polygonizer->findings->border, place_of(polygonizer, border), (double)holes,
                polygonizer_pen(polygonizer, border->curve));
}

hp_status containment_find(Polygonizer *polygonizer, hp_error *error) {
  if (!polygonizer->loops.count)
    return boxtree_build(&polygonizer->loop_tree, error);
  size_t merged = polygonizer->findings->merged.count;
  TRY(find_parents(polygonizer, &polygonizer->findings->overlapping, error));
  TRY(merge_all(polygonizer, error));
  if (polygonizer->findings->merged.count > merged)
    TRY(find_parents(polygonizer, &(Finding){0}, error));
  if (!polygonizer_pen(polygonizer, polygonizer->loops.items[0].curve)->piece)
    note_border(polygonizer);
  for (size_t i = 0; i < polygonizer->loops.count; i++) {
    const Loop *loop = &polygonizer->loops.items[i];
    if (loop->dropped || loop->parent == NONE)
      continue;
    const Pen *pen = polygonizer_pen(polygonizer, loop->curve);
    if (!loop->hole)
      finding_add(&polygonizer->findings->islands, place_of(polygonizer, loop), 0, pen);
    else if (!pens_alike(
                 pen, polygonizer_pen(polygonizer, polygonizer->loops.items[loop->parent].curve)))
      finding_add(&polygonizer->findings->unlike, place_of(polygonizer, loop), 0, pen);
  }
  return HP_OK;
}
