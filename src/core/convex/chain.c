#include "convex/chain.h"

#include "base/memory.h"

/* These only tune the speed. A chain's size is its share of the turning and of the perimeter. */
#define TURNING_WEIGHT 0.66
#define ROOT_SIZE 0.12
#define MIXED_LEAF_SIZE 0.01
#define ONE_STEP_LEAF_SIZE(vertices) (0.04 + 0.5 / (vertices))

/* The bound of a region relies on this being under a quarter turn. */
#define MOST_DEGREES 89

/* How much of the boundary lies before a step. */
typedef struct Mark {
  double size, degrees;
} Mark;

/* Places on the boundary, in steps and shares of a step. */
typedef struct Stretch {
  double from, to;
} Stretch;

typedef struct Builder {
  const Polygon *polygon;
  Mark *marks;
  int depth;
  LIST_OF(Stretch) stretches;
  LIST_OF(Chain) chains;
} Builder;

static void set_marks(const Polygon *polygon, Mark *marks) {
  double perimeter = 0;
  for (int i = 0; i < polygon->count; i++)
    perimeter += polygon_edge_length(polygon, i);
  double first = turn_to_degrees(station_before(polygon, 0).tangent);
  double degrees = first;
  double length = 0;
  marks[0] = (Mark){0, first};
  for (int i = 0; i < polygon->count; i++) {
    /* Each from its own direction, so that rounding does not add up. */
    double turn = degrees_wrap(turn_to_degrees(polygon->directions[i]) - degrees);
    degrees += turn < 270 ? turn : 0;
    double turning = TURNING_WEIGHT * (degrees - first) / 360;
    marks[2 * i + 1] = (Mark){turning + (1 - TURNING_WEIGHT) * length / perimeter, degrees};
    length += polygon_edge_length(polygon, i);
    marks[2 * i + 2] = (Mark){turning + (1 - TURNING_WEIGHT) * length / perimeter, degrees};
  }
}

static Mark mark_at(const Builder *builder, double place) {
  const Mark *mark = &builder->marks[(int)place];
  double share = place - (int)place;
  if (share == 0)
    return *mark;
  return (Mark){mark->size + share * (mark[1].size - mark->size),
                mark->degrees + share * (mark[1].degrees - mark->degrees)};
}

static Mark extent_of(const Builder *builder, Stretch stretch) {
  Mark from = mark_at(builder, stretch.from);
  Mark to = mark_at(builder, stretch.to);
  return (Mark){to.size - from.size, to.degrees - from.degrees};
}

static Station station_at(const Builder *builder, double place) {
  int step = (int)place;
  Station station = station_before(builder->polygon, step);
  if (place > step && step % 2)
    station.point =
        vec_lerp(station.point, polygon_point(builder->polygon, step / 2 + 1), place - step);
  else if (place > step)
    station.tangent = turn_from_degrees(mark_at(builder, place).degrees);
  return station;
}

/* The whole step that best halves a stretch by size; or the middle of its only step. */
static double middle_of(const Builder *builder, Stretch stretch) {
  if (stretch.to - stretch.from <= 1)
    return (stretch.from + stretch.to) / 2;
  const Mark *marks = builder->marks;
  int low = (int)stretch.from + 1;
  int high = (int)stretch.to - 1;
  double half = (marks[low - 1].size + marks[high + 1].size) / 2;
  while (high - low > 1) {
    int step = (low + high) / 2;
    *(marks[step].size <= half ? &low : &high) = step;
  }
  return half - marks[low].size < marks[high].size - half ? low : high;
}

/* Adds the roots of the first `vertices` vertices and their edges, and returns their number. */
static int cut_roots(Builder *builder, int vertices) {
  size_t first = builder->stretches.count;
  if (!LIST_PUSH(&builder->stretches, (Stretch){0, 2.0 * vertices}))
    return -1;
  for (size_t i = first; i < builder->stretches.count;) {
    Stretch stretch = builder->stretches.items[i];
    Mark extent = extent_of(builder, stretch);
    if (extent.size <= ROOT_SIZE && extent.degrees <= MOST_DEGREES) {
      i++;
      continue;
    }
    double middle = middle_of(builder, stretch);
    builder->stretches.items[i].to = middle;
    if (!LIST_PUSH(&builder->stretches, (Stretch){middle, stretch.to}))
      return -1;
  }
  return (int)(builder->stretches.count - first);
}

