#include "nest/nesting.h"

#include "base/error.h"
#include "geometry/tolerance.h"
#include "pair/part.h"

/* A cover may lie this far outside its part, as a share of twice its area over its perimeter. That
 * is the radius of a disc, and the thickness of a strip, so any part gains about the same share. */
#define COARSE_TOLERANCE 0.022
#define FINE_TOLERANCE 0.001

enum {
  COARSE_POINTS = 96, /* the most that a cover has, if its part lets it */
  FINE_POINTS = 384,
  EXACT_POINTS = 48, /* a part with no more is its own fine cover, so that exact fits are found */
  ENVELOPE_POINTS = 256,
  FITTED_STOCKS = 8, /* a kind is given a rotation for each of the first stocks that it can fit */
};

/* ---- Stock ---- */

static hp_status check_stock(const hp_stock *stock, size_t stock_count, hp_error *error) {
  if (stock->remnant)
    return HP_OK;
  if (!(stock->length > 0 && stock->width > 0))
    return FAIL(error, HP_ERROR_ARGUMENT, "the stock has no area: its sides must be above 0");
  if (stock->width > HP_MAX_LENGTH || (stock->length > HP_MAX_LENGTH && isfinite(stock->length)))
    return FAIL(error, HP_ERROR_LIMIT, "the stock is larger than the limit of %g", HP_MAX_LENGTH);
  if (isinf(stock->length) && stock_count > 1)
    return FAIL(error, HP_ERROR_ARGUMENT, "a roll must be the only stock of its job");
  return HP_OK;
}

static hp_status add_obstacle(Nesting *nesting, NestStock *stock, const Ring *rings, size_t count,
                              hp_error *error) {
  int index = nesting->kind_count + nesting->obstacle_count++;
  NestKind *kind = &nesting->kinds[index];
  kind->obstacle = true;
  TRY(hp_part_create(rings, count, &kind->part, error));
  Copy copy = {index, rotation_of(false, 0),
               vec_scale(vec_sub(kind->part->body->shape.origin, stock->origin), nesting->scale)};
  return LIST_PUSH(&stock->obstacles, copy) ? HP_OK : FAIL_MEMORY(error);
}

static double longest_side_degrees(Ring ring) {
  Vec longest = {0, 0};
  for (size_t i = 0; i < ring.count; i++) {
    Vec side = vec_sub(ring.points[ring_next(ring, i)], ring.points[i]);
    longest = vec_dot(side, side) > vec_dot(longest, longest) ? side : longest;
  }
  return turn_to_degrees(longest);
}

/* A remnant is its bounding box, with a frame around its outline and a plug in each flaw. */
static hp_status add_obstacles(Nesting *nesting, NestStock *stock, const hp_part_info *remnant,
                               hp_error *error) {
  Box box = ring_box(remnant->hull);
  Vec rim = vec_scale(box_span(box), 0.125);
  Vec low = vec_sub(box.low, rim), high = vec_add(box.high, rim);
  Vec corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
  TRY(add_obstacle(nesting, stock, (Ring[]){{corners, 4}, remnant->outline}, 2, error));
  stock->slant = longest_side_degrees(remnant->hull);
  stock->perimeter = ring_perimeter(remnant->outline) * nesting->scale;
  for (size_t i = 0; i < remnant->hole_count; i++) {
    hp_status status = add_obstacle(nesting, stock, &remnant->holes[i], 1, error);
    if (status == HP_ERROR_GEOMETRY)
      return FAIL(error, status, "flaw %zu of a remnant has no area; widen it or remove it", i + 1);
    TRY(status);
    stock->perimeter += ring_perimeter(remnant->holes[i]) * nesting->scale;
  }
  return HP_OK;
}

