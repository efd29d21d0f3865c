/* Edmonds' blossom algorithm (1965), in its primal-dual form, with one alternating tree at a time.
 *
 * A node is a vertex, or a blossom: an odd cycle of nodes joined by tight edges. With a dual y for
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

#include <assert.h>

enum { NONE = -1 };

typedef enum TreeLabel {
  UNLABELLED = 0,
  OUTER = 1,
  INNER = -1
} TreeLabel; /* also the dual's speed */

typedef struct GraphEdge {
  int from, to; /* vertices */
} GraphEdge;

/* The best edge from some set of outer vertices to a kind. For a vertex v of that kind the slack is
 * value - clock - y(v), so the value does not change as the clock runs. */
typedef struct BestEdge {
  Cost value;
  int from;
} BestEdge;

typedef struct BlossomNode {
  int head, tail; /* its vertices, chained by Matcher.after */
  int child;      /* any one of its cycle; NONE for a vertex and for a spare node */
  int next;       /* in the cycle that holds it, or among the spare nodes */
  GraphEdge link; /* from it to the next in that cycle */
  Cost dual;      /* z */

  /* For outermost nodes. */
  int base; /* the vertex that is matched outside it, or not at all */
  TreeLabel label;
  bool marked;
  GraphEdge up; /* from it to its parent in the tree; to NONE for the root */

  /* For outer nodes: the first edge to turn tight, of those to nodes that were outer before it. */
  GraphEdge closing;
  Cost closing_time;
  BestEdge
      *best_edges; /* a blossom's own, kept so that a larger one need not read its vertices again */
} BlossomNode;

typedef struct Matcher {
  const Costs *costs;
  const int *kinds;
  int count, node_count; /* nodes below `count` are the vertices */
  int *mates;
  Cost *duals; /* y */
  int *top;    /* the outermost node around each vertex */
  int *after;
  BlossomNode *nodes;
  int spare;

  Cost clock;
  BestEdge *best_edges; /* from the whole tree */
  BestEdge *scratch;    /* from one vertex */
} Matcher;

static GraphEdge reversed(GraphEdge edge) { return (GraphEdge){edge.to, edge.from}; }

static BlossomNode *node_around(const Matcher *m, int vertex) { return &m->nodes[m->top[vertex]]; }

static int parent_of(const Matcher *m, int node) {
  int vertex = m->nodes[node].up.to;
  return vertex == NONE ? NONE : m->top[vertex];
}

static int vertex_after(const Matcher *m, const BlossomNode *node, int vertex) {
  return vertex == node->tail ? NONE : m->after[vertex];
}

static void make_outermost(Matcher *m, int node) {
  for (int v = m->nodes[node].head; v != NONE; v = vertex_after(m, &m->nodes[node], v))
    m->top[v] = node;
}

static void match_edge(Matcher *m, GraphEdge edge) {
  m->mates[edge.from] = edge.to;
  m->mates[edge.to] = edge.from;
  node_around(m, edge.from)->base = edge.from;
  node_around(m, edge.to)->base = edge.to;
}

/* ---- Best edges ---- */

static BestEdge *best_edges_clear(const Matcher *m, BestEdge *best_edges) {
  for (int kind = 0; best_edges && kind < m->costs->kind_count; kind++)
    best_edges[kind] = (BestEdge){COST_INFINITE, NONE};
  return best_edges;
}

static BestEdge *best_edges_new(const Matcher *m) {
  return best_edges_clear(m, array_new((size_t)m->costs->kind_count, sizeof(BestEdge)));
}

static void best_edges_merge(const Matcher *m, BestEdge *best_edges, const BestEdge *others) {
  for (int kind = 0; kind < m->costs->kind_count; kind++)
    if (others[kind].value < best_edges[kind].value)
      best_edges[kind] = others[kind];
}

static void best_edges_read(const Matcher *m, BestEdge *best_edges, const BlossomNode *node) {
  for (int v = node->head; v != NONE; v = vertex_after(m, node, v)) {
    const Cost *costs = costs_of(m->costs, m->kinds[v]);
    Cost shift = m->clock - m->duals[v];
    for (int kind = 0; kind < m->costs->kind_count; kind++)
      if (2 * costs[kind] + shift < best_edges[kind].value)
        best_edges[kind] = (BestEdge){2 * costs[kind] + shift, v};
  }
}

static void drop_best_edges(BlossomNode *node) {
  free(node->best_edges);
  node->best_edges = NULL;
}

/* Makes a node outer, given its best_edges. An edge between two outer nodes tightens at both ends.
 */
