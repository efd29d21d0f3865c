/* Draws each part's true curves, and flattens its polygon from those very curves, so that the
 * polygon covers whatever will be cut. */
#include "formats/drawing/artwork.h"

#include "formats/drawing/web.h"
#include "formats/limits.h"

struct Gallery {
  Drawing drawing;
  LIST_OF(hp_artwork *) artworks;
};

static void gallery_free(void *kept) {
  Gallery *gallery = kept;
  for (size_t i = 0; i < gallery->artworks.count; i++)
    free(gallery->artworks.items[i]);
  free((void *)gallery->artworks.items);
  drawing_free(&gallery->drawing);
  free(gallery);
}

hp_status gallery_new(hp_document *document, Gallery **gallery, hp_error *error) {
  *gallery = calloc(1, sizeof **gallery);
  if (!*gallery)
    return FAIL_MEMORY(error);
  document_keep(document, *gallery, gallery_free);
  return HP_OK;
}

/* A part in the making. Its rings are sizes alone until rings_settle gives them their points. */
typedef struct Maker {
  Web *web;
  Gallery *gallery;
  double tolerance;
  bool curved;
  Points points;
  Rings rings;
} Maker;

static hp_status draw_marking(Maker *maker, const Run *run, const Pen *outline, hp_error *error) {
  const Pen *source = &run->path->pen;
  Pen pen = {.layer = source->layer,
             .colour = source->colour,
             .role = run->cut ? ROLE_UNKNOWN : ROLE_MARKING};
  /* Cutters go by layer or colour and see no dashes, so they would cut a bend line like this. */
  if (!run->cut && pens_alike(source, outline)) {
    pen.layer = "MARKING";
    pen.colour = colour_apart_from(outline->colour);
  }
  Drawing *drawing = &maker->gallery->drawing;
  TRY(drawing_begin(drawing, &pen, affine_identity(), error));
  for (size_t i = 0; i < run->count; i++) {
    Curve curve = drawing_curve(maker->web->drawing, run->first + i);
    curve = curve_cut(&curve, i == 0 ? run->start : 0, i + 1 == run->count ? run->end : 1);
    TRY(drawing_add(drawing, curve, error));
  }
  bool whole = run->count == run->path->count && run->start == 0 && run->end == 1;
  return whole && run->path->closed ? drawing_close(drawing, error) : HP_OK;
}

static hp_status add_contour(Maker *maker, const Loop *loop, hp_error *error) {
  Drawing *drawing = &maker->gallery->drawing;
  size_t first = drawing->curves.count;
  size_t first_point = maker->points.count;
  TRY(contour_draw(maker->web, loop, drawing, error));
  for (size_t i = first; i < drawing->curves.count; i++)
    maker->curved = maker->curved || drawing->curves.items[i].kind != CURVE_LINE;
  if (drawing->curves.count > first)
    TRY(flatten_outward(drawing, first, drawing->curves.count - first, maker->tolerance,
                        &maker->points, error));
  Ring ring = {NULL, maker->points.count - first_point};
  return LIST_PUSH(&maker->rings, ring) ? HP_OK : FAIL_MEMORY(error);
}

/* Takes the rings of the largest polygon. */
static hp_status adopt(Maker *maker, const GEOSGeometry *polygons, hp_error *error) {
  Planar *planar = maker->web->planar;
  const GEOSGeometry *largest = NULL;
  for (int i = 0; i < GEOSGetNumGeometries_r(planar->geos, polygons); i++) {
    const GEOSGeometry *polygon = GEOSGetGeometryN_r(planar->geos, polygons, i);
    if (!largest || planar_area(planar, polygon) > planar_area(planar, largest))
      largest = polygon;
  }
  maker->points.count = maker->rings.count = 0;
  for (size_t i = 0; largest && i < planar_ring_count(planar, largest); i++) {
    size_t first = maker->points.count;
    TRY(planar_points(planar, planar_ring(planar, largest, i), &maker->points, error));
    if (!LIST_PUSH(&maker->rings, (Ring){NULL, maker->points.count - first}))
      return FAIL_MEMORY(error);
  }
  bool valid;
  return rings_settle(maker->points.items, maker->rings.items, maker->rings.count, &valid, error);
}

/* Growing outward closes a narrow slit, and makes the two sides of a cusp cross. A buffer of no
 * width keeps what the rings go round. It drops a tip that is twisted the wrong way round, which
 * will still be cut, so a hair along every ring is added to it. */
