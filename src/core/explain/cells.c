#include "explain/cells.h"

#include "geometry/tolerance.h"

/* A curve in the stack, or the border t = 0. */
typedef struct StackedCurve {
  const hp_curve *curve;
  double t;
  size_t tile; /* 1 + the index of the last tile that lay on it, or 0 */
} StackedCurve;

/* A strip before it joins its cell. */
typedef struct LabelledStrip {
  hp_strip strip;
  HullLinks links;
  hp_quadruple quadruple;
} LabelledStrip;

typedef struct MapDecomposition {
  MapBuilder *mosaic;
  LIST_OF(StackedCurve) stack;
  size_t next_curve; /* the first that has not been in the stack */
  LIST_OF(LabelledStrip) tiles;
} MapDecomposition;

/* ---- Strips ---- */

/* An insertion sort, since the order changes little from one stack to the next. */
static void sort_layers(StackedCurve *layers, size_t count) {
  for (size_t i = 2; i < count; i++) {
    StackedCurve layer = layers[i];
    size_t at = i;
    for (; at > 1 && layers[at - 1].t > layer.t; at--)
      layers[at] = layers[at - 1];
    layers[at] = layer;
  }
}

static hp_status restack(MapDecomposition *tiling, double theta) {
  MapBuilder *mosaic = tiling->mosaic;
  for (; tiling->next_curve < mosaic->curves.count; tiling->next_curve++) {
    const hp_curve *curve = &mosaic->curves.items[tiling->next_curve];
    if (curve->from > theta)
      break;
    TRY(mosaic_spend(mosaic, (double)tiling->stack.count));
    if (!LIST_PUSH(&tiling->stack, (StackedCurve){.curve = curve}))
      return FAIL_MEMORY(mosaic->error);
  }
  Vec turn = turn_of(theta);
  StackedCurve *layers = tiling->stack.items;
  size_t kept = 1;
  for (size_t i = 1; i < tiling->stack.count; i++)
    if (layers[i].curve->to > theta)
      layers[kept++] =
          (StackedCurve){layers[i].curve, curve_t(layers[i].curve, turn), layers[i].tile};
  tiling->stack.count = kept;
  sort_layers(layers, kept);
  return mosaic_spend(mosaic, (double)kept);
}

/* A strip ends where its sides touch, so that its middle is always inside it. */
static bool is_open(const hp_strip *strip, Vec turn) {
  Vec sides = strip_sides(strip, turn);
  return sides.y - sides.x > TOLERANCE_STATE;
}

static hp_status add_tile(MapDecomposition *tiling, hp_strip strip, double theta, double t) {
  MapBuilder *mosaic = tiling->mosaic;
  TRY(mosaic_spend(mosaic, EFFORT_KEEP));
  TRY(mosaic_spend_on_links(mosaic));
  HullLinks links = frame_links(&mosaic->frame, theta, t);
  if (!LIST_PUSH(&tiling->tiles,
                 (LabelledStrip){strip, links, frame_quadruple(&mosaic->frame, &links)}))
    return FAIL_MEMORY(mosaic->error);
  return HP_OK;
}

/* The same two sides do not make the same cell: a steep curve can cross a thin strip within the
 * map's resolution, and so between one stack and the next. A strip goes on only if its links do. */
static hp_status tile_between(MapDecomposition *tiling, double from, double to) {
  double theta = theta_within(from, to);
  Vec start = turn_of(from);
  Vec turn = turn_of(theta);
  TRY(restack(tiling, theta));
  for (size_t i = 0; i < tiling->stack.count; i++) {
    StackedCurve *below = &tiling->stack.items[i];
    StackedCurve above = i + 1 < tiling->stack.count ? below[1] : (StackedCurve){.t = 1};
    double t = (below->t + above.t) / 2;
    LabelledStrip *last = below->tile ? &tiling->tiles.items[below->tile - 1] : NULL;
    if (last && last->strip.to == from && last->strip.above == above.curve &&
        is_open(&last->strip, start) &&
        frame_has_links(&tiling->mosaic->frame, &last->links, turn, t)) {
      last->strip.to = to;
    } else if (above.t - below->t > TOLERANCE_STATE) { /* symmetric parts have equal curves */
      TRY(add_tile(tiling, (hp_strip){from, to, below->curve, above.curve}, theta, t));
      below->tile = tiling->tiles.count;
    }
  }
  return HP_OK;
}

