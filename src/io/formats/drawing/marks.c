/* A marking goes with the part that it lies on, and is trimmed to its material: the rest could end
 * up across the part next to it. An open line that is drawn as a cut is a slit if it is all on one
 * part. If it sticks out, as a centre line does, it must not be cut at all. */
#include "formats/drawing/web.h"

/* A chord of the run that is being assigned. */
typedef struct Stride {
  size_t curve;
  double start, end; /* the curve's t */
} Stride;

typedef struct Marker {
  Web *web;
  Region *materials; /* of each outline, less its holes; made when first needed */
  Rings rings;
  Runs marks;

  /* The run. Stride i goes from point i to point i + 1. */
  Points points;
  LIST_OF(Stride) strides;
  BoxTree stride_tree; /* so that each part looks only at what comes near it */
  double length;
  double kept; /* the length that the last trimming left */

  /* Scratch. */
  Steps steps;
  Indexes near;
  LIST_OF(double) shares;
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

/* The shares of the way along a line at which it may enter or leave what lies in a box, and its two
 * ends. */
static hp_status list_crossings(Marker *marker, Vec from, Vec to, Box box, hp_error *error) {
  Web *web = marker->web;
  marker->shares.count = 0;
  if (!LIST_PUSH(&marker->shares, 0) || !LIST_PUSH(&marker->shares, 1))
    return FAIL_MEMORY(error);
  BoxSearch search;
  boxtree_search(&search, &web->chord_tree, box_common(box_between(from, to), box),
                 web->tolerances.weld);
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *chord = &web->chords.items[id];
    Vec along = vec_sub(chord->to, chord->from);
    double before = vec_cross(along, vec_sub(from, chord->from));
    double after = vec_cross(along, vec_sub(to, chord->from));
    if (before * after >= 0)
      continue;
    double share = before / (before - after);
    if (chord_distance(chord, vec_lerp(from, to, share)) <= web->tolerances.weld &&
        !LIST_PUSH(&marker->shares, share))
      return FAIL_MEMORY(error);
  }
  qsort(marker->shares.items, marker->shares.count, sizeof(double), ascending);
  return boxtree_check(&web->chord_tree, error);
}

static hp_status trim_stride(Marker *marker, Run run, size_t index, hp_error *error) {
  Web *web = marker->web;
  Stride stride = marker->strides.items[index];
  Vec from = marker->points.items[index];
  Vec to = marker->points.items[index + 1];
  TRY(list_crossings(marker, from, to, web->loops.items[run.loop].box, error));
  const double *shares = marker->shares.items;
  web->loop_tree.credit -= TEST_STEPS * (int64_t)marker->shares.count;
  Run piece = {run.path, stride.curve, 1, 0, stride.start, run.loop, run.cut};
  for (size_t i = 1; i < marker->shares.count; i++) {
    piece.start = piece.end;
    piece.end =
        shares[i] == 1 ? stride.end : stride.start + shares[i] * (stride.end - stride.start);
    Vec middle = vec_lerp(from, to, (shares[i - 1] + shares[i]) / 2);
    bool inside = false;
    TRY(region_holds(web->planar, &marker->materials[run.loop], middle, &inside, error));
    if (inside && piece.end > piece.start) {
      marker->kept += (shares[i] - shares[i - 1]) * vec_distance(from, to);
      TRY(keep(marker, piece, error));
    }
  }
  return HP_OK;
}

static hp_status index_strides(Marker *marker, hp_error *error) {
  if (marker->stride_tree.nodes)
    return HP_OK;
  const Vec *points = marker->points.items;
  for (size_t i = 0; i < marker->strides.count; i++)
    TRY(boxtree_add(&marker->stride_tree, box_between(points[i], points[i + 1]), i, error));
  return boxtree_build(&marker->stride_tree, error);
}

/* Keeps what of the run is on its loop's part, and sets *whole if that is all but a hair of it. */
static hp_status trim_run(Marker *marker, Run run, bool *whole, hp_error *error) {
  Web *web = marker->web;
  size_t count = marker->marks.count;
  marker->kept = 0;
  TRY(web_index_chords(web, error));
  TRY(index_strides(marker, error));
  TRY(boxtree_list(&marker->stride_tree, web->loops.items[run.loop].box, &marker->near, error));
  for (size_t i = 0; i < marker->near.count; i++)
    TRY(trim_stride(marker, run, marker->near.items[i], error));
  *whole =
      marker->marks.count > count && marker->length - marker->kept <= 4 * web->tolerances.sketch;
  if (*whole || run.cut)
    marker->marks.count = count;
  return HP_OK;
}

static hp_status share_out(Marker *marker, Run run, const GEOSGeometry *line, hp_error *error) {
  Web *web = marker->web;
  size_t count = marker->marks.count;
  Box box = ring_box((Ring){marker->points.items, marker->points.count});
  bool whole = false;
  BoxSearch search;
  boxtree_search(&search, &web->loop_tree, box, 0);
  while (!whole && boxtree_next(&search, &run.loop)) {
    const Loop *loop = &web->loops.items[run.loop];
    if (!loop_is_outline(loop))
      continue;
    TRY(make_material(marker, run.loop, error));
    if (box_holds(loop->box, box, 0))
      TRY(region_encloses(web->planar, &marker->materials[run.loop], line, &whole, error));
    if (!whole)
      TRY(trim_run(marker, run, &whole, error));
  }
  if (whole && !LIST_PUSH(&marker->marks, run))
    return FAIL_MEMORY(error);
  Findings *findings = web->findings;
  Finding *trimmed = marker->marks.count > count ? &findings->trimmed : &findings->stray;
  finding_add(whole ? &findings->kept : trimmed, marker->points.items[0], 0, &run.path->pen);
  return boxtree_check(&web->loop_tree, error);
}

static hp_status flatten_run(Marker *marker, Run run, hp_error *error) {
  const Drawing *drawing = marker->web->drawing;
  marker->points.count = marker->strides.count = 0;
  marker->length = 0;
  boxtree_free(&marker->stride_tree);
  TRY(points_push(&marker->points, drawing->curves.items[run.first].from, error));
  for (size_t i = run.first; i < run.first + run.count; i++) {
    Curve curve = drawing_curve(drawing, i);
    TRY(flatten_curve(&curve, marker->web->tolerances.sketch, &marker->steps, error));
    for (size_t j = 0; j < marker->steps.count; j++) {
      const Step *step = &marker->steps.items[j];
      marker->length += vec_distance(step->from, step->to);
      TRY(points_push(&marker->points, step->to, error));
      if (!LIST_PUSH(&marker->strides, (Stride){i, step->start, step->end}))
        return FAIL_MEMORY(error);
    }
  }
  return HP_OK;
}

static hp_status assign_run(Marker *marker, Run run, hp_error *error) {
  Planar *planar = marker->web->planar;
  TRY(flatten_run(marker, run, error));
  GEOSGeometry *line = planar_line(planar, marker->points.items, marker->points.count);
  hp_status status = line ? share_out(marker, run, line, error) : planar_fail(planar, error);
  planar_free(planar, line);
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
  free(marker.points.items);
  free(marker.strides.items);
  boxtree_free(&marker.stride_tree);
  free(marker.steps.items);
  free(marker.near.items);
  free(marker.shares.items);
  free(web->runs.items);
  web->runs = marker.marks;
  if (web->runs.count)
    qsort(web->runs.items, web->runs.count, sizeof(Run), by_loop);
  for (size_t i = web->runs.count; i-- > 0;)
    web->loops.items[web->runs.items[i].loop].first_run = i;
  return status;
}
