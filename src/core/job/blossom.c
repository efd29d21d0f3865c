/* The primal-dual method, with one alternating tree at a time.
 *
 * A node is a vertex, or a blossom: an odd ring of nodes joined by tight edges. With a dual y for
 * each vertex and z >= 0 for each blossom, no edge ever has negative slack,
 *
 *     slack(u, v) = 2 cost(u, v) - y(u) - y(v) + 2 (the z of the blossoms that hold both),
 *
 * and matched edges have none, so the matching is the cheapest once it is perfect. While a tree
 * grows, a clock runs: the duals of its outer nodes rise with it and those of its inner nodes
 * fall, until an edge turns tight or a blossom's dual is spent. The tree's edges are tight, so its
 * vertices' duals have one parity, and every time is a whole number.
 *
 * Only outermost nodes are kept matched. A blossom can be matched within from any vertex, so that
 * waits until it is opened. */
#include "job/blossom.h"

#include "base/error.h"

enum { NONE = -1 };

typedef enum Label { UNLABELLED = 0, OUTER = 1, INNER = -1 } Label; /* also the dual's speed */

typedef struct Edge {
  int from, to; /* vertices */
} Edge;

/* The best edge from some set of outer vertices to a kind. For a vertex v of that kind the slack is
 * value - clock - y(v), so the value does not change as the clock runs. */
typedef struct Offer {
  Cost value;
  int from;
} Offer;

typedef struct Node {
  int head, tail; /* its vertices, chained by Matcher.after */
  int child;      /* any one of its ring; NONE for a vertex and for a spare node */
  int next;       /* in the ring that holds it, or among the spare nodes */
  Edge link;      /* from it to the next in that ring */
  Cost dual;      /* z */

  /* For outermost nodes. */
  int base; /* the vertex that is matched outside it, or not at all */
  Label label;
  bool marked;
  Edge up; /* from it to its parent in the tree; to NONE for the root */

  /* For outer nodes: the first edge to turn tight, of those to nodes that were outer before it. */
  Edge closing;
  Cost closing_time;
  Offer *offers; /* a blossom's own, kept so that a larger one need not read its vertices again */
} Node;

typedef struct Matcher {
  const Costs *costs;
  const int *kinds;
  int count, node_count; /* nodes below `count` are the vertices */
  int *mates;
  Cost *duals; /* y */
  int *top;    /* the outermost node around each vertex */
  int *after;
  Node *nodes;
  int spare;

  Cost clock;
  Offer *offers;  /* from the whole tree */
  Offer *scratch; /* from one vertex */
} Matcher;

static Edge reversed(Edge edge) { return (Edge){edge.to, edge.from}; }

static Node *node_around(const Matcher *m, int vertex) { return &m->nodes[m->top[vertex]]; }

static int parent_of(const Matcher *m, int node) {
  int vertex = m->nodes[node].up.to;
  return vertex == NONE ? NONE : m->top[vertex];
}

static int vertex_after(const Matcher *m, const Node *node, int vertex) {
  return vertex == node->tail ? NONE : m->after[vertex];
}

static void make_outermost(Matcher *m, int node) {
  for (int v = m->nodes[node].head; v != NONE; v = vertex_after(m, &m->nodes[node], v))
    m->top[v] = node;
}

static void match_edge(Matcher *m, Edge edge) {
  m->mates[edge.from] = edge.to;
  m->mates[edge.to] = edge.from;
  node_around(m, edge.from)->base = edge.from;
  node_around(m, edge.to)->base = edge.to;
}

/* ---- Offers ---- */

static Offer *offers_clear(const Matcher *m, Offer *offers) {
  for (int kind = 0; offers && kind < m->costs->kind_count; kind++)
    offers[kind] = (Offer){COST_INFINITE, NONE};
  return offers;
}

static Offer *offers_new(const Matcher *m) {
  return offers_clear(m, array_new((size_t)m->costs->kind_count, sizeof(Offer)));
}

static void offers_merge(const Matcher *m, Offer *offers, const Offer *others) {
  for (int kind = 0; kind < m->costs->kind_count; kind++)
    if (others[kind].value < offers[kind].value)
      offers[kind] = others[kind];
}

static void offers_read(const Matcher *m, Offer *offers, const Node *node) {
  for (int v = node->head; v != NONE; v = vertex_after(m, node, v)) {
    const Cost *costs = costs_of(m->costs, m->kinds[v]);
    Cost shift = m->clock - m->duals[v];
    for (int kind = 0; kind < m->costs->kind_count; kind++)
      if (2 * costs[kind] + shift < offers[kind].value)
        offers[kind] = (Offer){2 * costs[kind] + shift, v};
  }
}

static void drop_offers(Node *node) {
  free(node->offers);
  node->offers = NULL;
}

