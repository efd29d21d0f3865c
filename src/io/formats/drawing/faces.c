/* GEOS nodes the chains that cross or branch and finds the faces between them, which drops
 * overshoots. Each face's outer ring is then traced back to the curves that it runs along. */
#include "formats/drawing/polygonizer.h"

#include "geometry/predicates.h"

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

/* The stretch of an edge, as shares of it, that runs along the chord at its middle. It is empty if
 * there is no such chord. */
static CurveSpan middle_stretch(Polygonizer *polygonizer, const Chord *edge) {
  double slack = 2 * polygonizer->tolerances.polyline;
  Vec middle = vec_lerp(edge->from, edge->to, 0.5);
  CurveSpan best = {0};
  BoxSearch search;
  boxtree_search(&search, &polygonizer->chord_tree, (Box){middle, middle}, slack);
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *chord = &polygonizer->chords.items[id];
    double a = chord_share(edge, chord->from);
    double b = chord_share(edge, chord->to);
    if (fabs(a - b) > best.end - best.start && lesser(a, b) <= 0.5 && greater(a, b) >= 0.5 &&
        chord_distance(chord, vec_lerp(edge->from, edge->to, a)) <= slack &&
        chord_distance(chord, vec_lerp(edge->from, edge->to, b)) <= slack)
      best = (CurveSpan){chord->curve, lesser(a, b), greater(a, b)};
  }
  return best;
}

/* GEOS makes one edge of lines in a row when it grows a polygon. Such an edge is traced in pieces;
 * those before and after the middle one are at most half as long, which bounds the recursion. */
static hp_status add_edge(Polygonizer *polygonizer, Vec from, Vec to, uint32_t *last_curve,
                          hp_error *error) {
  Chord chord = trace_edge(polygonizer, from, to, *last_curve);
  if (chord.curve == BRIDGE && vec_distance(from, to) > 4 * polygonizer->tolerances.polyline) {
    CurveSpan stretch = middle_stretch(polygonizer, &chord);
    if (stretch.end > stretch.start && stretch.end - stretch.start < 1) {
      Vec start = vec_lerp(from, to, stretch.start);
      Vec end = stretch.end < 1 ? vec_lerp(from, to, stretch.end) : to;
      if (stretch.start > 0)
        TRY(add_edge(polygonizer, from, start, last_curve, error));
      chord = trace_edge(polygonizer, start, end, *last_curve);
      *last_curve = chord.curve;
      TRY(polygonizer_add_chord(polygonizer, chord, error));
      return stretch.end < 1 ? add_edge(polygonizer, end, to, last_curve, error) : HP_OK;
    }
  }
  *last_curve = chord.curve;
  return polygonizer_add_chord(polygonizer, chord, error);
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
  uint32_t last_curve = BRIDGE;
  for (size_t i = 0; i < points.count; i++)
    TRY(add_edge(polygonizer, points.points[i], points.points[ring_next(points, i)], &last_curve,
                 error));
  TRY(boxtree_check(&polygonizer->chord_tree, error));
  return polygonizer_add_loop(polygonizer, first, polygonizer->chords.count - first, true, error);
}

/* Each run of chords that follow on is one line. */
static hp_status list_lines(Polygonizer *polygonizer, bool open_only, GeometryList *lines,
                            hp_error *error) {
  const Chord *chords = polygonizer->chords.items;
  for (size_t first = 0, end = 1; first < polygonizer->chords.count; first = end++) {
    while (end < polygonizer->chords.count && chords[end].chain == chords[first].chain &&
           vec_equal(chords[end].from, chords[end - 1].to))
      end++;
    const CurveChain *chain = &polygonizer->chains.items[chords[first].chain];
    bool open = chain->noded && chain->met && !chain->closed;
    if (open_only ? !open && !chain->lends : !chain->noded)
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
    if (index < polygonizer->loops.count && !polygonizer->undivided)
      note_sharing(polygonizer, owners, index);
  }
  return HP_OK;
}

