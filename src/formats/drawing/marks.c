/* A marking goes with the part that it lies on, and is trimmed to its material: the rest could end
 * up across the part next to it. An open line that is drawn as a cut is a slit if it is all on one
 * part. If it sticks out, as a centre line does, it must not be cut at all. */
#include "formats/drawing/web.h"

typedef struct Marker {
  Web *web;
  Region *materials; /* of each outline, less its holes; made when first needed */
  Rings rings;
  Steps steps;
  LIST_OF(double) shares;
  Runs marks;
  double lost; /* the length that the last trimming took off */
} Marker;

static hp_status make_material(Marker *marker, size_t index, hp_error *error) {
  Web *web = marker->web;
  if (marker->materials[index].prepared)
    return HP_OK;
  bool valid;
  TRY(web_part_rings(web, &web->loops.items[index], &marker->rings, &valid, error));
  GEOSGeometry *polygon =
      planar_polygon(web->planar, marker->rings.items, valid ? marker->rings.count : 1);
  return region_init(web->planar, &marker->materials[index], polygon, error);
}

/* Adds a stretch of one curve, or lengthens the last mark by it. */
static hp_status keep(Marker *marker, Run piece, hp_error *error) {
  if (marker->marks.count) {
    Run *last = &marker->marks.items[marker->marks.count - 1];
    size_t curve = last->first + last->count - 1;
    bool next = piece.first == curve + 1 && last->end == 1 && piece.start == 0;
    bool joins = next || (piece.first == curve && piece.start == last->end);
    if (joins && last->path == piece.path && last->loop == piece.loop) {
      last->count += next;
      last->end = piece.end;
      return HP_OK;
    }
  }
  return LIST_PUSH(&marker->marks, piece) ? HP_OK : FAIL_MEMORY(error);
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The shares of the way along a step at which it may enter or leave a part, and its two ends. */
static hp_status list_crossings(Marker *marker, const Step *step, hp_error *error) {
  Web *web = marker->web;
  marker->shares.count = 0;
  if (!LIST_PUSH(&marker->shares, 0) || !LIST_PUSH(&marker->shares, 1))
    return FAIL_MEMORY(error);
  BoxSearch search;
  boxtree_search(&search, &web->chord_tree, box_between(step->from, step->to), 0);
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *chord = &web->chords.items[id];
    Vec along = vec_sub(chord->to, chord->from);
    double before = vec_cross(along, vec_sub(step->from, chord->from));
    double after = vec_cross(along, vec_sub(step->to, chord->from));
    if (before * after >= 0)
      continue;
    double share = before / (before - after);
    if (chord_distance(chord, vec_lerp(step->from, step->to, share)) <= web->tolerances.weld &&
        !LIST_PUSH(&marker->shares, share))
      return FAIL_MEMORY(error);
  }
  qsort(marker->shares.items, marker->shares.count, sizeof(double), ascending);
  return boxtree_check(&web->chord_tree, error);
}

static hp_status trim_step(Marker *marker, Run piece, const Step *step, hp_error *error) {
  TRY(list_crossings(marker, step, error));
  const double *shares = marker->shares.items;
  piece.end = step->start;
  for (size_t i = 1; i < marker->shares.count; i++) {
    piece.start = piece.end;
    piece.end = shares[i] == 1 ? step->end : step->start + shares[i] * (step->end - step->start);
    Vec middle = vec_lerp(step->from, step->to, (shares[i - 1] + shares[i]) / 2);
    bool inside = false;
    TRY(region_holds(marker->web->planar, &marker->materials[piece.loop], middle, &inside, error));
    if (!inside)
      marker->lost += (shares[i] - shares[i - 1]) * vec_distance(step->from, step->to);
    else if (piece.end > piece.start)
      TRY(keep(marker, piece, error));
  }
  return HP_OK;
}

