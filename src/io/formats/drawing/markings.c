/* A marking goes with the part that it lies on, and is trimmed to its material: the rest could end
 * up across the part next to it. An open line that is drawn as a cut is a slit if it is all on one
 * part, or runs out over one edge, as those of a living hinge do. If it passes right across the
 * part or a hole, as a centre line does, it must not be cut at all. */
#include "formats/drawing/polygonizer.h"

#include "formats/limits.h"

/* A chord of the run that is being assigned. */
typedef struct RunChord {
  size_t curve;
  double start, end; /* the curve's t */
} RunChord;

typedef struct Clipper {
  Polygonizer *polygonizer;
  PreparedPolygon *materials; /* of each outline, less its holes; made when first needed */
  Rings rings;
  PathRuns marks;

  /* The run. Chord i goes from point i to point i + 1. */
  Points points;
  LIST_OF(RunChord) chords;
  BoxTree chord_tree; /* so that each part looks only at what comes near it */
  double length;
  double kept; /* the length that the last trimming left */

  /* Scratch. */
  FlatSteps steps;
  Indexes near;
  LIST_OF(double) shares;
} Clipper;

static hp_status make_material(Clipper *clipper, size_t index, hp_error *error) {
  Polygonizer *polygonizer = clipper->polygonizer;
  if (clipper->materials[index].prepared)
    return HP_OK;
  bool valid;
  TRY(polygonizer_part_rings(polygonizer, &polygonizer->loops.items[index], &clipper->rings, &valid,
                             error));
  GEOSGeometry *polygon =
      planar_polygon(polygonizer->planar, clipper->rings.items, valid ? clipper->rings.count : 1);
  return prepared_init(polygonizer->planar, &clipper->materials[index], polygon, error);
}

/* Adds a stretch of one curve, or lengthens the last mark by it. */
static hp_status keep(Clipper *clipper, PathRun piece, hp_error *error) {
  if (clipper->marks.count) {
    PathRun *last = &clipper->marks.items[clipper->marks.count - 1];
    size_t curve = last->first + last->count - 1;
    bool next = piece.first == curve + 1 && last->end == 1 && piece.start == 0;
    bool joins = next || (piece.first == curve && piece.start == last->end);
    if (joins && last->path == piece.path && last->loop == piece.loop) {
      last->count += next;
      last->end = piece.end;
      return HP_OK;
    }
  }
  return LIST_PUSH(&clipper->marks, piece) ? HP_OK : FAIL_MEMORY(error);
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The shares of the way along a line at which it may enter or leave what lies in a box, and its two
 * ends. */
static hp_status list_crossings(Clipper *clipper, Vec from, Vec to, Box box, hp_error *error) {
  Polygonizer *polygonizer = clipper->polygonizer;
  clipper->shares.count = 0;
  if (!LIST_PUSH(&clipper->shares, 0) || !LIST_PUSH(&clipper->shares, 1))
    return FAIL_MEMORY(error);
  BoxSearch search;
  boxtree_search(&search, &polygonizer->chord_tree, box_common(box_between(from, to), box),
                 polygonizer->tolerances.weld);
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *chord = &polygonizer->chords.items[id];
    Vec along = vec_sub(chord->to, chord->from);
    double before = vec_cross(along, vec_sub(from, chord->from));
    double after = vec_cross(along, vec_sub(to, chord->from));
    if (before * after >= 0)
      continue;
    double share = before / (before - after);
    if (chord_distance(chord, vec_lerp(from, to, share)) <= polygonizer->tolerances.weld &&
        !LIST_PUSH(&clipper->shares, share))
      return FAIL_MEMORY(error);
  }
  qsort(clipper->shares.items, clipper->shares.count, sizeof(double), ascending);
  return boxtree_check(&polygonizer->chord_tree, error);
}