/* Makes a node outer, given its offers. An edge between two outer nodes tightens at both ends. */
static void publish(Matcher *m, Node *node, const Offer *offers) {
  node->label = OUTER;
  offers_merge(m, m->offers, offers);
  node->closing_time = COST_INFINITE;
  for (int v = 0; v < m->count; v++) {
    const Node *other = node_around(m, v);
    if (other->label != OUTER || other == node)
      continue;
    Offer offer = offers[m->kinds[v]];
    Cost time = m->clock + (offer.value - m->clock - m->duals[v]) / 2;
    if (time < node->closing_time) {
      node->closing_time = time;
      node->closing = (Edge){offer.from, v};
    }
  }
}

static hp_status make_outer(Matcher *m, Node *node) {
  Offer *offers =
      node->child == NONE ? offers_clear(m, m->scratch) : (node->offers = offers_new(m));
  if (!offers)
    return HP_ERROR_MEMORY;
  offers_read(m, offers, node);
  publish(m, node, offers);
  return HP_OK;
}

/* ---- The four steps ---- */

/* Adds a matched pair of nodes to the tree, along an edge from the tree. */
static hp_status grow(Matcher *m, Edge edge) {
  Node *inner = node_around(m, edge.to);
  inner->label = INNER;
  inner->up = reversed(edge);
  Node *outer = node_around(m, m->mates[inner->base]);
  outer->up = (Edge){outer->base, inner->base};
  return make_outer(m, outer);
}

/* Flips the path from the root, along an edge from the tree to an unmatched vertex. */
static void augment(Matcher *m, Edge edge) {
  for (;;) {
    match_edge(m, edge);
    int inner = parent_of(m, m->top[edge.from]);
    if (inner == NONE)
      return;
    edge = reversed(m->nodes[inner].up);
  }
}

static int common_ancestor(Matcher *m, int a, int b) {
  for (int node = a; node != NONE; node = parent_of(m, node))
    m->nodes[node].marked = true;
  while (!m->nodes[b].marked)
    b = parent_of(m, b);
  for (int node = a; node != NONE; node = parent_of(m, node))
    m->nodes[node].marked = false;
  return b;
}

static void join_ring(Matcher *m, Edge link) {
  node_around(m, link.from)->next = m->top[link.to];
  node_around(m, link.from)->link = link;
}

/* Links up the cycle that an edge between two outer nodes closes. Returns its highest node. */
static int close_ring(Matcher *m, Edge edge) {
  int highest = common_ancestor(m, m->top[edge.from], m->top[edge.to]);
  join_ring(m, edge);
  for (int node = m->top[edge.to]; node != highest; node = parent_of(m, node))
    join_ring(m, m->nodes[node].up);
  for (int node = m->top[edge.from]; node != highest; node = parent_of(m, node))
    join_ring(m, reversed(m->nodes[node].up));
  return highest;
}

static void absorb(Matcher *m, Node *blossom, Node *child) {
  if (child->offers)
    offers_merge(m, blossom->offers, child->offers);
  else
    offers_read(m, blossom->offers, child);
  drop_offers(child);
  child->label = UNLABELLED;
  if (blossom->head == NONE)
    blossom->head = child->head;
  else
    m->after[blossom->tail] = child->head;
  blossom->tail = child->tail;
}

/* Makes a blossom of the cycle that an edge between two outer nodes closes. */
static hp_status shrink(Matcher *m, Edge edge) {
  Offer *offers = offers_new(m);
  if (!offers)
    return HP_ERROR_MEMORY;
  int highest = close_ring(m, edge);
  int index = m->spare;
  Node *blossom = &m->nodes[index];
  m->spare = blossom->next;
  *blossom = (Node){.head = NONE,
                    .child = highest,
                    .base = m->nodes[highest].base,
                    .up = m->nodes[highest].up,
                    .offers = offers};
  int child = highest;
  do {
    absorb(m, blossom, &m->nodes[child]);
    child = m->nodes[child].next;
  } while (child != highest);
  make_outermost(m, index);
  publish(m, blossom, offers);
  return HP_OK;
}

/* Undoes an outermost blossom, and matches its ring in pairs around the child with its base. */
static void open_blossom(Matcher *m, int index) {
  Node *blossom = &m->nodes[index];
  int child = blossom->child;
  do {
    make_outermost(m, child);
    child = m->nodes[child].next;
  } while (child != blossom->child);

  int bottom = m->top[blossom->base];
  m->nodes[bottom].base = blossom->base;
  for (child = m->nodes[bottom].next; child != bottom; child = m->nodes[m->nodes[child].next].next)
    match_edge(m, m->nodes[child].link);
  *blossom = (Node){.child = NONE, .next = m->spare};
  m->spare = index;
}

/* Opens an inner blossom whose dual is spent. Of the two ways round its ring, from where the tree
 * comes in to where it goes out, the one of even length stays in the tree. */
