/* GEOS nodes the chains that cross or branch and finds the faces between them, which drops
 * overshoots. Each face's outer ring is then traced back to the curves that it runs along. */
#include "formats/drawing/polygonizer.h"

static double chord_parameter(const Chord *chord, Vec point) {
  double share = chord_share(chord, point);
  return share == 1 ? chord->end : chord->start + share * (chord->end - chord->start);
}

/* The curve's t at the point of it that is nearest, found by walking from one of its chords. */
static double parameter_near(const Polygonizer *polygonizer, size_t id, Vec point,
                             double *distance) {
  const Chord *chords = polygonizer->chords.items;
  const CurveChain *chain = &polygonizer->chains.items[chords[id].chain];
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
static Chord trace_edge(Polygonizer *polygonizer, Vec from, Vec to, uint32_t preferred) {
  const DrawingTolerances *tolerances = &polygonizer->tolerances;
  Chord traced = {from, to, 0, 0, BRIDGE, 0};
  double least = INFINITY;
  Vec middle = vec_lerp(from, to, 0.5);
  BoxSearch search;
  boxtree_search(&search, &polygonizer->chord_tree, (Box){middle, middle},
                 2 * tolerances->polyline);
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *chord = &polygonizer->chords.items[id];
    if (chord->curve == BRIDGE)
      continue;
    bool curved = polygonizer->drawing->curves.items[chord->curve].kind != CURVE_LINE;
    double slack = curved ? 2 * tolerances->polyline : tolerances->weld;
    double off = chord_distance(chord, middle);
    if (off > slack)
      continue;
    double off_start;
    double off_end;
    double start = parameter_near(polygonizer, id, from, &off_start);
    double end = parameter_near(polygonizer, id, to, &off_end);
    if (start == end || greater(off_start, off_end) > slack)
      continue;
    polygonizer->used[chord->curve] |= polygonizer->chains.items[chord->chain].noded;
    double rank = off - (chord->curve == preferred ? slack : 0);
    if (rank < least) {
      least = rank;
      traced = (Chord){from, to, start, end, chord->curve, chord->chain};
    }
  }
  return traced;
}

/* Lines that nearly coincide, and ends that pass each other, leave faces that nobody drew. These
 * are thinner than the polylines can tell, or are crumbs that the join tolerance has made. */
static bool is_sliver(const Polygonizer *polygonizer, Ring ring, double largest) {
  double width = ring_width(ring);
  return width < 2 * polygonizer->tolerances.polyline ||
         (width < polygonizer->tolerances.join / 2 && fabs(ring_area(ring)) < largest / 100);
}

hp_status faces_trace(Polygonizer *polygonizer, const GEOSGeometry *ring, double largest,
                      hp_error *error) {
  TRY(polygonizer_index_chords(polygonizer, error));
  polygonizer->points.count = 0;
  TRY(planar_points(polygonizer->planar, ring, &polygonizer->points, error));
  Ring points = {polygonizer->points.items, polygonizer->points.count};
  if (is_sliver(polygonizer, points, largest))
    return HP_OK;
  size_t first = polygonizer->chords.count;
  Chord chord = {.curve = BRIDGE};
  for (size_t i = 0; i < points.count; i++) {
    chord =
        trace_edge(polygonizer, points.points[i], points.points[ring_next(points, i)], chord.curve);
    TRY(polygonizer_add_chord(polygonizer, chord, error));
  }
  TRY(boxtree_check(&polygonizer->chord_tree, error));
  return polygonizer_add_loop(polygonizer, first, polygonizer->chords.count - first, error);
}

/* Each run of chords that follow on is one line. */
static hp_status list_lines(Polygonizer *polygonizer, GeometryList *lines, hp_error *error) {
  const Chord *chords = polygonizer->chords.items;
  for (size_t first = 0, end = 1; first < polygonizer->chords.count; first = end++) {
    while (end < polygonizer->chords.count && chords[end].chain == chords[first].chain &&
           vec_equal(chords[end].from, chords[end - 1].to))
      end++;
    if (!polygonizer->chains.items[chords[first].chain].noded)
      continue;
    Ring starts;
    TRY(polygonizer_ring(polygonizer, first, end - first, &starts, error));
    TRY(points_push(&polygonizer->points, chords[end - 1].to, error));
    TRY(geometries_add(
        polygonizer->planar, lines,
        planar_line(polygonizer->planar, polygonizer->points.items, polygonizer->points.count),
        error));
  }
  return HP_OK;
}

/* Several faces that run along one chain were cut apart by it, or by its crossing itself. */
static void note_sharing(Polygonizer *polygonizer, size_t *owners, size_t loop_index) {
  const Loop *loop = &polygonizer->loops.items[loop_index];
  bool noted = false;
  for (size_t i = loop->first; i < loop->first + loop->count; i++) {
    const Chord *chord = &polygonizer->chords.items[i];
    if (chord->curve == BRIDGE)
      continue;
    const CurveChain *chain = &polygonizer->chains.items[chord->chain];
    size_t *owner = &owners[chord->chain];
    if (*owner && *owner != loop_index + 1 && !noted) {
      finding_add(&polygonizer->findings->shared, chord->from, 0, chain->pen);
      noted = true;
    }
    *owner = loop_index + 1;
  }
}

static hp_status trace_faces(Polygonizer *polygonizer, const GEOSGeometry *faces, size_t *owners,
                             hp_error *error) {
  Planar *planar = polygonizer->planar;
  int count = GEOSGetNumGeometries_r(planar->geos, faces);
  double largest = 0;
  for (int i = 0; i < count; i++)
    largest = greater(largest, planar_area(planar, GEOSGetGeometryN_r(planar->geos, faces, i)));
  for (int i = 0; i < count; i++) {
    const GEOSGeometry *face = GEOSGetGeometryN_r(planar->geos, faces, i);
    size_t index = polygonizer->loops.count;
    TRY(faces_trace(polygonizer, planar_ring(planar, face, 0), largest, error));
    if (index < polygonizer->loops.count)
      note_sharing(polygonizer, owners, index);
  }
  return HP_OK;
}

static hp_status polygonize(Polygonizer *polygonizer, GeometryList *lines, hp_error *error) {
  Planar *planar = polygonizer->planar;
  GEOSGeometry *noded = geometries_unite(planar, lines);
  const GEOSGeometry *const input[] = {noded};
  GEOSGeometry *faces = noded ? GEOSPolygonize_r(planar->geos, input, 1) : NULL;
  planar_free(planar, noded);
  if (!faces)
    return planar_fail(planar, error);
  size_t *owners = calloc(polygonizer->chains.count + 1, sizeof *owners);
  hp_status status = owners ? trace_faces(polygonizer, faces, owners, error) : FAIL_MEMORY(error);
  free(owners);
  planar_free(planar, faces);
  return status;
}

hp_status faces_find(Polygonizer *polygonizer, hp_error *error) {
  GeometryList lines = {0};
  hp_status status = list_lines(polygonizer, &lines, error);
  if (status == HP_OK && lines.count)
    status = polygonize(polygonizer, &lines, error);
  geometries_free(polygonizer->planar, &lines);
  return status;
}
