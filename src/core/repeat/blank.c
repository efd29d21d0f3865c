#include "repeat/blank.h"

#include "base/error.h"
#include "base/memory.h"
#include "geometry/calipers.h"
#include "nofit/simplify.h"

static const size_t MOST_VERTICES[DETAIL_COUNT] = {36, 144, 2500};

/* With more pieces than this, a cover gets a core of a few large ones, which hide most sums. */
enum { MANY_PIECES = 24 };

enum { MOST_PASSES = 32 };

static Ring input_outline(const Blank *blank) {
  return blank->shape->input[blank->convex ? blank->shape->hole_count + 1 : 0];
}

static int compare_sizes(const void *first, const void *second) {
  const Ring *a = first;
  const Ring *b = second;
  double larger = ring_area(*b) - ring_area(*a);
  return larger != 0 ? (larger > 0) - (larger < 0)
                     : (a->points > b->points) - (a->points < b->points);
}

/* Cuts an outline in the input's coordinates into scaled pieces, the largest first. */
static bool cut_up(const Blank *blank, Ring outline, Partition *partition) {
  if (partition_init(partition, &outline, 1, blank->shape->origin, NULL) != HP_OK)
    return false;
  for (size_t i = 0; i < partition->count; i++) {
    Vec *points = (Vec *)partition->pieces[i].points;
    for (size_t k = 0; k < partition->pieces[i].count; k++)
      points[k] = vec_scale(points[k], 1 / blank->unit);
  }
  qsort(partition->pieces, partition->count, sizeof(Ring), compare_sizes);
  return true;
}

/* Steps that a narrow corridor blocks may be open on another pass. */
static bool cut_up_simplified(const Blank *blank, Ring outline, SimplifySide side, size_t vertices,
                              Partition *partition) {
  Simplified last = {0};
  bool done = true;
  for (int pass = 0; pass < MOST_PASSES && done && outline.count > vertices; pass++) {
    Simplified next;
    done = simplify_to_count(&next, &outline, 1, side, blank->shape->radius, vertices);
    simplified_free(&last);
    last = next;
    outline = done ? last.rings[0] : outline;
  }
  done = done && cut_up(blank, outline, partition);
  simplified_free(&last);
  return done;
}

/* A point p of an edge moves outward at p . along. Round a corner that speed lies between those of
 * the two edges, if both face away from (0, 0). */
static double swing_of(Ring outline, double radius) {
  double swing = 0;
  for (size_t i = 0; i < outline.count; i++) {
    Vec from = outline.points[i];
    Vec to = outline.points[ring_next(outline, i)];
    Vec along = vec_unit(vec_sub(to, from));
    if (!(vec_cross(from, along) > 0))
      return radius;
    swing = greater(swing, greater(-vec_dot(from, along), vec_dot(to, along)));
  }
  return swing;
}

static void measure(Blank *blank) {
  PatternFamily *family = &blank->family;
  Ring hull = family->hull;
  ring_least_width(hull, &family->axis);
  family->box = ring_box_along(hull, family->axis);
  /* Grown by half the gap, copies still do not overlap. The grown part has at least the area that
   * Steiner's formula gives if it is convex, and otherwise that which Brunn and Minkowski's does.
   */
  const Shape *shape = blank->shape;
  double area = (blank->convex ? shape->hull_area : shape->outer_area) / blank->unit / blank->unit;
  double perimeter = ring_perimeter(input_outline(blank)) / blank->unit;
  double half = family->gap / 2;
  family->floor =
      area + half * (blank->convex ? perimeter : 2 * sqrt(PI * area)) + PI * half * half;
  blank->swing =
      swing_of(blank->convex ? shape->hull : shape->outline, shape->radius) / blank->unit;
  blank->girth = family->floor / (perimeter + PI * family->gap);
}

hp_status blank_init(Blank *blank, const Shape *shape, bool convex, double gap, BlankDetail finest,
                     hp_error *error) {
  int exponent;
  frexp(shape->radius + gap / 2, &exponent);
  double unit = ldexp(1, exponent);
  Vec *hull = array_new(shape->hull.count, sizeof *hull);
  *blank = (Blank){.shape = shape,
                   .convex = convex || shape->convex,
                   .unit = unit,
                   .area = convex ? shape->hull_area : shape->area,
                   .family = {.kind = HP_PATTERN_ONE_UP,
                              .gap = gap / unit,
                              .max_width = INFINITY,
                              .hull = {hull, shape->hull.count},
                              .radius = shape->radius / unit}};
  if (!hull)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < shape->hull.count; i++)
    hull[i] = vec_scale(shape->hull.points[i], 1 / unit);
  measure(blank);
  Ring outline = input_outline(blank);
  for (int detail = 0; detail <= (int)finest && detail < DETAIL_COUNT; detail++) {
    size_t most = blank->convex && detail == DETAIL_FINE ? SIZE_MAX : MOST_VERTICES[detail];
    if (!cut_up_simplified(blank, outline, SIMPLIFY_OUTWARD, most, &blank->outer[detail]))
      return FAIL_MEMORY(error);
    blank->detail_count++;
    if (outline.count <= most)
      break;
  }
  return HP_OK;
}

void blank_free(Blank *blank) {
  free((void *)blank->family.hull.points);
  for (int detail = 0; detail < DETAIL_COUNT; detail++)
    partition_free(&blank->outer[detail]);
}

bool inner_cover_init(InnerCover *cover, const Blank *blank, double depth) {
  *cover = (InnerCover){0};
  Ring outline = input_outline(blank);
  Simplified simple;
  bool done =
      simplify(&simple, &outline, 1, SIMPLIFY_INWARD, depth * blank->unit) &&
      cut_up_simplified(blank, simple.rings[0], SIMPLIFY_INWARD,
                        blank->convex ? SIZE_MAX : MOST_VERTICES[DETAIL_FINE], &cover->rest) &&
      (cover->rest.count <= MANY_PIECES ||
       cut_up_simplified(blank, simple.rings[0], SIMPLIFY_INWARD, MOST_VERTICES[DETAIL_COARSE],
                         &cover->core));
  simplified_free(&simple);
  size_t count = cover->core.count + cover->rest.count;
  Ring *pieces = done ? array_new(count, sizeof *pieces) : NULL;
  if (!pieces)
    return false;
  for (size_t i = 0; i < count; i++)
    pieces[i] =
        i < cover->core.count ? cover->core.pieces[i] : cover->rest.pieces[i - cover->core.count];
  cover->pieces = (Partition){pieces, count};
  return true;
}

void inner_cover_free(InnerCover *cover) {
  partition_free(&cover->pieces);
  partition_free(&cover->core);
  partition_free(&cover->rest);
  *cover = (InnerCover){0};
}
