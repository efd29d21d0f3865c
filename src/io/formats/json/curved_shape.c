#include "formats/json/curved_shape.h"

#include "formats/drawing/artwork.h"
#include "formats/drawing/boxtree.h"
#include "formats/drawing/flatten.h"
#include "text/ascii.h"

#include <string.h>

/* The true curves of the shapes that have any, for the files to cut. */
typedef struct CurvedShapes {
  Drawing drawing;
  LIST_OF(hp_artwork *) artworks;
} CurvedShapes;

static void curves_free(void *kept) {
  CurvedShapes *curves = kept;
  for (size_t i = 0; i < curves->artworks.count; i++)
    free(curves->artworks.items[i]);
  free((void *)curves->artworks.items);
  drawing_free(&curves->drawing);
  free(curves);
}

/* ---- The sides of a shape ---- */

static hp_status read_point(json_t *object, bool optional, Vec *point, hp_error *error) {
  const json_t *x = value_member(object, "x");
  const json_t *y = value_member(object, "y");
  *point = (Vec){0, 0};
  if (x || !optional)
    TRY(value_number(x, "a point's x", &point->x, error));
  return y || !optional ? value_number(y, "a point's y", &point->y, error) : HP_OK;
}

static hp_status read_length(json_t *shape, const char *word, double *length, hp_error *error) {
  TRY(value_number(value_member(shape, word), word, length, error));
  if (*length > 0)
    return HP_OK;
  return FAIL(error, HP_ERROR_GEOMETRY, "it has no area; give a positive %s", word);
}

static hp_status rectangle_side(json_t *shape, size_t index, Curve *side, hp_error *error) {
  Vec low;
  Vec size;
  TRY(read_point(shape, true, &low, error));
  TRY(read_length(shape, "width", &size.x, error));
  TRY(read_length(shape, "height", &size.y, error));
  Vec high = vec_add(low, size);
  Vec corners[] = {low, {high.x, low.y}, high, {low.x, high.y}, low};
  *side = curve_line(corners[index], corners[index + 1]);
  return HP_OK;
}

static hp_status circle_side(json_t *shape, size_t index, Curve *side, hp_error *error) {
  (void)index;
  Vec centre;
  double radius;
  TRY(read_point(shape, true, &centre, error));
  TRY(read_length(shape, "radius", &radius, error));
  *side = curve_arc(centre, (Vec){radius, 0}, (Vec){0, radius}, 0, 2 * PI);
  side->to = side->from;
  return HP_OK;
}

static hp_status polygon_side(json_t *shape, size_t index, Curve *side, hp_error *error) {
  const json_t *vertices = value_member(shape, "vertices");
  Vec from;
  Vec to;
  TRY(read_point(json_array_get(vertices, index), false, &from, error));
  TRY(read_point(json_array_get(vertices, (index + 1) % json_array_size(vertices)), false, &to,
                 error));
  *side = curve_line(from, to);
  return HP_OK;
}

/* Older instances have "anticlockwise": true, and newer ones an "orientation". */
static hp_status read_winding(json_t *element, bool *clockwise, hp_error *error) {
  const json_t *flag = value_member(element, "anticlockwise");
  const char *word = json_string_value(value_member(element, "orientation"));
  *clockwise = json_is_false(flag) || value_name_is(word, "clockwise");
  if (json_is_boolean(flag) || (word && ascii_among(word, "clockwise anticlockwise full")))
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT,
              "an arc's orientation is missing; give Anticlockwise, Clockwise or Full");
}

