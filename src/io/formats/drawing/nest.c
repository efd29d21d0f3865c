/* A loop's parent is the smallest loop that holds it. Loops take turns as outlines and holes from
 * the outside in, so an island in a hole is a part of its own. */
#include "formats/drawing/web.h"

#include "formats/limits.h"

static int larger_first(const void *a, const void *b) {
  const Loop *first = a;
  const Loop *second = b;
  if (fabs(first->area) != fabs(second->area))
    return fabs(first->area) > fabs(second->area) ? -1 : 1;
  return (first->first > second->first) - (first->first < second->first);
}

static Vec place_of(const Web *web, const Loop *loop) {
  return web->chords.items[loop->first].from;
}

static hp_status measure_share(Web *web, const Loop *outer, const Loop *inner,
                               const GEOSGeometry *polygon, double *share, hp_error *error) {
  Planar *planar = web->planar;
  bool meets = false;
  bool enclosed = false;
  web->loop_tree.credit -= TEST_STEPS * (int64_t)inner->count;
  TRY(region_meets(planar, &outer->region, polygon, &meets, error));
  if (meets)
    TRY(region_encloses(planar, &outer->region, polygon, &enclosed, error));
  *share = enclosed;
  if (!meets || enclosed)
    return HP_OK;
  web->loop_tree.credit -= OVERLAY_STEPS * (int64_t)(outer->count + inner->count);
  GEOSGeometry *common = GEOSIntersection_r(planar->geos, outer->region.polygon, polygon);
  if (!common)
    return planar_fail(planar, error);
  *share = planar_area(planar, common) / fabs(inner->area);
  planar_free(planar, common);
  return HP_OK;
}

/* The share of the area of `inner` that is in `outer`. */
static hp_status share_inside(Web *web, Loop *outer, Loop *inner, double *share, hp_error *error) {
  TRY(web_region(web, outer, error));
  Ring ring;
  TRY(web_ring(web, inner->first, inner->count, &ring, error));
  GEOSGeometry *polygon = planar_polygon(web->planar, &ring, 1);
  hp_status status = polygon ? measure_share(web, outer, inner, polygon, share, error)
                             : planar_fail(web->planar, error);
  planar_free(web->planar, polygon);
  return status == HP_OK ? boxtree_check(&web->loop_tree, error) : status;
}

/* The loops whose boxes overlap this one's by more than a touch, largest first. */
static hp_status list_candidates(Web *web, const Loop *loop, Indexes *candidates, hp_error *error) {
  Vec margin = vec_scale(vec_sub(loop->box.high, loop->box.low), TOLERANCE_INSIDE / 2);
  Box core = {vec_add(loop->box.low, margin), vec_sub(loop->box.high, margin)};
  return boxtree_list(&web->loop_tree, core, candidates, error);
}

/* Of a loop that is inside the other. */
static bool is_copy(const Web *web, const Loop *outer, const Loop *inner) {
  double slack = 2 * web->tolerances.sketch;
  return box_holds(inner->box, outer->box, slack) &&
         fabs(outer->area) - fabs(inner->area) <= 2 * slack * box_diagonal(outer->box);
}

static hp_status find_parent(Web *web, size_t index, Indexes *candidates, Finding *overlapping,
                             hp_error *error) {
  Loop *loop = &web->loops.items[index];
  TRY(list_candidates(web, loop, candidates, error));
  bool overlaps = false;
  for (size_t i = candidates->count; i-- > 0 && loop->parent == NONE;) {
    Loop *outer = &web->loops.items[candidates->items[i]];
    if (candidates->items[i] >= index || outer->dropped)
      continue;
    if (overlaps && !box_holds(outer->box, loop->box, TOLERANCE_INSIDE * box_diagonal(loop->box)))
      continue;
    double share = 0;
    TRY(share_inside(web, outer, loop, &share, error));
    if (share < 1 - TOLERANCE_INSIDE) {
      overlaps = overlaps || share > TOLERANCE_INSIDE;
      continue;
    }
    loop->parent = candidates->items[i];
    loop->dropped = is_copy(web, outer, loop);
    loop->hole = !outer->hole;
    if (loop->dropped) {
      finding_add(&web->findings->doubled, place_of(web, loop), 0, web_pen(web, loop->curve));
    } else if (loop->hole) {
      loop->next_hole = outer->first_hole;
      outer->first_hole = index;
    }
  }
  if (overlaps && !loop->hole && !loop->dropped)
    finding_add(overlapping, place_of(web, loop), 0, web_pen(web, loop->curve));
  return HP_OK;
}

static hp_status find_parents(Web *web, Finding *overlapping, hp_error *error) {
  qsort(web->loops.items, web->loops.count, sizeof(Loop), larger_first);
  boxtree_free(&web->loop_tree);
  for (size_t i = 0; i < web->loops.count; i++) {
    Loop *loop = &web->loops.items[i];
    loop->parent = loop->first_hole = loop->next_hole = NONE;
    loop->hole = false;
    if (!loop->dropped)
      TRY(boxtree_add(&web->loop_tree, loop->box, i, error));
  }
  TRY(boxtree_build(&web->loop_tree, error));
  Indexes candidates = {0};
  hp_status status = HP_OK;
  for (size_t i = 0; status == HP_OK && i < web->loops.count; i++)
    if (!web->loops.items[i].dropped)
      status = find_parent(web, i, &candidates, overlapping, error);
  free(candidates.items);
  return status;
}

