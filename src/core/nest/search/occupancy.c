#include "nest/search/occupancy.h"

#include <assert.h>
#include <string.h>

enum {
  SUBCELLS = 16, /* crossings are drawn to this fraction of a cell */
  BORDER = 3,    /* cells around the box, for the rounding of positions and of runs */
  MOST_CELLS = 1 << 17,
  MOST_COLUMNS = 1 << 11,
  SAMPLED_ROWS = 9,   /* of a part, at most; a taller one is scanned on every second or third row */
  SCANNED_CELLS = 64, /* each way, at most, so that a scan costs no more in a large window */
  BLOCK_ROWS = 8,
};

#define MOST_BLUR 1.3 /* of a hole's loss */

bool occupancy_reset(Occupancy *raster, const NestKernel *kernel, FloatBox box, float cell) {
  FloatVec span = {box.high.x - box.low.x, box.high.y - box.low.y};
  cell = float_greater(cell, sqrtf(span.x * span.y / MOST_CELLS));
  cell = float_greater(cell, float_greater(span.x, span.y) / MOST_COLUMNS);
  raster->kernel = kernel;
  raster->cell = cell;
  raster->origin = (FloatVec){box.low.x - BORDER * cell, box.low.y - BORDER * cell};
  raster->rows = (int)(span.y / cell) + 2 * BORDER + 1;
  raster->columns = (int)(span.x / cell) + 2 * BORDER + 1;
  raster->stride = (int)padded_to_lanes((size_t)raster->columns);
  raster->sums.count = (size_t)(raster->rows * raster->stride) + RASTER_BLOCK;
  if (!LIST_RESERVE(&raster->sums, raster->sums.count))
    return false;
  memset(raster->sums.items, 0, raster->sums.count * sizeof(int));
  return true;
}

void occupancy_free(Occupancy *raster) {
  free(raster->sums.items);
  free(raster->crossings.items);
  free(raster->runs.items);
}

static int smaller(int a, int b) { return a < b ? a : b; }
static int round_down(float x) { return (int)x - (x < (float)(int)x); }
static int round_nearest(float x) { return round_down(x + 0.5F); }

/* The lines y = row, for rows from `first` to `last`, with the cover's origin at `at`. */
typedef struct RowLines {
  FloatVec at, cell;
  int first, last;
} RowLines;

/* A ring crosses each line as often one way as the other, so the crossings pair up. */
static bool find_crossings(Occupancy *raster, const Cover *cover, const Rotation *rotation,
                           RowLines lines) {
  float flip = rotation->flip ? -1 : 1, c = (float)rotation->turn.x, s = (float)rotation->turn.y;
  FloatVec across = {c / lines.cell.x, -s * flip / lines.cell.x};
  FloatVec up = {s / lines.cell.y, c * flip / lines.cell.y};
  float bottom = (float)lines.first - 1, top = (float)lines.last;
  const FloatVec *points = cover->contour;
  raster->crossings.count = 0;
  for (size_t ring = 0; ring < cover->outline.count; ring++) {
    size_t count = cover->outline.rings[ring].count;
    FloatVec from = {0, 0};
    int from_row = 0;
    for (size_t i = 0; i <= count; i++) {
      FloatVec point = points[i < count ? i : 0];
      FloatVec to = {lines.at.x + across.x * point.x + across.y * point.y,
                     lines.at.y + up.x * point.x + up.y * point.y};
      int to_row = round_down(float_clamp(to.y, bottom, top));
      if (i > 0 && to_row != from_row) {
        int low = to_row < from_row ? to_row : from_row, rows = abs(to_row - from_row);
        if (!LIST_RESERVE(&raster->crossings, raster->crossings.count + (size_t)rows))
          return false;
        float slope = (to.x - from.x) / (to.y - from.y);
        for (int row = low + 1; row <= low + rows; row++)
          raster->crossings.items[raster->crossings.count++] = (RowCrossing){
              row, from.x + slope * ((float)row - from.y), (to_row < from_row) != rotation->flip};
      }
      from = to;
      from_row = to_row;
    }
    points += count;
    raster->work += 3 * count;
  }
  return true;
}

/* A copy that is covered must find another place, which is harder the larger it is. */
static int density_of(const NestKind *kind) {
  return kind->obstacle ? 32 : (int)clamp(8 * kind->size, 1, 32);
}

