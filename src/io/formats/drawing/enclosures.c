/* An outline with stubs or overshoots is several open chains, which noding.c would set aside as
 * soon as a closed shape touched them. So the open chains are first noded on their own, to see
 * which of them run round the outside of the faces that they make.
 *
 * Centre lines and bend lines make faces too, but those lie over closed shapes:
 *
 *       |       |
 *     --(+)---(+)--      four holes, and no window between them
 *       |       |
 *     --(+)---(+)--
 *       |       |
 */
#include "formats/drawing/polygonizer.h"

enum { SAMPLES = 8 }; /* along a line that may run across a closed shape */

/* How much of an open chain is on the edges of faces. */
typedef struct ChainShares {
  double outer, inner; /* lengths with a face on one side, and on both */
  bool in_the_open;    /* one of those faces does not lie over closed shapes */
} ChainShares;

typedef struct EnclosureSearch {
  Polygonizer *polygonizer;
  ChainShares *shares;     /* for each chain */
  PreparedPolygon *shapes; /* for each closed chain, made when first needed */
  BoxTree shape_tree;
  GEOSGeometry *faces;
  bool *over_closed; /* for each face */
  FaceEdges edges;

  /* Scratch. */
  Points corners;
  Indexes along;
} EnclosureSearch;

static hp_status index_shapes(EnclosureSearch *search, hp_error *error) {
  Polygonizer *polygonizer = search->polygonizer;
  for (size_t i = 0; i < polygonizer->chains.count; i++) {
    const CurveChain *chain = &polygonizer->chains.items[i];
    if (!chain->closed || chain->noded)
      continue;
    Ring ring;
    TRY(polygonizer_ring(polygonizer, chain->first, chain->count, &ring, error));
    TRY(boxtree_add(&search->shape_tree, ring_box(ring), i, error));
  }
  return boxtree_build(&search->shape_tree, error);
}

static hp_status is_in_shape(EnclosureSearch *search, Vec point, bool *inside, hp_error *error) {
  Polygonizer *polygonizer = search->polygonizer;
  Planar *planar = polygonizer->planar;
  *inside = false;
  BoxSearch near;
  boxtree_search(&near, &search->shape_tree, (Box){point, point}, 0);
  for (size_t id; !*inside && boxtree_next(&near, &id);) {
    if (!search->shapes[id].prepared) {
      const CurveChain *chain = &polygonizer->chains.items[id];
      Ring ring;
      TRY(polygonizer_ring(polygonizer, chain->first, chain->count, &ring, error));
      TRY(prepared_init(planar, &search->shapes[id], planar_polygon(planar, &ring, 1), error));
    }
    search->shape_tree.credit -= TEST_STEPS;
    TRY(prepared_holds(planar, &search->shapes[id], point, inside, error));
  }
  return boxtree_check(&search->shape_tree, error);
}

/* Whether each corner of a face is in a closed shape. The points that are tried lie a little way
 * into the face, so that a neighbour which only touches it does not count. */
static hp_status lies_over_closed(EnclosureSearch *search, const GEOSGeometry *face, bool *over,
                                  hp_error *error) {
  Planar *planar = search->polygonizer->planar;
  search->corners.count = 0;
  TRY(planar_points(planar, planar_ring(planar, face, 0), &search->corners, error));
  Ring ring = {search->corners.items, search->corners.count};
  double inward = copysign(search->polygonizer->tolerances.join, ring_area(ring));
  *over = true;
  for (size_t i = 0; *over && i < ring.count; i++) {
    Vec across = vec_sub(ring.points[ring_next(ring, i)], ring.points[ring_previous(ring, i)]);
    Vec point = vec_add(ring.points[i], vec_scale(vec_left(vec_unit(across)), inward));
    TRY(is_in_shape(search, point, over, error));
  }
  return HP_OK;
}

/* Credits an edge to each chain that runs along it. One that was drawn twice, between two
 * faces, is the outside of each. */
