/* A SPLINE is a NURBS curve, or else a cubic through fit points. Either is a row of Bezier curves.
 */
#include "formats/dxf/spline.h"

#include "formats/limits.h"

enum { SPLINE_CLOSED = 1, RELAXATIONS = 56 };

#define EXPORT_AGAIN "; export the file again, or with splines as polylines"

typedef LIST_OF(double) Numbers;

typedef struct Spline {
  Numbers knots, weights;
  const Entity *entity;
  Numbers x, y, z; /* of the control points, or else of the fit points */
} Spline;

static hp_status gather(DxfRecord *record, int code, Numbers *numbers, hp_error *error) {
  for (size_t i = 0; i < record->tags.count; i++)
    if (record->tags.items[i].code == code &&
        !LIST_PUSH(numbers, tag_number(record, &record->tags.items[i])))
      return FAIL_MEMORY(error);
  return record_check(record, error);
}

static Vec3 point_of(const Spline *spline, size_t i) {
  return (Vec3){spline->x.items[i], spline->y.items[i],
                spline->z.count == spline->x.count ? spline->z.items[i] : 0};
}

static bool same_point(Vec3 a, Vec3 b) { return a.x == b.x && a.y == b.y && a.z == b.z; }

/* ---- From control points ---- */

/* Knots may be left out for a uniform curve that is clamped to its ends. */
static hp_status check_knots(Spline *spline, size_t degree, hp_error *error) {
  Numbers *knots = &spline->knots;
  size_t needed = spline->x.count + degree + 1;
  for (size_t i = knots->count ? needed : 0; i < needed; i++)
    if (!LIST_PUSH(knots, clamp((double)i, (double)degree, (double)spline->x.count)))
      return FAIL_MEMORY(error);
  if (knots->count != needed)
    return FAIL(error, HP_ERROR_INPUT, "it has %zu knots and needs %zu" EXPORT_AGAIN, knots->count,
                needed);
  double range = knots->items[spline->x.count] - knots->items[degree];
  bool rising = range > 0 && isfinite(range);
  for (size_t i = 1; i < needed; i++)
    rising = rising && knots->items[i] - knots->items[i - 1] >= -TOLERANCE_KNOT * range;
  return rising ? HP_OK : FAIL(error, HP_ERROR_INPUT, "its knots do not rise" EXPORT_AGAIN);
}

/* A closed curve without knots goes on round its first points. */
static hp_status wrap_round(Spline *spline, size_t degree, hp_error *error) {
  size_t count = spline->x.count;
  Numbers *lists[] = {&spline->x, &spline->y, &spline->z, &spline->weights};
  for (size_t i = 0; i < COUNT_OF(lists); i++)
    for (size_t j = 0; lists[i]->count == count + j && j < degree; j++)
      if (!LIST_PUSH(lists[i], lists[i]->items[j]))
        return FAIL_MEMORY(error);
  for (size_t i = 0; i <= count + 2 * degree; i++)
    if (!LIST_PUSH(&spline->knots, (double)i))
      return FAIL_MEMORY(error);
  return HP_OK;
}

/* Equal weights cancel, and some programs write 0 or -1 for a curve that has none. */
static hp_status check_weights(Spline *spline, hp_error *error) {
  bool equal = true;
  for (size_t i = 1; i < spline->weights.count; i++)
    equal = equal && spline->weights.items[i] == spline->weights.items[0];
  if (equal && spline->weights.count == spline->x.count)
    spline->weights.count = 0;
  bool good = spline->weights.count == 0 || spline->weights.count == spline->x.count;
  for (size_t i = 0; i < spline->weights.count; i++)
    good = good && spline->weights.items[i] >= HP_MIN_LENGTH &&
           spline->weights.items[i] <= HP_MAX_LENGTH;
  if (good)
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT, "it needs a positive weight for each point" EXPORT_AGAIN);
}

/* De Boor's scheme for the span after knot `span`, with `late` of its arguments at the span's end
 * and the rest at its start. That blossom is control `late` of the span's Bezier curve. */
static Control blossom(const Spline *spline, size_t degree, size_t span, size_t late) {
  const double *knots = spline->knots.items;
  size_t first = span - degree;
  Control controls[CURVE_MAX_DEGREE + 1];
  for (size_t i = 0; i <= degree; i++)
    controls[i] = (Control){entity_point(spline->entity, point_of(spline, first + i)),
                            spline->weights.count ? spline->weights.items[first + i] : 1};
  for (size_t step = 1; step <= degree; step++) {
    double at = knots[step <= late ? span + 1 : span];
    for (size_t i = degree; i >= step; i--) {
      double low = knots[first + i];
      double share = clamp((at - low) / (knots[span + i + 1 - step] - low), 0, 1);
      controls[i] = control_lerp(controls[i - 1], controls[i], share);
    }
  }
  return controls[degree];
}

