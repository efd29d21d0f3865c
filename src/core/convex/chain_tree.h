/* A binary hierarchy over a polygon's boundary, like a strip tree, for the branch and bound to
 * descend.
 *
 * Each node is a chain: a run of whole features (feature.h), or a part of one long feature. Its
 * children are its two halves. No chain turns by as much as a quarter turn. */
#ifndef HULLPACK_CONVEX_CHAIN_TREE_H
#define HULLPACK_CONVEX_CHAIN_TREE_H

#include "convex/feature.h"

typedef struct BoundaryChain {
  BoundaryPoint start, middle, end;
  float size;       /* its turning and its length together, as a share of the whole */
  FeatureKind kind; /* mixed, unless it is within one feature */
  int first_feature, last_feature;
  int first, last; /* the vertices at or before its start, and at or after its end */
  int summits[2];  /* of a root: guesses at the links above and below, numbered as in a Quadruple */
  int index;       /* the same for a chain and its mirror image */
  int halves;      /* how far on in the array its two halves are; 0 if it has none */
} BoundaryChain;

/* Chains that cover a boundary once. */
typedef struct RootChains {
  const BoundaryChain *chains;
  int count;
} RootChains;

typedef struct ChainTree {
  const BoundaryChain *chains[2]; /* of the polygon, and of its mirror image */
  int root_count;                 /* the first chains cover the boundary... */
  int period_root_count;          /* ...and the next ones one period of it, if it repeats itself */
  int depth;                      /* the most halvings from a root to a leaf */
} ChainTree;

/* `polygons` are a layout and its mirror image. False if memory runs out. */
bool chain_tree_init(ChainTree *tree, const ConvexPolygon polygons[2], int period);
void chain_tree_free(ChainTree *tree);

/* The roots of the whole boundary, or of its first period. */
static inline RootChains chain_tree_roots(const ChainTree *tree, bool mirrored, bool one_period) {
  const BoundaryChain *chains = tree->chains[mirrored];
  return one_period && tree->period_root_count > 0
             ? (RootChains){chains + tree->root_count, tree->period_root_count}
             : (RootChains){chains, tree->root_count};
}

#endif
