/* A binary space partition (Fuchs, Kedem and Naylor 1980) of the complement of the convex sums,
 * built on demand.
 *
 * Each cell is a convex polygon that holds all the free points of its part of the plane, with a
 * list of the sums that may still reach into it. A new cell is trimmed: the corners that a sum
 * covers are cut off. What is left of a sum is a dent in the cell's side, and the cell is split at
 * the tip of the deepest dent:
 *
 *      +-----------+        +-----+-----+
 *      |           |        |     |     |
 *      |     /\    |   ->   |    / \    |     each half is trimmed again
 *      +----/--\---+        +---+   +---+
 *
 * An arc of the gap is a dent that gets four times shallower with each split, so no polygon stands
 * in for it. Sums are shrunk by TOLERANCE_NOFIT, which leaves an exact fit a cell of its own. */
#include "nofit/free_space.h"

#include "geometry/segment.h"
#include "geometry/tolerance.h"

#include <string.h>

enum {
  MOST_CORNERS = 128,
  MANY_CORNERS = 12, /* a dented cell with more is halved, wherever its dents are */
  MOST_DEPTH = 120,
  MOST_PASSES = 4,
  DENTS = 8,      /* with this many deep dents, the rest of a list is left to the cell's halves */
  SHORT_LIST = 16 /* a point is tested against this many sums, rather than split the cell */
};

/* A hull is refined until its cells' dents are below this share of its window's size. */
#define HULL_ACCURACY 0.03

typedef struct PiecePair {
  uint16_t a, b;
} PiecePair;

struct FreeCell {
  size_t first, count; /* of its corners; it has none if nothing in it is free */
  Box box;
  double dent; /* about the depth of the deepest; 0 if the cell is all free */
  HalfPlane split;
  size_t halves; /* the cell within `split`, then the other; 0 until they are made */
  int depth;
  PiecePair *pairs; /* until then */
  size_t pair_count;
};

typedef struct CellPolygon {
  Vec points[MOST_CORNERS];
  size_t count;
} CellPolygon;

static Ring polygon_ring(const CellPolygon *polygon) {
  return (Ring){polygon->points, polygon->count};
}

static Ring cell_ring(const FreeSpace *space, const FreeCell *cell) {
  return (Ring){space->corners.items + cell->first, cell->count};
}

/* By the parity of crossings, since a cell's shortest edges have no direction to speak of. */
static bool ring_holds(Ring ring, Vec point) {
  bool inside = false;
  for (size_t i = 0; i < ring.count; i++) {
    Vec from = vec_sub(ring.points[i], point);
    Vec to = vec_sub(ring.points[ring_next(ring, i)], point);
    inside ^= (from.y > 0) != (to.y > 0) && (vec_cross(from, to) > 0) == (to.y > 0);
  }
  return inside;
}

/* 0 inside. */
static double ring_distance(Ring ring, Vec point) {
  if (ring_holds(ring, point))
    return 0;
  double least = INFINITY;
  for (size_t i = 0; i < ring.count; i++) {
    Vec way =
        vec_sub(point, segment_nearest(ring.points[i], ring.points[ring_next(ring, i)], point));
    least = lesser(least, vec_dot(way, way));
  }
  return sqrt(least);
}

static double depth_in(const FreeSpace *space, ConvexSum sum, Vec point) {
  return space->radius - half_plane_height(sum_separator(sum, point, space->radius), point);
}

/* ---- One sum against one cell ---- */

/* The stretch of the polygon's edge `i` that is in the sum, as shares of the edge. An edge that
 * runs along the sum's own counts as in it, whichever way it was rounded. */
static bool covered_stretch(const FreeSpace *space, ConvexSum sum, Ring ring, size_t i,
                            double shares[2]) {
  Vec from = ring.points[i];
  Vec run = vec_sub(ring.points[ring_next(ring, i)], from);
  double length = vec_length(run);
  if (length == 0) {
    shares[0] = 0;
    shares[1] = 1;
    return depth_in(space, sum, from) > 0;
  }
  if (!sum_chord(sum, space->radius + TOLERANCE_NOFIT_ROUNDING, from, vec_scale(run, 1 / length),
                 shares))
    return false;
  shares[0] = greater(shares[0] / length, 0);
  shares[1] = lesser(shares[1] / length, 1);
  return shares[0] < shares[1];
}

