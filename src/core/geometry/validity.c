/* Shamos and Hoey's sweep. A line passes over the corners in vec_before order and holds the edges
 * that it cuts, from the bottom up. Edges that meet at a corner are judged there; two that cross
 * anywhere else are neighbours on the line before it reaches their crossing. */
#include "geometry/validity.h"

#include "base/error.h"
#include "base/memory.h"
#include "geometry/predicates.h"

#include <stdio.h>
#include <string.h>

typedef struct SweepEvent {
  Vec at;
  uint32_t ring, index;
} SweepEvent;

/* An edge, or the stretch of one, seen from the point `from`. */
typedef struct Spoke {
  Vec from, to;
  uint32_t ring;
  bool forward; /* the ring runs this way too, so the material is on the left */
} Spoke;

enum { BELOW, ABOVE };

/* A spoke that points the way the line moves, in a splay tree. */
typedef struct LineEdge {
  Spoke spoke;
  struct LineEdge *child[2];
} LineEdge;

typedef struct SweepLine {
  const Ring *rings;
  LineEdge *line;
  LineEdge *unused, *recycled; /* the rest of the pool, and a chain of freed edges */
  LIST_OF(Spoke) spokes;       /* of the present point */
  size_t point;                /* its number, from 1 */
  size_t *last_point;          /* for each ring, the last point that it passed through */
  uint32_t *open_rings;        /* a stack, with room for every ring */
  Spoke stray, under_stray; /* the first hole found out of place (ring 0 if none), and its floor */
  hp_error *error;
} SweepLine;

/* ---- Messages ---- */

typedef struct ShortText {
  char text[32];
} ShortText;

static ShortText ring_words(uint32_t ring) {
  ShortText words = {"the outline"};
  if (ring > 0)
    (void)snprintf(words.text, sizeof words.text, "hole %u", (unsigned)ring);
  return words;
}

static ShortText number_words(double number) {
  ShortText words;
  (void)snprintf(words.text, sizeof words.text, "%.10g", number + 0.0);
  char *comma = strchr(words.text, ','); /* the locale's decimal mark */
  if (comma)
    *comma = '.';
  return words;
}

static hp_status fault(const SweepLine *scan, uint32_t ring, const char *verb, uint32_t other,
                       Vec at, const char *way_out) {
  uint32_t subject = ring > other ? ring : other;
  return FAIL(scan->error, HP_ERROR_GEOMETRY, "%s %s %s at (%s, %s); %s", ring_words(subject).text,
              verb, ring == other ? "itself" : ring_words(ring + other - subject).text,
              number_words(at.x).text, number_words(at.y).text, way_out);
}

static hp_status crossing(const SweepLine *scan, uint32_t ring, uint32_t other, Vec at) {
  return fault(scan, ring, "crosses", other, at,
               ring == other ? "check the order of its points, or redraw it there"
                             : "move the hole, or merge the two into one ring");
}

static hp_status overlap(const SweepLine *scan, uint32_t ring, uint32_t other, Vec at) {
  if (ring == other)
    return fault(scan, ring, "doubles back on", ring, at, "remove the spike or the repeated edge");
  return fault(scan, ring, "shares an edge with", other, at,
               "move the hole, or merge the two into one ring");
}

static hp_status stray_hole(const SweepLine *scan) {
  uint32_t host = scan->under_stray.ring;
  return FAIL(scan->error, HP_ERROR_GEOMETRY,
              "%s is %s %s at (%s, %s); remove it, or make it a part of its own",
              ring_words(scan->stray.ring).text, host ? "inside" : "outside", ring_words(host).text,
              number_words(scan->stray.from.x).text, number_words(scan->stray.from.y).text);
}

/* ---- The edges on the line ---- */

/* Which way `point` lies from an edge; `tie` if it is on the edge. */
static int side_of(const LineEdge *edge, Vec point, int tie) {
  int turn = orientation(edge->spoke.from, edge->spoke.to, point);
  return turn == 0 ? tie : turn > 0;
}

/* Splits a tree at a point, into the edges below it and above it. As in Sleator and Tarjan's
 * top-down splay, two steps the same way rotate, which keeps the amortised cost logarithmic. */
static void split(LineEdge *tree, Vec point, int tie, LineEdge *halves[2]) {
  LineEdge **ends[2] = {&halves[BELOW], &halves[ABOVE]};
  while (tree) {
    int way = side_of(tree, point, tie);
    LineEdge *next = tree->child[way];
    if (next && side_of(next, point, tie) == way) {
      tree->child[way] = next->child[!way];
      next->child[!way] = tree;
      tree = next;
    }
    *ends[!way] = tree;
    ends[!way] = &tree->child[way];
    tree = tree->child[way];
  }
  *ends[BELOW] = *ends[ABOVE] = NULL;
}

