/* Points are added from left to right, and edges flipped until they are Delaunay (Lawson 1977).
 * A constraint is made by flipping away the edges that cross it (Sloan 1993). All that the
 * structure rests on is decided by exact turn tests; the circle test only chooses among shapes. */
#include "nofit/mesh.h"

#include "base/memory.h"
#include "geometry/predicates.h"

#include <assert.h>
#include <string.h>

/* ---- The edge list ---- */

static void join(Mesh *mesh, int first, int second) {
  mesh->edges[first].next = second;
  mesh->edges[second].previous = first;
}

/* Puts `edge` across a face, from the start of one of its half-edges to the start of another. */
static void link_across(Mesh *mesh, int edge, int from, int to) {
  HalfEdge *edges = mesh->edges;
  edges[edge].origin = edges[from].origin;
  edges[edge ^ 1].origin = edges[to].origin;
  join(mesh, edges[from].previous, edge);
  join(mesh, edges[to].previous, edge ^ 1);
  join(mesh, edge, to);
  join(mesh, edge ^ 1, from);
}

void mesh_unlink(Mesh *mesh, int edge) {
  HalfEdge *edges = mesh->edges;
  for (int side = 0; side < 2; side++, edge ^= 1) {
    mesh->leaving[edges[edge].origin] = edges[edge ^ 1].next;
    join(mesh, edges[edge].previous, edges[edge ^ 1].next);
  }
}

static int add_edge(Mesh *mesh) {
  mesh->edges[mesh->edge_count] = mesh->edges[mesh->edge_count + 1] = (HalfEdge){0};
  return (mesh->edge_count += 2) - 2;
}

/* The third point of the triangle on the left. */
static Vec apex(const Mesh *mesh, int edge) { return mesh_to(mesh, mesh->edges[edge].next); }

/* ---- Flips ---- */

/* Whether the edge is a diagonal of a strictly convex quadrilateral. No edge of the hull is. */
static bool can_flip(const Mesh *mesh, int edge) {
  Vec from = mesh_from(mesh, edge);
  Vec to = mesh_to(mesh, edge);
  Vec left = apex(mesh, edge);
  Vec right = apex(mesh, edge ^ 1);
  return orientation(from, to, left) > 0 && orientation(from, to, right) < 0 &&
         orientation(right, left, from) > 0 && orientation(right, left, to) < 0;
}

static void flip(Mesh *mesh, int edge) {
  int left = mesh->edges[edge].previous;
  int right = mesh->edges[edge ^ 1].previous;
  mesh_unlink(mesh, edge);
  link_across(mesh, edge, right, left);
}

/* Whether `point` is inside the circle through the corners, beyond doubt. So flips come to an end.
 */
static bool in_circle(const Vec corners[3], Vec point) {
  double sum = 0;
  double size = 0;
  for (int i = 0; i < 3; i++) {
    Vec a = vec_sub(corners[i], point);
    Vec b = vec_sub(corners[(i + 1) % 3], point);
    Vec c = vec_sub(corners[(i + 2) % 3], point);
    sum += vec_dot(a, a) * vec_cross(b, c);
    size += vec_dot(a, a) * (fabs(b.x * c.y) + fabs(b.y * c.x));
  }
  return sum > TOLERANCE_CIRCLE * size + DBL_MIN;
}

static void suspect(Mesh *mesh, int edge) {
  edge &= ~1;
  if (!mesh->edges[edge].pending)
    mesh->pending[mesh->pending_count++] = edge;
  mesh->edges[edge].pending = true;
}

static void suspect_neighbours(Mesh *mesh, int edge) {
  for (int side = 0; side < 2; side++) {
    suspect(mesh, mesh->edges[edge ^ side].next);
    suspect(mesh, mesh->edges[edge ^ side].previous);
  }
}

static void restore_delaunay(Mesh *mesh) {
  while (mesh->pending_count > 0) {
    int edge = mesh->pending[--mesh->pending_count];
    mesh->edges[edge].pending = false;
    Vec corners[3] = {mesh_from(mesh, edge), mesh_to(mesh, edge), apex(mesh, edge)};
    if (mesh->edges[edge].role == EDGE_FREE && in_circle(corners, apex(mesh, edge ^ 1)) &&
        can_flip(mesh, edge)) {
      flip(mesh, edge);
      suspect_neighbours(mesh, edge);
    }
  }
}

/* ---- The sweep ---- */

/* If the outer face turns left from `edge` to the next, cuts that corner off as a triangle.
 * Returns the outer half of the new edge, or -1. */
static int cut_corner(Mesh *mesh, int edge) {
  int next = mesh->edges[edge].next;
  if (orientation(mesh_from(mesh, edge), mesh_to(mesh, edge), mesh_to(mesh, next)) <= 0)
    return -1;
  int across = add_edge(mesh);
  link_across(mesh, across, edge, mesh->edges[next].next);
  suspect(mesh, edge);
  suspect(mesh, next);
  return across;
}

/* Hangs a point on the one before it, which `outer` leaves along the outer face, and fills the
 * hull on both sides. Returns the outer half-edge that leaves the new point. */