/* Whether one edge of the sum has the whole ring beyond it. Most sums in a list are that far off.
 */
static bool is_clear_of(const FreeSpace *space, ConvexSum sum, Ring ring) {
  for (size_t i = 0; i < sum.count; i++) {
    size_t k = 0;
    while (k < ring.count && half_plane_height(sum.edges[i].outside, ring.points[k]) >=
                                 space->radius - TOLERANCE_NOFIT_ROUNDING / 2)
      k++;
    if (k == ring.count)
      return true;
  }
  return false;
}

static bool is_same_corner(Vec a, Vec b) {
  return vec_extent(vec_sub(a, b)) <= TOLERANCE_NOFIT_ROUNDING;
}

static bool is_straight(Vec before, Vec middle, Vec after) {
  Vec in = vec_sub(middle, before);
  Vec out = vec_sub(after, middle);
  return vec_dot(in, out) > 0 &&
         vec_cross(in, out) <= TOLERANCE_NOFIT_ROUNDING / 16 * vec_extent(vec_add(in, out));
}

/* Leaves out what is no corner but for rounding. */
static void add_corner(CellPolygon *polygon, Vec point) {
  const Vec *points = polygon->points;
  while (polygon->count > 1 &&
         is_straight(points[polygon->count - 2], points[polygon->count - 1], point))
    polygon->count--;
  if (polygon->count == 0 || !is_same_corner(point, polygon->points[polygon->count - 1]))
    polygon->points[polygon->count++] = point;
}

/* Makes the polygon the hull of what the sum leaves of it. Returns whether the sum met its edges.
 */
static bool trim(const FreeSpace *space, ConvexSum sum, CellPolygon *polygon) {
  if (2 * polygon->count + 2 > MOST_CORNERS)
    return true;
  Ring ring = polygon_ring(polygon);
  CellPolygon left;
  left.count = 0;
  bool met = false;
  for (size_t i = 0; i < ring.count; i++) {
    Vec from = ring.points[i];
    Vec to = ring.points[ring_next(ring, i)];
    double shares[2];
    bool covered = covered_stretch(space, sum, ring, i, shares);
    met |= covered;
    if (!covered || shares[0] > 0) {
      add_corner(&left, from);
      add_corner(&left, covered && shares[1] == 1 ? vec_lerp(from, to, shares[0]) : to);
    } else if (shares[1] < 1) {
      add_corner(&left, vec_lerp(from, to, shares[1]));
      add_corner(&left, to);
    }
  }
  polygon->count =
      left.count - (left.count > 1 && is_same_corner(left.points[0], left.points[left.count - 1]));
  memcpy(polygon->points, left.points, polygon->count * sizeof(Vec));
  return met;
}

static HalfPlane line_through(Vec point, Vec direction) {
  Vec normal = vec_unit(vec_left(direction));
  return (HalfPlane){normal, vec_dot(normal, point)};
}

static bool divides(HalfPlane line, Ring ring) {
  bool sides[2] = {false, false};
  for (size_t i = 0; i < ring.count; i++) {
    double height = half_plane_height(line, ring.points[i]);
    sides[height > 0] |= fabs(height) > TOLERANCE_NOFIT_ROUNDING;
  }
  return sides[0] && sides[1];
}

