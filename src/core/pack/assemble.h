/* Assembles clusters copy by copy, at their joints, by beam search. This is what finds exact fits.
 *
 * A partial cluster is the better the less its hull wastes, and the more of its corners meet and of
 * its edges are in line, as that seldom happens by chance. */
#ifndef HULLPACK_PACK_ASSEMBLE_H
#define HULLPACK_PACK_ASSEMBLE_H

#include "pack/joints.h"

/* A partial cluster: one of the level before, and one more copy. */
typedef struct PartialCluster {
  size_t parent, order;
  Copy copy;
  double area; /* of its copies */
  int coincidences;
  double score, perimeter; /* the lower score is the better */
} PartialCluster;

typedef LIST_OF(PartialCluster) PartialClusters;

/* Start it as {0}, and set the joints, the deadline, the target and the worth. */
typedef struct Assembler {
  const Joints *joints;
  Deadline *deadline;
  double target;            /* a partial cluster loses by as much as it is larger than this size */
  double coincidence_worth; /* as waste; a typical part's area is about 1 */
  bool failed;              /* memory ran out */
  uint64_t work;

  PartialClusters beam, offspring;
  Copies copies, spare; /* of the beam, one cluster after another */
  LIST_OF(JointEdge) edges;
  LIST_OF(Vec) outline;
  HullFinder finder;
  Copy *places;
} Assembler;

void assembler_free(Assembler *assembler);

/* About the work of a beam that keeps one cluster. */
double assembler_least_work(const Assembler *assembler);

/* Keeps `width` clusters at each level. Returns the number of whole ones, which are then in
 * `copies`, the best first. Only for the thread that called the library. */
size_t assembler_run(Assembler *assembler, size_t width);

#endif
