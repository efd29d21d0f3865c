/* Least-cost flow by successive shortest paths with capacity scaling (Edmonds and Karp, 1972).
 *
 * The quantities are taken one binary digit at a time: a best flow for the leading digits, doubled,
 * is still a best flow, and then each kind has at most one more unit to send. So the work grows
 * only with the logarithm of the quantities. */
#include "job/transport.h"

#include "base/error.h"

#include <assert.h>

typedef struct Inflow {
  int from;
  uint64_t units;
} Inflow;

typedef LIST_OF(Inflow) InflowList;

/* A kind is both a sender and a receiver. send[a] + receive[b] <= cost(a, b) always holds, with
 * equality where there is a flow. */
typedef struct Transport {
  const Costs *costs;
  int count;
  Cost *send, *receive;
  InflowList *inflows; /* of each receiver */
  bool *wanting;       /* the receiver lacks a unit */

  /* Dijkstra's search. Senders are reached backwards along flows, at no further cost. */
  Cost *distance; /* of each receiver */
  int *sender;    /* the one before each receiver on its path */
  int *through;   /* the receiver before each sender on its path, or UNREACHED or START */
  int *order;     /* the receivers that are still open, then those that are settled */
  int open_count;
} Transport;

enum { UNREACHED = -1, START = -2 };

static bool add_unit(InflowList *inflows, int from) {
  for (size_t i = 0; i < inflows->count; i++)
    if (inflows->items[i].from == from) {
      inflows->items[i].units++;
      return true;
    }
  return LIST_PUSH(inflows, (Inflow){from, 1});
}

static void remove_unit(InflowList *inflows, int from) {
  Inflow *flow = inflows->items;
  while (flow->from != from)
    flow++;
  if (--flow->units == 0)
    *flow = inflows->items[--inflows->count];
}

static void reach_sender(Transport *t, int from, int through, Cost distance) {
  t->through[from] = through;
  const Cost *costs = costs_of(t->costs, from);
  Cost base = distance - t->send[from];
  for (int i = 0, open_count = t->open_count; i < open_count; i++) {
    int to = t->order[i];
    Cost offer = base + costs[to] - t->receive[to];
    assert(offer >= distance); /* Dijkstra's search needs reduced costs of 0 or more */
    if (offer < t->distance[to]) {
      t->distance[to] = offer;
      t->sender[to] = from;
    }
  }
}

/* Among the nearest, one that ends the search is preferred: real costs are full of ties. */
static int settle_nearest(Transport *t) {
  assert(t->open_count > 0); /* as many units are wanted as are sent */
  int best = 0;
  Cost least = COST_INFINITE;
  for (int i = 0; i < t->open_count; i++) {
    int to = t->order[i];
    Cost rank = 2 * t->distance[to] - t->wanting[to];
    if (rank < least) {
      least = rank;
      best = i;
    }
  }
  int nearest = t->order[best];
  t->order[best] = t->order[--t->open_count];
  t->order[t->open_count] = nearest;
  return nearest;
}

/* Returns the nearest receiver that lacks a unit. */
static int search(Transport *t, int start) {
  t->open_count = t->count;
  for (int i = 0; i < t->count; i++) {
    t->order[i] = i;
    t->distance[i] = COST_INFINITE;
    t->through[i] = UNREACHED;
  }
  reach_sender(t, start, START, 0);
  for (;;) {
    int to = settle_nearest(t);
    if (t->wanting[to])
      return to;
    const InflowList *inflows = &t->inflows[to];
    for (size_t i = 0; i < inflows->count; i++)
      if (t->through[inflows->items[i].from] == UNREACHED)
        reach_sender(t, inflows->items[i].from, to, t->distance[to]);
  }
}

/* Makes the path to `end` tight. */
static void reprice(Transport *t, int end) {
  Cost length = t->distance[end];
  for (int i = t->open_count; i < t->count; i++)
    t->receive[t->order[i]] -= length - t->distance[t->order[i]];
  for (int from = 0; from < t->count; from++)
    if (t->through[from] != UNREACHED)
      t->send[from] += length - (t->through[from] == START ? 0 : t->distance[t->through[from]]);
}

static hp_status send_unit(Transport *t, int start) {
  int to = search(t, start);
  reprice(t, to);
  t->wanting[to] = false;
  while (to != START) {
    int from = t->sender[to];
    if (!add_unit(&t->inflows[to], from))
      return HP_ERROR_MEMORY;
    to = t->through[from];
    if (to != START)
      remove_unit(&t->inflows[to], from);
  }
  return costs_go_on(t->costs) ? HP_OK : HP_ERROR_CANCELLED;
}

static hp_status add_digit(Transport *t, int digit) {
  const uint64_t *copies = t->costs->copies;
  for (int kind = 0; kind < t->count; kind++) {
    t->wanting[kind] = (copies[kind] >> digit) & 1;
    for (size_t i = 0; i < t->inflows[kind].count; i++)
      t->inflows[kind].items[i].units *= 2;
  }
  for (int kind = 0; kind < t->count; kind++)
    if ((copies[kind] >> digit) & 1)
      TRY(send_unit(t, kind));
  return HP_OK;
}

static void start_prices(Transport *t) {
  for (int kind = 0; kind < t->count; kind++) {
    const Cost *costs = costs_of(t->costs, kind);
    t->send[kind] = 0;
    t->receive[kind] = COST_INFINITE;
    for (int other = 0; other < t->count; other++)
      if (costs[other] < t->receive[kind])
        t->receive[kind] = costs[other];
  }
}

static hp_status run(Transport *t, BundleList *halves, Cost *prices) {
  start_prices(t);
  for (int digit = 63; digit >= 0; digit--)
    TRY(add_digit(t, digit));

  /* The costs are symmetric, so the reversed flow is a best one too, and as tight. */
  for (int to = 0; to < t->count; to++) {
    prices[to] = t->send[to] + t->receive[to];
    for (size_t i = 0; i < t->inflows[to].count; i++) {
      Inflow flow = t->inflows[to].items[i];
      assert(t->send[flow.from] + t->receive[to] == costs_of(t->costs, flow.from)[to]);
      if (!LIST_PUSH(halves, (Bundle){flow.from, to, flow.units}))
        return HP_ERROR_MEMORY;
    }
  }
  return HP_OK;
}

hp_status transport_solve(const Costs *costs, BundleList *halves, Cost *prices) {
  size_t count = (size_t)costs->kind_count;
  Cost *numbers = array_new(count, 3 * sizeof *numbers);
  int *indices = array_new(count, 3 * sizeof *indices);
  bool *wanting = array_new(count, sizeof *wanting);
  InflowList *inflows = calloc(count + 1, sizeof *inflows);
  hp_status status = HP_ERROR_MEMORY;
  if (numbers && indices && wanting && inflows) {
    Transport transport = {.costs = costs,
                           .count = costs->kind_count,
                           .send = numbers,
                           .receive = numbers + count,
                           .distance = numbers + 2 * count,
                           .sender = indices,
                           .through = indices + count,
                           .order = indices + 2 * count,
                           .wanting = wanting,
                           .inflows = inflows};
    status = run(&transport, halves, prices);
    for (size_t i = 0; i < count; i++)
      free(inflows[i].items);
  }
  free(inflows);
  free(wanting);
  free(indices);
  free(numbers);
  return status;
}