/* Keeps what of the run is on its loop's part, and sets *whole if that is all but a hair of it. */
static hp_status trim_run(Marker *marker, Run run, bool *whole, hp_error *error) {
  Web *web = marker->web;
  size_t count = marker->marks.count;
  marker->lost = 0;
  TRY(web_index_chords(web, error));
  for (size_t i = run.first; i < run.first + run.count; i++) {
    Curve curve = drawing_curve(web->drawing, i);
    TRY(flatten_curve(&curve, web->tolerances.sketch, &marker->steps, error));
    web->loop_tree.credit -= (int64_t)marker->steps.count;
    for (size_t j = 0; j < marker->steps.count; j++)
      TRY(trim_step(marker, (Run){run.path, i, 1, 0, 1, run.loop, run.cut}, &marker->steps.items[j],
                    error));
  }
  *whole = marker->marks.count > count && marker->lost <= 4 * web->tolerances.sketch;
  if (*whole || run.cut)
    marker->marks.count = count;
  return HP_OK;
}

static hp_status share_out(Marker *marker, Run run, const GEOSGeometry *line, Box box,
                           hp_error *error) {
  Web *web = marker->web;
  size_t count = marker->marks.count;
  bool whole = false;
  BoxSearch search;
  boxtree_search(&search, &web->loop_tree, box, 0);
  while (!whole && boxtree_next(&search, &run.loop)) {
    if (!loop_is_outline(&web->loops.items[run.loop]))
      continue;
    TRY(make_material(marker, run.loop, error));
    const GEOSPreparedGeometry *material = marker->materials[run.loop].prepared;
    whole = GEOSPreparedContainsProperly_r(web->planar->geos, material, line) == 1;
    if (!whole && GEOSPreparedIntersects_r(web->planar->geos, material, line))
      TRY(trim_run(marker, run, &whole, error));
  }
  if (whole && !LIST_PUSH(&marker->marks, run))
    return FAIL_MEMORY(error);
  Findings *findings = web->findings;
  Finding *trimmed = marker->marks.count > count ? &findings->trimmed : &findings->stray;
  finding_add(whole ? &findings->kept : trimmed, web->drawing->curves.items[run.first].from, 0,
              &run.path->pen);
  return boxtree_check(&web->loop_tree, error);
}

static hp_status assign_run(Marker *marker, Run run, hp_error *error) {
  Web *web = marker->web;
  Points *points = &web->points;
  points->count = 0;
  TRY(flatten_along(web->drawing, run.first, run.count, web->tolerances.sketch, points, error));
  GEOSGeometry *line = planar_line(web->planar, points->items, points->count);
  if (!line)
    return planar_fail(web->planar, error);
  hp_status status =
      share_out(marker, run, line, ring_box((Ring){points->items, points->count}), error);
  planar_free(web->planar, line);
  return status;
}

static int by_loop(const void *a, const void *b) {
  const Run *first = a;
  const Run *second = b;
  if (first->loop != second->loop)
    return first->loop < second->loop ? -1 : 1;
  if (first->first != second->first)
    return first->first < second->first ? -1 : 1;
  return (first->start > second->start) - (first->start < second->start);
}

hp_status marks_assign(Web *web, hp_error *error) {
  for (size_t i = 0; i < web->markings.count; i++) {
    const Path *path = web->markings.items[i];
    if (!LIST_PUSH(&web->runs, (Run){path, path->first, path->count, 0, 1, NONE, false}))
      return FAIL_MEMORY(error);
  }
  Marker marker = {.web = web, .materials = calloc(web->loops.count + 1, sizeof(Region))};
  if (!marker.materials)
    return FAIL_MEMORY(error);
  hp_status status = HP_OK;
  for (size_t i = 0; status == HP_OK && i < web->runs.count; i++)
    status = assign_run(&marker, web->runs.items[i], error);
  for (size_t i = 0; i < web->loops.count; i++)
    region_free(web->planar, &marker.materials[i]);
  free(marker.materials);
  free(marker.rings.items);
  free(marker.steps.items);
  free(marker.shares.items);
  free(web->runs.items);
  web->runs = marker.marks;
  if (web->runs.count)
    qsort(web->runs.items, web->runs.count, sizeof(Run), by_loop);
  for (size_t i = web->runs.count; i-- > 0;)
    web->loops.items[web->runs.items[i].loop].first_run = i;
  return status;
}