static hp_status add_stock(Nesting *nesting, const hp_stock *given, hp_error *error) {
  const hp_part_info *remnant = hp_part_describe(given->remnant);
  Box box = remnant ? ring_box(remnant->hull) : (Box){{0, 0}, {given->length, given->width}};
  double scale = nesting->scale;
  Vec margin = {nesting->margin, nesting->margin};
  NestStock *stock = &nesting->stocks[nesting->stock_count++];
  stock->origin = box.low;
  stock->outer = (Box){{0, 0}, vec_scale(box_span(box), scale)};
  stock->inner = (Box){vec_add(stock->outer.low, margin), vec_sub(stock->outer.high, margin)};
  stock->area = (remnant ? remnant->area : given->length * given->width) * scale * scale;
  stock->count = given->count && isfinite(stock->area) ? given->count : UINT64_MAX;
  stock->perimeter = 2 * vec_extent(box_span(stock->outer));
  Vec room = box_span(stock->inner);
  if (!(room.x > 0 && room.y > 0))
    return FAIL(error, HP_ERROR_ARGUMENT,
                "the margin leaves nothing of stock %d: it must be less than half of each side",
                nesting->stock_count);
  return remnant ? add_obstacles(nesting, stock, remnant, error) : HP_OK;
}

static hp_measure measure_of(const hp_stock *stocks, size_t count) {
  for (size_t i = 1; i < count; i++)
    if (stocks[i].remnant != stocks[0].remnant ||
        (!stocks[0].remnant &&
         (stocks[i].length != stocks[0].length || stocks[i].width != stocks[0].width)))
      return HP_MEASURE_AREA;
  return !stocks[0].remnant && isinf(stocks[0].length) ? HP_MEASURE_LENGTH : HP_MEASURE_SHEETS;
}

/* ---- Kinds ---- */

/* The part, less what the options do not let others use. */
static hp_status nested_part(const hp_part *part, const hp_options *options, hp_part **nested,
                             hp_error *error) {
  const hp_part_info *info = &part->info;
  if (info->convex || !(options->convex || (options->forbid_holes && info->hole_count > 0)))
    return hp_part_with_rules(part, &info->rules, nested, error);
  hp_part *filled;
  TRY(hp_part_create(options->convex ? &info->hull : &info->outline, 1, &filled, error));
  hp_status status = hp_part_with_rules(filled, &info->rules, nested, error);
  hp_part_free(filled);
  return status;
}

static bool prepare_hull(NestKind *kind, const Shape *shape, double scale) {
  Vec *points = array_new(shape->hull.count, sizeof *points);
  if (!points)
    return false;
  for (size_t i = 0; i < shape->hull.count; i++)
    points[i] = vec_scale(shape->hull.points[i], scale);
  kind->hull = (Ring){points, shape->hull.count};
  if (!simplify_to_count(&kind->envelope, &kind->hull, 1, SIMPLIFY_OUTWARD, kind->radius,
                         ENVELOPE_POINTS))
    return false;
  Ring envelope = kind->envelope.rings[0];
  size_t room = padded_to_lanes(envelope.count);
  kind->envelope_x = array_new(2 * room, sizeof(float));
  if (!kind->envelope_x)
    return false;
  kind->envelope_y = kind->envelope_x + room;
  for (size_t i = 0; i < room; i++) {
    Vec point = envelope.points[i < envelope.count ? i : envelope.count - 1];
    kind->envelope_x[i] = (float)point.x;
    kind->envelope_y[i] = (float)point.y;
  }
  return true;
}

static bool prepare_covers(const Nesting *nesting, NestKind *kind, double least_hole) {
  const Shape *shape = &kind->part->body->shape;
  double thickness = 2 * shape->outer_area / ring_perimeter(shape->outline) * nesting->scale;
  if (kind->obstacle) /* what it wastes is at the cost of the parts, which are about 1 across */
    thickness = lesser(thickness, 0.5);
  size_t points = shape->outline.count;
  for (size_t i = 0; i < shape->hole_count; i++)
    if (-ring_area(shape->holes[i]) * nesting->scale * nesting->scale >= least_hole)
      points += shape->holes[i].count;
  CoverOptions coarse = {.scale = nesting->scale,
                         .tolerance = COARSE_TOLERANCE * thickness,
                         .most_points = kind->obstacle ? FINE_POINTS : COARSE_POINTS,
                         .least_hole = least_hole,
                         .gap = kind->obstacle ? nesting->margin : nesting->gap};
  CoverOptions fine = coarse;
  fine.tolerance = points <= EXACT_POINTS ? 0 : FINE_TOLERANCE * thickness;
  fine.most_points = 4 * coarse.most_points;
  return cover_init(&kind->covers[DETAIL_COARSE], shape, &coarse) &&
         cover_init(&kind->covers[DETAIL_FINE], shape, &fine);
}

