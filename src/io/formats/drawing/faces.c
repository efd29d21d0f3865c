/* GEOS nodes the chains that cross or branch and finds the faces between them, which drops
 * overshoots. Each face's outer ring is then traced back to the curves that it runs along. */
#include "formats/drawing/web.h"

static double chord_parameter(const Chord *chord, Vec point) {
  double share = chord_share(chord, point);
  return share == 1 ? chord->end : chord->start + share * (chord->end - chord->start);
}

/* The curve's t at the point of it that is nearest, found by walking from one of its chords. */
static double parameter_near(const Web *web, size_t id, Vec point, double *distance) {
  const Chord *chords = web->chords.items;
  const Chain *chain = &web->chains.items[chords[id].chain];
  *distance = chord_distance(&chords[id], point);
  for (int pass = 0; pass < 2; pass++) {
    size_t last = pass ? chain->first + chain->count - 1 : chain->first;
    while (id != last) {
      size_t next = pass ? id + 1 : id - 1;
      if (chords[next].curve != chords[id].curve ||
          chord_distance(&chords[next], point) >= *distance)
        break;
      id = next;
      *distance = chord_distance(&chords[id], point);
    }
  }
  return chord_parameter(&chords[id], point);
}

/* Two copies of a curve have different chords, which weave. Keeping to the curve of the edge before
 * for as long as it stays near spares the contour from hopping between them. */
static Chord trace_edge(Web *web, Vec from, Vec to, uint32_t preferred) {
  const Tolerances *tolerances = &web->tolerances;
  Chord traced = {from, to, 0, 0, BRIDGE, 0};
  double least = INFINITY;
  Vec middle = vec_lerp(from, to, 0.5);
  BoxSearch search;
  boxtree_search(&search, &web->chord_tree, (Box){middle, middle}, 2 * tolerances->sketch);
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *chord = &web->chords.items[id];
    if (chord->curve == BRIDGE)
      continue;
    bool curved = web->drawing->curves.items[chord->curve].kind != CURVE_LINE;
    double slack = curved ? 2 * tolerances->sketch : tolerances->weld;
    double off = chord_distance(chord, middle);
    if (off > slack)
      continue;
    double off_start;
    double off_end;
    double start = parameter_near(web, id, from, &off_start);
    double end = parameter_near(web, id, to, &off_end);
    if (start == end || greater(off_start, off_end) > slack)
      continue;
    web->used[chord->curve] |= web->chains.items[chord->chain].noded;
    double rank = off - (chord->curve == preferred ? slack : 0);
    if (rank < least) {
      least = rank;
      traced = (Chord){from, to, start, end, chord->curve, chord->chain};
    }
  }
  return traced;
}

/* Lines that nearly coincide, and ends that pass each other, leave faces that nobody drew. These
 * are thinner than the sketch can tell, or are crumbs that the join tolerance has made. */
static bool is_sliver(const Web *web, Ring ring, double largest) {
  double width = ring_width(ring);
  return width < 2 * web->tolerances.sketch ||
         (width < web->tolerances.join / 2 && fabs(ring_area(ring)) < largest / 100);
}

hp_status faces_trace(Web *web, const GEOSGeometry *ring, double largest, hp_error *error) {
  TRY(web_index_chords(web, error));
  web->points.count = 0;
  TRY(planar_points(web->planar, ring, &web->points, error));
  Ring points = {web->points.items, web->points.count};
  if (is_sliver(web, points, largest))
    return HP_OK;
  size_t first = web->chords.count;
  Chord chord = {.curve = BRIDGE};
  for (size_t i = 0; i < points.count; i++) {
    chord = trace_edge(web, points.points[i], points.points[ring_next(points, i)], chord.curve);
    TRY(web_add_chord(web, chord, error));
  }
  TRY(boxtree_check(&web->chord_tree, error));
  return web_add_loop(web, first, web->chords.count - first, error);
}

/* Each run of chords that follow on is one line. */
static hp_status pile_chords(Web *web, Pile *lines, hp_error *error) {
  const Chord *chords = web->chords.items;
  for (size_t first = 0, end = 1; first < web->chords.count; first = end++) {
    while (end < web->chords.count && chords[end].chain == chords[first].chain &&
           vec_equal(chords[end].from, chords[end - 1].to))
      end++;
    if (!web->chains.items[chords[first].chain].noded)
      continue;
    Ring starts;
    TRY(web_ring(web, first, end - first, &starts, error));
    TRY(points_push(&web->points, chords[end - 1].to, error));
    TRY(pile_add(web->planar, lines, planar_line(web->planar, web->points.items, web->points.count),
                 error));
  }
  return HP_OK;
}

/* Several faces that run along one chain were cut apart by it, or by its crossing itself. */
static void note_sharing(Web *web, size_t *owners, size_t loop_index) {
  const Loop *loop = &web->loops.items[loop_index];
  bool noted = false;
  for (size_t i = loop->first; i < loop->first + loop->count; i++) {
    const Chord *chord = &web->chords.items[i];
    if (chord->curve == BRIDGE)
      continue;
    const Chain *chain = &web->chains.items[chord->chain];
    size_t *owner = &owners[chord->chain];
    if (*owner && *owner != loop_index + 1 && !noted) {
      finding_add(&web->findings->shared, chord->from, 0, chain->pen);
      noted = true;
    }
    *owner = loop_index + 1;
  }
}

static hp_status trace_faces(Web *web, const GEOSGeometry *faces, size_t *owners, hp_error *error) {
  Planar *planar = web->planar;
  int count = GEOSGetNumGeometries_r(planar->geos, faces);
  double largest = 0;
  for (int i = 0; i < count; i++)
    largest = greater(largest, planar_area(planar, GEOSGetGeometryN_r(planar->geos, faces, i)));
  for (int i = 0; i < count; i++) {
    const GEOSGeometry *face = GEOSGetGeometryN_r(planar->geos, faces, i);
    size_t index = web->loops.count;
    TRY(faces_trace(web, planar_ring(planar, face, 0), largest, error));
    if (index < web->loops.count)
      note_sharing(web, owners, index);
  }
  return HP_OK;
}

static hp_status polygonise(Web *web, Pile *lines, hp_error *error) {
  Planar *planar = web->planar;
  GEOSGeometry *noded = pile_unite(planar, lines);
  const GEOSGeometry *const input[] = {noded};
  GEOSGeometry *faces = noded ? GEOSPolygonize_r(planar->geos, input, 1) : NULL;
  planar_free(planar, noded);
  if (!faces)
    return planar_fail(planar, error);
  size_t *owners = calloc(web->chains.count + 1, sizeof *owners);
  hp_status status = owners ? trace_faces(web, faces, owners, error) : FAIL_MEMORY(error);
  free(owners);
  planar_free(planar, faces);
  return status;
}

hp_status faces_find(Web *web, hp_error *error) {
  Pile lines = {0};
  hp_status status = pile_chords(web, &lines, error);
  if (status == HP_OK && lines.count)
    status = polygonise(web, &lines, error);
  pile_free(web->planar, &lines);
  return status;
}
