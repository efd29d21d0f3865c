#include "nest/start/silhouette.h"

#include "geometry/tolerance.h"
#include "nofit/minkowski.h"

enum { DISC_SIDES = 16 };

/* A polygon around a disc, with sides along both axes. */
static Ring around_disc(double radius, Vec points[DISC_SIDES]) {
  if (radius == 0) {
    points[0] = (Vec){0, 0};
    return (Ring){points, 1};
  }
  Vec step = turn_from_degrees(360.0 / DISC_SIDES),
      corner = {radius, radius * tan(PI / DISC_SIDES)};
  for (int i = 0; i < DISC_SIDES; i++, corner = vec_turn(corner, step))
    points[i] = corner;
  return (Ring){points, DISC_SIDES};
}

typedef struct RowTracer {
  Silhouette *silhouette;
  RowGrid grid;
  Box bounds;   /* of the full outline and its clearance; a cover may reach further */
  double slack; /* a row that is entered by no more than this is not taken */
} RowTracer;

static int row_at(const RowTracer *tracer, double y) {
  return (int)floor((y - tracer->grid.bottom) / tracer->grid.height);
}

/* Widens the spans, of which the first is for the row `first`, to hold an edge. What lies within
 * the slack of a row counts as in it: a sliver may be long, and its own row not be taken. */
static void trace_edge(const RowTracer *tracer, RowSpan *spans, int first, int last, Vec low,
                       Vec high) {
  double slope = high.y > low.y ? (high.x - low.x) / (high.y - low.y) : 0;
  double slack = tracer->slack;
  int from = row_at(tracer, low.y - slack), to = row_at(tracer, high.y + slack);
  for (int row = from > first ? from : first; row <= to && row <= last; row++) {
    double bottom = tracer->grid.bottom + row * tracer->grid.height,
           top = bottom + tracer->grid.height;
    double a = bottom - slack > low.y ? low.x + slope * (lesser(bottom, high.y) - low.y) : low.x;
    double b = top + slack < high.y ? high.x + slope * (greater(top, low.y) - high.y) : high.x;
    RowSpan *span = &spans[row - first];
    span->from = lesser(span->from, lesser(a, b));
    span->to = greater(span->to, greater(a, b));
  }
}

static bool trace_piece(const RowTracer *tracer, Ring piece) {
  Silhouette *silhouette = tracer->silhouette;
  Box box = ring_box(piece);
  int first = row_at(tracer, greater(box.low.y, tracer->bounds.low.y) + tracer->slack);
  int last = row_at(tracer, lesser(box.high.y, tracer->bounds.high.y) - tracer->slack);
  if (last < first) /* a sliver between two rows takes one that is within the bounds */
    first = last = first > row_at(tracer, tracer->bounds.high.y - tracer->slack) ? last : first;
  if (!LIST_RESERVE(silhouette, silhouette->count + (size_t)(last - first + 1)))
    return false;
  RowSpan *spans = silhouette->items + silhouette->count;
  for (int row = first; row <= last; row++)
    spans[row - first] = (RowSpan){row, INFINITY, -INFINITY};
  for (size_t i = 0; i < piece.count; i++) {
    Vec a = piece.points[i], b = piece.points[ring_next(piece, i)];
    trace_edge(tracer, spans, first, last, a.y < b.y ? a : b, a.y < b.y ? b : a);
  }
  for (int row = first; row <= last; row++) {
    RowSpan span = {row, greater(spans[row - first].from, tracer->bounds.low.x),
                    lesser(spans[row - first].to, tracer->bounds.high.x)};
    if (span.from <= span.to)
      silhouette->items[silhouette->count++] = span;
  }
  return true;
}

static int compare_spans(const void *first, const void *second) {
  const RowSpan *a = first, *b = second;
  return a->row != b->row ? a->row - b->row : doubles_compare(&a->from, &b->from);
}

static void merge_spans(Silhouette *silhouette) {
  qsort(silhouette->items, silhouette->count, sizeof(RowSpan), compare_spans);
  RowSpan *last = silhouette->items;
  for (size_t i = 1; i < silhouette->count; i++) {
    RowSpan next = silhouette->items[i];
    if (next.row == last->row && next.from <= last->to)
      last->to = greater(last->to, next.to);
    else
      *++last = next;
  }
  silhouette->count = (size_t)(last - silhouette->items) + 1;
}

bool silhouette_trace(Silhouette *silhouette, const Nesting *nesting, const Copy *copy,
                      double clearance, RowGrid grid) {
  const NestKind *kind = &nesting->kinds[copy->kind];
  const Cover *cover = &kind->covers[kind->obstacle ? DETAIL_FINE : DETAIL_COARSE];
  Vec corners[DISC_SIDES], rim = {clearance, clearance};
  Ring disc = around_disc(clearance, corners);
  Box box = copy_box(nesting, copy);
  RowTracer tracer = {silhouette,
                      grid,
                      {vec_sub(box.low, rim), vec_add(box.high, rim)},
                      lesser(TOLERANCE_SETTLED * kind->radius, box_span(box).y / 4)};
  size_t most = (size_t)cover->corner_count;
  Vec *placed = array_new(2 * most + DISC_SIDES + 1, sizeof *placed);
  bool done = placed != NULL;
  silhouette->count = 0;
  for (size_t i = 0; done && i < cover->partition.count; i++) {
    Ring piece = cover->partition.pieces[i];
    for (size_t j = 0; j < piece.count; j++)
      placed[j] = copy_apply(copy, piece.points[j]);
    piece.points = placed;
    if (clearance > 0) { /* the sum needs a convex ring, and turning may dent a straight side */
      Vec *hull = placed + most + DISC_SIDES;
      piece = (Ring){hull, points_hull(placed, piece.count, hull)};
      piece = (Ring){placed, minkowski_sum(piece, disc, placed)};
    }
    done = trace_piece(&tracer, piece);
  }
  free(placed);
  if (done && cover->partition.count > 1 && silhouette->count > 1)
    merge_spans(silhouette);
  return done;
}