static hp_status trim_chord(Clipper *clipper, PathRun run, size_t index, hp_error *error) {
  Polygonizer *polygonizer = clipper->polygonizer;
  RunChord chord = clipper->chords.items[index];
  Vec from = clipper->points.items[index];
  Vec to = clipper->points.items[index + 1];
  TRY(list_crossings(clipper, from, to, polygonizer->loops.items[run.loop].box, error));
  const double *shares = clipper->shares.items;
  polygonizer->loop_tree.credit -= TEST_STEPS * (int64_t)clipper->shares.count;
  PathRun piece = {run.path, chord.curve, 1, 0, chord.start, run.loop, run.cut};
  for (size_t i = 1; i < clipper->shares.count; i++) {
    piece.start = piece.end;
    piece.end = shares[i] == 1 ? chord.end : chord.start + shares[i] * (chord.end - chord.start);
    Vec middle = vec_lerp(from, to, (shares[i - 1] + shares[i]) / 2);
    bool inside = false;
    TRY(prepared_holds(polygonizer->planar, &clipper->materials[run.loop], middle, &inside, error));
    if (inside && piece.end > piece.start) {
      clipper->kept += (shares[i] - shares[i - 1]) * vec_distance(from, to);
      TRY(keep(clipper, piece, error));
    }
  }
  return HP_OK;
}

static hp_status index_chords(Clipper *clipper, hp_error *error) {
  if (clipper->chord_tree.nodes)
    return HP_OK;
  const Vec *points = clipper->points.items;
  for (size_t i = 0; i < clipper->chords.count; i++)
    TRY(boxtree_add(&clipper->chord_tree, box_between(points[i], points[i + 1]), i, error));
  return boxtree_build(&clipper->chord_tree, error);
}

/* Whether the marks from `first` on, which are what is left of a run, are one slit from within the
 * material to its edge. */
static bool is_edge_slit(Clipper *clipper, PathRun run, size_t first) {
  if (clipper->marks.count != first + 1 || clipper->kept < SLIT_SHARE * clipper->length)
    return false;
  const PathRun *left = &clipper->marks.items[first];
  bool has_start = left->first == run.first && left->start == 0;
  bool has_end = left->first + left->count == run.first + run.count && left->end == 1;
  Vec tip = clipper->points.items[has_start ? 0 : clipper->points.count - 1];
  double join = clipper->polygonizer->tolerances.join;
  return (has_start || has_end) && polygonizer_clearance(clipper->polygonizer, tip, join) >= join;
}

/* Keeps what of the run is on its loop's part, and sets *whole if that is all but a hair of it. */
static hp_status trim_run(Clipper *clipper, PathRun run, bool *whole, hp_error *error) {
  Polygonizer *polygonizer = clipper->polygonizer;
  size_t count = clipper->marks.count;
  clipper->kept = 0;
  TRY(polygonizer_index_chords(polygonizer, error));
  TRY(index_chords(clipper, error));
  TRY(boxtree_list(&clipper->chord_tree, polygonizer->loops.items[run.loop].box, &clipper->near,
                   error));
  for (size_t i = 0; i < clipper->near.count; i++)
    TRY(trim_chord(clipper, run, clipper->near.items[i], error));
  *whole = clipper->marks.count > count &&
           clipper->length - clipper->kept <= 4 * polygonizer->tolerances.polyline;
  if (*whole || (run.cut && !is_edge_slit(clipper, run, count)))
    clipper->marks.count = count;
  return HP_OK;
}

static hp_status share_out(Clipper *clipper, PathRun run, const GEOSGeometry *line,
                           hp_error *error) {
  Polygonizer *polygonizer = clipper->polygonizer;
  size_t count = clipper->marks.count;
  Box box = ring_box((Ring){clipper->points.items, clipper->points.count});
  bool whole = false;
  BoxSearch search;
  boxtree_search(&search, &polygonizer->loop_tree, box, 0);
  while (!whole && boxtree_next(&search, &run.loop)) {
    const Loop *loop = &polygonizer->loops.items[run.loop];
    if (!loop_is_outline(loop))
      continue;
    TRY(make_material(clipper, run.loop, error));
    if (box_holds(loop->box, box, 0))
      TRY(prepared_encloses(polygonizer->planar, &clipper->materials[run.loop], line, &whole,
                            error));
    if (!whole)
      TRY(trim_run(clipper, run, &whole, error));
  }
  if (whole && !LIST_PUSH(&clipper->marks, run))
    return FAIL_MEMORY(error);
  Findings *findings = polygonizer->findings;
  Finding *kept = run.cut ? &findings->slits : &findings->markings;
  Finding *trimmed = run.cut ? &findings->trimmed_slits : &findings->trimmed_markings;
  finding_add(whole                          ? kept
              : clipper->marks.count > count ? trimmed
                                             : &findings->stray,
              clipper->points.items[0], 0, &run.path->pen);
  return boxtree_check(&polygonizer->loop_tree, error);
}