/* Splays the lowest or the highest edge to the root. */
static LineEdge *raise_end(LineEdge *tree, int way) {
  if (!tree)
    return NULL;
  LineEdge *passed = NULL;
  LineEdge **end = &passed;
  while (tree->child[way]) {
    LineEdge *next = tree->child[way];
    if (next->child[way]) {
      tree->child[way] = next->child[!way];
      next->child[!way] = tree;
      tree = next;
    }
    *end = tree;
    end = &tree->child[way];
    tree = tree->child[way];
  }
  *end = tree->child[!way];
  tree->child[!way] = passed;
  return tree;
}

static LineEdge *edge_over(SweepLine *scan, LineEdge *below, Spoke spoke) {
  LineEdge *edge = scan->recycled ? scan->recycled : scan->unused++;
  if (scan->recycled)
    scan->recycled = edge->child[ABOVE];
  *edge = (LineEdge){spoke, {below, NULL}};
  return edge;
}

/* Only for a crossing inside both edges; any other meeting is at a corner. */
static hp_status check_neighbours(const SweepLine *scan, const LineEdge *below,
                                  const LineEdge *above) {
  if (!below || !above)
    return HP_OK;
  Spoke a = below->spoke;
  Spoke b = above->spoke;
  if (orientation(a.from, a.to, b.from) * orientation(a.from, a.to, b.to) >= 0 ||
      orientation(b.from, b.to, a.from) * orientation(b.from, b.to, a.to) >= 0)
    return HP_OK;
  Vec along = vec_sub(b.to, b.from);
  double share =
      vec_cross(vec_sub(b.from, a.from), along) / vec_cross(vec_sub(a.to, a.from), along);
  return crossing(scan, a.ring, b.ring, vec_lerp(a.from, a.to, clamp(share, 0, 1)));
}

/* ---- One point ---- */

static bool points_ahead(const Spoke *spoke) { return vec_before(spoke->from, spoke->to); }

/* Counter-clockwise, starting with the lowest of those that point ahead. */
static int compare_spokes(const void *first, const void *second) {
  const Spoke *a = first;
  const Spoke *b = second;
  if (points_ahead(a) != points_ahead(b))
    return points_ahead(a) ? -1 : 1;
  return orientation(a->from, b->to, a->to);
}

/* Notes that a ring passes through the present point, with the two spokes of that passage. */
static hp_status add_passage(SweepLine *scan, Spoke out, Vec back) {
  Spoke in = {out.from, back, out.ring, !out.forward};
  if (compare_spokes(&in, &out) == 0)
    return overlap(scan, out.ring, out.ring, out.from);
  if (scan->last_point[out.ring] == scan->point)
    return fault(scan, out.ring, "touches or crosses", out.ring, out.from,
                 "redraw it there, or split it into two rings");
  scan->last_point[out.ring] = scan->point;
  if (!LIST_PUSH(&scan->spokes, out) || !LIST_PUSH(&scan->spokes, in))
    return FAIL_MEMORY(scan->error);
  return HP_OK;
}

static hp_status add_corner(SweepLine *scan, SweepEvent corner) {
  Ring ring = scan->rings[corner.ring];
  Spoke out = {corner.at, ring.points[ring_next(ring, corner.index)], corner.ring, true};
  return add_passage(scan, out, ring.points[ring_previous(ring, corner.index)]);
}

/* Frees the edges that reach the point. One that goes on is a passage, and starts afresh. */
static hp_status retire_edges(SweepLine *scan, LineEdge *tree, Vec point) {
  while (tree) {
    LineEdge *edge = raise_end(tree, BELOW);
    Spoke old = edge->spoke;
    tree = edge->child[ABOVE];
    edge->child[ABOVE] = scan->recycled;
    scan->recycled = edge;
    if (!vec_equal(old.to, point))
      TRY(add_passage(scan, (Spoke){point, old.to, old.ring, old.forward}, old.from));
  }
  return HP_OK;
}