static hp_status draw_controlled(Entity *entity, Spline *spline, hp_error *error) {
  int stated = field_integer(entity->record, 71, 3);
  if (stated < 1 || stated > CURVE_MAX_DEGREE)
    return FAIL(error, HP_ERROR_INPUT,
                "its degree is %d, not from 1 to the limit of %d" EXPORT_AGAIN, stated,
                CURVE_MAX_DEGREE);
  size_t degree = (size_t)stated;
  if (spline->x.count <= degree)
    return FAIL(error, HP_ERROR_INPUT, "it has too few points for its degree" EXPORT_AGAIN);
  TRY(gather(entity->record, 40, &spline->knots, error));
  TRY(gather(entity->record, 41, &spline->weights, error));
  TRY(check_weights(spline, error));
  if (!spline->knots.count && field_integer(entity->record, 70, 0) & SPLINE_CLOSED &&
      !same_point(point_of(spline, 0), point_of(spline, spline->x.count - 1)))
    TRY(wrap_round(spline, degree, error));
  TRY(check_knots(spline, degree, error));
  const double *knots = spline->knots.items;
  double least = TOLERANCE_KNOT * (knots[spline->x.count] - knots[degree]);
  for (size_t span = degree; span < spline->x.count; span++) {
    if (knots[span + 1] - knots[span] <= least)
      continue;
    Vec points[CURVE_MAX_DEGREE + 1];
    double weights[CURVE_MAX_DEGREE + 1];
    for (size_t i = 0; i <= degree; i++) {
      Control control = blossom(spline, degree, span, i);
      points[i] = control.point;
      weights[i] = control.weight;
    }
    TRY(drawing_add(entity->drawing, curve_bezier(points, weights, stated), error));
  }
  return HP_OK;
}

/* ---- From fit points ---- */

/* As CAD programs do it: a cubic that is twice smooth, over the lengths of the chords. An end that
 * has no tangent has no curvature, and a closed curve is smooth all round. */
typedef struct FitPoint {
  Vec3 point;
  double length; /* of the chord to the next point, in the block */
  Vec direction,
      slope;  /* of that chord and of the curve: in the drawing, for each unit of length */
  bool given; /* the slope */
} FitPoint;

/* With chords of lengths a before and b after, equal second derivatives need
 *   b m[i-1] + 2 (a + b) m[i] + a m[i+1] = 3 (b d[i-1] + a d[i]).
 * The middle term outweighs the others twice over, so each pass at least halves the error. */
static void relax(FitPoint *fits, size_t count, bool closed) {
  for (size_t i = 0; i < count; i++) {
    const FitPoint *before = &fits[(i + count - 1) % count];
    const FitPoint *after = &fits[(i + 1) % count];
    double share = before->length / (before->length + fits[i].length);
    if (!closed && (i == 0 || i == count - 1))
      share = i == 0;
    Vec directions = vec_lerp(before->direction, fits[i].direction, share);
    Vec slopes = vec_lerp(before->slope, after->slope, share);
    if (!fits[i].given)
      fits[i].slope = vec_scale(vec_sub(vec_scale(directions, 3), slopes), 0.5);
  }
}

static void give_slope(const Entity *entity, FitPoint *fit, int code) {
  Vec3 tangent = field_point3(entity->record, code);
  fit->given = vec3_length(tangent) > 0;
  fit->slope = entity_vector(entity, vec3_unit(tangent));
}

static hp_status draw_fits(Entity *entity, const Spline *spline, FitPoint *fits, hp_error *error) {
  size_t count = 0;
  for (size_t i = 0; i < spline->x.count; i++)
    if (!count || !same_point(point_of(spline, i), fits[count - 1].point))
      fits[count++] = (FitPoint){.point = point_of(spline, i)};
  bool closed = field_integer(entity->record, 70, 0) & SPLINE_CLOSED;
  count -= closed && count > 1 && same_point(fits[0].point, fits[count - 1].point);
  if (count < 2)
    return HP_OK;
  for (size_t i = 0; i < count; i++) {
    Vec3 chord = vec3_sub(fits[(i + 1) % count].point, fits[i].point);
    fits[i].length = vec3_length(chord);
    fits[i].direction = entity_vector(entity, vec3_unit(chord));
  }
  give_slope(entity, &fits[0], 12);
  if (!closed)
    give_slope(entity, &fits[count - 1], 13);
  for (int i = 0; i < RELAXATIONS; i++)
    relax(fits, count, closed);
  for (size_t i = 0; i < count - !closed; i++) {
    const FitPoint *next = &fits[(i + 1) % count];
    double third = fits[i].length / 3;
    Vec from = entity_point(entity, fits[i].point);
    Vec to = entity_point(entity, next->point);
    Vec points[] = {from, vec_add(from, vec_scale(fits[i].slope, third)),
                    vec_sub(to, vec_scale(next->slope, third)), to};
    TRY(drawing_add(entity->drawing, curve_bezier(points, NULL, 3), error));
  }
  return HP_OK;
}

static hp_status draw_either(Entity *entity, Spline *spline, hp_error *error) {
  DxfRecord *record = entity->record;
  bool controlled = field_text(record, 10, NULL);
  TRY(gather(record, controlled ? 10 : 11, &spline->x, error));
  TRY(gather(record, controlled ? 20 : 21, &spline->y, error));
  if (spline->x.count != spline->y.count)
    return FAIL(error, HP_ERROR_INPUT, "a point lacks its x or its y" EXPORT_AGAIN);
  TRY(gather(record, controlled ? 30 : 31, &spline->z, error));
  for (size_t i = 1; i < spline->x.count; i++)
    entity_runs_along(entity, vec3_sub(point_of(spline, i), point_of(spline, i - 1)));
  if (controlled && spline->x.count > 1) /* one point is a curve of no length either way */
    return draw_controlled(entity, spline, error);
  FitPoint *fits = array_new(spline->x.count, sizeof *fits);
  hp_status status = fits ? draw_fits(entity, spline, fits, error) : FAIL_MEMORY(error);
  free(fits);
  return status;
}

hp_status spline_draw(Entity *entity, hp_error *error) {
  Spline spline = {.entity = entity};
  hp_status status = draw_either(entity, &spline, error);
  free(spline.knots.items);
  free(spline.weights.items);
  free(spline.x.items);
  free(spline.y.items);
  free(spline.z.items);
  return status;
}
