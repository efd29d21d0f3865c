/* Lists the contacts of a pair for the kernels. */
#include "convex/filter.h"

#include "convex/zone_filter.h"
#include "geometry/tolerance.h"

enum {
  MOST_ARCS = 192,    /* beyond which the branch and bound is faster */
  MOST_INTERVALS = 8, /* of allowed angles */
  WIDEST_GAP = 8      /* times the two radii; then the margin would be much of the area */
};

bool filter_suits(const ConvexSearch *search, const PolygonPair *pair) {
  const FloatPolygon *a = search_float_polygon(search, pair, 0);
  const FloatPolygon *b = search_float_polygon(search, pair, 1);
  return a->count > 0 && b->count > 0 && pair->gap <= WIDEST_GAP * (a->radius + b->radius) &&
         (!pair->allowed || pair->allowed->count <= MOST_INTERVALS);
}

/* ---- Contacts ---- */

/* The stages of some contacts, with all their angles. */
typedef struct StageList {
  int features[MOST_ZONES];
  float borders[2][MOST_ZONES];
  int count;
} StageList;

static float lower(float a, float b) { return a < b ? a : b; }
static float higher(float a, float b) { return a > b ? a : b; }

static void add_stage(StageList *stages, int features, float from, float to) {
  stages->features[stages->count] = features;
  stages->borders[0][stages->count] = from;
  stages->borders[1][stages->count++] = to;
}

/* They are those of contact_search.c: one for a contact with an edge, and three for an arc. */
static void add_stages(StageList *stages, const FilterPair *pair, int contact) {
  float starts[2];
  float ends[2];
  for (int part = 0; part < 2; part++) {
    int feature = contact >> 8 * part & 255;
    starts[part] = pair->polygons[part]->degrees[feature % 2][feature / 2];
    ends[part] = pair->polygons[part]->degrees[1][feature / 2];
  }
  float from = lower(starts[0] + ends[1], ends[0] + starts[1]);
  float to = higher(starts[0] + ends[1], ends[0] + starts[1]);
  add_stage(stages, contact, from, to);
  if (contact & filter_contact(1, 1))
    return;
  add_stage(stages, contact, starts[0] + starts[1], from);
  add_stage(stages, contact, to, ends[0] + ends[1]);
}

/* Queues what each stage has between two angles. */
static void queue_between(ZoneFilter *filter, const StageList *stages, float from, float to) {
  ZoneQueue *queue = filter->queues;
  int met[MOST_ZONES];
  int count = 0;
  for (int i = 0; i < stages->count; i++) {
    met[count] = i;
    count += higher(stages->borders[0][i], from) <= lower(stages->borders[1][i], to) ? 1 : 0;
  }
  if (queue->count + count > MOST_ZONES)
    zone_filter_drain(filter, false);
  for (const int *i = met; i < met + count; i++, queue->count++)
    zone_queue_write(queue, (ContactZone){.features = stages->features[*i],
                                          .borders = {higher(stages->borders[0][*i], from),
                                                      lower(stages->borders[1][*i], to)}});
}

/* Queues each stage once for each allowed interval that it meets. A contact's angles are between
 * 0 and 720, so an interval may meet them in up to three laps. */
static void queue_allowed(ZoneFilter *filter, const StageList *stages) {
  const AllowedIntervals *allowed = filter->pair->allowed;
  if (!allowed) {
    queue_between(filter, stages, 0, 720);
    return;
  }
  for (const AngleInterval *rule = allowed->items; rule < allowed->items + allowed->count; rule++) {
    double end =
        degrees_wrap(rule->to.degrees - filter->zero.degrees) + 2 * TOLERANCE_FILTER_DEGREES;
    double width = rule->to.degrees - rule->from.degrees + 4 * TOLERANCE_FILTER_DEGREES;
    for (int lap = 0; end + lap - width < 720; lap += 360)
      queue_between(filter, stages, (float)(end + lap - width), (float)(end + lap));
  }
}

static void filter_listed(ZoneFilter *filter, const int *contacts, int count) {
  for (int i = 0; i < count && !filter->finished;) {
    StageList stages;
    for (stages.count = 0; i < count && stages.count + 3 <= MOST_ZONES; i++)
      // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): it loses track of list_row
      add_stages(&stages, &filter->batch.pair, contacts[i]);
    queue_allowed(filter, &stages);
  }
  zone_filter_drain(filter, false);
}

void filter_contacts(ConvexSearch *search, const PolygonPair *pair, const int *contacts,
                     int count) {
  assert(filter_suits(search, pair) && count <= FILTER_ROOM);
  ZoneFilter filter;
  zone_filter_start(&filter, search, pair);
  filter_listed(&filter, contacts, count);
}

/* ---- Edge-edge contacts ---- */

/* A wing, from its edge-edge angle on. If it could be the best there, it is cut there. It goes a
 * little past the middle, since symmetry may leave the other half to another vertex, where the
 * middle is rounded differently. */
