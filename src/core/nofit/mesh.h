/* A constrained Delaunay triangulation of points, as a doubly connected edge list. */
#ifndef HULLPACK_NOFIT_MESH_H
#define HULLPACK_NOFIT_MESH_H

#include "geometry/ring.h"

typedef enum EdgeRole {
  EDGE_FREE,     /* it may be flipped */
  EDGE_DIAGONAL, /* kept, with material on both sides */
  EDGE_INNER,    /* of the boundary, with material on its left */
  EDGE_OUTER     /* the other half of an EDGE_INNER */
} EdgeRole;

/* One side of an edge, with its face on the left. Half-edges e and e ^ 1 make an edge. */
typedef struct HalfEdge {
  int origin;
  int next, previous; /* round the face */
  EdgeRole role;
  bool pending; /* waits for the Delaunay test; kept in the even half */
} HalfEdge;

typedef struct Mesh {
  Vec *points; /* distinct, in the order of vec_before */
  int point_count;
  int *leaving; /* a half-edge from each point */
  HalfEdge *edges;
  int edge_count;
  int *pending, pending_count;
  int *crossed; /* room for mesh_constrain */
} Mesh;

/* Triangulates the hull of all the rings' points, which are not on one line. False if memory runs
 * out; free the mesh in either case. */
bool mesh_init(Mesh *mesh, const Ring *rings, size_t ring_count);
void mesh_free(Mesh *mesh);

/* The index of one of the points. */
int mesh_find(const Mesh *mesh, Vec point);

/* Makes an edge from `from` towards `to`, as far as the first point on the way, gives it a role
 * and returns it. Returns -1, with nothing changed, if it would cross an edge that is not free. */
int mesh_constrain(Mesh *mesh, int from, int to, EdgeRole role);

/* Joins the two faces of an edge. The mesh is then no triangulation, and can only be read. */
void mesh_unlink(Mesh *mesh, int edge);

static inline int mesh_target(const Mesh *mesh, int edge) { return mesh->edges[edge ^ 1].origin; }
static inline Vec mesh_from(const Mesh *mesh, int edge) {
  return mesh->points[mesh->edges[edge].origin];
}
static inline Vec mesh_to(const Mesh *mesh, int edge) { return mesh_from(mesh, edge ^ 1); }

/* The next half-edge from the same point, counter-clockwise. */
static inline int mesh_around(const Mesh *mesh, int edge) { return mesh->edges[edge].previous ^ 1; }

#endif
