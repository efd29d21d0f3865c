/* A binary space partition (Fuchs, Kedem and Naylor 1980) of the complement of the convex sums,
 * built on demand.
 *
 * Each cell is a convex polygon that holds all the free points of its part of the plane, with a
 * list of the sums that may still reach into it. A new cell is trimmed by them, and is split at the
 * tip of its deepest dent. An arc of the gap is a dent that gets four times shallower with each
 * split, so no polygon stands in for it. Sums are shrunk by TOLERANCE_NOFIT, which leaves an exact
 * fit a cell of its own. */
#include "nofit/free_space.h"

#include "geometry/tolerance.h"
#include "nofit/dent.h"

#include <string.h>

enum {
  MANY_CORNERS = 12, /* a dented cell with more is halved, wherever its dents are */
  MOST_DEPTH = 120,
  MOST_PASSES = 4,
  DENTS = 8,        /* with this many deep dents, the rest of a list is left to the cell's halves */
  LONG_LIST = 4096, /* and after this many sums, shallow dents count too */
  SHORT_LIST = 16   /* a point is tested against this many sums, rather than split the cell */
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

static Ring cell_ring(const FreeSpace *space, const FreeCell *cell) {
  return (Ring){space->corners.items + cell->first, cell->count};
}

static GrownSum sum_of(FreeSpace *space, PiecePair pair) {
  return (GrownSum){sums_get(&space->sums, pair.a, pair.b), space->radius};
}

/* ---- Cells ---- */

/* Trims the polygon by the listed sums, drops those that it is rid of, and chooses the split. */
static void settle(FreeSpace *space, FreeCell *cell, CellPolygon *polygon) {
  double reach = greater(space->radius, 0);
  size_t kept = 0;
  size_t seen = 0;
  cell->dent = 0;
  cell->box = ring_box(cell_polygon_ring(polygon));
  double deep = HULL_ACCURACY * vec_distance(cell->box.low, cell->box.high);
  for (int dents = 0; seen < cell->pair_count && dents < DENTS && polygon->count > 0; seen++) {
    PiecePair pair = cell->pairs[seen];
    if (!boxes_within(sums_box(&space->sums, pair.a, pair.b), cell->box, reach))
      continue;
    GrownSum sum = sum_of(space, pair);
    if (cell_is_clear(sum, cell_polygon_ring(polygon)))
      continue;
    HalfPlane split;
    bool met = cell_trim(sum, polygon);
    double dent = (met ? cell_dent : cell_island)(sum, cell_polygon_ring(polygon), &split);
    if (met)
      cell->box = ring_box(cell_polygon_ring(polygon));
    if (dent > 0)
      cell->pairs[kept++] = pair;
    if (dent > cell->dent) {
      cell->dent = dent;
      cell->split = split;
    }
    dents += dent > deep || (dent > 0 && seen > LONG_LIST);
  }
  memmove(cell->pairs + kept, cell->pairs + seen, (cell->pair_count - seen) * sizeof(PiecePair));
  space->work += seen + cell->pair_count / 32;
  cell->pair_count -= seen - kept;
}

/* Takes over the pairs. There is room for the cell and its corners. */
static void add_cell(FreeSpace *space, CellPolygon *polygon, PiecePair *pairs, size_t pair_count,
                     int depth) {
  FreeCell cell = {.depth = depth, .pairs = pairs, .pair_count = pair_count};
  /* One sum may trim away the dent of another. */
  for (int pass = 0; pass < MOST_PASSES; pass++) {
    settle(space, &cell, polygon);
    if (cell.dent == 0 || polygon->count == 0 ||
        cell_is_divided(cell.split, cell_polygon_ring(polygon)))
      break;
  }
  if (polygon->count > MANY_CORNERS)
    cell.split = cell_halving_line(cell_polygon_ring(polygon));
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

/* The index of a dented cell's first half, or 0 if there is no work or memory left for them. */
static size_t halves_of(FreeSpace *space, size_t index) {
  FreeCell cell = space->cells.items[index];
  if (cell.halves || space->work >= space->work_limit)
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
  *space = (FreeSpace){.radius = gap - TOLERANCE_NOFIT, .work_limit = UINT64_MAX};
  space->supports = array_new(a.count + b.count, sizeof *space->supports);
  if (a.count > UINT16_MAX || b.count > UINT16_MAX || !space->supports ||
      !sums_init(&space->sums, a, b, b_pose) || !LIST_RESERVE(&space->cells, 64) ||
      !LIST_RESERVE(&space->corners, MOST_CORNERS))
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
  if (cell_distance(cell_ring(space, cell), shift) > slack)
    return true;
  for (size_t i = 0; i < cell->pair_count; i++)
    if (grown_sum_depth(sum_of(space, cell->pairs[i]), shift) > slack)
      return true;
  return false;
}

static double nearest_within(FreeSpace *space, size_t index, Vec point, double least) {
  FreeCell cell = space->cells.items[index];
  if (cell.count == 0 || !boxes_within(cell.box, (Box){point, point}, least))
    return least;
  double distance = cell_distance(cell_ring(space, &cell), point);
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
                (cell.dent > 0 && cell_distance(cell_ring(space, &cell), query->focus) < cell.dent);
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
