#include "convex/chain_tree.h"

#include "base/memory.h"

#include <assert.h>

/* These only tune the speed. A chain's size is its share of the turning and of the perimeter. */
#define TURNING_WEIGHT 0.66
#define ROOT_SIZE 0.12
#define MIXED_LEAF_SIZE(vertices) clamp(1.0 / (vertices), 0.01, 0.04)
#define LEAF_FEATURES 3
#define ONE_FEATURE_LEAF_SIZE(vertices) lesser(0.03 + 4.0 / (vertices), 0.1)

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

/* A chain before it is measured. */
typedef struct ChainPlan {
  ChainExtent stretch;
  double middle;
  int halves;
} ChainPlan;

typedef struct ChainTreeBuilder {
  const ConvexPolygon *polygon;
  ChainMeasure *marks;
  int depth;
  LIST_OF(ChainPlan) plans;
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

static bool add_plan(ChainTreeBuilder *builder, double from, double to) {
  ChainExtent stretch = {from, to};
  return LIST_PUSH(&builder->plans, (ChainPlan){stretch, middle_of(builder, stretch), 0});
}

/* Adds the roots of the first `vertices` vertices and their edges, and returns their number. */
static int plan_roots(ChainTreeBuilder *builder, int vertices) {
  size_t first = builder->plans.count;
  if (!add_plan(builder, 0, 2.0 * vertices))
    return -1;
  for (size_t i = first; i < builder->plans.count;) {
    ChainPlan *plan = &builder->plans.items[i];
    ChainMeasure extent = extent_of(builder, plan->stretch);
    if (extent.size <= ROOT_SIZE && extent.degrees <= MOST_DEGREES) {
      i++;
      continue;
    }
    ChainExtent rest = {plan->middle, plan->stretch.to};
    plan->stretch.to = plan->middle;
    plan->middle = middle_of(builder, plan->stretch);
    if (!add_plan(builder, rest.from, rest.to))
      return -1;
  }
  return (int)(builder->plans.count - first);
}

static int last_feature_of(ChainExtent stretch) {
  return (int)stretch.to - (stretch.to == (int)stretch.to);
}

static bool plan_halves(ChainTreeBuilder *builder) {
  int count = builder->polygon->count;
  /* Searching two leaves costs the square of their features, so this keeps it linear in the count.
   */
  double leaf_features = greater(LEAF_FEATURES, sqrt(count) / 16);
  for (size_t i = 0, level_end = builder->plans.count; i < builder->plans.count; i++) {
    if (i == level_end) {
      builder->depth++;
      level_end = builder->plans.count;
    }
    ChainPlan plan = builder->plans.items[i];
    ChainExtent stretch = plan.stretch;
    bool mixed = (int)stretch.from < last_feature_of(stretch);
    if (extent_of(builder, stretch).size <=
            (mixed ? MIXED_LEAF_SIZE(count) : ONE_FEATURE_LEAF_SIZE(count)) &&
        stretch.to - stretch.from <= leaf_features)
      continue;
    builder->plans.items[i].halves = (int)(builder->plans.count - i);
    if (!add_plan(builder, stretch.from, plan.middle) ||
        !add_plan(builder, plan.middle, stretch.to))
      return false;
  }
  return true;
}

static BoundaryChain chain_of(const ChainTreeBuilder *builder, int index) {
  const ChainPlan *plan = &builder->plans.items[index];
  int first_feature = (int)plan->stretch.from;
  int last_feature = last_feature_of(plan->stretch);
  BoundaryChain chain = {.start = point_at(builder, plan->stretch.from),
                         .middle = point_at(builder, plan->middle),
                         .end = point_at(builder, plan->stretch.to),
                         .size = (float)extent_of(builder, plan->stretch).size,
                         .kind = first_feature == last_feature ? feature_kind(first_feature)
                                                               : FEATURE_MIXED,
                         .first_feature = first_feature,
                         .last_feature = last_feature,
                         .first = first_feature / 2,
                         .last = (last_feature + 1) / 2,
                         .index = index,
                         .halves = plan->halves};
  assert(vec_dot(chain.start.tangent, chain.end.tangent) > 0); /* under a quarter turn */
  return chain;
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

static bool plan_tree(ChainTreeBuilder *builder, ChainTree *tree, int period) {
  const ConvexPolygon *polygon = builder->polygon;
  set_marks(polygon, builder->marks);
  tree->root_count = plan_roots(builder, polygon->count);
  tree->period_root_count = period < polygon->count ? plan_roots(builder, period) : 0;
  return tree->root_count >= 0 && tree->period_root_count >= 0 && plan_halves(builder);
}

static bool make_chains(const ChainTreeBuilder *builder, ChainTree *tree,
                        const ConvexPolygon polygons[2]) {
  int count = (int)builder->plans.count;
  BoundaryChain *chains = array_new(2 * (size_t)count, sizeof *chains);
  if (!chains)
    return false;
  BoundaryChain *images = chains + count;
  for (int i = 0; i < count; i++) {
    chains[i] = chain_of(builder, i);
    images[i] = chain_mirrored(&chains[i], polygons[0].count);
    if (i < tree->root_count + tree->period_root_count) {
      chains[i].summits[0] = images[i].summits[1] = summit_of(&chains[i], &polygons[0]);
      chains[i].summits[1] = images[i].summits[0] = summit_of(&images[i], &polygons[1]);
    }
  }
  tree->depth = builder->depth;
  tree->chains[0] = chains;
  tree->chains[1] = images;
  return true;
}

bool chain_tree_init(ChainTree *tree, const ConvexPolygon polygons[2], int period) {
  ChainTreeBuilder builder = {
      .polygon = polygons,
      .marks = array_new(2 * (size_t)polygons[0].count + 1, sizeof(ChainMeasure))};
  bool built =
      builder.marks && plan_tree(&builder, tree, period) && make_chains(&builder, tree, polygons);
  free(builder.marks);
  free(builder.plans.items);
  return built;
}

void chain_tree_free(ChainTree *tree) { free((void *)tree->chains[0]); }
