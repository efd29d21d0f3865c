/* The inset is what the centre can see in all n copies. The outline is folded into one sector, and
 * the lower envelope of its edges is taken in polar coordinates. That is simplified inwards
 * (Douglas and Peucker, 1973), and repeated n times. The outline is the eroded one, so the inset
 * fits wherever the search would let the part fit. */
#include "concave/symmetric_inset.h"

#include "base/memory.h"
#include "geometry/tolerance.h"

enum { MAX_ORDER = 256 };

/* A turned copy may miss the outline by this share of the radius, and by this share of the relief:
 * the height of the outline's furthest point above its nearest. Where the relief is all noise,
 * folding gains nothing. */
static const double MISS_OF_RADIUS = 0.01;
static const double MISS_OF_RELIEF = 0.6;

/* Simplifying may lose this share of the distance by which the copies miss. */
static const double SIMPLIFY_SHARE = 0.1;

/* ---- The order of the symmetry ---- */

/* How far the ends and middles of the edges are from the outline once turned; INFINITY if that is
 * `limit` or more. Turning by 1, 2, 4... sectors shows up a drift that is too slow to see in one.
 */
static double turned_miss(const EdgeTree *outline, size_t order, double limit) {
  double miss = 0;
  for (size_t sectors = 1; 2 * sectors <= order; sectors *= 2) {
    Vec turn = turn_from_degrees(360.0 * (double)sectors / (double)order);
    for (uint32_t i = 0; i < outline->edge_count; i++) {
      const TreeEdge *edge = &outline->edges[i];
      for (int half = 0; half < 2; half++) {
        Vec point = vec_turn(vec_lerp(edge->from, edge->to, 0.5 * half), turn);
        miss = greater(miss, vec_distance(point, edge_tree_nearest(outline, point, limit).point));
      }
      if (miss >= limit)
        return INFINITY;
    }
  }
  return miss;
}

typedef struct NearSymmetry {
  size_t order;
  double miss;
} NearSymmetry;

/* The highest order that nearly holds, or else the shape's exact one. An order as low as a quarter
 * of it is better if it misses by half as much, as when every third tooth is drawn alike. */
static NearSymmetry find_near_symmetry(const CollisionShape *shape) {
  const EdgeTree *outline = &shape->boundary;
  double inradius = collision_shape_inradius(shape);
  if (edge_tree_has_holes(outline) || inradius <= TOLERANCE_POLE * shape->radius)
    return (NearSymmetry){shape->symmetry, 0};
  double relief = shape->radius - inradius;
  double limit = lesser(MISS_OF_RADIUS * shape->radius, MISS_OF_RELIEF * relief);
  NearSymmetry best = {shape->symmetry, 0};
  for (size_t copies = MAX_ORDER / shape->symmetry; copies > 1; copies--) {
    size_t order = copies * shape->symmetry;
    double miss = 4 * order >= best.order ? turned_miss(outline, order, limit) : INFINITY;
    if (miss < limit) {
      best = (NearSymmetry){order, miss};
      limit = miss / 2;
    }
  }
  return best;
}

/* ---- The envelope ---- */

/* A ray from the centre, in the first sector. */
typedef struct EnvelopeRay {
  double phase;  /* its angle, in sectors */
  double length; /* to the nearest edge of any copy */
  bool kept;     /* by the simplification */
} EnvelopeRay;

/* There is a ray through every vertex of every copy. Between two rays the copies have only straight
 * edges, so the triangle of the two is inside them all. */
typedef struct SectorEnvelope {
  size_t order, count;
  EnvelopeRay *rays; /* by phase */
} SectorEnvelope;

/* A point's angle, in sectors: from order / 2 to 3 order / 2, so that it is positive. */
static double sectors_to(const SectorEnvelope *envelope, Vec point) {
  return (1 + atan2(point.y, point.x) / (2 * PI)) * (double)envelope->order;
}

/* Rays are numbered on through the later sectors, and round the circle again. */
static EnvelopeRay *ray_at(const SectorEnvelope *envelope, size_t number) {
  return &envelope->rays[number % envelope->count];
}

static Vec ray_direction(const SectorEnvelope *envelope, size_t number) {
  size_t sector = number / envelope->count % envelope->order;
  return turn_from_degrees(360 * ((double)sector + ray_at(envelope, number)->phase) /
                           (double)envelope->order);
}

static Vec ray_end(const SectorEnvelope *envelope, size_t number) {
  return vec_scale(ray_direction(envelope, number), ray_at(envelope, number)->length);
}

/* The number of the ray through a vertex. A ray compares as its phase does. */
static size_t ray_through(const SectorEnvelope *envelope, double sectors) {
  double phase = sectors - floor(sectors);
  const EnvelopeRay *ray =
      bsearch(&phase, envelope->rays, envelope->count, sizeof *ray, doubles_compare);
  assert(ray);
  return (size_t)sectors * envelope->count + (size_t)(ray - envelope->rays);
}