/* Empties the list. */
static hp_status polygonize(Planar *planar, GeometryList *lines, GEOSGeometry **faces,
                            hp_error *error) {
  GEOSGeometry *noded = geometries_unite(planar, lines);
  const GEOSGeometry *const input[] = {noded};
  *faces = noded ? GEOSPolygonize_r(planar->geos, input, 1) : NULL;
  planar_free(planar, noded);
  return *faces ? HP_OK : planar_fail(planar, error);
}

hp_status faces_make(Polygonizer *polygonizer, bool open_only, GEOSGeometry **faces,
                     hp_error *error) {
  *faces = NULL;
  GeometryList lines = {0};
  hp_status status = list_lines(polygonizer, open_only, &lines, error);
  if (status == HP_OK)
    status = polygonize(polygonizer->planar, &lines, faces, error);
  geometries_free(polygonizer->planar, &lines);
  return status;
}

static int by_ends(const void *a, const void *b) {
  const FaceEdge *first = a;
  const FaceEdge *second = b;
  if (!vec_equal(first->from, second->from))
    return vec_before(first->from, second->from) ? -1 : 1;
  return vec_before(second->to, first->to) - vec_before(first->to, second->to);
}

hp_status faces_list_edges(Polygonizer *polygonizer, const GEOSGeometry *faces, double least_width,
                           FaceEdges *edges, hp_error *error) {
  Planar *planar = polygonizer->planar;
  Points *points = &polygonizer->points;
  for (int face = 0; face < GEOSGetNumGeometries_r(planar->geos, faces); face++) {
    points->count = 0;
    const GEOSGeometry *polygon = GEOSGetGeometryN_r(planar->geos, faces, face);
    TRY(planar_points(planar, planar_ring(planar, polygon, 0), points, error));
    Ring ring = {points->items, points->count};
    if (ring_width(ring) < least_width)
      continue;
    for (size_t i = 0; i < ring.count; i++) {
      Vec a = ring.points[i];
      Vec b = ring.points[ring_next(ring, i)];
      if (!LIST_PUSH(edges, vec_before(a, b) ? (FaceEdge){a, b, face, false}
                                             : (FaceEdge){b, a, face, false}))
        return FAIL_MEMORY(error);
    }
  }
  if (edges->count)
    qsort(edges->items, edges->count, sizeof(FaceEdge), by_ends);
  for (size_t i = 1; i < edges->count; i++)
    if (by_ends(&edges->items[i - 1], &edges->items[i]) == 0)
      edges->items[i - 1].shared = edges->items[i].shared = true;
  return HP_OK;
}

/* Makes one face of all that have an edge in common. */
static hp_status dissolve(Polygonizer *polygonizer, GEOSGeometry **faces, hp_error *error) {
  Planar *planar = polygonizer->planar;
  FaceEdges edges = {0};
  GeometryList lines = {0};
  hp_status status = faces_list_edges(polygonizer, *faces, 0, &edges, error);
  planar_free(planar, *faces);
  *faces = NULL;
  for (size_t i = 0; status == HP_OK && i < edges.count; i++) {
    const Vec ends[] = {edges.items[i].from, edges.items[i].to};
    if (!edges.items[i].shared)
      status = geometries_add(planar, &lines, planar_line(planar, ends, 2), error);
  }
  if (status == HP_OK)
    status = polygonize(planar, &lines, faces, error);
  free(edges.items);
  geometries_free(planar, &lines);
  return status;
}

hp_status faces_find(Polygonizer *polygonizer, hp_error *error) {
  size_t *owners = calloc(polygonizer->chains.count + 1, sizeof *owners);
  GEOSGeometry *faces = NULL;
  hp_status status = owners ? faces_make(polygonizer, false, &faces, error) : FAIL_MEMORY(error);
  if (status == HP_OK && polygonizer->undivided)
    status = dissolve(polygonizer, &faces, error);
  if (status == HP_OK)
    status = trace_faces(polygonizer, faces, owners, error);
  free(owners);
  planar_free(polygonizer->planar, faces);
  return status;
}
