#include "nest/start/fill.h"

#include "geometry/tolerance.h"

/* Lengths in the nesting's units, where a typical part is about 1 across. */
#define ROW_HEIGHT (1.0 / 24)
#define LOOK_BACK 64 /* holes further than this before the start of any copy are given up */

enum {
  FILL_ROTATIONS = 8,
  LEAST_ROWS = 128,    /* across the narrowest stock */
  REMNANT_ROWS = 1024, /* the same, where edges may lie anywhere between rows */
  FINEST_ROWS = 4096,  /* across the widest stock, for the sake of a narrower one */
  MOST_ROWS = 32768,
  MOST_SPANS = 200000,   /* about, in one stencil of every kind */
  ROW_TRIES = 6,         /* at first, over a copy's own height; then every row around the best */
  MOST_ROW_TRIES = 1024, /* over that height, since each try costs as much as the copy has rows */
};

void filler_init(Filler *filler, const Nesting *nesting) {
  double height = INFINITY, widest = 0, diameters = 0;
  for (int i = 0; i < nesting->stock_count; i++) {
    height = lesser(height, box_span(nesting->stocks[i].inner).y /
                                (nesting->obstacle_count ? REMNANT_ROWS : LEAST_ROWS));
    widest = greater(widest, box_span(nesting->stocks[i].inner).y);
  }
  height = lesser(ROW_HEIGHT, greater(height, widest / FINEST_ROWS));
  for (int i = 0; i < nesting->kind_count; i++)
    diameters += lesser(2 * nesting->kinds[i].radius, widest) + 2 * nesting->gap;
  *filler =
      (Filler){.nesting = nesting,
               .row_height = greater(height, greater(widest / MOST_ROWS, diameters / MOST_SPANS)),
               .rotation_count = nesting->copy_count > 5000 ? FILL_ROTATIONS / 2 : FILL_ROTATIONS,
               .stencils = calloc((size_t)nesting->kind_count + 1, sizeof(Stencil *))};
  filler->failed = !filler->stencils;
}

void filler_free(Filler *filler) {
  for (int kind = 0; filler->stencils && kind < filler->nesting->kind_count; kind++) {
    for (int i = 0; filler->stencils[kind] && i < filler->nesting->kinds[kind].rotations.count;
         i++) {
      free(filler->stencils[kind][i].body.items);
      free(filler->stencils[kind][i].halo.items);
    }
    free(filler->stencils[kind]);
  }
  free(filler->stencils);
  vacancies_free(&filler->vacancies);
  free(filler->first_fits.items);
  free(filler->spare.items);
}

/* ---- Copies at places of their own ---- */

static void take_room(Filler *filler, const Copy *copy, double clearance) {
  filler->failed =
      filler->failed ||
      !silhouette_trace(&filler->spare, filler->nesting, copy, clearance, filler->vacancies.grid) ||
      !vacancies_take(&filler->vacancies, &filler->spare, 0, 0);
}

static double floor_behind(const Filler *filler, const Copy *copy) {
  return copy->shift.x - filler->nesting->kinds[copy->kind].radius - LOOK_BACK;
}

static void record(Filler *filler, const Copy *copy, double end) {
  Sheet *sheet = filler->sheet;
  if ((filler->failed |= !LIST_PUSH(&sheet->copies, *copy)))
    return;
  filler->work += 3000;
  sheet->area += filler->nesting->kinds[copy->kind].area;
  sheet->end = greater(sheet->end, end);
  if (floor_behind(filler, copy) > filler->floor + LOOK_BACK / 4.0) {
    filler->floor = floor_behind(filler, copy);
    vacancies_forget(&filler->vacancies, filler->floor);
  }
}

void filler_open(Filler *filler, Sheet *sheet) {
  const Nesting *nesting = filler->nesting;
  const NestStock *stock = &nesting->stocks[sheet->stock];
  sheet_measure(sheet, nesting);
  filler->sheet = sheet;
  filler->floor = stock->inner.low.x;
  for (size_t i = 0; i < sheet->copies.count; i++)
    filler->floor = greater(filler->floor, floor_behind(filler, &sheet->copies.items[i]));
  Box room = {{filler->floor, stock->inner.low.y}, stock->inner.high};
  filler->failed |= !vacancies_reset(&filler->vacancies, room, filler->row_height);
  for (size_t i = 0; i < stock->obstacles.count; i++)
    take_room(filler, &stock->obstacles.items[i], nesting->margin);
  for (size_t i = 0; i < sheet->copies.count; i++) {
    const Copy *copy = &sheet->copies.items[i];
    if (copy->shift.x + nesting->kinds[copy->kind].radius + nesting->gap > filler->floor)
      take_room(filler, copy, nesting->gap);
  }
}

bool filler_has_room(Filler *filler, const Copy *copy) {
  const Nesting *nesting = filler->nesting;
  Box box = copy_box(nesting, copy), inner = nesting->stocks[filler->sheet->stock].inner;
  double slack = TOLERANCE_STOCK * (inner.high.y - inner.low.y);
  if (filler->failed || box.low.y < inner.low.y - slack || box.high.y > inner.high.y + slack ||
      (filler->failed =
           !silhouette_trace(&filler->spare, nesting, copy, 0, filler->vacancies.grid)))
    return false;
  double x = vacancies_first_fit(&filler->vacancies, &filler->spare, 0, 0, 0,
                                 TOLERANCE_SETTLED * nesting->kinds[copy->kind].radius);
  filler->failed = isnan(x);
  return x == 0;
}