static hp_status credit_edge(EnclosureSearch *search, const FaceEdge *edge, hp_error *error) {
  Polygonizer *polygonizer = search->polygonizer;
  Vec middle = vec_lerp(edge->from, edge->to, 0.5);
  double weld = polygonizer->tolerances.weld;
  size_t drawn = 0;
  search->along.count = 0;
  BoxSearch near;
  boxtree_search(&near, &polygonizer->chord_tree, (Box){middle, middle}, weld);
  for (size_t id; boxtree_next(&near, &id);) {
    const Chord *chord = &polygonizer->chords.items[id];
    if (chord_distance(chord, edge->from) > weld || chord_distance(chord, edge->to) > weld)
      continue;
    drawn += 1 + chord_is_duplicated(polygonizer, chord);
    if (!LIST_PUSH(&search->along, chord->chain))
      return FAIL_MEMORY(error);
  }
  double length = vec_distance(edge->from, edge->to) / (edge->shared ? 2 : 1);
  for (size_t i = 0; i < search->along.count; i++) {
    ChainShares *shares = &search->shares[search->along.items[i]];
    *(edge->shared && drawn < 2 ? &shares->inner : &shares->outer) += length;
    shares->in_the_open = shares->in_the_open || !search->over_closed[edge->face];
  }
  return HP_OK;
}

static hp_status measure_shares(EnclosureSearch *search, hp_error *error) {
  Polygonizer *polygonizer = search->polygonizer;
  Planar *planar = polygonizer->planar;
  TRY(faces_make(polygonizer, true, &search->faces, error));
  int count = GEOSGetNumGeometries_r(planar->geos, search->faces);
  search->over_closed = calloc((size_t)count + 1, sizeof(bool));
  if (!search->over_closed)
    return FAIL_MEMORY(error);
  for (int i = 0; i < count; i++)
    TRY(lies_over_closed(search, GEOSGetGeometryN_r(planar->geos, search->faces, i),
                         &search->over_closed[i], error));
  TRY(faces_list_edges(polygonizer, search->faces, polygonizer->tolerances.join / 2, &search->edges,
                       error));
  for (size_t i = 0; i < search->edges.count; i++)
    TRY(credit_edge(search, &search->edges.items[i], error));
  return boxtree_check(&polygonizer->chord_tree, error);
}

/* Whether an open chain runs across the inside of a closed one. */
static hp_status runs_across(EnclosureSearch *search, const CurveChain *chain, bool *across,
                             hp_error *error) {
  Polygonizer *polygonizer = search->polygonizer;
  *across = false;
  for (size_t i = 0; !*across && i < SAMPLES; i++) {
    double at = ((double)i + 0.5) / SAMPLES * (double)chain->count;
    const Chord *chord = &polygonizer->chords.items[chain->first + (size_t)at];
    TRY(is_in_shape(search, vec_lerp(chord->from, chord->to, at - floor(at)), across, error));
  }
  return HP_OK;
}

static hp_status judge_chain(EnclosureSearch *search, size_t index, hp_error *error) {
  Polygonizer *polygonizer = search->polygonizer;
  CurveChain *chain = &polygonizer->chains.items[index];
  ChainShares shares = search->shares[index];
  bool anchored = chain->rests_on[0] != NONE || chain->rests_on[1] != NONE;
  chain->encloses = shares.outer > shares.inner;
  chain->independent = chain->encloses && (shares.in_the_open || (!chain->bare && !anchored));
  chain->spent = shares.outer + shares.inner >=
                 chain_length(polygonizer, chain) - 2 * polygonizer->tolerances.join;
  if (!polygonizer->undivided || chain->independent)
    return HP_OK;
  bool across = shares.inner > 0 && shares.outer == 0;
  if (!across)
    TRY(runs_across(search, chain, &across, error));
  chain->noded = !across;
  return HP_OK;
}

static hp_status judge_all(EnclosureSearch *search, hp_error *error) {
  const Polygonizer *polygonizer = search->polygonizer;
  TRY(index_shapes(search, error));
  TRY(measure_shares(search, error));
  for (size_t i = 0; i < polygonizer->chains.count; i++) {
    const CurveChain *chain = &polygonizer->chains.items[i];
    if (!chain->closed && chain->met)
      TRY(judge_chain(search, i, error));
  }
  return HP_OK;
}

hp_status enclosures_find(Polygonizer *polygonizer, hp_error *error) {
  size_t count = polygonizer->chains.count;
  EnclosureSearch search = {.polygonizer = polygonizer,
                            .shares = calloc(count, sizeof(ChainShares)),
                            .shapes = calloc(count, sizeof(PreparedPolygon))};
  hp_status status =
      search.shares && search.shapes ? judge_all(&search, error) : FAIL_MEMORY(error);
  for (size_t i = 0; search.shapes && i < count; i++)
    prepared_free(polygonizer->planar, &search.shapes[i]);
  free(search.shares);
  free(search.shapes);
  boxtree_free(&search.shape_tree);
  planar_free(polygonizer->planar, search.faces);
  free(search.over_closed);
  free(search.edges.items);
  free(search.corners.items);
  free(search.along.items);
  return status;
}
