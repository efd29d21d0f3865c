/* Joints: the ways in which one copy is tried against another. A long edge is laid against a long
 * edge with a corner at a corner, or the two lie as the least hull of that pair has them. */
#ifndef HULLPACK_PACK_JOINTS_H
#define HULLPACK_PACK_JOINTS_H

#include "base/deadline.h"
#include "pack/job.h"

enum { JOINT_EDGES = 16, PAIRED_KINDS = 6, MOST_JOINTS = 4 * JOINT_EDGES * JOINT_EDGES + 2 };

/* It has the material on its left. */
typedef struct JointEdge {
  Vec from, to, along;
  double length;
} JointEdge;

/* The longest of a kind, or of a copy. */
typedef struct JointEdges {
  JointEdge items[JOINT_EDGES];
  int count;
} JointEdges;

typedef struct Joints {
  const PackJob *job;
  JointEdges *edges;        /* by kind */
  int paired[PAIRED_KINDS]; /* the largest kinds, in order */
  int paired_count;
  bool solved[PAIRED_KINDS][PAIRED_KINDS];
  Copy pairs[PAIRED_KINDS][PAIRED_KINDS][2];
  double lower_bound; /* on the size, from those pairs */
  uint64_t work;
} Joints;

/* False if memory runs out. Free it in either case. */
bool joints_init(Joints *joints, const PackJob *job);
void joints_free(Joints *joints);

/* Proves pairs of the largest kinds, with about this much work. False if memory runs out. */
bool joints_prove_pairs(Joints *joints, Deadline *deadline, double work);

JointEdges joints_edges_of(const Joints *joints, const Copy *copy);

/* Writes the places of a kind against a copy that its rules allow, and returns how many there are.
 * They may collide with that copy. */
size_t joints_against(const Joints *joints, const Copy *copy, int kind, Copy places[MOST_JOINTS]);

#endif