static hp_status element_side(json_t *shape, size_t index, Curve *side, hp_error *error) {
  json_t *element = json_array_get(value_member(shape, "elements"), index);
  const char *type = json_string_value(value_member(element, "type"));
  Vec from;
  Vec to;
  TRY(read_point(value_member(element, "start"), false, &from, error));
  TRY(read_point(value_member(element, "end"), false, &to, error));
  *side = curve_line(from, to);
  if (value_name_is(type, "line_segment"))
    return HP_OK;
  if (!value_name_is(type, "circular_arc"))
    return FAIL(error, HP_ERROR_INPUT, "element %zu is neither a LineSegment nor a CircularArc",
                index);
  Vec centre;
  bool clockwise;
  TRY(read_point(value_member(element, "center"), false, &centre, error));
  TRY(read_winding(element, &clockwise, error));
  Vec u = vec_sub(from, centre);
  Vec v = clockwise ? vec_neg(vec_left(u)) : vec_left(u);
  Vec end = vec_sub(to, centre);
  if (!(fabs(vec_length(end) - vec_length(u)) < TOLERANCE_JOIN_MOST * vec_length(u)))
    return FAIL(error, HP_ERROR_GEOMETRY,
                "the ends of element %zu are not equally far from its center", index);
  double sweep = vec_equal(from, to) ? 0 : atan2(vec_dot(end, v), vec_dot(end, u));
  *side = curve_arc(centre, u, v, 0, sweep > 0 ? sweep : sweep + 2 * PI);
  side->from = from;
  side->to = to;
  return HP_OK;
}

typedef struct ShapeSides {
  hp_status (*read)(json_t *shape, size_t index, Curve *side, hp_error *error);
  size_t count;
} ShapeSides;

static hp_status find_sides(json_t *shape, ShapeSides *sides, hp_error *error) {
  const char *type = json_string_value(value_member(shape, "type"));
  if (value_name_is(type, "rectangle"))
    *sides = (ShapeSides){rectangle_side, 4};
  else if (value_name_is(type, "circle"))
    *sides = (ShapeSides){circle_side, 1};
  else if (value_name_is(type, "polygon"))
    *sides = (ShapeSides){polygon_side, json_array_size(value_member(shape, "vertices"))};
  else if (value_name_is(type, "general"))
    *sides = (ShapeSides){element_side, json_array_size(value_member(shape, "elements"))};
  else
    return FAIL(error, HP_ERROR_INPUT,
                "its shape's type is '%.60s'; use rectangle, circle, polygon or general",
                type ? type : "");
  return HP_OK;
}

/* ---- Contours ---- */

/* Finds the area, which is positive if the sides run counter-clockwise, and checks that they meet.
 */
static hp_status measure_sides(json_t *shape, ShapeSides sides, double *area, hp_error *error) {
  Curve side;
  TRY(sides.read(shape, sides.count - 1, &side, error));
  Vec origin = side.to;
  Box box = BOX_EMPTY;
  double widest_gap = 0;
  *area = 0;
  for (size_t i = 0; i < sides.count; i++) {
    Vec end = side.to;
    TRY(sides.read(shape, i, &side, error));
    widest_gap = greater(widest_gap, vec_distance(end, side.from));
    box = box_join(box, curve_box(&side));
    *area += vec_cross(vec_sub(side.from, origin), vec_sub(side.to, origin)) / 2;
    if (side.kind == CURVE_ARC) /* the segment between the arc and its chord */
      *area += vec_cross(side.arc.u, side.arc.v) * (side.arc.sweep - sin(side.arc.sweep)) / 2;
  }
  if (widest_gap > TOLERANCE_JOIN_MOST * box_diagonal(box))
    return FAIL(error, HP_ERROR_GEOMETRY,
                "its elements do not meet; start each where the last ends");
  return HP_OK;
}

static hp_status draw_contour(Drawing *drawing, json_t *shape, bool mirrored, bool clockwise,
                              hp_error *error) {
  ShapeSides sides;
  double area = 0;
  TRY(find_sides(shape, &sides, error));
  if (sides.count > 0)
    TRY(measure_sides(shape, sides, &area, error));
  bool backwards = ((area < 0) != mirrored) != clockwise;
  TRY(drawing_begin(drawing, &(Pen){.role = ROLE_CUT}, affine_scale(mirrored ? -1 : 1, 1), error));
  for (size_t i = 0; i < sides.count; i++) {
    Curve side;
    TRY(sides.read(shape, backwards ? sides.count - 1 - i : i, &side, error));
    TRY(drawing_add(drawing, backwards ? curve_cut(&side, 1, 0) : side, error));
  }
  if (drawing->paths.items[drawing->paths.count - 1].count == 0)
    return FAIL(error, HP_ERROR_GEOMETRY, "a shape has no area; give it vertices or elements");
  return drawing_close(drawing, error);
}