static void label_outer(Matcher *m, BlossomNode *node, const BestEdge *best_edges) {
  node->label = OUTER;
  best_edges_merge(m, m->best_edges, best_edges);
  node->closing_time = COST_INFINITE;
  for (int v = 0; v < m->count; v++) {
    const BlossomNode *other = node_around(m, v);
    if (other->label != OUTER || other == node)
      continue;
    BestEdge best = best_edges[m->kinds[v]];
    Cost time = m->clock + (best.value - m->clock - m->duals[v]) / 2;
    if (time < node->closing_time) {
      node->closing_time = time;
      node->closing = (GraphEdge){best.from, v};
    }
  }
}

static hp_status make_outer(Matcher *m, BlossomNode *node) {
  BestEdge *best_edges = node->child == NONE ? best_edges_clear(m, m->scratch)
                                             : (node->best_edges = best_edges_new(m));
  if (!best_edges)
    return HP_ERROR_MEMORY;
  best_edges_read(m, best_edges, node);
  label_outer(m, node, best_edges);
  return HP_OK;
}

/* ---- The four steps ---- */

/* Adds a matched pair of nodes to the tree, along an edge from the tree. */
static hp_status grow(Matcher *m, GraphEdge edge) {
  BlossomNode *inner = node_around(m, edge.to);
  inner->label = INNER;
  inner->up = reversed(edge);
  BlossomNode *outer = node_around(m, m->mates[inner->base]);
  outer->up = (GraphEdge){outer->base, inner->base};
  return make_outer(m, outer);
}

