#include "convex/zone_filter.h"

#include "convex/contact_search.h"
#include "geometry/tolerance.h"

/* These only tune the speed. */
enum {
  WORTH_A_BATCH = 3, /* zones; fewer are searched at once */
  MOST_HALVINGS = 3
};

void zone_filter_start(ZoneFilter *filter, ConvexSearch *search, const PolygonPair *pair) {
  FilterPair *floats = &filter->batch.pair;
  BoundaryPoint starts[2];
  double reach = pair->gap;
  for (int part = 0; part < 2; part++) {
    floats->polygons[part] = search_float_polygon(search, pair, part);
    starts[part] = feature_start(&pair->polygons[0][part], 0);
    reach += floats->polygons[part]->radius;
  }
  for (int part = 0; part < 2; part++)
    floats->scales[part] = (float)(floats->polygons[part]->radius / reach);
  floats->gap = (float)(pair->gap / reach);
  filter->search = search;
  filter->pair = pair;
  filter->unit = reach * reach / 2;
  filter->zero = angle_of_contact(&starts[0], &starts[1]);
  filter->finished = false;
  filter->queues[0].count = 0;
}

float zone_filter_goal(ZoneFilter *filter) {
  double area = filter->search->incumbent.area;
  double cutoff = filter->search->problem->cutoff;
  if (cutoff < area && area < INFINITY) {
    search_set_aside(filter->search, cutoff);
    area = cutoff;
  }
  return (float)(area / filter->unit);
}

static ContactZone zone_at(const ZoneBatch *batch, int number) {
  const ZoneQueue *queue = batch->queue;
  int at = batch->first + number;
  return (ContactZone){queue->features[at],
                       {queue->borders[0][at], queue->borders[1][at]},
                       queue->at_border[at],
                       {queue->quadruples[0][at], queue->quadruples[1][at]}};
}

/* ---- Searching a zone ---- */

/* One of a zone's two borders, in the parts' own coordinates. */
static TurnAngle border_of(const ZoneFilter *filter, int at, int border) {
  const ZoneBatch *batch = &filter->batch;
  Vec turn = {batch->turns[border][0][at], batch->turns[border][1][at]};
  /* It is a unit vector but for a float's rounding, so three terms of 1 / sqrt(1 + e) are exact. */
  double e = vec_dot(turn, turn) - 1;
  return (TurnAngle){vec_scale(vec_turn(turn, filter->zero.turn), 1 - e * (0.5 - 0.375 * e)),
                     filter->zero.degrees + batch->queue->borders[border][batch->first + at]};
}

static void search_zone(ZoneFilter *filter, int at) {
  ContactZone zone = zone_at(&filter->batch, at);
  ContactQuery query;
  for (int part = 0; part < 2; part++) {
    const ConvexPolygon *polygon = &filter->pair->polygons[0][part];
    Feature *feature = &query.features[part];
    *feature = feature_of(polygon, zone.features >> 8 * part & 255);
    for (int i = 0; i < 2; i++) {
      int ends = zone.quadruples[i] >> 8 * part;
      int top = ends & 255;
      int bottom = ends >> 16 & 255;
      query.quadruples[i].ends[0][part] = top + (top < feature->last) * polygon->count;
      query.quadruples[i].ends[1][part] = (1 + (bottom > feature->first)) * polygon->count - bottom;
    }
  }
  query.backwards = zone.borders[1] < zone.borders[0];
  query.limits.from = border_of(filter, at, query.backwards);
  query.limits.to = border_of(filter, at, !query.backwards);
  query.slack = TOLERANCE_FILTER_DEGREES;
  query.bound = filter->search->least;
  query.rough = false;
  contact_search(filter->search, filter->pair, &query);
}

/* ---- Batches ---- */

/* No bound in single precision will rule out a zone that ties with the incumbent at its border. */
static bool deserves_halving(const ZoneBatch *batch, int at, float goal) {
  bool ties = fabsf(batch->estimates[at] - goal) <= TOLERANCE_FILTER;
  return !(ties & zone_at(batch, at).at_border);
}

/* Each half has one of the zone's borders for its first. */
static void queue_halves(ZoneQueue *queue, ContactZone zone) {
  ContactZone half = zone;
  half.borders[1] = (zone.borders[0] + zone.borders[1]) / 2;
  for (int i = 0; i < 2; i++, queue->count++) {
    half.borders[0] = zone.borders[i];
    half.at_border = i == 0;
    zone_queue_write(queue, half);
  }
}

/* The likeliest zone is searched first, so that the rest are tested against a good incumbent. Those
 * that stay open are searched too, unless their halves are queued. */
static void run_batch(ZoneFilter *filter, ZoneQueue *halves) {
  ConvexSearch *search = filter->search;
  const FilterKernel *kernel = filter_kernel(search->lanes);
  ZoneBatch *batch = &filter->batch;
  int best = kernel->bound_zones(batch);
  bool promising = batch->estimates[best] < zone_filter_goal(filter) - TOLERANCE_FILTER;
  if (promising)
    search_zone(filter, best);
  filter->finished = search_dismisses(search, search->least);
  if (filter->finished)
    return;
  uint16_t open[BATCH_ZONES];
  float goal = zone_filter_goal(filter);
  int count = kernel->test_zones(batch, goal + TOLERANCE_FILTER, open);
  search->incumbent.pruned += (uint64_t)batch->count;
  int wanted = halves ? halves->count : 0;
  for (int i = 0; i < count; i++)
    wanted += deserves_halving(batch, open[i], goal);
  for (const uint16_t *at = open; at < open + count; at++) {
    if (promising && *at == best)
      continue;
    if (halves && wanted >= WORTH_A_BATCH && halves->count + 2 <= MOST_ZONES &&
        deserves_halving(batch, *at, goal))
      queue_halves(halves, zone_at(batch, *at));
    else
      search_zone(filter, *at);
  }
}

static void run_queue(ZoneFilter *filter, ZoneQueue *queue, ZoneQueue *halves) {
  enum { VECTOR = MOST_LANES * sizeof(float) };
  memset(&queue->features[queue->count], 0, VECTOR);
  memset(&queue->at_border[queue->count], 0, VECTOR);
  for (int i = 0; i < 2; i++) {
    memset(&queue->borders[i][queue->count], 0, VECTOR);
    memset(&queue->quadruples[i][queue->count], 0, VECTOR);
  }
  ZoneBatch *batch = &filter->batch;
  batch->queue = queue;
  for (batch->first = 0; batch->first < queue->count && !filter->finished;
       batch->first += BATCH_ZONES) {
    int left = queue->count - batch->first;
    batch->count = left < BATCH_ZONES ? left : BATCH_ZONES;
    run_batch(filter, halves);
  }
}

void zone_filter_drain(ZoneFilter *filter, bool warm) {
  ZoneQueue *queues = filter->queues;
  for (int depth = 0; queues[depth % 2].count > 0; depth++) {
    ZoneQueue *halves = &queues[1 - depth % 2];
    halves->count = 0;
    queues[depth % 2].warm = warm || depth > 0;
    run_queue(filter, &queues[depth % 2], depth < MOST_HALVINGS ? halves : NULL);
  }
  queues[0].count = 0;
}
