/* Draws each part's true curves, and flattens its polygon from those very curves, so that the
 * polygon covers whatever will be cut. */
#include "formats/drawing/artwork.h"

#include "formats/drawing/polygonizer.h"
#include "formats/limits.h"

struct ArtworkStore {
  Drawing drawing, skipped;
  LIST_OF(hp_artwork *) artworks;
};

static void artwork_store_free(void *kept) {
  ArtworkStore *store = kept;
  for (size_t i = 0; i < store->artworks.count; i++)
    free(store->artworks.items[i]);
  free((void *)store->artworks.items);
  drawing_free(&store->drawing);
  drawing_free(&store->skipped);
  free(store);
}

hp_status artwork_store_new(hp_document *document, ArtworkStore **store, hp_error *error) {
  *store = calloc(1, sizeof **store);
  if (!*store)
    return FAIL_MEMORY(error);
  document_keep(document, *store, artwork_store_free);
  return HP_OK;
}

/* A part in the making. Its rings are sizes alone until rings_settle gives them their points. */
typedef struct PartBuilder {
  Polygonizer *polygonizer;
  ArtworkStore *store;
  double tolerance;
  bool curved;
  Points points;
  Rings rings;
} PartBuilder;

static hp_status draw_marking(PartBuilder *builder, const PathRun *run, hp_error *error) {
  const Pen *source = &run->path->pen;
  Pen pen = {.layer = source->layer,
             .colour = source->colour,
             .linetype = source->linetype,
             .dashes = source->dashes,
             .role = run->cut ? ROLE_SLIT : ROLE_MARKING};
  Drawing *drawing = &builder->store->drawing;
  TRY(drawing_begin(drawing, &pen, affine_identity(), error));
  for (size_t i = 0; i < run->count; i++) {
    Curve curve = drawing_curve(builder->polygonizer->drawing, run->first + i);
    curve = curve_cut(&curve, i == 0 ? run->start : 0, i + 1 == run->count ? run->end : 1);
    TRY(drawing_add(drawing, curve, error));
  }
  bool whole = run->count == run->path->count && run->start == 0 && run->end == 1;
  return whole && run->path->closed ? drawing_close(drawing, error) : HP_OK;
}

/* Adds the ring for a contour that is the drawing's curves from `first` on. */
static hp_status add_ring(PartBuilder *builder, const Drawing *drawing, size_t first,
                          hp_error *error) {
  size_t first_point = builder->points.count;
  for (size_t i = first; i < drawing->curves.count; i++)
    builder->curved = builder->curved || drawing->curves.items[i].kind != CURVE_LINE;
  if (drawing->curves.count > first)
    TRY(flatten_outward(drawing, first, drawing->curves.count - first, builder->tolerance,
                        &builder->points, error));
  Ring ring = {NULL, builder->points.count - first_point};
  return LIST_PUSH(&builder->rings, ring) ? HP_OK : FAIL_MEMORY(error);
}

static hp_status add_contour(PartBuilder *builder, const Loop *loop, hp_error *error) {
  Drawing *drawing = &builder->store->drawing;
  size_t first = drawing->curves.count;
  TRY(contour_draw(builder->polygonizer, loop, CONTOUR_CUT, drawing, error));
  if (!builder->polygonizer->corner_loops.count)
    return add_ring(builder, drawing, first, error);
  Drawing cover = {0};
  hp_status status = contour_draw(builder->polygonizer, loop, CONTOUR_COVER, &cover, error);
  if (status == HP_OK)
    status = add_ring(builder, &cover, 0, error);
  drawing_free(&cover);
  return status;
}

/* Takes the rings of the largest polygon. */
static hp_status adopt(PartBuilder *builder, const GEOSGeometry *polygons, hp_error *error) {
  Planar *planar = builder->polygonizer->planar;
  const GEOSGeometry *largest = NULL;
  for (int i = 0; i < GEOSGetNumGeometries_r(planar->geos, polygons); i++) {
    const GEOSGeometry *polygon = GEOSGetGeometryN_r(planar->geos, polygons, i);
    if (!largest || planar_area(planar, polygon) > planar_area(planar, largest))
      largest = polygon;
  }
  builder->points.count = builder->rings.count = 0;
  for (size_t i = 0; largest && i < planar_ring_count(planar, largest); i++) {
    size_t first = builder->points.count;
    TRY(planar_points(planar, planar_ring(planar, largest, i), &builder->points, error));
    if (!LIST_PUSH(&builder->rings, (Ring){NULL, builder->points.count - first}))
      return FAIL_MEMORY(error);
  }
  bool valid;
  return rings_settle(builder->points.items, builder->rings.items, builder->rings.count, &valid,
                      error);
}

/* Growing outward closes a narrow slit, and makes the two sides of a cusp cross. A buffer of no
 * width keeps what the rings go round. It drops a tip that is twisted the wrong way round, which
 * will still be cut, so a hair along every ring is added to it. */
