/* Hertel and Mehlhorn's partition (1983): triangulate, then remove each diagonal that no corner
 * needs. Every reflex corner needs one, and every diagonal makes a piece, so the triangulation is
 * first given short diagonals that each resolve two reflex corners, and then those that resolve
 * one. A diagonal resolves a corner if it leaves at most half a turn on either side. */
#include "nofit/partition.h"

#include "base/error.h"
#include "base/memory.h"
#include "geometry/predicates.h"
#include "nofit/mesh.h"

#include <string.h>

enum { NEAREST = 6 }; /* the diagonals of each kind that are tried from one corner */

/* The reflex corner of the material at a point. Even where rings touch there is at most one. */
typedef struct Notch {
  bool open; /* there is one, and no diagonal resolves it yet */
  Vec before, after;
} Notch;

typedef struct Diagonal {
  int rank; /* lower ranks come first */
  double length;
  int from, to;
} Diagonal;

typedef struct Partitioner {
  Mesh mesh;
  Notch *notches;
  bool *inside; /* for each half-edge, whether its face is material that is not yet written */
  LIST_OF(Diagonal) diagonals;
} Partitioner;

static int compare_diagonals(const void *first, const void *second) {
  const Diagonal *a = first;
  const Diagonal *b = second;
  if (a->rank != b->rank)
    return a->rank - b->rank;
  if (a->length != b->length)
    return a->length < b->length ? -1 : 1;
  return a->from != b->from ? a->from - b->from : a->to - b->to;
}

static void sort_diagonals(Partitioner *work) {
  if (work->diagonals.count > 1)
    qsort(work->diagonals.items, work->diagonals.count, sizeof(Diagonal), compare_diagonals);
}

static bool constrain_ring(Mesh *mesh, Ring ring) {
  int at = mesh_find(mesh, ring.points[ring.count - 1]);
  for (size_t i = 0; i < ring.count; i++)
    for (int to = mesh_find(mesh, ring.points[i]); at != to;) {
      int edge = mesh_constrain(mesh, at, to, EDGE_INNER);
      if (edge < 0 || mesh->edges[edge].role != EDGE_INNER)
        return false;
      at = mesh_target(mesh, edge);
    }
  return true;
}

/* ---- Diagonals that resolve notches ---- */

static void find_notches(Partitioner *work) {
  const Mesh *mesh = &work->mesh;
  for (int edge = 0; edge < mesh->edge_count; edge++) {
    if (mesh->edges[edge].role != EDGE_INNER)
      continue;
    int back = mesh_around(mesh, edge);
    while (mesh->edges[back].role == EDGE_FREE)
      back = mesh_around(mesh, back);
    if (orientation(mesh_to(mesh, back), mesh_from(mesh, edge), mesh_to(mesh, edge)) < 0)
      work->notches[mesh->edges[edge].origin] =
          (Notch){true, mesh_to(mesh, back), mesh_to(mesh, edge)};
  }
}

static bool resolves(const Partitioner *work, int from, int to) {
  const Notch *notch = &work->notches[from];
  const Vec *points = work->mesh.points;
  return notch->open && orientation(notch->before, points[from], points[to]) >= 0 &&
         orientation(points[from], notch->after, points[to]) >= 0;
}

/* Lists the shortest diagonals that would resolve a notch; with `twice`, another notch too. */
static bool list_nearest(Partitioner *work, int from, bool twice) {
  const Mesh *mesh = &work->mesh;
  Diagonal nearest[NEAREST + 1];
  int count = 0;
  /* The points are in order of x, so each way the search ends where x alone is too far. */
  for (int step = -1; step <= 1; step += 2)
    for (int to = from + step; to >= 0 && to < mesh->point_count; to += step) {
      Vec way = vec_sub(mesh->points[to], mesh->points[from]);
      double limit = count == NEAREST ? nearest[count - 1].length : INFINITY;
      if (way.x * way.x >= limit)
        break;
      double length = vec_dot(way, way);
      if (length >= limit || (twice && !resolves(work, to, from)) || !resolves(work, from, to))
        continue;
      int at = count;
      for (; at > 0 && nearest[at - 1].length > length; at--)
        nearest[at] = nearest[at - 1];
      nearest[at] = (Diagonal){0, length, from, to};
      count += count < NEAREST;
    }
  for (int i = 0; i < count; i++)
    if (!LIST_PUSH(&work->diagonals, nearest[i]))
      return false;
  return true;
}

static bool resolve_notches(Partitioner *work, bool twice) {
  work->diagonals.count = 0;
  for (int point = 0; point < work->mesh.point_count; point++)
    if (work->notches[point].open && !list_nearest(work, point, twice))
      return false;
  sort_diagonals(work);
  for (size_t i = 0; i < work->diagonals.count; i++) {
    Diagonal diagonal = work->diagonals.items[i];
    if (!work->notches[diagonal.from].open || (twice && !work->notches[diagonal.to].open))
      continue;
    int edge = mesh_constrain(&work->mesh, diagonal.from, diagonal.to, EDGE_DIAGONAL);
    if (edge < 0)
      continue;
    int reached = mesh_target(&work->mesh, edge);
    if (resolves(work, reached, diagonal.from))
      work->notches[reached].open = false;
    work->notches[diagonal.from].open = false;
  }
  return true;
}