static hp_status untangle(Maker *maker, hp_error *error) {
  Planar *planar = maker->web->planar;
  Rings *rings = &maker->rings;
  size_t count = 0;
  for (size_t i = 0; i < rings->count; i++)
    if (i == 0 || rings->items[i].count >= 3)
      rings->items[count++] = rings->items[i];
  GEOSGeometry *polygon = planar_polygon(planar, rings->items, count);
  if (!polygon)
    return planar_fail(planar, error);
  GEOSGeometry *hair =
      planar_grow(planar, GEOSBoundary_r(planar->geos, polygon), TOLERANCE_HAIR * maker->tolerance);
  GEOSGeometry *body = planar_grow(planar, polygon, 0);
  GEOSGeometry *whole = hair && body ? GEOSUnion_r(planar->geos, body, hair) : NULL;
  hp_status status = whole ? adopt(maker, whole, error) : planar_fail(planar, error);
  planar_free(planar, hair);
  planar_free(planar, body);
  planar_free(planar, whole);
  return status;
}

/* The outline is drawn last, as it is cut, and then becomes ring 0. */
static hp_status add_contours(Maker *maker, const Loop *outline, hp_error *error) {
  maker->points.count = maker->rings.count = 0;
  for (const Loop *hole = outline; (hole = web_next_ring(maker->web, hole));)
    TRY(add_contour(maker, hole, error));
  TRY(add_contour(maker, outline, error));
  Rings *rings = &maker->rings;
  points_reverse(maker->points.items, maker->points.count);
  for (size_t i = 0, j = rings->count - 1; i < j; i++, j--) {
    Ring held = rings->items[i];
    rings->items[i] = rings->items[j];
    rings->items[j] = held;
  }
  bool valid;
  TRY(rings_settle(maker->points.items, rings->items, rings->count, &valid, error));
  return valid ? HP_OK : untangle(maker, error);
}

static hp_status add_part(Maker *maker, const Loop *outline, hp_document *document,
                          hp_error *error) {
  const Web *web = maker->web;
  Gallery *gallery = maker->gallery;
  hp_artwork *artwork = malloc(sizeof *artwork);
  if (!artwork || !LIST_PUSH(&gallery->artworks, artwork)) {
    free(artwork);
    return FAIL_MEMORY(error);
  }
  *artwork = (hp_artwork){&gallery->drawing, gallery->drawing.paths.count, 0};
  const Pen *pen = web_pen(web, outline->curve);
  size_t index = (size_t)(outline - web->loops.items);
  for (size_t i = outline->first_run; i < web->runs.count && web->runs.items[i].loop == index; i++)
    TRY(draw_marking(maker, &web->runs.items[i], pen, error));
  maker->curved = false;
  TRY(add_contours(maker, outline, error));
  artwork->count = gallery->drawing.paths.count - artwork->first;
  Draft draft = {.id = pen->name,
                 .rings = maker->rings.items,
                 .ring_count = maker->rings.count,
                 .quantity = pen->quantity,
                 .curve_tolerance = maker->curved ? maker->tolerance : 0,
                 .artwork = artwork};
  return document_add(document, &draft, error);
}

static int in_file_order(const void *a, const void *b) {
  const Loop *first = *(const Loop *const *)a;
  const Loop *second = *(const Loop *const *)b;
  if (first->curve != second->curve)
    return first->curve < second->curve ? -1 : 1;
  return (first > second) - (first < second);
}

hp_status artwork_add_parts(Web *web, double curve_tolerance, Gallery *gallery,
                            hp_document *document, hp_error *error) {
  const Loop **outlines = (const Loop **)array_new(web->loops.count, sizeof(Loop *));
  if (!outlines)
    return FAIL_MEMORY(error);
  size_t count = 0;
  for (size_t i = 0; i < web->loops.count; i++)
    if (loop_is_outline(&web->loops.items[i]))
      outlines[count++] = &web->loops.items[i];
  qsort((void *)outlines, count, sizeof(Loop *), in_file_order);
  Maker maker = {.web = web, .gallery = gallery};
  hp_status status = document_expect(document, count, error);
  for (size_t i = 0; status == HP_OK && i < count; i++) {
    maker.tolerance =
        curve_tolerance > 0 ? curve_tolerance : TOLERANCE_CURVE * box_diagonal(outlines[i]->box);
    status = add_part(&maker, outlines[i], document, error);
  }
  free(maker.points.items);
  free(maker.rings.items);
  free((void *)outlines);
  return status;
}