static hp_status untangle(PartBuilder *builder, hp_error *error) {
  Planar *planar = builder->polygonizer->planar;
  Rings *rings = &builder->rings;
  size_t count = 0;
  for (size_t i = 0; i < rings->count; i++)
    if (i == 0 || rings->items[i].count >= 3)
      rings->items[count++] = rings->items[i];
  GEOSGeometry *polygon = planar_polygon(planar, rings->items, count);
  if (!polygon)
    return planar_fail(planar, error);
  GEOSGeometry *hair = planar_grow(planar, GEOSBoundary_r(planar->geos, polygon),
                                   TOLERANCE_HAIR * builder->tolerance);
  GEOSGeometry *body = planar_grow(planar, polygon, 0);
  GEOSGeometry *whole = hair && body ? GEOSUnion_r(planar->geos, body, hair) : NULL;
  hp_status status = whole ? adopt(builder, whole, error) : planar_fail(planar, error);
  planar_free(planar, hair);
  planar_free(planar, body);
  planar_free(planar, whole);
  return status;
}

/* The outline is drawn last, as it is cut, and then becomes ring 0. */
static hp_status add_contours(PartBuilder *builder, const Loop *outline, hp_error *error) {
  builder->points.count = builder->rings.count = 0;
  for (const Loop *hole = outline; (hole = polygonizer_next_ring(builder->polygonizer, hole));)
    TRY(add_contour(builder, hole, error));
  TRY(add_contour(builder, outline, error));
  Rings *rings = &builder->rings;
  points_reverse(builder->points.items, builder->points.count);
  for (size_t i = 0, j = rings->count - 1; i < j; i++, j--) {
    Ring held = rings->items[i];
    rings->items[i] = rings->items[j];
    rings->items[j] = held;
  }
  bool valid;
  TRY(rings_settle(builder->points.items, rings->items, rings->count, &valid, error));
  return valid ? HP_OK : untangle(builder, error);
}

static hp_status describe_piece(const PieceData *data, Names *names, hp_artwork *artwork,
                                Draft *draft, hp_error *error) {
  size_t fabric = names_add(names, data->fabric);
  size_t size = names_add(names, data->size);
  if (fabric == NO_NAME || size == NO_NAME)
    return FAIL_MEMORY(error);
  artwork->fabric = names->texts.items[fabric];
  artwork->size = names->texts.items[size];
  draft->quantity = data->quantity;
  draft->rules = data->rules;
  return HP_OK;
}

static hp_status add_part(PartBuilder *builder, const Loop *outline, hp_document *document,
                          hp_error *error) {
  const Polygonizer *polygonizer = builder->polygonizer;
  ArtworkStore *store = builder->store;
  hp_artwork *artwork = malloc(sizeof *artwork);
  if (!artwork || !LIST_PUSH(&store->artworks, artwork)) {
    free(artwork);
    return FAIL_MEMORY(error);
  }
  const Pen *pen = polygonizer_pen(polygonizer, outline->curve);
  *artwork = (hp_artwork){.drawing = &store->drawing,
                          .skipped = pen->piece ? NULL : &store->skipped,
                          .first = store->drawing.paths.count,
                          .first_label = store->drawing.labels.count};
  size_t index = (size_t)(outline - polygonizer->loops.items);
  for (size_t i = outline->first_run;
       i < polygonizer->runs.count && polygonizer->runs.items[i].loop == index; i++)
    TRY(draw_marking(builder, &polygonizer->runs.items[i], error));
  builder->curved = false;
  TRY(add_contours(builder, outline, error));
  artwork->count = store->drawing.paths.count - artwork->first;
  TRY(labels_take(polygonizer->labels, polygonizer->planar, pen->piece, builder->rings.items,
                  builder->rings.count, &store->drawing, error));
  artwork->label_count = store->drawing.labels.count - artwork->first_label;
  Draft draft = {.id = pen->name,
                 .rings = builder->rings.items,
                 .ring_count = builder->rings.count,
                 .curve_tolerance = builder->curved ? builder->tolerance : 0,
                 .artwork = artwork};
  if (pen->data)
    TRY(describe_piece(pen->data, &store->drawing.names, artwork, &draft, error));
  return document_add(document, &draft, error);
}

static int in_file_order(const void *a, const void *b) {
  const Loop *first = *(const Loop *const *)a;
  const Loop *second = *(const Loop *const *)b;
  if (first->curve != second->curve)
    return first->curve < second->curve ? -1 : 1;
  return (first > second) - (first < second);
}

hp_status artwork_add_parts(Polygonizer *polygonizer, double curve_tolerance, ArtworkStore *store,
                            hp_document *document, hp_error *error) {
  const Loop **outlines = (const Loop **)array_new(polygonizer->loops.count, sizeof(Loop *));
  if (!outlines)
    return FAIL_MEMORY(error);
  size_t count = 0;
  for (size_t i = 0; i < polygonizer->loops.count; i++)
    if (loop_is_outline(&polygonizer->loops.items[i]))
      outlines[count++] = &polygonizer->loops.items[i];
  qsort((void *)outlines, count, sizeof(Loop *), in_file_order);
  PartBuilder builder = {.polygonizer = polygonizer, .store = store};
  hp_status status = document_expect(document, count, error);
  for (size_t i = 0; status == HP_OK && i < count; i++) {
    builder.tolerance =
        curve_tolerance > 0 ? curve_tolerance : TOLERANCE_CURVE * box_diagonal(outlines[i]->box);
    status = add_part(&builder, outlines[i], document, error);
  }
  free(builder.points.items);
  free(builder.rings.items);
  free((void *)outlines);
  return status == HP_OK ? skipped_draw(polygonizer, &store->skipped, error) : status;
}
