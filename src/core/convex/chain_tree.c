#include "convex/chain_tree.h"

#include "base/memory.h"

#include <assert.h>

/* These only tune the speed. A chain's size is its share of the turning and of the perimeter. */
#define TURNING_WEIGHT 0.66
#define ROOT_SIZE 0.12
#define MIXED_LEAF_SIZE 0.01
#define ONE_FEATURE_LEAF_SIZE(vertices) (0.04 + 0.5 / (vertices))

/* The bound of a region relies on this being under a quarter turn. */
#define MOST_DEGREES 89

/* How much of the boundary lies before a feature. */
typedef struct ChainMeasure {
  double size, degrees;
} ChainMeasure;

/* Places on the boundary, in features and shares of a feature. */
typedef struct ChainExtent {
  double from, to;
} ChainExtent;

typedef struct ChainTreeBuilder {
  const ConvexPolygon *polygon;
  ChainMeasure *marks;
  int depth;
  LIST_OF(ChainExtent) stretches;
  LIST_OF(BoundaryChain) chains;
} ChainTreeBuilder;

static void set_marks(const ConvexPolygon *polygon, ChainMeasure *marks) {
  double perimeter = 0;
  for (int i = 0; i < polygon->count; i++)
    perimeter += polygon_edge_length(polygon, i);
  double first = polygon->degrees[-1];
  double length = 0;
  marks[0] = (ChainMeasure){0, first};
  for (int i = 0; i < polygon->count; i++) {
    double degrees = polygon->degrees[i];
    double turning = TURNING_WEIGHT * (degrees - first) / 360;
    marks[2 * i + 1] = (ChainMeasure){turning + (1 - TURNING_WEIGHT) * length / perimeter, degrees};
    length += polygon_edge_length(polygon, i);
    marks[2 * i + 2] = (ChainMeasure){turning + (1 - TURNING_WEIGHT) * length / perimeter, degrees};
  }
}

static ChainMeasure mark_at(const ChainTreeBuilder *builder, double place) {
  const ChainMeasure *mark = &builder->marks[(int)place];
  double share = place - (int)place;
  if (share == 0)
    return *mark;
  return (ChainMeasure){mark->size + share * (mark[1].size - mark->size),
                        mark->degrees + share * (mark[1].degrees - mark->degrees)};
}

static ChainMeasure extent_of(const ChainTreeBuilder *builder, ChainExtent stretch) {
  ChainMeasure from = mark_at(builder, stretch.from);
  ChainMeasure to = mark_at(builder, stretch.to);
  return (ChainMeasure){to.size - from.size, to.degrees - from.degrees};
}

static BoundaryPoint point_at(const ChainTreeBuilder *builder, double place) {
  int feature = (int)place;
  BoundaryPoint point = feature_start(builder->polygon, feature);
  if (place > feature && feature % 2)
    point.point =
        vec_lerp(point.point, polygon_point(builder->polygon, feature / 2 + 1), place - feature);
  else if (place > feature) {
    point.degrees = mark_at(builder, place).degrees;
    point.tangent = turn_from_degrees(point.degrees);
  }
  return point;
}

/* The start of the feature that best halves a stretch by size; or the middle of its only
 * feature. */
static double middle_of(const ChainTreeBuilder *builder, ChainExtent stretch) {
  if (stretch.to - stretch.from <= 1)
    return (stretch.from + stretch.to) / 2;
  const ChainMeasure *marks = builder->marks;
  int low = (int)stretch.from + 1;
  int high = (int)stretch.to - 1;
  double half = (marks[low - 1].size + marks[high + 1].size) / 2;
  while (high - low > 1) {
    int feature = (low + high) / 2;
    *(marks[feature].size <= half ? &low : &high) = feature;
  }
  return half - marks[low].size < marks[high].size - half ? low : high;
}

/* Adds the roots of the first `vertices` vertices and their edges, and returns their number. */
static int cut_roots(ChainTreeBuilder *builder, int vertices) {
  size_t first = builder->stretches.count;
  if (!LIST_PUSH(&builder->stretches, (ChainExtent){0, 2.0 * vertices}))
    return -1;
  for (size_t i = first; i < builder->stretches.count;) {
    ChainExtent stretch = builder->stretches.items[i];
    ChainMeasure extent = extent_of(builder, stretch);
    if (extent.size <= ROOT_SIZE && extent.degrees <= MOST_DEGREES) {
      i++;
      continue;
    }
    double middle = middle_of(builder, stretch);
    builder->stretches.items[i].to = middle;
    if (!LIST_PUSH(&builder->stretches, (ChainExtent){middle, stretch.to}))
      return -1;
  }
  return (int)(builder->stretches.count - first);
}

