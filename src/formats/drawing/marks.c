/* A marking goes with the part that it lies in. One that sticks out of its part, or lies in a hole,
 * goes with none: it could end up across the part next to it. */
#include "formats/drawing/web.h"

/* `margins` has room for a region round each loop, for the markings that end on its edge. */
static hp_status covers(Web *web, size_t index, const GEOSGeometry *line, Region *margins,
                        bool *covered, hp_error *error) {
  Planar *planar = web->planar;
  Loop *loop = &web->loops.items[index];
  TRY(web_region(web, loop, error));
  *covered = GEOSPreparedContainsProperly_r(planar->geos, loop->region.prepared, line) == 1;
  if (*covered || loop->hole ||
      !GEOSPreparedIntersects_r(planar->geos, loop->region.prepared, line))
    return HP_OK;
  if (!margins[index].prepared)
    TRY(region_init(planar, &margins[index],
                    GEOSBuffer_r(planar->geos, loop->region.polygon, 2 * web->tolerances.sketch, 1),
                    error));
  *covered = GEOSPreparedContainsProperly_r(planar->geos, margins[index].prepared, line) == 1;
  return HP_OK;
}

static hp_status assign_run(Web *web, Run *run, Region *margins, hp_error *error) {
  Points *points = &web->points;
  points->count = 0;
  TRY(flatten_along(web->drawing, run->first, run->count, web->tolerances.sketch, points, error));
  Box box = ring_box((Ring){points->items, points->count});
  GEOSGeometry *line = planar_line(web->planar, points->items, points->count);
  if (!line)
    return planar_fail(web->planar, error);
  hp_status status = HP_OK;
  size_t smallest = NONE; /* loops are sorted from large to small */
  BoxSearch search;
  boxtree_search(&search, &web->loop_tree, box, 0);
  for (size_t id; status == HP_OK && boxtree_next(&search, &id);) {
    const Loop *loop = &web->loops.items[id];
    bool covered = false;
    if (!loop->dropped && (smallest == NONE || id > smallest) &&
        box_holds(loop->box, box, 2 * web->tolerances.sketch))
      status = covers(web, id, line, margins, &covered, error);
    smallest = covered ? id : smallest;
  }
  planar_free(web->planar, line);
  run->loop = smallest == NONE || web->loops.items[smallest].hole ? NONE : smallest;
  finding_add(run->loop == NONE ? &web->findings->stray : &web->findings->kept,
              web->drawing->curves.items[run->first].from, 0, &run->path->pen);
  return status;
}

static int by_loop(const void *a, const void *b) {
  const Run *first = a;
  const Run *second = b;
  if (first->loop != second->loop)
    return first->loop < second->loop ? -1 : 1;
  return (first->first > second->first) - (first->first < second->first);
}

hp_status marks_assign(Web *web, hp_error *error) {
  for (size_t i = 0; i < web->markings.count; i++) {
    const Path *path = web->markings.items[i];
    if (!LIST_PUSH(&web->runs, (Run){path, path->first, path->count, NONE, false}))
      return FAIL_MEMORY(error);
  }
  if (!web->runs.count)
    return HP_OK;
  Region *margins = calloc(web->loops.count + 1, sizeof *margins);
  if (!margins)
    return FAIL_MEMORY(error);
  hp_status status = HP_OK;
  for (size_t i = 0; status == HP_OK && i < web->runs.count; i++)
    status = assign_run(web, &web->runs.items[i], margins, error);
  for (size_t i = 0; i < web->loops.count; i++)
    region_free(web->planar, &margins[i]);
  free(margins);
  TRY(status);
  qsort(web->runs.items, web->runs.count, sizeof(Run), by_loop);
  for (size_t i = web->runs.count; i-- > 0;)
    if (web->runs.items[i].loop != NONE)
      web->loops.items[web->runs.items[i].loop].first_run = i;
  return boxtree_check(&web->loop_tree, error);
}