void filler_put(Filler *filler, const Copy *copy) {
  take_room(filler, copy, filler->nesting->gap);
  record(filler, copy, copy_box(filler->nesting, copy).high.x);
}

/* ---- Copies at the first place that is free ---- */

/* The kind's stencils for its first rotations that fit the sheet. Returns their number. */
static int choose_stencils(Filler *filler, int index, const Stencil *chosen[MAX_ROTATIONS]) {
  const Nesting *nesting = filler->nesting;
  const NestKind *kind = &nesting->kinds[index];
  if (!filler->stencils[index])
    filler->stencils[index] = calloc((size_t)kind->rotations.count, sizeof(Stencil));
  filler->failed |= !filler->stencils[index];
  Vec room = box_span(nesting->stocks[filler->sheet->stock].inner);
  RowGrid grid = {0, filler->row_height};
  bool bare_remnant = filler->sheet->copies.count == 0 && nesting->obstacle_count > 0;
  int count = 0, most = bare_remnant ? MAX_ROTATIONS : filler->rotation_count;
  for (int i = 0; i < kind->rotations.count && count < most && !filler->failed; i++) {
    Stencil *stencil = &filler->stencils[index][i];
    if (stencil->span.x == 0) {
      Box box = rotation_box(&kind->rotations.items[i], kind->hull);
      stencil->copy = (Copy){index, kind->rotations.items[i], vec_neg(box.low)};
      stencil->span = box_span(box);
    }
    if (!box_fits((Box){{0, 0}, stencil->span}, room))
      continue;
    if (stencil->halo.count == 0)
      filler->failed =
          !silhouette_trace(&stencil->body, nesting, &stencil->copy, 0, grid) ||
          !silhouette_trace(&stencil->halo, nesting, &stencil->copy, nesting->gap, grid);
    chosen[count++] = stencil;
  }
  return filler->failed ? 0 : count;
}

typedef struct FillPlace {
  int stencil, row;
  double end; /* how far along the sheet the copy reaches */
} FillPlace;

static void try_rows(Filler *filler, const Stencil *stencil, int index, int first, int step,
                     int last, FillPlace *best) {
  double *first_fits = filler->first_fits.items + index * filler->vacancies.row_count;
  double slack = TOLERANCE_SETTLED * filler->nesting->kinds[stencil->copy.kind].radius;
  for (int row = first; row <= last; row += step) {
    double limit = best->end - stencil->span.x - (row < best->row ? -slack : slack);
    if (!(first_fits[row] < limit))
      continue;
    first_fits[row] =
        vacancies_first_fit(&filler->vacancies, &stencil->body, row, first_fits[row], limit, slack);
    filler->failed |= isnan(first_fits[row]);
    if (first_fits[row] < limit)
      *best = (FillPlace){index, row, first_fits[row] + stencil->span.x};
  }
}

/* The rows that a stencil is tried in. */
typedef struct RowChoice {
  int step, fine_step, last;
} RowChoice;

static RowChoice rows_for(const Filler *filler, const Stencil *stencil) {
  double width = box_span(filler->nesting->stocks[filler->sheet->stock].inner).y;
  double spare = width * (1 + TOLERANCE_STOCK) - stencil->span.y;
  double rows = lesser(stencil->span.y, spare) / filler->row_height;
  return (RowChoice){1 + (int)(rows / ROW_TRIES), 1 + (int)(rows / MOST_ROW_TRIES),
                     (int)(greater(spare, 0) / filler->row_height)};
}

static FillPlace find_place(Filler *filler, const Stencil *const *stencils, int count,
                            bool every_row) {
  FillPlace best = {.end = INFINITY};
  for (int i = 0; i < count; i++) {
    RowChoice rows = rows_for(filler, stencils[i]);
    try_rows(filler, stencils[i], i, 0, every_row ? rows.fine_step : rows.step, rows.last, &best);
    try_rows(filler, stencils[i], i, rows.last, 1, rows.last, &best);
  }
  if (isinf(best.end))
    return best;
  RowChoice rows = rows_for(filler, stencils[best.stencil]);
  int first = best.row - rows.step + 1, last = best.row + rows.step - 1;
  try_rows(filler, stencils[best.stencil], best.stencil, first > 0 ? first : 0, rows.fine_step,
           last < rows.last ? last : rows.last, &best);
  return best;
}

uint64_t filler_add(Filler *filler, int kind, uint64_t count) {
  const Stencil *stencils[MAX_ROTATIONS];
  int stencil_count = filler->failed ? 0 : choose_stencils(filler, kind, stencils);
  if (stencil_count == 0)
    return 0;
  size_t fit_count = (size_t)stencil_count * (size_t)filler->vacancies.row_count;
  if ((filler->failed |= !LIST_RESERVE(&filler->first_fits, fit_count)))
    return 0;
  filler->work += 3 * (double)fit_count;
  for (size_t i = 0; i < fit_count; i++)
    filler->first_fits.items[i] = filler->floor;
  for (uint64_t added = 0; added < count; added++) {
    FillPlace place = find_place(filler, stencils, stencil_count, filler->sheet->copies.count == 0);
    if (isinf(place.end) || filler->failed)
      return added;
    const Stencil *stencil = stencils[place.stencil];
    Vec corner = {filler->first_fits.items[place.stencil * filler->vacancies.row_count + place.row],
                  filler->vacancies.grid.bottom + place.row * filler->row_height};
    Copy copy = {kind, stencil->copy.rotation, vec_add(corner, stencil->copy.shift)};
    filler->failed |= !vacancies_take(&filler->vacancies, &stencil->halo, corner.x, place.row);
    record(filler, &copy, place.end);
  }
  return count;
}