bool occupancy_draw(Occupancy *raster, const RotatedCover *shape, const Rotation *rotation,
                    FloatVec position, int sign) {
  float cell = raster->cell;
  RowLines lines = {
      {(position.x - raster->origin.x) / cell, (position.y - raster->origin.y) / cell},
      {cell, cell},
      0,
      raster->rows - 1};
  if (!find_crossings(raster, shape->cover, rotation, lines))
    return false;
  int slope = sign * density_of(shape->kind);
  for (size_t i = 0; i < raster->crossings.count; i++) {
    RowCrossing crossing = raster->crossings.items[i];
    int start = (int)(float_clamp(crossing.x, 0, (float)raster->columns) * SUBCELLS);
    int first = start / SUBCELLS / MAX_LANES * MAX_LANES;
    raster->kernel->add_ramp(raster->sums.items + crossing.row * raster->stride + first,
                             raster->stride - first, SUBCELLS, start - first * SUBCELLS,
                             crossing.enters ? slope : -slope);
  }
  raster->work += raster->crossings.count * (4 + (size_t)raster->stride / 32);
  return true;
}

/* The cover's runs on every `step`th row, as offsets from the cell of its origin. They are kept
 * within its extent, so that any allowed position reads only the raster. */
static bool find_runs(Occupancy *raster, const RotatedCover *shape, int step) {
  float cell = raster->cell, pitch = cell * (float)step;
  FloatBox extent = shape->extent;
  RowLines lines = {
      {0, 0}, {cell, pitch}, -round_down(-extent.low.y / pitch), round_down(extent.high.y / pitch)};
  if (!find_crossings(raster, shape->cover, &shape->rotation, lines) ||
      !LIST_RESERVE(&raster->runs, raster->crossings.count + 1))
    return false;
  int starts = 0, stops = 0, cells = 0;
  for (size_t i = 0; i < raster->crossings.count; i++) {
    RowCrossing crossing = raster->crossings.items[i];
    int column = round_nearest(float_clamp(crossing.x, extent.low.x / cell, extent.high.x / cell));
    int offset = crossing.row * step * raster->stride + column;
    if (crossing.enters)
      raster->runs.items[starts++].start = offset;
    else
      raster->runs.items[stops++].stop = offset;
    cells += crossing.enters ? -column : column;
  }
  assert(starts == stops);
  if (cells <= 0) { /* too small to cover a cell */
    int offset = round_nearest((extent.low.y + extent.high.y) / 2 / cell) * raster->stride +
                 round_down((extent.low.x + extent.high.x) / 2 / cell);
    raster->runs.items[0] = (RasterRun){offset, offset + 1};
    starts = 1;
  }
  raster->runs.count = (size_t)starts;
  return true;
}

static void offer_hole(Hole *holes, int count, Hole hole) {
  int at = count;
  for (; at > 0 && hole.probe.loss < holes[at - 1].probe.loss; at--)
    if (at < count)
      holes[at] = holes[at - 1];
  if (at < count)
    holes[at] = hole;
}

/* Cells from `first` up to but not including `end`. */
typedef struct RasterRange {
  int first, end;
} RasterRange;

/* The cells nearest to an interval, or a stretch of `most` of them, chosen by chance. */
static RasterRange cells_within(float low, float high, int most, Random *random) {
  RasterRange range = {round_nearest(low), round_nearest(high) + 1};
  if (range.end - range.first <= most)
    return range;
  int first = random_int(random, range.first - most / 2, range.end - most / 2);
  first = first < range.first ? range.first : first > range.end - most ? range.end - most : first;
  return (RasterRange){first, first + most};
}

bool occupancy_scan(Occupancy *raster, const RotatedCover *shape, FloatBox allowed, int trial,
                    Random *random, Hole *holes, int hole_count) {
  float cell = raster->cell;
  FloatVec origin = raster->origin;
  int height = (int)((shape->extent.high.y - shape->extent.low.y) / cell);
  int step = 1 + height / SAMPLED_ROWS;
  if (!find_runs(raster, shape, step))
    return false;
  RasterRange columns = cells_within((allowed.low.x - origin.x) / cell,
                                     (allowed.high.x - origin.x) / cell, SCANNED_CELLS, random);
  RasterRange rows = cells_within((allowed.low.y - origin.y) / cell,
                                  (allowed.high.y - origin.y) / cell, SCANNED_CELLS * step, random);
  rows.first += random_int(random, 0, step - 1) % (rows.end - rows.first);
  for (int row = rows.first; row < rows.end; row += BLOCK_ROWS * step)
    for (int column = columns.first; column < columns.end; column += RASTER_BLOCK) {
      int count = smaller((rows.end - row + step - 1) / step, BLOCK_ROWS);
      RasterCell best =
          raster->kernel->scan(raster->sums.items + row * raster->stride + column, count,
                               smaller(columns.end - column, RASTER_BLOCK), step * raster->stride,
                               raster->runs.items, (int)raster->runs.count);
      float material = (float)step * (float)best.material + SUBCELLS * 4;
      Probe probe = {{origin.x + cell * (float)(column + best.column),
                      origin.y + cell * (float)(row + step * best.row)},
                     material * (float)random_real(random, 1, MOST_BLUR)};
      offer_hole(holes, hole_count, (Hole){probe, trial});
      raster->work += 10 + (uint64_t)count * (raster->runs.count + 2) * 3 / 4;
    }
  return true;
}