/* A sum that enters by one edge, around `mouth`: split at its tip. */
static double split_dent(const FreeSpace *space, ConvexSum sum, Ring ring, Vec mouth, Vec inward,
                         HalfPlane *split) {
  size_t at = 0;
  for (size_t i = 1; i < sum.count; i++)
    at = vec_dot(sum.edges[i].from, inward) > vec_dot(sum.edges[at].from, inward) ? i : at;
  Vec tip = vec_add(sum.edges[at].from, vec_scale(inward, space->radius));
  /* A shrunken sum's tip is not where its corner was, so follow an edge that ends there. */
  HalfPlane edge = {sum.edges[at].outside.normal, sum.edges[at].outside.offset + space->radius};
  *split = space->radius > 0 ? line_through(tip, inward) : edge;
  if (!divides(*split, ring))
    *split = line_through(mouth, inward);
  double depth = greater(vec_dot(vec_sub(tip, mouth), inward), TOLERANCE_NOFIT_ROUNDING);
  return divides(*split, ring) ? depth : 0;
}

/* A sum that crosses no edge, but may lie within the polygon: split through its middle. */
static double split_island(const FreeSpace *space, ConvexSum sum, Ring ring, HalfPlane *split) {
  Vec middle = {0, 0};
  for (size_t i = 0; i < sum.count; i++)
    middle = vec_add(middle, vec_scale(sum.edges[i].from, 1.0 / (double)sum.count));
  if (sum.count == 0 || !ring_holds(ring, middle) ||
      depth_in(space, sum, middle) <= TOLERANCE_NOFIT_ROUNDING)
    return 0;
  Box box = ring_box(ring);
  bool wide = box.high.x - box.low.x > box.high.y - box.low.y;
  *split = line_through(middle, wide ? (Vec){0, 1} : (Vec){1, 0});
  double size = vec_distance(middle, sum.edges[0].from) + greater(space->radius, 0);
  return divides(*split, ring) ? size : 0;
}

/* Chooses a line that gets the sum out of the polygon. Returns about how far the sum reaches in, or
 * 0 if it does not. */
static double choose_split(const FreeSpace *space, ConvexSum sum, Ring ring, HalfPlane *split) {
  /* The middles of the two stretches that lie deepest in the sum. */
  Vec mouths[2] = {{0, 0}, {0, 0}};
  double depths[2] = {TOLERANCE_NOFIT_ROUNDING, TOLERANCE_NOFIT_ROUNDING};
  double deepest = 0;
  Vec inward = {0, 0};
  size_t count = 0;
  for (size_t i = 0; i < ring.count; i++) {
    Vec from = ring.points[i];
    Vec to = ring.points[ring_next(ring, i)];
    double shares[2];
    if (vec_equal(from, to) || !covered_stretch(space, sum, ring, i, shares))
      continue;
    Vec mouth = vec_lerp(from, to, (shares[0] + shares[1]) / 2);
    double depth = depth_in(space, sum, mouth);
    deepest = greater(deepest, depth);
    depth = lesser(depth, (shares[1] - shares[0]) * vec_distance(from, to));
    if (depth <= depths[1])
      continue;
    size_t rank = depth <= depths[0];
    mouths[1] = mouths[0];
    depths[1] = depths[0];
    mouths[rank] = mouth;
    depths[rank] = depth;
    inward = rank ? inward : vec_unit(vec_left(vec_sub(to, from)));
    count++;
  }
  if (count == 0)
    return split_island(space, sum, ring, split);
  /* If it enters by two edges, it parts the free space on one side from that on the other. */
  if (count > 1 && !vec_equal(mouths[0], mouths[1])) {
    *split = line_through(mouths[0], vec_sub(mouths[1], mouths[0]));
    if (divides(*split, ring))
      return greater(deepest, vec_distance(mouths[0], mouths[1]));
  }
  return split_dent(space, sum, ring, mouths[0], inward, split);
}

/* ---- Cells ---- */

