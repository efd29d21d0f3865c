#include "nest/cover.h"

#include "base/memory.h"
#include "geometry/validity.h"

enum { MAX_BEVELS = 7 };

/* How much further than the gap a bevelled corner may hold its neighbour, as a share of the size.
 */
#define BEVEL_EXCESS 2e-3

/* ---- The outline and its pieces ---- */

static bool simplify_outward(Simplified *outline, const Ring *rings, size_t count,
                             const CoverOptions *options) {
  if (!simplify(outline, rings, count, SIMPLIFY_OUTWARD, options->tolerance / options->scale))
    return false;
  size_t points = 0;
  for (size_t i = 0; i < outline->count; i++)
    points += outline->rings[i].count;
  if (points <= options->most_points)
    return true;
  Simplified detailed = *outline;
  Box box = ring_box(rings[0]);
  *outline = (Simplified){0};
  bool done = simplify_to_count(outline, detailed.rings, detailed.count, SIMPLIFY_OUTWARD,
                                vec_distance(box.low, box.high) / 8, options->most_points);
  simplified_free(&detailed);
  return done;
}

static hp_status cut_up(Cover *cover, const Ring *rings, size_t count,
                        const CoverOptions *options) {
  hp_status status = validity_check(rings, count, NULL);
  if (status != HP_OK)
    return status;
  simplified_free(&cover->outline);
  cover->outline = (Simplified){0};
  if (!simplify_outward(&cover->outline, rings, count, options))
    return HP_ERROR_MEMORY;
  for (size_t i = 0; i < cover->outline.count; i++) {
    Vec *points = (Vec *)cover->outline.rings[i].points;
    for (size_t j = 0; j < cover->outline.rings[i].count; j++)
      points[j] = vec_scale(points[j], options->scale);
  }
  return partition_init(&cover->partition, cover->outline.rings, cover->outline.count, (Vec){0, 0},
                        NULL);
}

/* Centring a Shape rounds its points, so rings that touched may cross. Then the holes are given up,
 * and failing that the hull stands in. */
static bool find_pieces(Cover *cover, const Shape *shape, const CoverOptions *options) {
  Ring *rings = array_new(shape->hole_count + 1, sizeof *rings);
  if (!rings)
    return false;
  size_t count = 0;
  rings[count++] = shape->outline;
  for (size_t i = 0; i < shape->hole_count; i++)
    if (-ring_area(shape->holes[i]) * options->scale * options->scale >= options->least_hole)
      rings[count++] = shape->holes[i];
  hp_status status = cut_up(cover, rings, count, options);
  free(rings);
  if (status == HP_ERROR_GEOMETRY)
    status = cut_up(cover, &shape->outline, 1, options);
  if (status == HP_ERROR_GEOMETRY)
    status = cut_up(cover, &shape->hull, 1, options);
  return status == HP_OK;
}

/* ---- Tables in single precision ---- */

/* The angle by which the ring turns left at a point, in radians. */
static double turning(Ring ring, size_t i) {
  Vec before = ring_normal(ring, ring_previous(ring, i));
  Vec after = ring_normal(ring, i);
  return atan2(fabs(vec_cross(before, after)), vec_dot(before, after));
}

/* Sides that meet at an angle t, moved out by the gap, meet gap / cos(t / 2) from their corner. */
static int bevels_needed(Ring ring, size_t i, double gap, double size) {
  if (gap == 0)
    return 0;
  double widest = greater(2 * acos(gap / (gap + BEVEL_EXCESS * size)), PI / (MAX_BEVELS + 1));
  return (int)lesser(turning(ring, i) / widest, MAX_BEVELS);
}

static void add_corner(Cover *cover, Vec point, Vec normal) {
  int at = cover->corner_count++;
  cover->x[at] = (float)point.x;
  cover->y[at] = (float)point.y;
  cover->normal_x[at] = (float)normal.x;
  cover->normal_y[at] = (float)normal.y;
  cover->offset[at] = (float)vec_dot(point, normal);
}

static void add_piece(Cover *cover, Ring ring, double gap, double size) {
  int first = cover->corner_count;
  for (size_t i = 0; i < ring.count; i++) {
    int bevels = bevels_needed(ring, i, gap, size);
    for (int k = 1; k <= bevels; k++) {
      Vec turn = turn_from_degrees(turning(ring, i) / DEGREE * k / (bevels + 1));
      add_corner(cover, ring.points[i], vec_turn(ring_normal(ring, ring_previous(ring, i)), turn));
    }
    add_corner(cover, ring.points[i], ring_normal(ring, i));
  }
  cover->pieces[cover->piece_count++] =
      (CoverPiece){first, cover->corner_count - first, (float)sqrt(fabs(ring_area(ring)))};
}

static bool fill_tables(Cover *cover, double gap, double size) {
  const Partition *partition = &cover->partition;
  size_t room = MAX_LANES;
  for (size_t i = 0; i < partition->count; i++)
    for (size_t j = 0; j < partition->pieces[i].count; j++)
      room += 1 + (size_t)bevels_needed(partition->pieces[i], j, gap, size);
  cover->pieces = array_new(partition->count, sizeof *cover->pieces);
  cover->x = calloc(5 * room, sizeof(float));
  if (!cover->pieces || !cover->x)
    return false;
  cover->y = cover->x + room;
  cover->normal_x = cover->y + room;
  cover->normal_y = cover->normal_x + room;
  cover->offset = cover->normal_y + room;
  for (size_t i = 0; i < partition->count; i++)
    add_piece(cover, partition->pieces[i], gap, size);
  return true;
}

static bool grow_contour(Cover *cover, double distance) {
  size_t count = 0;
  for (size_t i = 0; i < cover->outline.count; i++)
    count += cover->outline.rings[i].count;
  FloatVec *next = cover->contour = array_new(count, sizeof *next);
  for (size_t i = 0; next && i < cover->outline.count; i++) {
    Ring ring = cover->outline.rings[i];
    for (size_t j = 0; j < ring.count; j++) {
      Vec before = ring_normal(ring, ring_previous(ring, j));
      Vec after = ring_normal(ring, j);
      double mitre = distance / greater(1 + vec_dot(before, after), 0.5);
      Vec point = vec_add(ring.points[j], vec_scale(vec_add(before, after), mitre));
      *next++ = (FloatVec){(float)point.x, (float)point.y};
    }
  }
  return next != NULL;
}

bool cover_init(Cover *cover, const Shape *shape, const CoverOptions *options) {
  *cover = (Cover){0};
  return find_pieces(cover, shape, options) &&
         fill_tables(cover, options->gap, sqrt(shape->hull_area) * options->scale) &&
         grow_contour(cover, options->gap / 2);
}

void cover_free(Cover *cover) {
  simplified_free(&cover->outline);
  partition_free(&cover->partition);
  free(cover->pieces);
  free(cover->x);
  free(cover->contour);
}
