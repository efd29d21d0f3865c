#include "convex/filter.h"

#include "convex/contact_search.h"
#include "convex/simd/kernel.h"
#include "geometry/tolerance.h"

enum {
  MOST_CONTACTS = 512, /* beyond which the branch and bound is faster */
  WORTH_A_BATCH = 5,   /* zones; fewer are searched at once */
  MOST_PAIRINGS = 3 * TABLE_SIZE * TABLE_SIZE,
  MOST_QUEUED = 1024,
  MOST_INTERVALS = 8, /* of allowed angles */
  WIDEST_GAP = 8      /* times the two radii; then the margin would be much of the area */
};

/* Contacts that wait for the kernel, as a FilterBatch reads them. */
typedef struct ContactQueue {
  int features[MOST_QUEUED + TABLE_SIZE];
  float limits[2][MOST_QUEUED + TABLE_SIZE];
  int next, count;
  int first_split; /* those from here on are zones of earlier ones */
} ContactQueue;

typedef struct SimdFilter {
  ConvexSearch *search;
  const PolygonPair *pair;
  double unit;    /* the area that is 1 in the batch */
  TurnAngle zero; /* the angle that is 0 in the batch */
  FilterBatch batch;
  ContactQueue queue;
} SimdFilter;

/* The area that a zone must beat: the incumbent's, or the cutoff once there is an incumbent. */
static float goal_of(const SimdFilter *filter) {
  double area = filter->search->incumbent.area;
  return (float)((area < INFINITY ? lesser(area, filter->search->problem->cutoff) : area) /
                 filter->unit);
}

/* ---- Listing the contacts ---- */

static int *list_row(int *next, int a, int first_b, int count) {
  for (int i = 0; i < TABLE_SIZE; i++)
    next[i] = a | (first_b + 2 * i) << 8;
  return next + count;
}

/* Lists the pairs of features that can touch, and that symmetry leaves to be searched. */
static int list_contacts(const PolygonPair *pair, int *features) {
  int *next = features;
  int count = pair->periods[1];
  for (int a = pair->a_features[0]; a <= pair->a_features[1]; a++) {
    bool is_edge = feature_kind(a) == FEATURE_EDGE;
    next = list_row(next, a, !is_edge, is_edge || !pair->twins ? count : 0);
    if (!is_edge && pair->gap > 0)
      next = list_row(next, a, 0, count);
  }
  return (int)(next - features);
}

static bool queue_free_contacts(SimdFilter *filter) {
  ContactQueue *queue = &filter->queue;
  queue->count = list_contacts(filter->pair, queue->features);
  for (int i = 0; i < queue->count; i += TABLE_SIZE)
    for (int k = i; k < i + TABLE_SIZE; k++) {
      queue->limits[0][k] = 0;
      queue->limits[1][k] = 720;
    }
  return queue->count <= MOST_CONTACTS;
}

/* Queues each contact once for each allowed interval that it meets. A contact's angles are between
 * 0 and 720, so an interval may meet them in up to three laps. */