/* Trims the polygon by the listed sums, drops those that it is rid of, and chooses the split. */
static void settle(FreeSpace *space, FreeCell *cell, CellPolygon *polygon) {
  double reach = greater(space->radius, 0);
  size_t kept = 0;
  size_t seen = 0;
  cell->dent = 0;
  cell->box = ring_box(polygon_ring(polygon));
  double deep = HULL_ACCURACY * vec_distance(cell->box.low, cell->box.high);
  for (int dents = 0; seen < cell->pair_count && dents < DENTS && polygon->count > 0; seen++) {
    PiecePair pair = cell->pairs[seen];
    if (!boxes_within(sums_box(&space->sums, pair.a, pair.b), cell->box, reach))
      continue;
    ConvexSum sum = sums_get(&space->sums, pair.a, pair.b);
    if (is_clear_of(space, sum, polygon_ring(polygon)))
      continue;
    HalfPlane split;
    bool met = trim(space, sum, polygon);
    double dent = (met ? choose_split : split_island)(space, sum, polygon_ring(polygon), &split);
    if (met)
      cell->box = ring_box(polygon_ring(polygon));
    if (dent > 0)
      cell->pairs[kept++] = pair;
    if (dent > cell->dent) {
      cell->dent = dent;
      cell->split = split;
    }
    dents += dent > deep;
  }
  memmove(cell->pairs + kept, cell->pairs + seen, (cell->pair_count - seen) * sizeof(PiecePair));
  cell->pair_count -= seen - kept;
}

/* Across the longer side of the box, through the mean of the corners. */
static HalfPlane halving_line(Ring ring) {
  Vec span = box_span(ring_box(ring));
  Vec middle = {0, 0};
  for (size_t i = 0; i < ring.count; i++)
    middle = vec_add(middle, vec_scale(ring.points[i], 1.0 / (double)ring.count));
  return line_through(middle, span.x > span.y ? (Vec){0, 1} : (Vec){1, 0});
}

/* Takes over the pairs. There is room for the cell and its corners. */
static void add_cell(FreeSpace *space, CellPolygon *polygon, PiecePair *pairs, size_t pair_count,
                     int depth) {
  FreeCell cell = {.depth = depth, .pairs = pairs, .pair_count = pair_count};
  /* One sum may trim away the dent of another. */
  for (int pass = 0; pass < MOST_PASSES; pass++) {
    settle(space, &cell, polygon);
    if (cell.dent == 0 || polygon->count == 0 || divides(cell.split, polygon_ring(polygon)))
      break;
  }
  if (polygon->count > MANY_CORNERS)
    cell.split = halving_line(polygon_ring(polygon));
  if (polygon->count == 0 || depth == MOST_DEPTH || polygon->count + 1 >= MOST_CORNERS)
    cell.dent = 0;
  size_t keep = cell.dent > 0 ? cell.pair_count : 0;
  if (keep == 0) {
    free(pairs);
    cell.pairs = NULL;
    cell.pair_count = 0;
  }
  cell.first = space->corners.count;
  cell.count = polygon->count;
  memcpy(space->corners.items + cell.first, polygon->points, cell.count * sizeof(Vec));
  space->corners.count += cell.count;
  space->cells.items[space->cells.count++] = cell;
}

static double ring_support(Ring ring, Vec direction) {
  double most = -INFINITY;
  for (size_t i = 0; i < ring.count; i++)
    most = greater(most, vec_dot(ring.points[i], direction));
  return most;
}

/* Copies the pairs whose sums reach into a half-plane. A sum's support is that of its pieces. */
static size_t pairs_within(FreeSpace *space, const FreeCell *cell, HalfPlane plane,
                           PiecePair *pairs) {
  const Sums *sums = &space->sums;
  double *of_a = space->supports;
  double *of_b = of_a + sums->a.count;
  for (size_t i = 0; i < cell->pair_count; i++)
    of_a[cell->pairs[i].a] = of_b[cell->pairs[i].b] = NAN;
  size_t count = 0;
  for (size_t i = 0; i < cell->pair_count; i++) {
    PiecePair pair = cell->pairs[i];
    if (isnan(of_a[pair.a]))
      of_a[pair.a] = ring_support(sums->a.pieces[pair.a], plane.normal);
    if (isnan(of_b[pair.b]))
      of_b[pair.b] = ring_support(sums->b.pieces[pair.b], vec_neg(plane.normal));
    if (of_a[pair.a] + of_b[pair.b] + space->radius > plane.offset + TOLERANCE_NOFIT_ROUNDING)
      pairs[count++] = pair;
  }
  return count;
}