/* Rings that only touch have spokes that nest, like brackets, on a walk round the point. */
static hp_status check_spokes(SweepLine *scan) {
  const Spoke *spokes = scan->spokes.items;
  size_t depth = 0;
  for (size_t i = 0; i < scan->spokes.count; i++) {
    if (i > 0 && compare_spokes(&spokes[i - 1], &spokes[i]) == 0)
      return overlap(scan, spokes[i - 1].ring, spokes[i].ring, spokes[i].from);
    uint32_t ring = spokes[i].ring;
    if (scan->last_point[ring] == scan->point) {
      scan->last_point[ring] = 0; /* so that its second spoke is known */
      scan->open_rings[depth++] = ring;
    } else if (scan->open_rings[--depth] != ring) {
      return crossing(scan, ring, scan->open_rings[depth], spokes[i].from);
    }
  }
  return HP_OK;
}

/* Up the line, edges lead into the material and out of it by turns. The first to break that rule
 * begins a stray hole, unless a crossing that is still ahead is the better explanation. */
static void note_stray(SweepLine *scan, const LineEdge *below, Spoke spoke) {
  Spoke under = below ? below->spoke : (Spoke){.forward = false};
  if (under.forward == spoke.forward && scan->stray.ring == 0) {
    scan->stray = spoke;
    scan->under_stray = under;
  }
}

static hp_status pass_point(SweepLine *scan, const SweepEvent *corners, size_t count) {
  Vec point = corners[0].at;
  LineEdge *lower[2];
  LineEdge *upper[2];
  split(scan->line, point, BELOW, lower);
  split(lower[ABOVE], point, ABOVE, upper);
  LineEdge *below = raise_end(lower[BELOW], ABOVE);
  LineEdge *above = raise_end(upper[ABOVE], BELOW);

  scan->point++;
  scan->spokes.count = 0;
  for (size_t i = 0; i < count; i++)
    TRY(add_corner(scan, corners[i]));
  TRY(retire_edges(scan, upper[BELOW], point));
  if (scan->spokes.count > 1)
    qsort(scan->spokes.items, scan->spokes.count, sizeof(Spoke), compare_spokes);
  TRY(check_spokes(scan));

  for (size_t i = 0; i < scan->spokes.count && points_ahead(&scan->spokes.items[i]); i++) {
    note_stray(scan, below, scan->spokes.items[i]);
    LineEdge *edge = edge_over(scan, below, scan->spokes.items[i]);
    if (i == 0)
      TRY(check_neighbours(scan, below, edge));
    below = edge;
  }
  if (below)
    below->child[ABOVE] = above;
  scan->line = below ? below : above;
  return check_neighbours(scan, below, above);
}

/* ---- The sweep ---- */

static int compare_corners(const void *first, const void *second) {
  const SweepEvent *a = first;
  const SweepEvent *b = second;
  if (!vec_equal(a->at, b->at))
    return vec_before(a->at, b->at) ? -1 : 1;
  if (a->ring != b->ring)
    return a->ring < b->ring ? -1 : 1;
  return (a->index > b->index) - (a->index < b->index);
}

static hp_status sweep(SweepLine *scan, size_t ring_count, SweepEvent *corners) {
  size_t count = 0;
  for (uint32_t ring = 0; ring < ring_count; ring++) {
    scan->last_point[ring] = 0;
    for (uint32_t i = 0; i < scan->rings[ring].count; i++)
      corners[count++] = (SweepEvent){scan->rings[ring].points[i], ring, i};
  }
  qsort(corners, count, sizeof *corners, compare_corners);
  for (size_t first = 0, end = 0; first < count; first = end) {
    while (end < count && vec_equal(corners[end].at, corners[first].at))
      end++;
    TRY(pass_point(scan, corners + first, end - first));
  }
  return scan->stray.ring ? stray_hole(scan) : HP_OK;
}

hp_status validity_check(const Ring *rings, size_t ring_count, hp_error *error) {
  size_t total = 0;
  for (size_t i = 0; i < ring_count; i++)
    total += rings[i].count;
  SweepEvent *corners = array_new(total, sizeof *corners);
  LineEdge *pool = array_new(total, sizeof *pool);
  SweepLine scan = {.rings = rings,
                    .unused = pool,
                    .last_point = array_new(ring_count, sizeof(size_t)),
                    .open_rings = array_new(ring_count, sizeof(uint32_t)),
                    .error = error};
  hp_status status = corners && pool && scan.last_point && scan.open_rings
                         ? sweep(&scan, ring_count, corners)
                         : FAIL_MEMORY(error);
  free(corners);
  free(pool);
  free(scan.last_point);
  free(scan.open_rings);
  free(scan.spokes.items);
  return status;
}