static bool queue_allowed_contacts(SimdFilter *filter) {
  const AllowedIntervals *allowed = filter->pair->allowed;
  int features[MOST_PAIRINGS + TABLE_SIZE];
  float spans[2][MOST_PAIRINGS];
  int count = list_contacts(filter->pair, features);
  const FloatTables *a = &filter->batch.polygons[0]->tables;
  const FloatTables *b = &filter->batch.polygons[1]->tables;
  for (int i = 0; i < count; i++) {
    int fa = features[i] & 255;
    int fb = features[i] >> 8;
    spans[0][i] = a->degrees[fa & 1][fa >> 1] + b->degrees[fb & 1][fb >> 1];
    spans[1][i] = a->degrees[1][fa >> 1] + b->degrees[1][fb >> 1];
  }
  ContactQueue *queue = &filter->queue;
  int queued = 0;
  for (const AngleInterval *rule = allowed->items; rule < allowed->items + allowed->count; rule++) {
    double end =
        degrees_wrap(rule->to.degrees - filter->zero.degrees) + 2 * TOLERANCE_FILTER_DEGREES;
    double width = rule->to.degrees - rule->from.degrees + 4 * TOLERANCE_FILTER_DEGREES;
    for (int lap = 0; end + lap - width < 720; lap += 360) {
      float from = (float)(end + lap - width);
      float to = (float)(end + lap);
      if (queued + count > MOST_QUEUED)
        return false;
      int start = queued;
      for (int i = 0; i < count; i++) {
        queue->features[queued] = features[i];
        queued += (spans[0][i] <= to) & (spans[1][i] >= from);
      }
      for (int i = start; i < queued; i += TABLE_SIZE)
        for (int k = i; k < i + TABLE_SIZE; k++) {
          queue->limits[0][k] = from;
          queue->limits[1][k] = to;
        }
    }
  }
  queue->count = queued;
  return queued <= MOST_CONTACTS;
}

/* ---- Searching a zone ---- */

/* One of the angles between a contact's zones, in the parts' own coordinates. */
static TurnAngle border_of(const SimdFilter *filter, int contact, int border) {
  const FilterBatch *batch = &filter->batch;
  Vec turn = {batch->turns[border][0][contact], batch->turns[border][1][contact]};
  return (TurnAngle){vec_unit(vec_turn(turn, filter->zero.turn)),
                     filter->zero.degrees + batch->borders[border][contact]};
}

static void search_zone(SimdFilter *filter, FilterZone zone) {
  const FilterBatch *batch = &filter->batch;
  ContactQuery query;
  for (int part = 0; part < 2; part++) {
    const ConvexPolygon *polygon = &filter->pair->polygons[0][part];
    Feature *feature = &query.features[part];
    *feature = feature_of(polygon, batch->features[zone.contact] >> 8 * part & 255);
    for (int i = 0; i < 2; i++) {
      int ends = batch->ends[zone.third][i][zone.contact] >> 8 * part;
      int top = ends & 255;
      int bottom = ends >> 16 & 255;
      query.quadruples[i].ends[0][part] = top + (top < feature->last) * polygon->count;
      query.quadruples[i].ends[1][part] = (1 + (bottom > feature->first)) * polygon->count - bottom;
    }
  }
  query.limits.from = border_of(filter, zone.contact, zone.third);
  query.limits.to = border_of(filter, zone.contact, zone.third + 1);
  query.slack = TOLERANCE_FILTER_DEGREES;
  query.bound = filter->search->least;
  query.rough = false;
  query.backwards = zone.third == ZONES - 1;
  contact_search(filter->search, filter->pair, &query);
}

/* ---- Batches ---- */

/* A zone of a whole contact is split and filtered again, unless it ties with the incumbent: then no
 * bound in single precision will rule it out. */
static bool deserves_split(const SimdFilter *filter, FilterZone zone, float goal) {
  bool whole = filter->queue.next + zone.contact < filter->queue.first_split;
  bool ties = fabsf(filter->batch.estimates[zone.third][zone.contact] - goal) <= TOLERANCE_FILTER;
  return whole & !ties;
}

static void queue_zone(SimdFilter *filter, FilterZone zone) {
  ContactQueue *queue = &filter->queue;
  queue->features[queue->count] = filter->batch.features[zone.contact];
  for (int i = 0; i < 2; i++)
    queue->limits[i][queue->count] = filter->batch.borders[zone.third + i][zone.contact];
  queue->count++;
}