static hp_status flatten_run(Clipper *clipper, PathRun run, hp_error *error) {
  const Drawing *drawing = clipper->polygonizer->drawing;
  clipper->points.count = clipper->chords.count = 0;
  clipper->length = 0;
  boxtree_free(&clipper->chord_tree);
  TRY(points_push(&clipper->points, drawing->curves.items[run.first].from, error));
  for (size_t i = run.first; i < run.first + run.count; i++) {
    Curve curve = drawing_curve(drawing, i);
    TRY(flatten_curve(&curve, clipper->polygonizer->tolerances.polyline, &clipper->steps, error));
    for (size_t j = 0; j < clipper->steps.count; j++) {
      const FlatStep *step = &clipper->steps.items[j];
      clipper->length += vec_distance(step->from, step->to);
      TRY(points_push(&clipper->points, step->to, error));
      if (!LIST_PUSH(&clipper->chords, (RunChord){i, step->start, step->end}))
        return FAIL_MEMORY(error);
    }
  }
  return HP_OK;
}

static hp_status assign_run(Clipper *clipper, PathRun run, hp_error *error) {
  Planar *planar = clipper->polygonizer->planar;
  TRY(flatten_run(clipper, run, error));
  GEOSGeometry *line = planar_line(planar, clipper->points.items, clipper->points.count);
  hp_status status = line ? share_out(clipper, run, line, error) : planar_fail(planar, error);
  planar_free(planar, line);
  return status;
}

static int by_loop(const void *a, const void *b) {
  const PathRun *first = a;
  const PathRun *second = b;
  if (first->loop != second->loop)
    return first->loop < second->loop ? -1 : 1;
  if (first->first != second->first)
    return first->first < second->first ? -1 : 1;
  return (first->start > second->start) - (first->start < second->start);
}

/* Adds the paths that were never meant for a loop to the runs that are left over from those. */
static hp_status add_other_runs(Polygonizer *polygonizer, hp_error *error) {
  for (size_t i = 0; i < polygonizer->path_count; i++) {
    const Path *path = polygonizer->paths[i];
    PathUse use = polygonizer_reading(polygonizer, path)->use;
    PathRun run = {path, path->first, path->count, 0, 1, NONE, use == USE_SLIT};
    if (path->count && (use == USE_SLIT || use == USE_MARKING) &&
        !LIST_PUSH(&polygonizer->runs, run))
      return FAIL_MEMORY(error);
  }
  if (polygonizer->assume.bends || polygonizer->assume.seams)
    for (size_t i = 0; i < polygonizer->runs.count; i++)
      polygonizer->runs.items[i].cut = false;
  return HP_OK;
}

hp_status markings_assign(Polygonizer *polygonizer, hp_error *error) {
  TRY(add_other_runs(polygonizer, error));
  Clipper clipper = {.polygonizer = polygonizer,
                     .materials = calloc(polygonizer->loops.count + 1, sizeof(PreparedPolygon))};
  if (!clipper.materials)
    return FAIL_MEMORY(error);
  hp_status status = HP_OK;
  for (size_t i = 0; status == HP_OK && i < polygonizer->runs.count; i++)
    status = assign_run(&clipper, polygonizer->runs.items[i], error);
  for (size_t i = 0; i < polygonizer->loops.count; i++)
    prepared_free(polygonizer->planar, &clipper.materials[i]);
  free(clipper.materials);
  free(clipper.rings.items);
  free(clipper.points.items);
  free(clipper.chords.items);
  boxtree_free(&clipper.chord_tree);
  free(clipper.steps.items);
  free(clipper.near.items);
  free(clipper.shares.items);
  free(polygonizer->runs.items);
  polygonizer->runs = clipper.marks;
  if (polygonizer->runs.count)
    qsort(polygonizer->runs.items, polygonizer->runs.count, sizeof(PathRun), by_loop);
  for (size_t i = polygonizer->runs.count; i-- > 0;)
    polygonizer->loops.items[polygonizer->runs.items[i].loop].first_run = i;
  return status;
}