/* A part that fits a stock only askew is tried that way first. Then come the rotations along the
 * axes and along the remnants, and for remnants of odd shapes, every 15 degrees. */
static void prepare_rotations(const Nesting *nesting, NestKind *kind) {
  Rotations aligned = {0};
  rotations_add_aligned(&aligned, kind->rules, kind->envelope.rings[0]);
  for (int i = 0, fitted = 0; i < nesting->stock_count && fitted < FITTED_STOCKS; i++) {
    Vec room = box_span(nesting->stocks[i].inner);
    Rotation askew;
    if (rotations_fit(&aligned, kind->hull, room) ||
        rotations_fit(&kind->rotations, kind->hull, room)) {
      fitted++;
    } else if (kind->size * kind->size <= 1.01 * room.x * room.y &&
               rotation_to_fit(kind->rules, kind->hull, room, &askew)) {
      fitted++;
      rotations_add(&kind->rotations, askew);
      rotations_add(&kind->rotations,
                    rotation_nearest(kind->rules, askew.flip, askew.degrees + 180));
    }
  }
  for (int i = 0; i < aligned.count; i++) {
    Rotation own = aligned.items[i];
    rotations_add(&kind->rotations, own);
    for (int j = 0; j < nesting->stock_count && j < FITTED_STOCKS && i < 4; j++)
      rotations_add(&kind->rotations, rotation_nearest(kind->rules, own.flip,
                                                       own.degrees + nesting->stocks[j].slant));
  }
  for (int i = 0; nesting->obstacle_count > 0 && i < 24; i++)
    rotations_add(&kind->rotations, rotation_nearest(kind->rules, false, 105 * i));
}

typedef struct Preparation {
  Nesting *nesting;
  double least_hole; /* that some part might fit in */
  atomic_bool failed;
} Preparation;

static void prepare_kind(void *context, size_t index, int worker) {
  (void)worker;
  Preparation *preparation = context;
  const Nesting *nesting = preparation->nesting;
  NestKind *kind = &nesting->kinds[index];
  const Shape *shape = &kind->part->body->shape;
  kind->rules = &kind->part->info.rules;
  kind->turns = !kind->obstacle && rules_have_range(kind->rules);
  kind->area = shape->area * nesting->scale * nesting->scale;
  kind->size = sqrt(shape->hull_area) * nesting->scale;
  kind->radius = shape->radius * nesting->scale;
  kind->hull_perimeter = ring_perimeter(shape->hull) * nesting->scale;
  if (!prepare_hull(kind, shape, nesting->scale) ||
      !prepare_covers(nesting, kind, kind->obstacle ? 0 : preparation->least_hole))
    atomic_store(&preparation->failed, true);
  else if (!kind->obstacle)
    prepare_rotations(nesting, kind);
}

/* Takes the kinds' parts and quantities, and chooses the scale. */
static hp_status add_kinds(Nesting *nesting, const hp_options *options, hp_error *error) {
  double sizes = 0;
  for (size_t i = 0; i < nesting->parts.list.count; i++) {
    NestKind *kind = &nesting->kinds[nesting->kind_count++];
    TRY(nested_part(kinds_representative(&nesting->parts, (int)i), options, &kind->part, error));
    kind->quantity = nesting->parts.list.items[i].copies;
    nesting->copy_count += kind->quantity;
    sizes += sqrt(kind->part->info.hull_area) * (double)kind->quantity;
  }
  nesting->scale = sizes > 0 ? ldexp(1, -ilogb(M_SQRT2 * sizes / (double)nesting->copy_count)) : 1;
  return HP_OK;
}

