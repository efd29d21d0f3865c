/* What some lines are for shows only once it is known what lies in what. Each revision looks at the
 * loops and gives such lines another role, after which the loops are found again without them. */
#include "formats/drawing/polygonizer.h"

#include "formats/limits.h"

/* Gives a use to the paths that a loop runs along. */
static void set_use(Polygonizer *polygonizer, const Loop *loop, PathUse use) {
  uint32_t last = BRIDGE;
  for (size_t i = loop->first; i < loop->first + loop->count; i++) {
    uint32_t curve = polygonizer->chords.items[i].curve;
    if (curve != BRIDGE && curve != last)
      polygonizer_reading(polygonizer, polygonizer_path(polygonizer, curve))->use = use;
    last = curve;
  }
}

/* Takes a loop out of the next reading. */
static void withdraw(Polygonizer *polygonizer, Loop *loop, PathUse use, bool *revised) {
  set_use(polygonizer, loop, use);
  loop->withdrawn = true;
  *revised = true;
}

/* A copy of a loop goes the way of that loop, or it would take its place, and a path
 * that a remaining loop runs along is still cut. */
static void settle_loops(Polygonizer *polygonizer) {
  const Loop *loops = polygonizer->loops.items;
  for (size_t i = 0; i < polygonizer->loops.count; i++)
    if (loops[i].dropped && loops[loops[i].parent].withdrawn)
      set_use(polygonizer, &loops[i], USE_SKIPPED);
  for (size_t i = 0; i < polygonizer->loops.count; i++)
    if (!loops[i].dropped && !loops[i].withdrawn)
      set_use(polygonizer, &loops[i], USE_CUT);
}

/* Ends a revision that has withdrawn loops. A duplicate of a path goes the way of that path. */
static hp_status settle(Polygonizer *polygonizer, bool revised) {
  if (!revised)
    return HP_OK;
  settle_loops(polygonizer);
  for (size_t i = 0; i < polygonizer->cut.count; i++) {
    PathReading *reading = polygonizer_reading(polygonizer, polygonizer->cut.items[i]);
    if (reading->original && polygonizer_reading(polygonizer, reading->original)->use != USE_CUT)
      reading->use = USE_SKIPPED;
  }
  return HP_OK;
}

hp_status revise_gaps(Polygonizer *polygonizer, bool *revised, hp_error *error) {
  (void)error;
  for (size_t i = 0; i < polygonizer->cut.count; i++)
    *revised |= polygonizer_reading(polygonizer, polygonizer->cut.items[i])->far_reaching;
  return HP_OK;
}

/* A border is an outermost loop with something in it: the only one, or any that is a rectangle. A
 * line that duplicates one of its sides stays, as it may be the side of a part. */
hp_status revise_border(Polygonizer *polygonizer, bool *revised, hp_error *error) {
  (void)error;
  if (!polygonizer->assume.border || polygonizer->paths[0]->pen.piece)
    return HP_OK;
  Loop *loops = polygonizer->loops.items;
  size_t outermost = 0;
  for (size_t i = 0; i < polygonizer->loops.count; i++)
    outermost += loops[i].parent == NONE;
  for (size_t i = 0; i < polygonizer->loops.count; i++) {
    if (loops[i].parent == NONE && loops[i].first_hole != NONE &&
        (outermost == 1 || loop_fills_box(&loops[i], 1))) {
      withdraw(polygonizer, &loops[i], USE_SKIPPED, revised);
      polygonizer_note(polygonizer, &polygonizer->revisions->borders, &loops[i]);
    }
  }
  if (*revised)
    settle_loops(polygonizer);
  return HP_OK;
}

/* Whether the middle of any of a path's curves is within an outline. */
static hp_status lies_in_outline(Polygonizer *polygonizer, const Path *path, bool *inside,
                                 hp_error *error) {
  for (size_t i = path->first; !*inside && i < path->first + path->count; i++) {
    Curve curve = drawing_curve(polygonizer->drawing, i);
    Vec middle = curve_point(&curve, 0.5);
    BoxSearch search;
    boxtree_search(&search, &polygonizer->loop_tree, (Box){middle, middle}, 0);
    for (size_t id; !*inside && boxtree_next(&search, &id);) {
      Loop *loop = &polygonizer->loops.items[id];
      TRY(polygonizer_prepare(polygonizer, loop, error));
      TRY(prepared_holds(polygonizer->planar, &loop->region, middle, inside, error));
    }
  }
  return boxtree_check(&polygonizer->loop_tree, error);
}

static hp_status list_layers_on_parts(Polygonizer *polygonizer, Names *layers, hp_error *error) {
  for (size_t i = 0; i < polygonizer->path_count; i++) {
    const Path *path = polygonizer->paths[i];
    bool inside = false;
    if (polygonizer_reading(polygonizer, path)->provisional &&
        names_find(layers, path->pen.layer) == NO_NAME)
      TRY(lies_in_outline(polygonizer, path, &inside, error));
    if (inside && names_add(layers, path->pen.layer) == NO_NAME)
      return FAIL_MEMORY(error);
  }
  return HP_OK;
}

/* A layer named "Pocket" or "Centre back" that lies on no part holds a part of its own. */
hp_status revise_provisional(Polygonizer *polygonizer, bool *revised, hp_error *error) {
  Names on_parts = {0};
  hp_status status = list_layers_on_parts(polygonizer, &on_parts, error);
  for (size_t i = 0; status == HP_OK && i < polygonizer->path_count; i++) {
    const Path *path = polygonizer->paths[i];
    PathReading *reading = polygonizer_reading(polygonizer, path);
    if (reading->provisional && names_find(&on_parts, path->pen.layer) == NO_NAME) {
      *reading = (PathReading){.use = USE_CUT};
      *revised = true;
    }
  }
  names_free(&on_parts);
  return status;
}