static hp_status add_ring(JsonParts *parts, const Path *contour, double tolerance,
                          hp_error *error) {
  Points points = {0};
  hp_point *ring = NULL;
  hp_status status = flatten_outward(&parts->curves->drawing, contour->first, contour->count,
                                     tolerance, &points, error);
  if (status == HP_OK)
    status = polygon_start_ring(&parts->polygon, error);
  if (status == HP_OK)
    status = polygon_extend(&parts->polygon, points.count, &ring, error);
  if (status == HP_OK && points.count > 0)
    memcpy(ring, points.items, points.count * sizeof *ring);
  free(points.items);
  return status;
}

static double tolerance_for(const JsonParts *parts, const Path *outline) {
  Box box = BOX_EMPTY;
  for (size_t i = 0; i < outline->count; i++) {
    Curve curve = drawing_curve(&parts->curves->drawing, outline->first + i);
    box = box_join(box, curve_box(&curve));
  }
  return parts->curve_tolerance > 0 ? parts->curve_tolerance : TOLERANCE_CURVE * box_diagonal(box);
}

static hp_status start_curves(JsonParts *parts, hp_error *error) {
  parts->curves = calloc(1, sizeof *parts->curves);
  if (!parts->curves)
    return FAIL_MEMORY(error);
  document_keep(parts->document, parts->curves, curves_free);
  return HP_OK;
}

static hp_status keep_artwork(CurvedShapes *curves, size_t first, Draft *draft, hp_error *error) {
  hp_artwork *artwork = malloc(sizeof *artwork);
  if (!artwork || !LIST_PUSH(&curves->artworks, artwork)) {
    free(artwork);
    return FAIL_MEMORY(error);
  }
  *artwork = (hp_artwork){
      .drawing = &curves->drawing, .first = first, .count = curves->drawing.paths.count - first};
  draft->artwork = artwork;
  return HP_OK;
}

hp_status curved_shape_read(JsonParts *parts, json_t *shape, ShapeUse use, Draft *draft,
                            hp_error *error) {
  if (!parts->curves)
    TRY(start_curves(parts, error));
  Drawing *drawing = &parts->curves->drawing;
  size_t first = drawing->paths.count;
  size_t arc_count = drawing->arcs.count;

  /* A contour is flattened away from its left. The outline is drawn last, as it is cut. */
  const json_t *holes = value_member(shape, "holes");
  if (holes && !json_is_array(holes))
    return FAIL(error, HP_ERROR_INPUT, "\"holes\" is not a list; give a list of shapes");
  bool mirrored = use == SHAPE_MIRRORED;
  for (size_t i = 0; i < json_array_size(holes); i++)
    TRY(draw_contour(drawing, json_array_get(holes, i), mirrored, use != SHAPE_FILLED, error));
  TRY(draw_contour(drawing, shape, mirrored, use == SHAPE_FILLED, error));

  const Path *outline = &drawing->paths.items[drawing->paths.count - 1];
  double tolerance = tolerance_for(parts, outline);
  TRY(add_ring(parts, outline, tolerance, error));
  for (const Path *hole = &drawing->paths.items[first]; hole < outline; hole++)
    TRY(add_ring(parts, hole, tolerance, error));
  if (drawing->arcs.count > arc_count) {
    draft->curve_tolerance = greater(draft->curve_tolerance, tolerance);
    return keep_artwork(parts->curves, first, draft, error);
  }
  drawing->curves.count = drawing->paths.items[first].first;
  drawing->paths.count = first;
  return HP_OK;
}