static hp_status trace_polygons(Web *web, const GEOSGeometry *polygons, hp_error *error) {
  for (int i = 0; i < GEOSGetNumGeometries_r(web->planar->geos, polygons); i++) {
    const GEOSGeometry *polygon = GEOSGetGeometryN_r(web->planar->geos, polygons, i);
    for (size_t j = 0; j < planar_ring_count(web->planar, polygon); j++)
      TRY(faces_trace(web, planar_ring(web->planar, polygon, j), 0, error));
  }
  return HP_OK;
}

static bool has_neighbour(Web *web, size_t hole, double reach) {
  const Loop *loops = web->loops.items;
  BoxSearch search;
  boxtree_search(&search, &web->loop_tree, loops[hole].box, reach);
  for (size_t id; boxtree_next(&search, &id);)
    if (id != hole && loops[id].parent == loops[hole].parent)
      return true;
  return false;
}

/* Moves a hole to the pile, unless it is clear of all else, as most of a perforated plate's are. */
static hp_status pile_if_crowded(Web *web, size_t index, double hair, Pile *holes,
                                 hp_error *error) {
  Planar *planar = web->planar;
  Loop *hole = &web->loops.items[index];
  Ring ring;
  TRY(web_ring(web, hole->first, hole->count, &ring, error));
  TRY(pile_add(planar, holes, planar_polygon(planar, &ring, 1), error));
  bool clear = false;
  if (!has_neighbour(web, index, 2 * hair))
    TRY(region_encloses(planar, &web->loops.items[hole->parent].region,
                        holes->items[holes->count - 1], &clear, error));
  if (clear)
    planar_free(planar, holes->items[--holes->count]);
  hole->dropped = !clear;
  return boxtree_check(&web->loop_tree, error);
}

/* Holes that run into one another, or into the outline, give way to the edges of what they leave.
 * Otherwise the lines within them would be cut across a part that sits there. */
static hp_status merge_holes(Web *web, size_t index, Pile *holes, hp_error *error) {
  Planar *planar = web->planar;
  Loop *outline = &web->loops.items[index];
  finding_add(&web->findings->merged, place_of(web, outline), 0, web_pen(web, outline->curve));
  double hair = web->tolerances.sketch;
  for (size_t i = outline->first_hole; i != NONE; i = web->loops.items[i].next_hole)
    TRY(pile_if_crowded(web, i, hair, holes, error));
  outline->dropped = true;
  /* Out and back in, so that no hair of material is left between holes that all but meet. */
  GEOSGeometry *united =
      planar_grow(planar, planar_grow(planar, pile_unite(planar, holes), hair), -hair);
  GEOSGeometry *left =
      united ? GEOSDifference_r(planar->geos, outline->region.polygon, united) : NULL;
  hp_status status = left ? trace_polygons(web, left, error) : planar_fail(planar, error);
  planar_free(planar, united);
  planar_free(planar, left);
  return status;
}

static hp_status merge_all(Web *web, hp_error *error) {
  Rings rings = {0};
  Pile holes = {0};
  hp_status status = HP_OK;
  for (size_t i = 0, count = web->loops.count; status == HP_OK && i < count; i++) {
    bool clear = true;
    if (web->loops.items[i].first_hole != NONE)
      status = web_part_rings(web, &web->loops.items[i], &rings, &clear, error);
    if (status == HP_OK && !clear)
      status = merge_holes(web, i, &holes, error);
  }
  free(rings.items);
  pile_free(web->planar, &holes);
  return status;
}

/* Whether a loop takes about this share of its box. */
static bool fills_box(const Loop *loop, double share) {
  Vec size = vec_sub(loop->box.high, loop->box.low);
  return fabs(fabs(loop->area) / (size.x * size.y) - share) <= TOLERANCE_SHAPE;
}

/* Nothing tells a sheet of parts from a plate with windows, so the user is told of the doubt. */
static void note_border(Web *web) {
  const Loop *border = NULL;
  for (const Loop *loop = web->loops.items; loop < web->loops.items + web->loops.count; loop++) {
    if (loop->dropped || loop->parent != NONE)
      continue;
    if (border || !fills_box(loop, 1))
      return;
    border = loop;
  }
  size_t holes = 0;
  double windows = 0;
  for (const Loop *hole = border; hole && (hole = web_next_ring(web, hole)); holes++)
    windows += fills_box(hole, PI / 4) ? 0 : fabs(hole->area);
  if (border && windows >= SHEET_SHARE * fabs(border->area))
    finding_add(&web->findings->border, place_of(web, border), (double)holes,
                web_pen(web, border->curve));
}

hp_status nest_loops(Web *web, hp_error *error) {
  if (!web->loops.count)
    return boxtree_build(&web->loop_tree, error);
  size_t merged = web->findings->merged.count;
  TRY(find_parents(web, &web->findings->overlapping, error));
  TRY(merge_all(web, error));
  if (web->findings->merged.count > merged)
    TRY(find_parents(web, &(Finding){0}, error));
  if (!web_pen(web, web->loops.items[0].curve)->piece)
    note_border(web);
  for (size_t i = 0; i < web->loops.count; i++) {
    const Loop *loop = &web->loops.items[i];
    if (loop->dropped || loop->parent == NONE)
      continue;
    const Pen *pen = web_pen(web, loop->curve);
    if (!loop->hole)
      finding_add(&web->findings->islands, place_of(web, loop), 0, pen);
    else if (!pens_alike(pen, web_pen(web, web->loops.items[loop->parent].curve)))
      finding_add(&web->findings->unlike, place_of(web, loop), 0, pen);
  }
  return HP_OK;
}