static hp_status check_counts(const uint64_t *quantities, size_t part_count, size_t stock_count,
                              hp_error *error) {
  uint64_t copies = 0;
  for (size_t i = 0; i < part_count; i++) {
    uint64_t quantity = quantities ? quantities[i] : 1;
    if (quantity > HP_MAX_COPIES || (copies += quantity) > HP_MAX_COPIES)
      return FAIL(error, HP_ERROR_LIMIT,
                  "the job has more than the limit of %d copies; divide it by a common factor",
                  HP_MAX_COPIES);
  }
  if (stock_count > HP_MAX_STOCKS)
    return FAIL(error, HP_ERROR_LIMIT, "there are more than the limit of %d kinds of stock",
                HP_MAX_STOCKS);
  return stock_count ? HP_OK : FAIL(error, HP_ERROR_ARGUMENT, "there is no stock to nest on");
}

hp_status nesting_init(Nesting *nesting, const hp_part *const *parts, const uint64_t *quantities,
                       size_t part_count, const hp_stock *stocks, size_t stock_count,
                       const hp_options *options, double margin, ThreadPool *pool,
                       hp_error *error) {
  *nesting = (Nesting){.convex = options->convex, .lanes = lanes_available()};
  if (!(margin >= 0 && margin <= HP_MAX_LENGTH))
    return FAIL(error, HP_ERROR_ARGUMENT, "the margin must be a distance of 0 or more, such as 10");
  TRY(check_counts(quantities, part_count, stock_count, error));
  size_t obstacles = 0;
  for (size_t i = 0; i < stock_count; i++) {
    TRY(check_stock(&stocks[i], stock_count, error));
    obstacles += stocks[i].remnant ? 1 + stocks[i].remnant->info.hole_count : 0;
  }
  TRY(kinds_find(&nesting->parts, parts, quantities, part_count, error));
  nesting->kinds = calloc(nesting->parts.list.count + obstacles + 1, sizeof *nesting->kinds);
  nesting->stocks = calloc(stock_count, sizeof *nesting->stocks);
  if (!nesting->kinds || !nesting->stocks)
    return FAIL_MEMORY(error);
  TRY(add_kinds(nesting, options, error));
  nesting->gap = options->gap * nesting->scale;
  nesting->margin = margin * nesting->scale;
  nesting->measure = measure_of(stocks, stock_count);
  for (size_t i = 0; i < stock_count; i++)
    TRY(add_stock(nesting, &stocks[i], error));

  Preparation preparation = {.nesting = nesting, .least_hole = INFINITY};
  for (int i = 0; i < nesting->kind_count; i++)
    preparation.least_hole =
        lesser(preparation.least_hole, nesting->kinds[i].part->info.outer_area);
  preparation.least_hole *= nesting->scale * nesting->scale * (1 - TOLERANCE_HOLE);
  thread_pool_run(pool, (size_t)nesting->kind_count + (size_t)nesting->obstacle_count, prepare_kind,
                  &preparation);
  return atomic_load(&preparation.failed) ? FAIL_MEMORY(error) : HP_OK;
}

void nesting_free(Nesting *nesting) {
  for (int i = 0; i < nesting->kind_count + nesting->obstacle_count; i++) {
    NestKind *kind = &nesting->kinds[i];
    hp_part_free(kind->part);
    free((void *)kind->hull.points);
    simplified_free(&kind->envelope);
    free(kind->envelope_x);
    for (int detail = 0; detail < DETAIL_COUNT; detail++)
      cover_free(&kind->covers[detail]);
  }
  for (int i = 0; i < nesting->stock_count; i++)
    free(nesting->stocks[i].obstacles.items);
  free(nesting->kinds);
  free(nesting->stocks);
  kinds_free(&nesting->parts);
}
