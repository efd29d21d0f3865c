#include "picture/layout.h"

#include "output/items.h"
#include "picture/copies.h"
#include "picture/poster.h"

#include <errno.h>
#include <inttypes.h>

/* In pixels. */
#define GUTTER 24.0
#define CAPTION 42.0 /* above a sheet */
#define BAND_GUTTER 8.0
#define TALLEST_SHEET 820.0

#define LONGEST_BAND 9.0 /* times its width; a longer sheet is wrapped, like a line of text */
#define MOST_BANDS 150.0
#define MOST_COLUMNS 5.0

#define COLOUR_FREE_END "#e4f3e8"
#define COLOUR_FLAW "#5b2730"

/* The sheets are in a grid. With one column, each may be wrapped into several bands. */
typedef struct SheetGrid {
  const Nested *nested;
  CopyPainter painter;
  size_t columns;
  double scale, column_width;
  double band_length; /* in the parts' units, as is the next */
  double largest_part;
  bool any_flipped;
} SheetGrid;

static SheetGrid plan_grid(const Nested *nested) {
  SheetGrid grid = {.nested = nested, .columns = 1, .scale = 1};
  Vec largest = {0, 0};
  uint64_t drawn = 0;
  for (size_t i = 0; i < nested->sheets.count; i++) {
    const hp_sheet *sheet = nested->sheets.items[i].sheet;
    largest = (Vec){greater(largest.x, sheet->length), greater(largest.y, sheet->width)};
    drawn += sheet->copy_count;
    for (size_t j = 0; j < sheet->copy_count; j++)
      grid.any_flipped = grid.any_flipped || sheet->copies[j].placement.mirror;
  }
  for (size_t i = 0; i < nested->job.item_count; i++) {
    Box box = ring_box(hp_part_describe(nested->job.items[i]->part)->hull);
    grid.largest_part = greater(grid.largest_part, vec_distance(box.low, box.high));
  }
  if (drawn > 0) {
    double count = (double)nested->sheets.count;
    double aspect = largest.x / largest.y;
    bool wrapped = aspect > LONGEST_BAND;
    if (!wrapped)
      grid.columns =
          (size_t)clamp(round(sqrt(1.2 * count / aspect)), 1, lesser(count, MOST_COLUMNS));
    grid.band_length = largest.x / (wrapped ? lesser(ceil(sqrt(aspect / 2.5)), MOST_BANDS) : 1);
    grid.column_width = (POSTER_ROOM + GUTTER) / (double)grid.columns - GUTTER;
    grid.scale = lesser(grid.column_width / grid.band_length, TALLEST_SHEET / largest.y);
  }
  grid.painter = painter_make(nested->job.items, nested->job.item_count, grid.scale, drawn);
  return grid;
}

static size_t band_count(const SheetGrid *grid, const hp_sheet *sheet) {
  return (size_t)greater(ceil(sheet->length / grid->band_length - 1e-9), 1);
}

static double band_pitch(const SheetGrid *grid, const hp_sheet *sheet) {
  return sheet->width * grid->scale + BAND_GUTTER;
}

/* Of the row of the grid that starts with this sheet. */
static double row_height(const SheetGrid *grid, size_t first) {
  double tallest = 0;
  for (size_t i = first; i < first + grid->columns && i < grid->nested->sheets.count; i++) {
    const hp_sheet *sheet = grid->nested->sheets.items[i].sheet;
    tallest = greater(tallest, (double)band_count(grid, sheet) * band_pitch(grid, sheet));
  }
  return CAPTION + tallest - BAND_GUTTER + GUTTER;
}

/* ---- One sheet ---- */

static void draw_caption(Out *out, const SheetGrid *grid, size_t index, Vec corner) {
  const NestedSheet *described = &grid->nested->sheets.items[index];
  const hp_sheet *sheet = described->sheet;
  svg_text_begin(out, vec_add(corner, (Vec){0, 14}), POSTER_HEADING_FONT);
  if (isinf(described->stock->length) && !described->stock->remnant)
    out_text(out, "Roll");
  else
    out_print(out, "Sheet %zu", index + 1);
  if (sheet->count > 1)
    out_print(out, ", cut %" PRIu64 " times", sheet->count);
  const char *names[] = {described->fabric, described->stock_name};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (names[i]) {
      out_text(out, " · ");
      svg_words(out, names[i], POSTER_HEADING_FONT, grid->column_width / 2.5);
    }
  svg_text_end(out);
  svg_text_begin(out, vec_add(corner, (Vec){0, 32}), POSTER_NOTE_FONT);
  svg_length(out, sheet->length, 5, (hp_units){0});
  out_text(out, " × ");
  svg_length(out, sheet->width, 5, grid->nested->units);
  out_print(out, " · %zu cop%s · ", sheet->copy_count, sheet->copy_count == 1 ? "y" : "ies");
  svg_percent(out, utilization_of(sheet->parts_area, sheet->stock_area));
  svg_text_end(out);
}

