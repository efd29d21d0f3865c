/* Queues contacts for the kernel, and follows up the zones that it leaves open. */
#include "convex/filter.h"

#include "convex/contact_search.h"
#include "convex/simd/kernel.h"
#include "geometry/tolerance.h"

enum {
  MOST_CONTACTS = 256, /* beyond which the branch and bound is faster */
  WORTH_A_BATCH = 5,   /* zones; fewer are searched at once */
  BLOCK = 16, /* the most lanes: arrays are filled and read in such blocks, and have one to spare */
  MOST_QUEUED = 1024,
  MOST_INTERVALS = 8, /* of allowed angles */
  WIDEST_GAP = 8      /* times the two radii; then the margin would be much of the area */
};

/* Contacts that wait for the kernel, as a FilterBatch reads them. */
typedef struct ContactQueue {
  int features[MOST_QUEUED + BLOCK];
  float limits[2][MOST_QUEUED + BLOCK];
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
  memset(&queue->features[queue->count], 0, BLOCK * sizeof *queue->features);
  for (int i = 0; i < 2; i++) {
    memset(&queue->limits[i][queue->count], 0, BLOCK * sizeof **queue->limits);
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

/* Filters all that is queued. Returns whether any better packing could be left. */
static bool drain_queue(SimdFilter *filter) {
  ContactQueue *queue = &filter->queue;
  queue->first_split = queue->count;
  for (queue->next = 0; queue->next < queue->count; queue->next += filter->batch.count) {
    fill_batch(filter);
    if (!run_batch(filter, filter_kernel(filter->search->lanes)))
      return false;
  }
  queue->count = 0;
  return true;
}

/* ---- Queuing contacts ---- */

/* Takes the features that were written up to `end` into the queue, all with the same limits. */
static void extend_queue(ContactQueue *queue, int end, float from, float to) {
  for (int i = queue->count; i < end; i += BLOCK)
    for (int k = i; k < i + BLOCK; k++) {
      queue->limits[0][k] = from;
      queue->limits[1][k] = to;
    }
  queue->count = end;
}

/* Queues each contact once for each allowed interval that it meets. A contact's angles are between
 * 0 and 720, so an interval may meet them in up to three laps. */
static void filter_allowed(SimdFilter *filter, const int *contacts, int count) {
  const float *const *a = filter->batch.polygons[0]->degrees;
  const float *const *b = filter->batch.polygons[1]->degrees;
  float firsts[FILTER_ROOM];
  float lasts[FILTER_ROOM];
  for (int i = 0; i < count; i++) {
    int features[2] = {contacts[i] & 255, contacts[i] >> 8};
    firsts[i] = a[features[0] & 1][features[0] >> 1] + b[features[1] & 1][features[1] >> 1];
    lasts[i] = a[1][features[0] >> 1] + b[1][features[1] >> 1];
  }
  ContactQueue *queue = &filter->queue;
  const AllowedIntervals *allowed = filter->pair->allowed;
  for (const AngleInterval *rule = allowed->items; rule < allowed->items + allowed->count; rule++) {
    double end =
        degrees_wrap(rule->to.degrees - filter->zero.degrees) + 2 * TOLERANCE_FILTER_DEGREES;
    double width = rule->to.degrees - rule->from.degrees + 4 * TOLERANCE_FILTER_DEGREES;
    for (int lap = 0; end + lap - width < 720; lap += 360) {
      if (queue->count + count > MOST_QUEUED && !drain_queue(filter))
        return;
      float from = (float)(end + lap - width);
      float to = (float)(end + lap);
      int queued = queue->count;
      for (int i = 0; i < count; i++) {
        queue->features[queued] = contacts[i];
        queued += (firsts[i] <= to) & (lasts[i] >= from);
      }
      extend_queue(queue, queued, from, to);
    }
  }
  drain_queue(filter);
}

static const FloatPolygon *float_polygon_of(const ConvexSearch *search, const PolygonPair *pair,
                                            int part) {
  return &search->parts[part]->float_polygons[part_is_mirrored(part, pair->flip, false)];
}

bool filter_suits(const ConvexSearch *search, const PolygonPair *pair) {
  const FloatPolygon *a = float_polygon_of(search, pair, 0);
  const FloatPolygon *b = float_polygon_of(search, pair, 1);
  return a->count > 0 && b->count > 0 && pair->gap <= WIDEST_GAP * (a->radius + b->radius) &&
         (!pair->allowed || pair->allowed->count <= MOST_INTERVALS);
}

void filter_contacts(ConvexSearch *search, const PolygonPair *pair, const int *contacts,
                     int count) {
  assert(filter_suits(search, pair) && count <= FILTER_ROOM);
  SimdFilter filter;
  FilterBatch *batch = &filter.batch;
  BoundaryPoint starts[2];
  double reach = pair->gap;
  for (int part = 0; part < 2; part++) {
    batch->polygons[part] = float_polygon_of(search, pair, part);
    starts[part] = feature_start(&pair->polygons[0][part], 0);
    reach += batch->polygons[part]->radius;
  }
  for (int part = 0; part < 2; part++)
    batch->scales[part] = (float)(batch->polygons[part]->radius / reach);
  batch->gap = (float)(pair->gap / reach);
  filter.search = search;
  filter.pair = pair;
  filter.unit = reach * reach / 2;
  filter.zero = angle_of_contact(&starts[0], &starts[1]);
  filter.queue.count = 0;
  if (pair->allowed) {
    filter_allowed(&filter, contacts, count);
    return;
  }
  memcpy(filter.queue.features, contacts, (size_t)count * sizeof *contacts);
  extend_queue(&filter.queue, count, 0, 720);
  drain_queue(&filter);
}

/* Lists one feature of A with B's vertices (`first_b` is 0) or its edges (1). */
static int *list_row(int *next, int a, int first_b, int count) {
  for (int i = 0; i < count; i += BLOCK)
    for (int k = 0; k < BLOCK; k++)
      next[i + k] = filter_contact(a, first_b + 2 * (i + k));
  return next + count;
}

bool filter_every_contact(ConvexSearch *search, const PolygonPair *pair) {
  if (!filter_suits(search, pair))
    return false;
  /* The rules leave only some of the contacts, so with rules more are worth listing. */
  int count = pair->periods[1];
  int rows = pair->a_features[1] - pair->a_features[0] + 1;
  int most = count * (rows + (pair->gap > 0 ? rows / 2 + 1 : 0));
  if (most > (pair->allowed ? FILTER_ROOM : MOST_CONTACTS))
    return false;
  int contacts[FILTER_ROOM + BLOCK];
  int *next = contacts;
  for (int a = pair->a_features[0]; a <= pair->a_features[1]; a++) {
    bool is_edge = feature_kind(a) == FEATURE_EDGE;
    next = list_row(next, a, !is_edge, is_edge || !pair->twins ? count : 0);
    if (!is_edge && pair->gap > 0)
      next = list_row(next, a, 0, count);
  }
  filter_contacts(search, pair, contacts, (int)(next - contacts));
  return true;
}