static BoundaryChain chain_of(const ChainTreeBuilder *builder, ChainExtent stretch, double middle) {
  int first_feature = (int)stretch.from;
  int last_feature = (int)stretch.to - (stretch.to == (int)stretch.to);
  return (BoundaryChain){.start = point_at(builder, stretch.from),
                         .middle = point_at(builder, middle),
                         .end = point_at(builder, stretch.to),
                         .size = (float)extent_of(builder, stretch).size,
                         .kind = first_feature == last_feature ? feature_kind(first_feature)
                                                               : FEATURE_MIXED,
                         .first_feature = first_feature,
                         .last_feature = last_feature,
                         .first = first_feature / 2,
                         .last = (last_feature + 1) / 2,
                         .index = (int)builder->chains.count};
}

static bool grow_chains(ChainTreeBuilder *builder) {
  /* Searching two leaves costs the square of their features, so this keeps it linear in the
   * count. */
  double leaf_features = greater(3, sqrt(builder->polygon->count) / 16);
  for (size_t i = 0, level_end = builder->stretches.count; i < builder->stretches.count; i++) {
    if (i == level_end) {
      builder->depth++;
      level_end = builder->stretches.count;
    }
    ChainExtent stretch = builder->stretches.items[i];
    double middle = middle_of(builder, stretch);
    BoundaryChain chain = chain_of(builder, stretch, middle);
    assert(vec_dot(chain.start.tangent, chain.end.tangent) > 0); /* under a quarter turn */
    if (chain.size > (chain.kind == FEATURE_MIXED
                          ? MIXED_LEAF_SIZE
                          : ONE_FEATURE_LEAF_SIZE(builder->polygon->count)) ||
        stretch.to - stretch.from > leaf_features) {
      chain.halves = (int)(builder->stretches.count - i);
      if (!LIST_PUSH(&builder->stretches, (ChainExtent){stretch.from, middle}) ||
          !LIST_PUSH(&builder->stretches, (ChainExtent){middle, stretch.to}))
        return false;
    }
    if (!LIST_PUSH(&builder->chains, chain))
      return false;
  }
  return true;
}

static BoundaryPoint point_mirrored(BoundaryPoint point) {
  return (BoundaryPoint){vec_mirror(point.point), vec_neg(vec_mirror(point.tangent)),
                         180 - point.degrees};
}

/* The image of feature s is feature 2 count - s, so the image's features run from 1 to 2 count. */
static BoundaryChain chain_mirrored(const BoundaryChain *chain, int count) {
  BoundaryChain image = *chain;
  image.start = point_mirrored(chain->end);
  image.middle = point_mirrored(chain->middle);
  image.end = point_mirrored(chain->start);
  image.first_feature = 2 * count - chain->last_feature;
  image.last_feature = 2 * count - chain->first_feature;
  image.first = count - chain->last;
  image.last = count - chain->first;
  return image;
}

/* The vertex that lies furthest along the chain's tangent. */
static int summit_of(const BoundaryChain *chain, const ConvexPolygon *polygon) {
  int near = chain->last % polygon->count;
  int summit = polygon_resting_vertex(polygon, vec_left(chain->middle.tangent), near);
  return chain->last + (summit - near + polygon->count) % polygon->count;
}

static bool build(ChainTreeBuilder *builder, ChainTree *tree, int period) {
  const ConvexPolygon *polygon = builder->polygon;
  set_marks(polygon, builder->marks);
  tree->root_count = cut_roots(builder, polygon->count);
  tree->period_root_count = period < polygon->count ? cut_roots(builder, period) : 0;
  return tree->root_count >= 0 && tree->period_root_count >= 0 && grow_chains(builder) &&
         LIST_RESERVE(&builder->chains, 2 * builder->chains.count);
}

bool chain_tree_init(ChainTree *tree, const ConvexPolygon polygons[2], int period) {
  int count = polygons[0].count;
  ChainTreeBuilder builder = {.polygon = polygons,
                              .marks = array_new(2 * (size_t)count + 1, sizeof(ChainMeasure))};
  bool built = builder.marks && build(&builder, tree, period);
  free(builder.marks);
  free(builder.stretches.items);
  BoundaryChain *chains = builder.chains.items;
  if (!built) {
    free(chains);
    return false;
  }
  BoundaryChain *images = chains + builder.chains.count;
  for (size_t i = 0; i < builder.chains.count; i++)
    images[i] = chain_mirrored(&chains[i], count);
  for (int i = 0; i < tree->root_count + tree->period_root_count; i++) {
    chains[i].summits[0] = images[i].summits[1] = summit_of(&chains[i], &polygons[0]);
    chains[i].summits[1] = images[i].summits[0] = summit_of(&images[i], &polygons[1]);
  }
  tree->depth = builder.depth;
  tree->chains[0] = chains;
  tree->chains[1] = images;
  return true;
}

void chain_tree_free(ChainTree *tree) { free((void *)tree->chains[0]); }