/* The index of a dented cell's first half, or 0 if there is no memory to make them. */
static size_t halves_of(FreeSpace *space, size_t index) {
  FreeCell cell = space->cells.items[index];
  if (cell.halves)
    return cell.halves;
  PiecePair *lists[2] = {array_new(cell.pair_count, sizeof(PiecePair)),
                         array_new(cell.pair_count, sizeof(PiecePair))};
  if (!lists[0] || !lists[1] || !LIST_RESERVE(&space->cells, space->cells.count + 2) ||
      !LIST_RESERVE(&space->corners, space->corners.count + 2 * MOST_CORNERS)) {
    free(lists[0]);
    free(lists[1]);
    space->failed = true;
    return 0;
  }
  cell.halves = space->cells.count;
  for (int side = 0; side < 2; side++) {
    HalfPlane plane = side ? half_plane_opposite(cell.split) : cell.split;
    CellPolygon polygon;
    polygon.count = half_plane_clip(plane, cell_ring(space, &cell), polygon.points);
    add_cell(space, &polygon, lists[side], pairs_within(space, &cell, plane, lists[side]),
             cell.depth + 1);
  }
  free(cell.pairs);
  cell.pairs = NULL;
  space->cells.items[index] = cell;
  return cell.halves;
}

bool free_space_init(FreeSpace *space, Partition a, Partition b, Pose b_pose, double gap) {
  *space = (FreeSpace){.radius = gap - TOLERANCE_NOFIT};
  space->supports = array_new(a.count + b.count, sizeof *space->supports);
  if (!space->supports || !sums_init(&space->sums, a, b, b_pose) ||
      !LIST_RESERVE(&space->cells, 64) || !LIST_RESERVE(&space->corners, MOST_CORNERS))
    return false;
  PiecePair *pairs = array_new(a.count * b.count, sizeof *pairs);
  if (!pairs)
    return false;
  size_t count = 0;
  double reach = 0;
  for (size_t rank = 0; rank + 1 < a.count + b.count; rank++)
    for (size_t i = rank < b.count ? 0 : rank + 1 - b.count; i <= rank && i < a.count; i++) {
      pairs[count++] = (PiecePair){(uint16_t)i, (uint16_t)(rank - i)};
      Box box = sums_box(&space->sums, i, rank - i);
      reach =
          greater(reach, greater(greater(-box.low.x, -box.low.y), greater(box.high.x, box.high.y)));
    }
  reach = 1.125 * (reach + fabs(gap));
  space->bounds = (Box){{-reach, -reach}, {reach, reach}};
  CellPolygon all = {{{-reach, -reach}, {reach, -reach}, {reach, reach}, {-reach, reach}}, 4};
  add_cell(space, &all, pairs, count, 0);
  return true;
}

void free_space_free(FreeSpace *space) {
  for (size_t i = 0; i < space->cells.count; i++)
    free(space->cells.items[i].pairs);
  free(space->cells.items);
  free(space->corners.items);
  free(space->found.items);
  free(space->hull.items);
  free(space->supports);
  sums_free(&space->sums);
  *space = (FreeSpace){0};
}

/* ---- Queries ---- */

static bool is_bounded(const FreeSpace *space, Vec point) {
  return boxes_within(space->bounds, (Box){point, point}, 0);
}

bool free_space_excludes(FreeSpace *space, Vec shift, double slack) {
  if (!is_bounded(space, shift))
    return false;
  const FreeCell *cell = space->cells.items;
  while (cell->halves || cell->pair_count > SHORT_LIST) {
    bool other = half_plane_height(cell->split, shift) < 0;
    if (!boxes_within(cell->box, (Box){shift, shift}, slack))
      return true;
    size_t halves = halves_of(space, (size_t)(cell - space->cells.items));
    if (!halves)
      return false;
    cell = &space->cells.items[halves + other];
  }
  if (ring_distance(cell_ring(space, cell), shift) > slack)
    return true;
  for (size_t i = 0; i < cell->pair_count; i++)
    if (depth_in(space, sums_get(&space->sums, cell->pairs[i].a, cell->pairs[i].b), shift) > slack)
      return true;
  return false;
}