static int add_point(Mesh *mesh, int point, int outer) {
  int in = add_edge(mesh);
  int out = in ^ 1;
  mesh->edges[in].origin = point - 1;
  mesh->edges[out].origin = point;
  mesh->leaving[point - 1] = in;
  mesh->leaving[point] = out;
  join(mesh, outer < 0 ? out : mesh->edges[outer].previous, in);
  join(mesh, in, out);
  join(mesh, out, outer < 0 ? in : outer);
  for (int cut; (cut = cut_corner(mesh, out)) >= 0;)
    out = cut;
  for (int cut; (cut = cut_corner(mesh, mesh->edges[in].previous)) >= 0;)
    in = cut;
  restore_delaunay(mesh);
  return out;
}

static int compare_points(const void *first, const void *second) {
  Vec a = *(const Vec *)first;
  Vec b = *(const Vec *)second;
  return vec_before(b, a) - vec_before(a, b);
}

bool mesh_init(Mesh *mesh, const Ring *rings, size_t ring_count) {
  size_t total = 0;
  for (size_t i = 0; i < ring_count; i++)
    total += rings[i].count;
  *mesh = (Mesh){.points = array_new(total, sizeof(Vec)),
                 .leaving = array_new(total, sizeof(int)),
                 .edges = array_new(6 * total, sizeof(HalfEdge)),
                 .pending = array_new(3 * total, sizeof(int)),
                 .crossed = array_new(3 * total, sizeof(int))};
  if (!mesh->points || !mesh->leaving || !mesh->edges || !mesh->pending || !mesh->crossed)
    return false;
  for (size_t i = 0, at = 0; i < ring_count; at += rings[i++].count)
    memcpy(mesh->points + at, rings[i].points, rings[i].count * sizeof(Vec));
  qsort(mesh->points, total, sizeof(Vec), compare_points);
  for (size_t i = 0; i < total; i++)
    if (i == 0 || !vec_equal(mesh->points[i], mesh->points[i - 1]))
      mesh->points[mesh->point_count++] = mesh->points[i];
  for (int point = 1, outer = -1; point < mesh->point_count; point++)
    outer = add_point(mesh, point, outer);
  return true;
}

void mesh_free(Mesh *mesh) {
  free(mesh->points);
  free(mesh->leaving);
  free(mesh->edges);
  free(mesh->pending);
  free(mesh->crossed);
}

int mesh_find(const Mesh *mesh, Vec point) {
  const Vec *found =
      bsearch(&point, mesh->points, (size_t)mesh->point_count, sizeof point, compare_points);
  assert(found);
  return (int)(found - mesh->points);
}

/* ---- Constraints ---- */

/* The half-edge from a point that runs straight towards `goal`, or whose triangle the way enters.
 */
static int edge_towards(const Mesh *mesh, int from, Vec goal) {
  Vec start = mesh->points[from];
  for (int edge = mesh->leaving[from];; edge = mesh_around(mesh, edge)) {
    Vec end = mesh_to(mesh, edge);
    int side = orientation(start, end, goal);
    if (side == 0
            ? vec_before(start, end) == vec_before(start, goal)
            : side > 0 && orientation(start, mesh_to(mesh, mesh_around(mesh, edge)), goal) < 0)
      return edge;
  }
}

/* Lists the edges on the way from `first`'s triangle to the next point that lies straight towards
 * `goal`. Returns their count, or -1 if one is not free. */
static int list_crossed(Mesh *mesh, int first, Vec goal) {
  Vec start = mesh_from(mesh, first);
  if (orientation(start, mesh_to(mesh, first), goal) == 0)
    return 0;
  int edge = mesh->edges[first].next; /* always from the right of the way to its left */
  for (int count = 0; mesh->edges[edge].role == EDGE_FREE;) {
    mesh->crossed[count++] = edge;
    int side = orientation(start, goal, apex(mesh, edge ^ 1));
    if (side == 0)
      return count;
    edge = side > 0 ? mesh->edges[edge ^ 1].next : mesh->edges[edge ^ 1].previous;
  }
  return -1;
}

/* Of the edges that cross a segment, some one can always be flipped, and in the end none is left.
 */
static void flip_crossed(Mesh *mesh, int count, Vec start, Vec goal) {
  while (count > 0) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int edge = mesh->crossed[i];
      if (can_flip(mesh, edge)) {
        flip(mesh, edge);
        suspect(mesh, edge);
        suspect_neighbours(mesh, edge);
      }
      int from = orientation(start, goal, mesh_from(mesh, edge));
      if (from * orientation(start, goal, mesh_to(mesh, edge)) < 0)
        mesh->crossed[kept++] = edge;
    }
    count = kept;
  }
}

int mesh_constrain(Mesh *mesh, int from, int to, EdgeRole role) {
  Vec goal = mesh->points[to];
  int count = list_crossed(mesh, edge_towards(mesh, from, goal), goal);
  if (count < 0)
    return -1;
  flip_crossed(mesh, count, mesh->points[from], goal);
  int edge = edge_towards(mesh, from, goal);
  assert(orientation(mesh->points[from], mesh_to(mesh, edge), goal) == 0);
  if (mesh->edges[edge].role == EDGE_FREE) {
    mesh->edges[edge].role = role;
    mesh->edges[edge ^ 1].role = role == EDGE_INNER ? EDGE_OUTER : role;
  }
  restore_delaunay(mesh);
  return edge;
}