static hp_status tile_map(MapDecomposition *tiling) {
  const MapBuilder *mosaic = tiling->mosaic;
  if (!LIST_PUSH(&tiling->stack, (StackedCurve){0}))
    return FAIL_MEMORY(mosaic->error);
  double from = 0;
  for (size_t i = 0; i < mosaic->points.count; i++) {
    double to = mosaic->points.items[i].theta;
    if (from < to && to < mosaic->frame.theta_max) {
      TRY(tile_between(tiling, from, to));
      from = to;
    }
  }
  return tile_between(tiling, from, mosaic->frame.theta_max);
}

/* ---- Cells ---- */

static double strip_middle(const hp_strip *strip, double theta) {
  Vec sides = strip_sides(strip, turn_of(theta));
  return (sides.x + sides.y) / 2;
}

static double strip_size(const hp_strip *strip) {
  Vec sides = strip_sides(strip, turn_of(theta_within(strip->from, strip->to)));
  return (strip->to - strip->from) * (sides.y - sides.x);
}

static int compare_quadruples(hp_quadruple a, hp_quadruple b) {
  const size_t pairs[][2] = {
      {a.p_left, b.p_left}, {a.p_right, b.p_right}, {a.q_left, b.q_left}, {a.q_right, b.q_right}};
  for (size_t i = 0; i < COUNT_OF(pairs); i++)
    if (pairs[i][0] != pairs[i][1])
      return pairs[i][0] < pairs[i][1] ? -1 : 1;
  return 0;
}

static int compare_tiles(const void *first, const void *second) {
  const LabelledStrip *a = first;
  const LabelledStrip *b = second;
  int order = compare_quadruples(a->quadruple, b->quadruple);
  return order ? order : (a->strip.from > b->strip.from) - (a->strip.from < b->strip.from);
}

/* The middle of a cell is where about half of it lies to either side, but not at a strip's tip. */
static void find_middle(hp_cell *cell) {
  double half = 0;
  for (size_t i = 0; i < cell->strip_count; i++)
    half += strip_size(&cell->strips[i]) / 2;
  const hp_strip *strip = cell->strips;
  for (; strip + 1 < cell->strips + cell->strip_count && strip_size(strip) < half; strip++)
    half -= strip_size(strip);
  cell->theta = strip->from + (strip->to - strip->from) * clamp(half / strip_size(strip), 0.2, 0.8);
  cell->t = strip_middle(strip, cell->theta);
}

static hp_status gather_cells(MapBuilder *mosaic, LabelledStrip *tiles, size_t count) {
  qsort(tiles, count, sizeof *tiles, compare_tiles);
  mosaic->strips = array_new(count, sizeof *mosaic->strips);
  if (!mosaic->strips)
    return FAIL_MEMORY(mosaic->error);
  for (size_t first = 0, end = 0; first < count; first = end) {
    const LabelledStrip *tile = &tiles[first];
    for (; end < count && compare_quadruples(tiles[end].quadruple, tile->quadruple) == 0; end++)
      mosaic->strips[end] = tiles[end].strip;
    AreaFormula area = frame_area(&mosaic->frame, &tile->links);
    hp_cell cell = {.quadruple = tile->quadruple,
                    .base = area.base,
                    .slope = area.slope,
                    .strips = mosaic->strips + first,
                    .strip_count = end - first};
    find_middle(&cell);
    if (!LIST_PUSH(&mosaic->cells, cell))
      return FAIL_MEMORY(mosaic->error);
  }
  return HP_OK;
}

hp_status mosaic_find_cells(MapBuilder *mosaic) {
  MapDecomposition tiling = {.mosaic = mosaic};
  hp_status status = tile_map(&tiling);
  if (status == HP_OK)
    status = gather_cells(mosaic, tiling.tiles.items, tiling.tiles.count);
  free(tiling.stack.items);
  free(tiling.tiles.items);
  return status;
}