/* A filled shape on a hairline outline is engraved, and so are the filled shapes within it. */
hp_status revise_engravings(Polygonizer *polygonizer, bool *revised, hp_error *error) {
  (void)error;
  Loop *loops = polygonizer->loops.items;
  for (size_t i = 0; i < polygonizer->loops.count; i++) {
    Loop *loop = &loops[i];
    if (loop->dropped || loop->parent == NONE)
      continue;
    const Loop *parent = &loops[loop->parent]; /* it is larger, and so has been judged */

    bool on_outline = loop->hole && polygonizer_is_engraving(polygonizer, loop, parent);
    if (on_outline)
      polygonizer_note(polygonizer, &polygonizer->revisions->engravings, loop);
    if (on_outline || (loop->weight == WEIGHT_FILL && parent->withdrawn))
      withdraw(polygonizer, loop, USE_MARKING, revised);
  }
  return settle(polygonizer, *revised);
}

/* Whether a chain that a loop runs along has a free end well outside the loop. */
static hp_status has_tail(Polygonizer *polygonizer, Loop *loop, bool *tail, hp_error *error) {
  double least = NAN;
  uint32_t last = BRIDGE;
  for (size_t i = loop->first; !*tail && i < loop->first + loop->count; i++) {
    Chord chord = polygonizer->chords.items[i];
    if (chord.curve == BRIDGE || chord.chain == last)
      continue;
    last = chord.chain;
    const CurveChain *chain = &polygonizer->chains.items[chord.chain];
    for (int end = 0; !*tail && end < 2; end++) {
      if (!chain->free[end])
        continue;
      if (isnan(least)) {
        Ring ring;
        TRY(polygonizer_ring(polygonizer, loop->first, loop->count, &ring, error));
        least = STROKE_TAIL_SHARE * ring_length(ring);
      }
      double distance;
      TRY(polygonizer_prepare(polygonizer, loop, error));
      TRY(prepared_distance(polygonizer->planar, &loop->region, chain_tip(polygonizer, chain, end),
                            &distance, error));
      *tail = distance > least;
    }
  }
  return HP_OK;
}

/* The loop of a 4, a 6 or an A in a single-stroke font is no hole. It is told from a hole whose
 * lines overshoot by the length of its tails, and by holding nothing. */
hp_status revise_strokes(Polygonizer *polygonizer, bool *revised, hp_error *error) {
  Loop *loops = polygonizer->loops.items;
  for (size_t i = 0; i < polygonizer->loops.count; i++) {
    bool tail = false;
    if (loops[i].hole && !loops[i].dropped && !loops[i].has_island)
      TRY(has_tail(polygonizer, &loops[i], &tail, error));
    if (tail) {
      withdraw(polygonizer, &loops[i], USE_SLIT, revised);
      polygonizer_note(polygonizer, &polygonizer->revisions->strokes, &loops[i]);
    }
  }
  return settle(polygonizer, *revised);
}

/* Whether each corner of a hole is on or beyond the edge of its outline, which has been shrunk. */
static hp_status spans_outline(Polygonizer *polygonizer, const Loop *hole,
                               const PreparedPolygon *shrunk, bool *spans, hp_error *error) {
  bool inside = false;
  for (size_t i = hole->first; !inside && i < hole->first + hole->count; i++)
    TRY(prepared_holds(polygonizer->planar, shrunk, polygonizer->chords.items[i].from, &inside,
                       error));
  *spans = !inside;
  return HP_OK;
}

static hp_status withdraw_bends(Polygonizer *polygonizer, const Loop *outline, bool *revised,
                                hp_error *error) {
  Planar *planar = polygonizer->planar;
  Ring ring;
  TRY(polygonizer_ring(polygonizer, outline->first, outline->count, &ring, error));
  PreparedPolygon shrunk;
  hp_status status = prepared_init(
      planar, &shrunk,
      planar_grow(planar, planar_polygon(planar, &ring, 1), -polygonizer->tolerances.join), error);
  Loop *loops = polygonizer->loops.items;
  for (size_t i = outline->first_hole; status == HP_OK && i != NONE; i = loops[i].next_hole) {
    bool spans = false;
    status = spans_outline(polygonizer, &loops[i], &shrunk, &spans, error);
    if (spans)
      withdraw(polygonizer, &loops[i], USE_MARKING, revised);
  }
  prepared_free(planar, &shrunk);
  return status;
}

/* The bend lines round the bottom of a tray meet end to end, at the corners of its outline, and so
 * make a loop. */
hp_status revise_bends(Polygonizer *polygonizer, bool *revised, hp_error *error) {
  for (size_t i = 0; polygonizer->assume.bends && i < polygonizer->loops.count; i++)
    if (polygonizer->loops.items[i].first_hole != NONE)
      TRY(withdraw_bends(polygonizer, &polygonizer->loops.items[i], revised, error));
  return settle(polygonizer, *revised);
}

hp_status revise_seams(Polygonizer *polygonizer, bool *revised, hp_error *error) {
  (void)error;
  Loop *loops = polygonizer->loops.items;
  for (size_t i = 0; polygonizer->assume.seams && i < polygonizer->loops.count; i++)
    if (loops[i].parent != NONE && !loops[i].dropped)
      withdraw(polygonizer, &loops[i], USE_MARKING, revised);
  return settle(polygonizer, *revised);
}