static ContactZone zone_of_wing(const EdgeBatch *batch, int number, float goal) {
  int at = number / WINGS;
  int part = wing_part(number % WINGS);
  bool late = wing_is_late(number % WINGS);
  const FloatPolygon *polygon = batch->pair.polygons[part];
  int vertex = (batch->edges[at] >> 8 * part & 255) + late;
  vertex = vertex < polygon->count ? vertex : 0;
  int edge = batch->edges[at] >> 8 * !part & 255;
  float along = batch->pair.polygons[!part]->degrees[1][edge];
  float middle = (polygon->degrees[0][vertex] + polygon->degrees[1][vertex]) / 2;
  middle += (late ? 2 : -2) * (float)TOLERANCE_FILTER_DEGREES;
  return (ContactZone){2 * vertex << 8 * part | (2 * edge + 1) << 8 * !part,
                       {polygon->degrees[!late][vertex] + along, middle + along},
                       batch->estimates[at] <= goal + TOLERANCE_FILTER,
                       {batch->quadruples[0][at], batch->quadruples[1][at]}};
}

static void filter_wings(ZoneFilter *filter, EdgeBatch *batch, float goal) {
  uint16_t open[WINGS * BATCH_EDGES + 1];
  int count =
      filter_kernel(filter->search->lanes)->test_edges(batch, goal + TOLERANCE_FILTER, open);
  for (int i = 0; i < count; i++, filter->queues->count++) {
    if (filter->queues->count == BATCH_ZONES)
      zone_filter_drain(filter, true);
    zone_queue_write(filter->queues, zone_of_wing(batch, open[i], goal));
  }
  zone_filter_drain(filter, true);
}

/* The wings are first tested against the least estimate, which spares a search for an incumbent. If
 * the open ones then yield none as good, the test proved too little, and is made again. */
static void filter_edges(ZoneFilter *filter, EdgeBatch *batch) {
  batch->pair = filter->batch.pair;
  memset(&batch->edges[batch->count], 0, MOST_LANES * sizeof *batch->edges);
  int best = filter_kernel(filter->search->lanes)->bound_edges(batch);
  filter->search->incumbent.pruned += (uint64_t)batch->count;
  float hope = lower(batch->estimates[best] + TOLERANCE_FILTER / 8, zone_filter_goal(filter));
  filter_wings(filter, batch, hope);
  float goal = zone_filter_goal(filter);
  if (goal > hope && !filter->finished)
    filter_wings(filter, batch, goal);
}

/* ---- All the contacts of a pair ---- */

/* Lists one number of A's with `count` of B's, `step` apart. It writes whole vectors. */
static int *list_row(int *next, int a, int first_b, int step, int count) {
  for (int i = 0; i < count; i += MOST_LANES)
    for (int k = 0; k < MOST_LANES; k++)
      next[i + k] = filter_contact(a, first_b + step * (i + k));
  return next + count;
}

/* If A's features start or end at a vertex, that is on a mirror line, and its inner half is enough.
 * Twins may be swapped, so A's edge need not meet B's earlier ones; B's are numbered backwards
 * unless it is flipped. */
static void filter_every_edge(ZoneFilter *filter) {
  const PolygonPair *pair = filter->pair;
  EdgeBatch batch;
  int *next = batch.edges;
  for (int a = pair->a_features[0] / 2; 2 * a < pair->a_features[1]; a++) {
    int skipped = pair->twins ? a : 0;
    next = list_row(next, a, pair->flip ? skipped : 0, 1, pair->periods[1] - skipped);
  }
  batch.count = (int)(next - batch.edges);
  filter_edges(filter, &batch);
}

/* The arcs; and under rules the vertex-edge contacts, as few edge-edge angles are then allowed. */
static void filter_the_rest(ZoneFilter *filter) {
  const PolygonPair *pair = filter->pair;
  int contacts[FILTER_ROOM + MOST_LANES];
  int *next = contacts;
  for (int a = pair->a_features[0]; a <= pair->a_features[1]; a++) {
    bool is_edge = feature_kind(a) == FEATURE_EDGE;
    if (pair->allowed)
      next = list_row(next, a, !is_edge, 2, pair->periods[1]);
    if (!is_edge && pair->gap > 0)
      next = list_row(next, a, 0, 2, pair->periods[1]);
  }
  filter_listed(filter, contacts, (int)(next - contacts));
}

bool filter_every_contact(ConvexSearch *search, const PolygonPair *pair) {
  if (!filter_suits(search, pair))
    return false;
  int rows = pair->a_features[1] - pair->a_features[0] + 1;
  int edges = (rows + 1) / 2 * pair->periods[1];
  int arcs = pair->gap > 0 ? edges : 0;
  if (pair->allowed ? 2 * edges + arcs > FILTER_ROOM : edges > BATCH_EDGES || arcs > MOST_ARCS)
    return false;
  ZoneFilter filter;
  zone_filter_start(&filter, search, pair);
  if (!pair->allowed)
    filter_every_edge(&filter);
  if (pair->allowed || arcs > 0)
    filter_the_rest(&filter);
  return true;
}
