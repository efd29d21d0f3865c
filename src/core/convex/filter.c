#include "convex/filter.h"

#include "convex/contact_search.h"
#include "convex/simd/kernel.h"
#include "geometry/tolerance.h"

enum {
  MOST_CONTACTS = 256, /* beyond which the branch and bound is faster */
  MOST_QUEUED = 512,
  WORTH_A_BATCH = 3 /* zones; fewer are searched at once */
};

/* A contact, or a range of its angles, that waits for a place in a batch. */
typedef struct QueuedContact {
  int features[2];
  float from, to;
} QueuedContact;

typedef struct SimdFilter {
  ConvexSearch *search;
  const PolygonPair *pair;
  double unit; /* the area that is 1 in the batch */
  FilterBatch batch;
  int next, count;
  QueuedContact queue[MOST_QUEUED];
} SimdFilter;

static const FloatPolygon *float_polygon_of(const ConvexSearch *search, const PolygonPair *pair,
                                            int part) {
  return &search->parts[part]->float_polygons[part_is_mirrored(part, pair->flip, false)];
}

bool filter_suits(const ConvexSearch *search, const PolygonPair *pair) {
  int roles = pair->twins ? 1 : 2;
  int contacts =
      roles * float_polygon_of(search, pair, 0)->period * float_polygon_of(search, pair, 1)->period;
  return pair->any_angle && pair->gap == 0 && contacts > 0 && contacts <= MOST_CONTACTS;
}

static float incumbent_of(const SimdFilter *filter) {
  return (float)(filter->search->incumbent.area / filter->unit);
}

/* ---- Searching a zone ---- */

/* The tangent at a vertex, as `share` goes from 0 to 1 through its turn, and exact at both. It is
 * the square of a point on the chord of half the turn, over the square of that point's length. */
static Vec tangent_at(const Feature *turn, Vec halfway, double share) {
  double rest = 1 - share;
  double both = 2 * share * rest;
  Vec ends = vec_add(vec_scale(turn->start.tangent, rest * rest),
                     vec_scale(turn->end.tangent, share * share));
  double bend = 1 - vec_dot(turn->start.tangent, halfway);
  return vec_scale(vec_add(ends, vec_scale(halfway, both)), 1 / (1 - both * bend));
}

static void search_zone(SimdFilter *filter, FilterZone zone) {
  const FilterBatch *batch = &filter->batch;
  Feature features[2];
  ContactGuess guess = {.backwards = zone.third == ZONES - 1};
  for (int part = 0; part < 2; part++) {
    const ConvexPolygon *polygon = &filter->pair->polygons[0][part];
    int feature = batch->features[part][zone.contact];
    int first = feature / 2;
    int last = feature - first;
    features[part] = (Feature){feature_start(polygon, feature), feature_start(polygon, feature + 1),
                               first, last};
    for (int i = 0; i < 2; i++) {
      int ends = batch->ends[zone.third][i][zone.contact] >> 8 * part;
      int top = ends & 255;
      int bottom = ends >> 16 & 255;
      guess.quadruples[i].ends[0][part] = top + (top < last) * polygon->count;
      guess.quadruples[i].ends[1][part] = (1 + (bottom > first)) * polygon->count - bottom;
    }
  }
  int turning = features[0].first < features[0].last;
  Feature *turn = &features[turning];
  Vec halfway = batch->polygons[turning]->halfways[turn->first];
  Vec from = tangent_at(turn, halfway, batch->shares[zone.third][zone.contact]);
  turn->end.tangent = tangent_at(turn, halfway, batch->shares[zone.third + 1][zone.contact]);
  turn->start.tangent = from;
  contact_search(filter->search, filter->pair, features, &guess, filter->search->least);
}

/* ---- Batches ---- */

/* A part that repeats itself can touch within its first period, and twins can trade roles. */
static void queue_contacts(SimdFilter *filter) {
  QueuedContact *next = filter->queue;
  for (int a = 0; a < 2 * filter->batch.polygons[0]->period; a += 2)
    for (int b = 0; b < 2 * filter->batch.polygons[1]->period; b += 2) {
      *next++ = (QueuedContact){{a + 1, b}, 0, 1};
      *next = (QueuedContact){{a, b + 1}, 0, 1};
      next += !filter->pair->twins;
    }
  filter->next = 0;
  filter->count = (int)(next - filter->queue);
}