static void begin_box(Out *out, const View *view, Box box) {
  Vec corners[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
  svg_ring_begin(out, view, (Ring){corners, COUNT_OF(corners)}, NULL);
}

static void draw_free_end(Out *out, const SheetGrid *grid, const View *view, Box end) {
  Vec size = vec_scale(vec_sub(end.high, end.low), grid->scale);
  if (size.x < 6)
    return;
  begin_box(out, view, end);
  out_print(out, " fill=\"%s\" stroke=\"%s\" stroke-width=\".8\" stroke-dasharray=\"4 3\"/>\n",
            COLOUR_FREE_END, COLOUR_GOOD);
  if (size.x < 80 || size.y < 40)
    return;
  Vec middle = view_point(view, vec_lerp(end.low, end.high, 0.5));
  Font font = {12, COLOUR_GOOD, false, ANCHOR_MIDDLE};
  svg_label(out, vec_add(middle, (Vec){0, -4}), font, INFINITY, "free end");
  svg_text_begin(out, vec_add(middle, (Vec){0, 12}), font);
  svg_length(out, end.high.x - end.low.x, 4, grid->nested->units);
  svg_text_end(out);
}

static void draw_stock(Out *out, const SheetGrid *grid, const View *view,
                       const NestedSheet *described) {
  const char *edge = " stroke=\"" COLOUR_INK "\" stroke-width=\"1.2\"/>\n";
  if (described->stock->remnant) {
    const hp_part_info *info = hp_part_describe(described->stock->remnant);
    svg_ring_begin(out, view, info->outline, NULL);
    out_print(out, " %s%s", FILL_WASTE, edge);
    for (size_t i = 0; i < info->hole_count; i++) {
      svg_ring_begin(out, view, info->holes[i], NULL);
      out_text(out, " fill=\"" COLOUR_FLAW "\"><title>flaw</title></path>\n");
    }
    return;
  }
  Box box = nested_sheet_box(described);
  begin_box(out, view, box);
  out_text(out, " " FILL_WASTE "/>\n");
  draw_free_end(out, grid, view,
                (Box){{box.high.x - described->sheet->free_end, box.low.y}, box.high});
  begin_box(out, view, box);
  out_print(out, " fill=\"none\"%s", edge);
}

/* A copy with where one of its vertices is along the sheet. */
typedef struct CopyAlong {
  double x;
  size_t index;
} CopyAlong;

static CopyAlong *sort_along(const SheetGrid *grid, const hp_sheet *sheet) {
  CopyAlong *sorted = array_new(sheet->copy_count, sizeof *sorted);
  if (!sorted)
    return NULL;
  for (size_t i = 0; i < sheet->copy_count; i++) {
    const hp_copy *copy = &sheet->copies[i];
    Pose pose = placement_pose(&copy->placement);
    Vec vertex = hp_part_describe(grid->nested->job.items[copy->part]->part)->outline.points[0];
    sorted[i] = (CopyAlong){pose_apply(&pose, vertex).x, i};
  }
  qsort(sorted, sheet->copy_count, sizeof *sorted, doubles_compare);
  return sorted;
}

/* Each band is a window on the sheet, which cuts the copies that cross its ends. */
static void draw_bands(Out *out, SheetGrid *grid, const NestedSheet *described, Vec corner) {
  const hp_sheet *sheet = described->sheet;
  Box box = nested_sheet_box(described);
  CopyAlong *sorted = sort_along(grid, sheet);
  hp_copy *seen = array_new(sheet->copy_count, sizeof *seen);
  for (size_t band = 0, first = 0; sorted && seen && band < band_count(grid, sheet); band++) {
    double start = box.low.x + (double)band * grid->band_length;
    double end = start + grid->band_length + grid->largest_part;
    while (first < sheet->copy_count && sorted[first].x < start - grid->largest_part)
      first++;
    size_t count = 0;
    for (size_t i = first; i < sheet->copy_count && sorted[i].x <= end; i++)
      seen[count++] = sheet->copies[sorted[i].index];
    /* A pixel more all round, for the stock's edge. */
    Vec low = vec_add(corner, (Vec){-1, (double)band * band_pitch(grid, sheet) - 1});
    Vec size = {grid->band_length * grid->scale + 2, sheet->width * grid->scale + 2};
    svg_window_begin(out, (Box){low, vec_add(low, size)});
    View view = {{start, box.high.y}, {1, 1}, grid->scale};
    draw_stock(out, grid, &view, described);
    painter_draw(out, &grid->painter, &view, seen, count);
    svg_end(out);
  }
  if (!sorted || !seen)
    out_fail(out, ENOMEM);
  free(sorted);
  free(seen);
}

/* ---- The figures ---- */

/* Metric stock is bought by the square metre. */
static void write_area(Out *out, double area, hp_units units) {
  double square_metres = area * pow(units.millimetres / 1000, 2);
  if ((units.millimetres == 1 || units.millimetres == 10) && square_metres >= 1)
    svg_area(out, square_metres, 5, (hp_units){"m", 1000});
  else
    svg_area(out, area, 6, units);
}

static void write_value(Out *out, const Nested *nested, double value) {
  if (nested->total.measure == HP_MEASURE_AREA)
    write_area(out, value, nested->units);
  else
    svg_length(out, value, 6,
               nested->total.measure == HP_MEASURE_LENGTH ? nested->units : (hp_units){0});
}

static void draw_stock_used(Out *out, const Nested *nested) {
  static const char *const LABELS[] = {[HP_MEASURE_LENGTH] = "Length",
                                       [HP_MEASURE_SHEETS] = "Sheets",
                                       [HP_MEASURE_AREA] = "Area of the sheets"};
  poster_figure(out, 0, LABELS[nested->total.measure]);
  write_value(out, nested, nested->total.value);
  svg_text_end(out);
  poster_note(out, 0, COLOUR_MUTED);
  if (nested->job.marker_count > 1) {
    out_print(out, "of %zu fabrics together", nested->job.marker_count);
  } else if (nested->total.measure == HP_MEASURE_LENGTH) {
    out_text(out, "of a roll ");
    svg_length(out, nested->job.stocks[0].width, 6, nested->units);
    out_text(out, " wide");
  } else {
    out_print(out, "in %zu layout%s", nested->sheets.count, nested->sheets.count == 1 ? "" : "s");
  }
  svg_text_end(out);
}

static void draw_copies_placed(Out *out, const Nested *nested) {
  uint64_t copies = 0;
  for (size_t i = 0; i < nested->job.item_count; i++)
    copies += nested->placed[i];
  poster_figure(out, 2, "Copies");
  out_print(out, "%" PRIu64, copies);
  svg_text_end(out);
  uint64_t unplaced = nested->total.unplaced_count;
  poster_note(out, 2, unplaced ? COLOUR_BAD : COLOUR_MUTED);
  if (unplaced)
    out_print(out, "%" PRIu64 " more did not fit: the stock ran out", unplaced);
  else
    out_text(out, "all that were asked for");
  svg_text_end(out);
}

static void draw_figures(Out *out, const Nested *nested) {
  const hp_layout *total = &nested->total;
  draw_stock_used(out, nested);
  poster_figure(out, 1, "Utilization");
  svg_percent(out, utilization_of(total->parts_area, total->stock_area));
  svg_text_end(out);
  poster_note(out, 1, COLOUR_MUTED);
  out_text(out, nested->options.convex ? "the parts' hulls cover " : "the parts cover ");
  write_area(out, total->parts_area, nested->units);
  svg_text_end(out);
  draw_copies_placed(out, nested);
  poster_figure(out, 3, "Lower bound");
  write_value(out, nested, total->lower_bound);
  svg_text_end(out);
  poster_proof(out, 3, total->proof, total->value, total->lower_bound, "layout");
}

void nested_write_picture(Out *out, const Nested *nested) {
  SheetGrid grid = plan_grid(nested);
  size_t count = nested->sheets.count;
  double key_top = POSTER_TOP + 34;
  for (size_t i = 0; i < count; i += grid.columns)
    key_top += row_height(&grid, i);
  poster_begin(out, key_top + painter_key_height(&grid.painter, nested->placed) + 24,
               items_title(nested->job.items, nested->job.item_count, "Layout"));
  out_text(out,
           nested->total.measure == HP_MEASURE_LENGTH ? "Nested on a roll" : "Nested on sheets");
  poster_term(out, "gap", nested->options.gap, nested->units);
  poster_term(out, "margin", nested->nest_options.margin, nested->units);
  out_text(out, grid.any_flipped ? " · paler copies are flipped" : "");
  svg_text_end(out);
  draw_figures(out, nested);

  double top = POSTER_TOP;
  for (size_t first = 0; first < count; top += row_height(&grid, first), first += grid.columns)
    for (size_t i = first; i < first + grid.columns && i < count; i++) {
      Vec corner = {POSTER_MARGIN + (double)(i - first) * (grid.column_width + GUTTER), top};
      draw_caption(out, &grid, i, corner);
      draw_bands(out, &grid, &nested->sheets.items[i], vec_add(corner, (Vec){0, CAPTION}));
    }
  svg_scale_bar(out, &(View){.scale = grid.scale}, (Vec){POSTER_MARGIN, top + 2}, 160,
                nested->units);
  svg_line(out, (Vec){POSTER_MARGIN, key_top - 16},
           (Vec){POSTER_MARGIN + POSTER_ROOM, key_top - 16}, COLOUR_RULE, 1);
  painter_draw_key(out, &grid.painter, nested->placed, (Vec){POSTER_MARGIN, key_top}, POSTER_ROOM);
  svg_end(out);
  painter_free(&grid.painter);
}