/* Searches each open zone, or queues it for another batch. */
static void follow_up(SimdFilter *filter, const uint64_t open[ZONES]) {
  const ContactQueue *queue = &filter->queue;
  float goal = goal_of(filter);
  FilterZone zones[ZONES * BATCH_CONTACTS];
  int count = 0;
  int wanted = queue->count - queue->next - filter->batch.count;
  for (int third = 0; third < ZONES; third++)
    for (uint64_t contacts = open[third]; contacts; contacts &= contacts - 1) {
      zones[count] = (FilterZone){__builtin_ctzll(contacts), third};
      wanted += deserves_split(filter, zones[count++], goal);
    }
  for (const FilterZone *zone = zones; zone < zones + count; zone++)
    if (wanted >= WORTH_A_BATCH && queue->count < MOST_QUEUED &&
        deserves_split(filter, *zone, goal))
      queue_zone(filter, *zone);
    else
      search_zone(filter, *zone);
}

static void fill_batch(SimdFilter *filter) {
  ContactQueue *queue = &filter->queue;
  FilterBatch *batch = &filter->batch;
  memset(&queue->features[queue->count], 0, TABLE_SIZE * sizeof *queue->features);
  for (int i = 0; i < 2; i++) {
    memset(&queue->limits[i][queue->count], 0, TABLE_SIZE * sizeof **queue->limits);
    batch->limits[i] = &queue->limits[i][queue->next];
  }
  batch->features = &queue->features[queue->next];
  int waiting = queue->count - queue->next;
  batch->count = waiting < BATCH_CONTACTS ? waiting : BATCH_CONTACTS;
}

/* The likeliest zone is searched first, so that the rest are tested against a good incumbent.
 * Returns whether any better packing could be left. */
static bool run_batch(SimdFilter *filter, const FilterKernel *kernel) {
  ConvexSearch *search = filter->search;
  FilterBatch *batch = &filter->batch;
  FilterZone best = kernel->bound(batch);
  bool promising = batch->estimates[best.third][best.contact] < goal_of(filter) - TOLERANCE_FILTER;
  if (promising)
    search_zone(filter, best);
  if (search_dismisses(search, search->least))
    return false;
  uint64_t open[ZONES];
  double cutoff = search->problem->cutoff;
  if (cutoff < search->incumbent.area && search->incumbent.area < INFINITY)
    search_set_aside(search, cutoff);
  kernel->test(batch, goal_of(filter) + TOLERANCE_FILTER, open);
  open[best.third] &= ~((uint64_t)promising << best.contact);
  search->incumbent.pruned += (uint64_t)batch->count;
  follow_up(filter, open);
  return true;
}

bool filter_search(ConvexSearch *search, const PolygonPair *pair) {
  SimdFilter filter;
  FilterBatch *batch = &filter.batch;
  for (int part = 0; part < 2; part++)
    batch->polygons[part] =
        &search->parts[part]->float_polygons[part_is_mirrored(part, pair->flip, false)];
  double radii = batch->polygons[0]->radius + batch->polygons[1]->radius;
  if (batch->polygons[0]->count == 0 || batch->polygons[1]->count == 0 ||
      pair->gap > WIDEST_GAP * radii || (pair->allowed && pair->allowed->count > MOST_INTERVALS))
    return false;
  double reach = radii + pair->gap;
  filter.search = search;
  filter.pair = pair;
  filter.unit = reach * reach / 2;
  BoundaryPoint starts[] = {feature_start(&pair->polygons[0][0], 0),
                            feature_start(&pair->polygons[0][1], 0)};
  filter.zero = angle_of_contact(&starts[0], &starts[1]);
  for (int part = 0; part < 2; part++)
    batch->scales[part] = (float)(batch->polygons[part]->radius / reach);
  batch->gap = (float)(pair->gap / reach);
  if (!(pair->allowed ? queue_allowed_contacts(&filter) : queue_free_contacts(&filter)))
    return false;

  ContactQueue *queue = &filter.queue;
  queue->first_split = queue->count;
  for (queue->next = 0; queue->next < queue->count; queue->next += batch->count) {
    fill_batch(&filter);
    if (!run_batch(&filter, filter_kernel(search->lanes)))
      break;
  }
  return true;
}