static hp_status expand(Matcher *m, int index) {
  Edge up = m->nodes[index].up;
  int base = m->nodes[index].base;
  open_blossom(m, index);
  Node *in = node_around(m, up.from);
  Node *out = node_around(m, base);
  bool downwards = m->top[m->mates[in->base]] == in->next;

  in->up = up;
  Node *node = downwards ? in : out;
  node->label = INNER;
  while (node != (downwards ? out : in)) {
    Node *next = &m->nodes[node->next];
    if (downwards)
      next->up = reversed(node->link);
    else
      node->up = node->link;
    if (node->label == INNER)
      TRY(make_outer(m, next));
    else
      next->label = INNER;
    node = next;
  }
  return HP_OK;
}

/* ---- The clock ---- */

/* In the order of preference at one time. */
typedef enum Step { AUGMENT, GROW, EXPAND, SHRINK } Step;

typedef struct Event {
  Cost time;
  Step step;
  Edge edge;
  int node;
} Event;

static void keep_sooner(Event *soonest, Event event) {
  if (event.time < soonest->time || (event.time == soonest->time && event.step < soonest->step))
    *soonest = event;
}

/* The graph is complete and another vertex is unmatched, so there always is one. */
static Event next_event(const Matcher *m) {
  Event soonest = {.time = COST_INFINITE};
  for (int v = 0; v < m->count; v++) {
    const Node *node = node_around(m, v);
    if (node->label == UNLABELLED) {
      Offer offer = m->offers[m->kinds[v]];
      Step step = m->mates[node->base] == NO_MATE ? AUGMENT : GROW;
      keep_sooner(&soonest, (Event){offer.value - m->duals[v], step, {offer.from, v}, NONE});
    } else if (node->label == OUTER) {
      keep_sooner(&soonest, (Event){node->closing_time, SHRINK, node->closing, NONE});
    } else if (node->child != NONE) {
      keep_sooner(&soonest, (Event){m->clock + node->dual, EXPAND, {NONE, NONE}, m->top[v]});
    }
  }
  return soonest;
}

static void run_clock(Matcher *m, Cost until) {
  Cost lapse = until - m->clock;
  for (int v = 0; lapse > 0 && v < m->count; v++) {
    Node *node = node_around(m, v);
    m->duals[v] += node->label * lapse;
    if (node->child != NONE && node->head == v)
      node->dual += node->label * lapse;
  }
  m->clock = until;
}

static hp_status grow_tree(Matcher *m, int root) {
  m->clock = 0;
  offers_clear(m, m->offers);
  m->nodes[root].up = (Edge){root, NONE};
  TRY(make_outer(m, &m->nodes[root]));
  while (costs_go_on(m->costs)) {
    Event event = next_event(m);
    run_clock(m, event.time);
    switch (event.step) {
    case AUGMENT:
      augment(m, event.edge);
      return HP_OK;
    case GROW:
      TRY(grow(m, event.edge));
      break;
    case EXPAND:
      TRY(expand(m, event.node));
      break;
    case SHRINK:
      TRY(shrink(m, event.edge));
      break;
    }
  }
  return HP_ERROR_CANCELLED;
}

static void fell_tree(Matcher *m) {
  for (int i = 0; i < m->node_count; i++) {
    m->nodes[i].label = UNLABELLED;
    if (m->nodes[i].offers)
      drop_offers(&m->nodes[i]);
  }
}

static hp_status run(Matcher *m, const Cost *prices) {
  for (int i = 0; i < m->node_count; i++)
    m->nodes[i] = (Node){.head = i, .tail = i, .child = NONE, .next = i + 1, .base = i};
  for (int v = 0; v < m->count; v++) {
    m->top[v] = v;
    m->duals[v] = prices[m->kinds[v]];
  }
  for (int root = 0; root < m->count; root++)
    if (m->mates[root] == NO_MATE) {
      hp_status status = grow_tree(m, root);
      fell_tree(m);
      TRY(status);
    }
  for (int v = 0; v < m->count; v++)
    while (m->top[v] != v)
      open_blossom(m, m->top[v]);
  return HP_OK;
}

hp_status blossom_solve(const Costs *costs, const Cost *prices, const int *kinds, int count,
                        int *mates) {
  /* Each blossom turns three nodes or more into one. */
  Matcher m = {.costs = costs,
               .kinds = kinds,
               .count = count,
               .node_count = count + count / 2,
               .spare = count};
  m.mates = mates;
  m.duals = array_new((size_t)count, sizeof *m.duals);
  m.top = array_new((size_t)count, sizeof *m.top);
  m.after = array_new((size_t)count, sizeof *m.after);
  m.nodes = array_new((size_t)m.node_count, sizeof *m.nodes);
  m.offers = offers_new(&m);
  m.scratch = offers_new(&m);
  hp_status status = HP_ERROR_MEMORY;
  if (m.duals && m.top && m.after && m.nodes && m.offers && m.scratch)
    status = run(&m, prices);
  free(m.scratch);
  free(m.offers);
  free(m.nodes);
  free(m.after);
  free(m.top);
  free(m.duals);
  return status;
}