static double nearest_within(FreeSpace *space, size_t index, Vec point, double least) {
  FreeCell cell = space->cells.items[index];
  if (cell.count == 0 || !boxes_within(cell.box, (Box){point, point}, least))
    return least;
  double distance = ring_distance(cell_ring(space, &cell), point);
  if (distance >= least)
    return least;
  size_t halves = cell.dent > distance / 2 ? halves_of(space, index) : 0;
  if (!halves)
    return distance;
  bool other = half_plane_height(cell.split, point) < 0;
  least = nearest_within(space, halves + other, point, least);
  return nearest_within(space, halves + !other, point, least);
}

double free_space_distance(FreeSpace *space, Vec shift) {
  return nearest_within(space, 0, shift, INFINITY);
}

typedef struct HullQuery {
  const ShiftWindow *window;
  Vec points[2][MOST_CORNERS + WINDOW_MAX_PLANES + 4];
  Vec outline[WINDOW_MAX_PLANES + 8];
  size_t outline_count;
  Box box;
  Vec focus;
  double accuracy;
} HullQuery;

static Ring clip_to_window(HullQuery *query, Ring ring) {
  for (size_t i = 0; i < query->window->plane_count && ring.count > 0; i++) {
    Vec *kept = query->points[i % 2];
    ring = (Ring){kept, half_plane_clip(query->window->planes[i], ring, kept)};
  }
  return ring;
}

static void add_found(FreeSpace *space, Ring ring) {
  for (size_t i = 0; i < ring.count; i++)
    space->failed |= !LIST_PUSH(&space->found, ring.points[i]);
}

static void gather(FreeSpace *space, HullQuery *query, size_t index) {
  FreeCell cell = space->cells.items[index];
  if (cell.count == 0 || !boxes_within(cell.box, query->box, TOLERANCE_NOFIT_ROUNDING))
    return;
  bool refine = cell.dent > query->accuracy ||
                (cell.dent > 0 && ring_distance(cell_ring(space, &cell), query->focus) < cell.dent);
  if (!refine || !cell.halves) {
    Ring part = clip_to_window(query, cell_ring(space, &cell));
    if (part.count == 0 || !refine || !(cell.halves = halves_of(space, index))) {
      add_found(space, part);
      return;
    }
  }
  Ring outline = {query->outline, query->outline_count};
  double offset = cell.split.offset;
  if (ring_support(outline, cell.split.normal) >= offset - TOLERANCE_NOFIT_ROUNDING)
    gather(space, query, cell.halves);
  if (ring_support(outline, vec_neg(cell.split.normal)) >= -offset - TOLERANCE_NOFIT_ROUNDING)
    gather(space, query, cell.halves + 1);
}

Ring free_space_hull(FreeSpace *space, const ShiftWindow *window, Vec focus) {
  HullQuery query;
  query.window = window;
  Ring outline = clip_to_window(&query, (Ring){window->corners, 4});
  memcpy(query.outline, outline.points, outline.count * sizeof(Vec));
  query.outline_count = outline.count;
  query.box = ring_box(outline);
  query.focus = focus;
  query.accuracy = HULL_ACCURACY * vec_distance(query.box.low, query.box.high);
  space->found.count = 0;
  for (size_t i = 0; i < outline.count; i++)
    if (!is_bounded(space, outline.points[i]))
      add_found(space, (Ring){&outline.points[i], 1});
  gather(space, &query, 0);
  space->failed |= !LIST_RESERVE(&space->hull, space->found.count + 1);
  if (space->failed)
    return (Ring){window->corners, 4};
  return (Ring){space->hull.items,
                points_hull(space->found.items, space->found.count, space->hull.items)};
}