/* Flips the path from the root, along an edge from the tree to an unmatched vertex. */
static void augment(Matcher *m, GraphEdge edge) {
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

static void join_cycle(Matcher *m, GraphEdge link) {
  node_around(m, link.from)->next = m->top[link.to];
  node_around(m, link.from)->link = link;
}

/* Links up the cycle that an edge between two outer nodes closes. Returns its highest node. */
static int close_cycle(Matcher *m, GraphEdge edge) {
  int highest = common_ancestor(m, m->top[edge.from], m->top[edge.to]);
  join_cycle(m, edge);
  for (int node = m->top[edge.to]; node != highest; node = parent_of(m, node))
    join_cycle(m, m->nodes[node].up);
  for (int node = m->top[edge.from]; node != highest; node = parent_of(m, node))
    join_cycle(m, reversed(m->nodes[node].up));
  return highest;
}

static void absorb(Matcher *m, BlossomNode *blossom, BlossomNode *child) {
  if (child->best_edges)
    best_edges_merge(m, blossom->best_edges, child->best_edges);
  else
    best_edges_read(m, blossom->best_edges, child);
  drop_best_edges(child);
  child->label = UNLABELLED;
  if (blossom->head == NONE)
    blossom->head = child->head;
  else
    m->after[blossom->tail] = child->head;
  blossom->tail = child->tail;
}

/* Makes a blossom of the cycle that an edge between two outer nodes closes. */
static hp_status shrink(Matcher *m, GraphEdge edge) {
  BestEdge *best_edges = best_edges_new(m);
  if (!best_edges)
    return HP_ERROR_MEMORY;
  int highest = close_cycle(m, edge);
  int index = m->spare;
  assert(index < m->node_count);
  BlossomNode *blossom = &m->nodes[index];
  m->spare = blossom->next;
  *blossom = (BlossomNode){.head = NONE,
                           .child = highest,
                           .base = m->nodes[highest].base,
                           .up = m->nodes[highest].up,
                           .best_edges = best_edges};
  int child = highest;
  do {
    absorb(m, blossom, &m->nodes[child]);
    child = m->nodes[child].next;
  } while (child != highest);
  make_outermost(m, index);
  label_outer(m, blossom, best_edges);
  return HP_OK;
}

/* Undoes an outermost blossom, and matches its cycle in pairs around the child with its base. */
static void open_blossom(Matcher *m, int index) {
  BlossomNode *blossom = &m->nodes[index];
  int child = blossom->child;
  do {
    make_outermost(m, child);
    child = m->nodes[child].next;
  } while (child != blossom->child);

  int bottom = m->top[blossom->base];
  m->nodes[bottom].base = blossom->base;
  for (child = m->nodes[bottom].next; child != bottom; child = m->nodes[m->nodes[child].next].next)
    match_edge(m, m->nodes[child].link);
  *blossom = (BlossomNode){.child = NONE, .next = m->spare};
  m->spare = index;
}

/* Opens an inner blossom whose dual is spent. Of the two ways round its cycle, from where the tree
 * comes in to where it goes out, the one of even length stays in the tree. */
static hp_status expand(Matcher *m, int index) {
  GraphEdge up = m->nodes[index].up;
  int base = m->nodes[index].base;
  open_blossom(m, index);
  BlossomNode *in = node_around(m, up.from);
  BlossomNode *out = node_around(m, base);
  bool downwards = m->top[m->mates[in->base]] == in->next;

  in->up = up;
  BlossomNode *node = downwards ? in : out;
  node->label = INNER;
  while (node != (downwards ? out : in)) {
    BlossomNode *next = &m->nodes[node->next];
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
typedef enum BlossomStep { AUGMENT, GROW, EXPAND, SHRINK } BlossomStep;

typedef struct BlossomEvent {
  Cost time;
  BlossomStep step;
  GraphEdge edge;
  int node;
} BlossomEvent;

static void keep_sooner(BlossomEvent *soonest, BlossomEvent event) {
  if (event.time < soonest->time || (event.time == soonest->time && event.step < soonest->step))
    *soonest = event;
}

/* The graph is complete and another vertex is unmatched, so there always is a next event. */
static BlossomEvent next_event(const Matcher *m) {
  BlossomEvent soonest = {.time = COST_INFINITE};
  for (int v = 0; v < m->count; v++) {
    const BlossomNode *node = node_around(m, v);
    if (node->label == UNLABELLED) {
      BestEdge best = m->best_edges[m->kinds[v]];
      BlossomStep step = m->mates[node->base] == NO_MATE ? AUGMENT : GROW;
      keep_sooner(&soonest, (BlossomEvent){best.value - m->duals[v], step, {best.from, v}, NONE});
    } else if (node->label == OUTER) {
      keep_sooner(&soonest, (BlossomEvent){node->closing_time, SHRINK, node->closing, NONE});
    } else if (node->child != NONE) {
      keep_sooner(&soonest, (BlossomEvent){m->clock + node->dual, EXPAND, {NONE, NONE}, m->top[v]});
    }
  }
  return soonest;
}

static void run_clock(Matcher *m, Cost until) {
  assert(until >= m->clock && until < COST_INFINITE); /* no slack and no z is negative */
  Cost lapse = until - m->clock;
  for (int v = 0; lapse > 0 && v < m->count; v++) {
    BlossomNode *node = node_around(m, v);
    m->duals[v] += node->label * lapse;
    if (node->child != NONE && node->head == v)
      node->dual += node->label * lapse;
  }
  m->clock = until;
}

static hp_status grow_tree(Matcher *m, int root) {
  m->clock = 0;
  best_edges_clear(m, m->best_edges);
  m->nodes[root].up = (GraphEdge){root, NONE};
  TRY(make_outer(m, &m->nodes[root]));
  while (costs_go_on(m->costs)) {
    BlossomEvent event = next_event(m);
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

static void clear_tree(Matcher *m) {
  for (int i = 0; i < m->node_count; i++) {
    m->nodes[i].label = UNLABELLED;
    if (m->nodes[i].best_edges)
      drop_best_edges(&m->nodes[i]);
  }
}

static hp_status run(Matcher *m, const Cost *prices) {
  for (int i = 0; i < m->node_count; i++)
    m->nodes[i] = (BlossomNode){.head = i, .tail = i, .child = NONE, .next = i + 1, .base = i};
  for (int v = 0; v < m->count; v++) {
    m->top[v] = v;
    m->duals[v] = prices[m->kinds[v]];
  }
  for (int root = 0; root < m->count; root++)
    if (m->mates[root] == NO_MATE) {
      hp_status status = grow_tree(m, root);
      clear_tree(m);
      TRY(status);
    }
  for (int v = 0; v < m->count; v++)
    while (m->top[v] != v)
      open_blossom(m, m->top[v]);
  return HP_OK;
}

hp_status blossom_solve(const Costs *costs, const Cost *prices, const int *kinds, int count,
                        int *mates) {
  assert(count % 2 == 0);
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
  m.best_edges = best_edges_new(&m);
  m.scratch = best_edges_new(&m);
  hp_status status = HP_ERROR_MEMORY;
  if (m.duals && m.top && m.after && m.nodes && m.best_edges && m.scratch)
    status = run(&m, prices);
  free(m.scratch);
  free(m.best_edges);
  free(m.nodes);
  free(m.after);
  free(m.top);
  free(m.duals);
  return status;
}