static void cast_rays(SectorEnvelope *envelope, const EdgeTree *outline) {
  EnvelopeRay *rays = envelope->rays;
  for (uint32_t i = 0; i < outline->edge_count; i++) {
    double sectors = sectors_to(envelope, outline->edges[i].from);
    rays[i] = (EnvelopeRay){sectors - floor(sectors), INFINITY, false};
  }
  qsort(rays, outline->edge_count, sizeof *rays, doubles_compare);
  envelope->count = 1;
  for (uint32_t i = 1; i < outline->edge_count; i++)
    if (rays[i].phase > rays[envelope->count - 1].phase)
      rays[envelope->count++] = rays[i];
}

/* Ends the rays that meet an edge. They first leave the material by one that runs
 * counter-clockwise, so the others are skipped. */
static void shorten_rays(SectorEnvelope *envelope, Vec from, Vec to) {
  double start = sectors_to(envelope, from);
  double end = sectors_to(envelope, to);
  double circle = (double)envelope->order;
  if (end - start + (end < start ? circle : 0) > circle / 2)
    return;
  size_t first = ray_through(envelope, start);
  size_t last = ray_through(envelope, end) + (end < start ? envelope->order * envelope->count : 0);
  if (first == last) /* along one ray, where only the nearer end counts */
    from = vec_length(to) < vec_length(from) ? to : from;
  for (size_t number = first; number <= last; number++) {
    Vec direction = ray_direction(envelope, number);
    double along = vec_cross(from, direction) / vec_cross(direction, vec_sub(to, from));
    along = number == first ? 0 : number == last ? 1 : clamp(along, 0, 1);
    EnvelopeRay *ray = ray_at(envelope, number);
    ray->length = lesser(ray->length, vec_length(vec_lerp(from, to, along)));
  }
}

/* The ray at which a chord has to be split: the one that ends furthest short of it, or else the one
 * that ends furthest beyond it, by more than `loss`. If there is none, `last`. */
static size_t chord_split(const SectorEnvelope *envelope, size_t first, size_t last, double loss) {
  Vec from = ray_end(envelope, first);
  Vec outward = vec_unit(vec_left(vec_sub(from, ray_end(envelope, last))));
  double low = -TOLERANCE_INSCRIBED * vec_length(from);
  double high = loss;
  size_t lowest = last;
  size_t highest = last;
  for (size_t number = first + 1; number < last; number++) {
    double height = vec_dot(vec_sub(ray_end(envelope, number), from), outward);
    lowest = height < low ? number : lowest;
    highest = height > high ? number : highest;
    low = lesser(height, low);
    high = greater(height, high);
  }
  return lowest < last ? lowest : highest;
}

/* Marks the rays to keep, and returns their number. */
static size_t simplify(SectorEnvelope *envelope, double loss) {
  envelope->rays[0].kept = true;
  size_t kept = 0;
  for (size_t first = 0; first < envelope->count;) {
    size_t last = first + 1;
    while (!ray_at(envelope, last)->kept)
      last++;
    size_t split = chord_split(envelope, first, last, loss);
    ray_at(envelope, split)->kept = true;
    if (split == last) {
      first = last;
      kept++;
    }
  }
  return kept;
}

/* ---- The inset ---- */

/* Rounding may leave an outline that touches itself, or move the centroid of a very thin one. There
 * is then no inset. */
static bool repeat_envelope(const SectorEnvelope *envelope, size_t kept, CollisionShape **inset) {
  Vec *points = array_new(kept, envelope->order * sizeof *points);
  if (!points)
    return false;
  size_t count = 0;
  for (size_t number = 0; number < envelope->order * envelope->count; number++)
    if (ray_at(envelope, number)->kept)
      points[count++] = ray_end(envelope, number);
  Shape shape;
  hp_status status = shape_init(&shape, &(Ring){points, count}, 1, NULL);
  free(points);
  if (status != HP_OK)
    return status != HP_ERROR_MEMORY;
  CollisionShape *made = collision_shape_create(&shape, false, INFINITY);
  Vec origin = shape.origin;
  shape_free(&shape);
  if (!made)
    return false;
  made->symmetry = envelope->order;
  if (vec_length(vec_add(origin, made->centre)) <= TOLERANCE_RESOLUTION * made->radius)
    *inset = made;
  else
    collision_shape_free(made);
  return true;
}

bool symmetric_inset_create(const CollisionShape *shape, CollisionShape **inset) {
  *inset = NULL;
  NearSymmetry near = find_near_symmetry(shape);
  if (near.order == shape->symmetry)
    return true;
  const EdgeTree *outline = &shape->boundary;
  SectorEnvelope envelope = {near.order, 0, array_new(outline->edge_count, sizeof(EnvelopeRay))};
  if (!envelope.rays)
    return false;
  cast_rays(&envelope, outline);
  for (uint32_t i = 0; i < outline->edge_count; i++)
    shorten_rays(&envelope, outline->edges[i].from, outline->edges[i].to);
  bool made = repeat_envelope(&envelope, simplify(&envelope, SIMPLIFY_SHARE * near.miss), inset);
  free(envelope.rays);
  return made;
}