static Chain chain_of(const Builder *builder, Stretch stretch, double middle) {
  int first_step = (int)stretch.from;
  int last_step = (int)stretch.to - (stretch.to == (int)stretch.to);
  return (Chain){.start = station_at(builder, stretch.from),
                 .middle = station_at(builder, middle),
                 .end = station_at(builder, stretch.to),
                 .size = (float)extent_of(builder, stretch).size,
                 .kind = first_step == last_step ? step_kind(first_step) : STEP_MIXED,
                 .first_step = first_step,
                 .last_step = last_step,
                 .first = first_step / 2,
                 .last = (last_step + 1) / 2,
                 .index = (int)builder->chains.count};
}

static bool grow_chains(Builder *builder) {
  /* Searching two leaves costs the square of their steps, so this keeps it linear in the count. */
  double leaf_steps = greater(3, sqrt(builder->polygon->count) / 16);
  for (size_t i = 0, level_end = builder->stretches.count; i < builder->stretches.count; i++) {
    if (i == level_end) {
      builder->depth++;
      level_end = builder->stretches.count;
    }
    Stretch stretch = builder->stretches.items[i];
    double middle = middle_of(builder, stretch);
    Chain chain = chain_of(builder, stretch, middle);
    if (chain.size > (chain.kind == STEP_MIXED ? MIXED_LEAF_SIZE
                                               : ONE_STEP_LEAF_SIZE(builder->polygon->count)) ||
        stretch.to - stretch.from > leaf_steps) {
      chain.halves = (int)(builder->stretches.count - i);
      if (!LIST_PUSH(&builder->stretches, (Stretch){stretch.from, middle}) ||
          !LIST_PUSH(&builder->stretches, (Stretch){middle, stretch.to}))
        return false;
    }
    if (!LIST_PUSH(&builder->chains, chain))
      return false;
  }
  return true;
}

static Station station_mirrored(Station station) {
  return (Station){vec_mirror(station.point), vec_neg(vec_mirror(station.tangent))};
}

/* The image of step s is step 2 count - s, so the image's steps run from 1 to 2 count. */
static Chain chain_mirrored(const Chain *chain, int count) {
  Chain image = *chain;
  image.start = station_mirrored(chain->end);
  image.middle = station_mirrored(chain->middle);
  image.end = station_mirrored(chain->start);
  image.first_step = 2 * count - chain->last_step;
  image.last_step = 2 * count - chain->first_step;
  image.first = count - chain->last;
  image.last = count - chain->first;
  return image;
}

/* The vertex that lies furthest along the chain's tangent. */
static int summit_of(const Chain *chain, const Polygon *polygon) {
  int near = chain->last % polygon->count;
  int summit = polygon_resting_vertex(polygon, vec_left(chain->middle.tangent), near);
  return chain->last + (summit - near + polygon->count) % polygon->count;
}

static bool build(Builder *builder, Hierarchy *hierarchy) {
  const Polygon *polygon = builder->polygon;
  int period = polygon_period(polygon);
  set_marks(polygon, builder->marks);
  hierarchy->root_count = cut_roots(builder, polygon->count);
  hierarchy->period_root_count = period < polygon->count ? cut_roots(builder, period) : 0;
  return hierarchy->root_count >= 0 && hierarchy->period_root_count >= 0 && grow_chains(builder) &&
         LIST_RESERVE(&builder->chains, 2 * builder->chains.count);
}

bool hierarchy_init(Hierarchy *hierarchy, const Polygon polygons[2]) {
  int count = polygons[0].count;
  Builder builder = {.polygon = polygons, .marks = array_new(2 * (size_t)count + 1, sizeof(Mark))};
  bool built = builder.marks && build(&builder, hierarchy);
  free(builder.marks);
  free(builder.stretches.items);
  Chain *chains = builder.chains.items;
  if (!built) {
    free(chains);
    return false;
  }
  Chain *images = chains + builder.chains.count;
  for (size_t i = 0; i < builder.chains.count; i++)
    images[i] = chain_mirrored(&chains[i], count);
  for (int i = 0; i < hierarchy->root_count + hierarchy->period_root_count; i++) {
    chains[i].summits[0] = images[i].summits[1] = summit_of(&chains[i], &polygons[0]);
    chains[i].summits[1] = images[i].summits[0] = summit_of(&images[i], &polygons[1]);
  }
  hierarchy->depth = builder.depth;
  hierarchy->chains[0] = chains;
  hierarchy->chains[1] = images;
  return true;
}

void hierarchy_free(Hierarchy *hierarchy) { free((void *)hierarchy->chains[0]); }