/* ---- Pieces ---- */

/* Every corner of a triangle of material lies between two edges of the boundary, so a turn round
 * each point, from the edge that leaves it to the one that arrives, meets them all. */
static void mark_inside(Partitioner *work) {
  const Mesh *mesh = &work->mesh;
  for (int first = 0; first < mesh->edge_count; first++)
    if (mesh->edges[first].role == EDGE_INNER)
      for (int edge = first; mesh->edges[edge].role != EDGE_OUTER && !work->inside[edge];
           edge = mesh_around(mesh, edge))
        work->inside[edge] = true;
}

static bool is_needed_at_start(const Mesh *mesh, int edge) {
  return orientation(mesh_from(mesh, mesh->edges[edge].previous), mesh_from(mesh, edge),
                     mesh_to(mesh, mesh->edges[edge ^ 1].next)) < 0;
}

/* The chosen diagonals go last, and long ones first, which leaves fat pieces. */
static bool remove_diagonals(Partitioner *work) {
  Mesh *mesh = &work->mesh;
  work->diagonals.count = 0;
  for (int edge = 0; edge < mesh->edge_count; edge += 2) {
    double length = vec_distance(mesh_from(mesh, edge), mesh_to(mesh, edge));
    Diagonal diagonal = {mesh->edges[edge].role == EDGE_DIAGONAL, -length, edge, edge ^ 1};
    if (work->inside[edge] && work->inside[edge ^ 1] && !LIST_PUSH(&work->diagonals, diagonal))
      return false;
  }
  sort_diagonals(work);
  for (size_t i = 0; i < work->diagonals.count; i++) {
    int edge = work->diagonals.items[i].from;
    if (!is_needed_at_start(mesh, edge) && !is_needed_at_start(mesh, edge ^ 1)) {
      mesh_unlink(mesh, edge);
      work->inside[edge] = work->inside[edge ^ 1] = false;
    }
  }
  return true;
}

/* One block: the rings, their points, and room to sort the points of one. */
static Vec *partition_allocate(Partition *partition, size_t corners) {
  size_t most = corners / 3;
  partition->pieces = malloc(most * sizeof(Ring) + (2 * corners + 1) * sizeof(Vec));
  return partition->pieces ? (Vec *)(partition->pieces + most) : NULL;
}

/* Moving the corners may flatten some, so the piece is their hull. */
static void add_piece(Partition *partition, Vec *corners, size_t count, Vec origin, Vec **room) {
  for (size_t i = 0; i < count; i++)
    corners[i] = vec_sub(corners[i], origin);
  Ring piece = {*room, points_hull(corners, count, *room)};
  if (piece.count < 3)
    return;
  partition->pieces[partition->count++] = piece;
  *room += piece.count;
}

static bool write_pieces(Partitioner *work, Vec origin, Partition *partition) {
  const Mesh *mesh = &work->mesh;
  size_t total = 0;
  for (int edge = 0; edge < mesh->edge_count; edge++)
    total += work->inside[edge];
  Vec *corners = partition_allocate(partition, total);
  if (!corners)
    return false;
  Vec *room = corners + total;
  for (int first = 0; first < mesh->edge_count; first++) {
    size_t count = 0;
    for (int edge = first; work->inside[edge]; edge = mesh->edges[edge].next) {
      corners[count++] = mesh_from(mesh, edge);
      work->inside[edge] = false;
    }
    add_piece(partition, corners, count, origin, &room);
  }
  return true;
}

static hp_status cut_up(Partitioner *work, const Ring *rings, size_t ring_count, Vec origin,
                        Partition *partition, hp_error *error) {
  if (!mesh_init(&work->mesh, rings, ring_count))
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < ring_count; i++)
    if (!constrain_ring(&work->mesh, rings[i]))
      return FAIL(error, HP_ERROR_GEOMETRY, "the rings of a part cross each other");
  work->notches = calloc((size_t)work->mesh.point_count, sizeof *work->notches);
  work->inside = calloc((size_t)work->mesh.edge_count, sizeof *work->inside);
  if (!work->notches || !work->inside)
    return FAIL_MEMORY(error);
  find_notches(work);
  if (!resolve_notches(work, true) || !resolve_notches(work, false))
    return FAIL_MEMORY(error);
  mark_inside(work);
  if (!remove_diagonals(work) || !write_pieces(work, origin, partition))
    return FAIL_MEMORY(error);
  return HP_OK;
}

hp_status partition_init(Partition *partition, const Ring *rings, size_t ring_count, Vec origin,
                         hp_error *error) {
  *partition = (Partition){0};
  if (ring_count == 1 && ring_is_convex(rings[0])) {
    Vec *corners = partition_allocate(partition, rings[0].count);
    if (!corners)
      return FAIL_MEMORY(error);
    memcpy(corners, rings[0].points, rings[0].count * sizeof *corners);
    add_piece(partition, corners, rings[0].count, origin, &(Vec *){corners + rings[0].count});
    return HP_OK;
  }
  Partitioner work = {0};
  hp_status status = cut_up(&work, rings, ring_count, origin, partition, error);
  mesh_free(&work.mesh);
  free(work.notches);
  free(work.inside);
  free(work.diagonals.items);
  return status;
}

void partition_free(Partition *partition) { free(partition->pieces); }