static void fill_batch(SimdFilter *filter) {
  FilterBatch *batch = &filter->batch;
  int waiting = filter->count - filter->next;
  batch->count = waiting < BATCH_CONTACTS ? waiting : BATCH_CONTACTS;
  for (int contact = 0; contact < batch->count; contact++) {
    const QueuedContact *queued = &filter->queue[filter->next + contact];
    batch->features[0][contact] = queued->features[0];
    batch->features[1][contact] = queued->features[1];
    batch->shares[0][contact] = queued->from;
    batch->shares[ZONES][contact] = queued->to;
  }
  filter->next += batch->count;
}

/* A zone of a whole contact is split and filtered again, unless it ties with the incumbent: then no
 * bound in single precision will rule it out. */
static bool deserves_split(const SimdFilter *filter, FilterZone zone) {
  const FilterBatch *batch = &filter->batch;
  bool whole = batch->shares[ZONES][zone.contact] - batch->shares[0][zone.contact] == 1;
  bool ties =
      fabsf(batch->estimates[zone.third][zone.contact] - incumbent_of(filter)) <= TOLERANCE_FILTER;
  return whole & !ties;
}

static void queue_zone(SimdFilter *filter, FilterZone zone) {
  const FilterBatch *batch = &filter->batch;
  filter->queue[filter->count++] =
      (QueuedContact){{batch->features[0][zone.contact], batch->features[1][zone.contact]},
                      batch->shares[zone.third][zone.contact],
                      batch->shares[zone.third + 1][zone.contact]};
}

/* Searches each open zone, or queues it for another batch. */
static void follow_up(SimdFilter *filter, const uint64_t open[ZONES]) {
  FilterZone zones[ZONES * BATCH_CONTACTS];
  int count = 0;
  int wanted = filter->count - filter->next;
  for (int third = 0; third < ZONES; third++)
    for (uint64_t contacts = open[third]; contacts; contacts &= contacts - 1) {
      zones[count] = (FilterZone){__builtin_ctzll(contacts), third};
      wanted += deserves_split(filter, zones[count++]);
    }
  for (const FilterZone *zone = zones; zone < zones + count; zone++)
    if (wanted >= WORTH_A_BATCH && filter->count < MOST_QUEUED && deserves_split(filter, *zone))
      queue_zone(filter, *zone);
    else
      search_zone(filter, *zone);
}

/* The likeliest zone is searched first, so that the rest are tested against a good incumbent. */
static void run_batch(SimdFilter *filter, const FilterKernel *kernel) {
  ConvexSearch *search = filter->search;
  FilterBatch *batch = &filter->batch;
  FilterZone best = kernel->bound(batch);
  bool promising =
      batch->estimates[best.third][best.contact] < incumbent_of(filter) - TOLERANCE_FILTER;
  if (promising)
    search_zone(filter, best);
  if (search_dismisses(search, search->least)) {
    filter->next = filter->count;
    return;
  }
  uint64_t open[ZONES];
  kernel->test(batch, incumbent_of(filter) + TOLERANCE_FILTER, open);
  open[best.third] &= ~((uint64_t)promising << best.contact);
  search->incumbent.pruned += (uint64_t)batch->count;
  follow_up(filter, open);
}

void filter_search(ConvexSearch *search, const PolygonPair *pair) {
  SimdFilter filter;
  filter.search = search;
  filter.pair = pair;
  FilterBatch *batch = &filter.batch;
  double reach =
      float_polygon_of(search, pair, 0)->radius + float_polygon_of(search, pair, 1)->radius;
  filter.unit = reach * reach / 2;
  for (int part = 0; part < 2; part++) {
    batch->polygons[part] = float_polygon_of(search, pair, part);
    float_polygon_scale(batch->polygons[part], reach, &batch->tables[part]);
  }
  memset(batch->features, 0, sizeof batch->features);
  memset(batch->shares, 0, sizeof batch->shares);
  for (queue_contacts(&filter); filter.next < filter.count;) {
    fill_batch(&filter);
    run_batch(&filter, filter_kernel(search->lanes));
  }
}
