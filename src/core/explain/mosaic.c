/* hp_mosaic: the mosaic map of one vertex-edge contact (Tang, Wang and Chen 2006, section 2). It is
 * the hull's area as a function of the vertex's place along the edge and of its turn. */
#include "explain/cells.h"
#include "explain/curves.h"
#include "geometry/tolerance.h"
#include "pair/part.h"

static hp_status check_contact(const hp_part *a, const hp_part *b, const hp_contact *contact,
                               hp_error *error) {
  if (contact->part > 1)
    return FAIL(error, HP_ERROR_ARGUMENT, "a contact's part must be 0 or 1");
  size_t vertices = (contact->part ? b : a)->info.hull.count;
  size_t edges = (contact->part ? a : b)->info.hull.count;
  if (contact->vertex >= vertices)
    return FAIL(error, HP_ERROR_ARGUMENT, "the hull of %c has no vertex %zu; choose from 0 to %zu",
                contact->part ? 'B' : 'A', contact->vertex, vertices - 1);
  if (contact->edge >= edges)
    return FAIL(error, HP_ERROR_ARGUMENT, "the hull of %c has no edge %zu; choose from 0 to %zu",
                contact->part ? 'A' : 'B', contact->edge, edges - 1);
  return HP_OK;
}

static void convert_to_degrees(MapBuilder *mosaic) {
  for (size_t i = 0; i < mosaic->curves.count; i++) {
    mosaic->curves.items[i].from /= DEGREE;
    mosaic->curves.items[i].to /= DEGREE;
  }
  for (size_t i = 0; i < mosaic->points.count; i++)
    mosaic->points.items[i].theta /= DEGREE;
  hp_strip *strip = mosaic->strips;
  for (size_t i = 0; i < mosaic->cells.count; i++) {
    mosaic->cells.items[i].theta /= DEGREE;
    for (size_t k = 0; k < mosaic->cells.items[i].strip_count; k++, strip++) {
      strip->from /= DEGREE;
      strip->to /= DEGREE;
    }
  }
}

/* The lesser of the hulls' mean widths, as a share of the size of the two parts together. */
static double thickness_of(const hp_part *a, const hp_part *b) {
  const Shape *first = &a->body->shape;
  const Shape *second = &b->body->shape;
  return lesser(first->hull_area / first->radius, second->hull_area / second->radius) /
         (2 * (first->radius + second->radius));
}

static hp_status build(MapBuilder *mosaic, double thickness) {
  /* Both links of such a part can be level but for rounding, which then decides where they end. */
  if (thickness <= TOLERANCE_STATE)
    return FAIL(mosaic->error, HP_ERROR_GEOMETRY,
                "a part is too thin for a mosaic map: its width is under %g of the parts' size",
                TOLERANCE_STATE);
  if (mosaic->frame.length <= mosaic->tolerance.apart)
    return FAIL(mosaic->error, HP_ERROR_GEOMETRY,
                "the contact edge has no length but for rounding; choose another");
  /* A link slopes by at least about `thickness`, so a curve crosses the map no faster than P turns
   * by that share of the angle that the contact edge subtends. Within the resolution it must move
   * by less than the tolerance, and by a small part of the map. */
  double angle = mosaic->tolerance.angle;
  double subtended = mosaic->frame.length / mosaic->tolerance.apart * angle;
  mosaic->resolution =
      lesser(thickness * lesser(angle, subtended / 1024), mosaic->frame.theta_max / 1024);
  TRY(mosaic_find_curves(mosaic));
  TRY(mosaic_find_points(mosaic));
  TRY(mosaic_find_cells(mosaic));
  convert_to_degrees(mosaic);
  mosaic->map = (hp_mosaic){.contact = mosaic->frame.contact,
                            .theta_max = mosaic->frame.theta_max / DEGREE,
                            .edge_length = mosaic->frame.length,
                            .cells = mosaic->cells.items,
                            .cell_count = mosaic->cells.count,
                            .curves = mosaic->curves.items,
                            .curve_count = mosaic->curves.count,
                            .points = mosaic->points.items,
                            .point_count = mosaic->points.count};
  return HP_OK;
}

hp_status hp_mosaic_create(const hp_part *a, const hp_part *b, const hp_contact *contact,
                           hp_mosaic **mosaic, hp_error *error) {
  if (!a || !b || !contact || !mosaic)
    return FAIL(error, HP_ERROR_ARGUMENT,
                "hp_mosaic_create needs two parts, a contact and a place for a map");
  *mosaic = NULL;
  TRY(check_contact(a, b, contact, error));
  MapBuilder *built = malloc(sizeof *built);
  if (!built)
    return FAIL_MEMORY(error);
  *built = (MapBuilder){.tolerance = state_tolerance(a, b, 0), .error = error};
  hp_status status = frame_init(&built->frame, a, b, contact) ? build(built, thickness_of(a, b))
                                                              : FAIL_MEMORY(error);
  if (status == HP_OK)
    *mosaic = &built->map;
  else
    hp_mosaic_free(&built->map);
  return status;
}

void hp_mosaic_free(hp_mosaic *mosaic) {
  MapBuilder *built = (MapBuilder *)mosaic;
  if (!built)
    return;
  frame_free(&built->frame);
  free(built->curves.items);
  free(built->points.items);
  free(built->cells.items);
  free(built->strips);
  free(built);
}

double hp_mosaic_area(const hp_mosaic *mosaic, double theta, double t) {
  return mosaic_area((const MapBuilder *)mosaic, theta * DEGREE, t);
}

void hp_mosaic_place(const hp_mosaic *mosaic, double theta, double t, hp_placement *placements) {
  frame_place(&((const MapBuilder *)mosaic)->frame, theta * DEGREE, t, placements);
}
