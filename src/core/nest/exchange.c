#include "nest/exchange.h"

#include "base/error.h"
#include "nest/exact/check.h"
#include "pair/pair.h"

/* ---- Giving out ---- */

typedef struct OwnedLayout {
  hp_layout layout; /* first, so that the two have one address */
  LIST_OF(hp_sheet) sheets;
  LIST_OF(hp_copy) copies; /* of all the sheets, in order */
  uint64_t *unplaced;      /* counts down from the quantities, as copies are given to parts */
  size_t *next_part;       /* for each kind, the first of its parts that still wants copies */
  uint64_t *on_sheet;      /* for each part; zero between uses */
} OwnedLayout;

void hp_layout_free(hp_layout *layout) {
  OwnedLayout *owned = (OwnedLayout *)layout;
  if (!owned)
    return;
  free(owned->sheets.items);
  free(owned->copies.items);
  free(owned->unplaced);
  free(owned->next_part);
  free(owned->on_sheet);
  free(owned);
}

static double part_area(const Nesting *nesting, size_t part) {
  const hp_part_info *info = &nesting->parts.parts[part]->info;
  return nesting->convex ? info->hull_area : info->area;
}

/* Gives a copy to the next part of its kind. `corner` is where its sheet's (0, 0) is for the
 * caller. */
static bool add_copy(OwnedLayout *owned, const Nesting *nesting, const Copy *copy, Vec corner) {
  size_t *part = &owned->next_part[copy->kind];
  while (owned->unplaced[*part] == 0)
    *part = nesting->parts.next[*part];
  owned->unplaced[*part]--;
  Vec origin = rotation_apply(&copy->rotation, nesting->parts.parts[*part]->body->shape.origin);
  Vec shift = vec_add(vec_scale(copy->shift, 1 / nesting->scale), corner);
  hp_placement placement = {copy->rotation.flip, copy->rotation.degrees, vec_sub(shift, origin)};
  return LIST_PUSH(&owned->copies, (hp_copy){*part, placement});
}

/* Repeats the copies from `first` on up to `most` more times, as far as their parts want them. */
static uint64_t repeat_copies(OwnedLayout *owned, size_t first, uint64_t most) {
  const hp_copy *begin = owned->copies.items + first,
                *end = owned->copies.items + owned->copies.count;
  for (const hp_copy *copy = begin; copy < end; copy++)
    owned->on_sheet[copy->part]++;
  for (const hp_copy *copy = begin; copy < end; copy++)
    if (owned->unplaced[copy->part] / owned->on_sheet[copy->part] < most)
      most = owned->unplaced[copy->part] / owned->on_sheet[copy->part];
  for (const hp_copy *copy = begin; copy < end; copy++) {
    owned->unplaced[copy->part] -= most;
    owned->on_sheet[copy->part] = 0;
  }
  return most;
}

/* Makes a sheet of the copies from `first` on. */
static bool add_sheet(OwnedLayout *owned, const Nesting *nesting, hp_sheet sheet, size_t first) {
  sheet.copy_count = owned->copies.count - first;
  for (size_t i = first; i < owned->copies.count; i++)
    sheet.parts_area += part_area(nesting, owned->copies.items[i].part);
  owned->layout.parts_area += sheet.parts_area * (double)sheet.count;
  owned->layout.stock_area += sheet.stock_area * (double)sheet.count;
  return LIST_PUSH(&owned->sheets, sheet);
}

/* Parts of one kind may have different names. A sheet stands once for each way of naming its
 * copies. */
static bool export_sheet(OwnedLayout *owned, const Nesting *nesting, const Sheet *sheet) {
  const NestStock *stock = &nesting->stocks[sheet->stock];
  double unit = 1 / nesting->scale;
  hp_sheet given = {.stock = (size_t)sheet->stock,
                    .length = box_span(stock->outer).x * unit,
                    .width = box_span(stock->outer).y * unit,
                    .free_end = greater(stock->inner.high.x - sheet->end, 0) * unit,
                    .stock_area = stock->area * unit * unit};
  for (uint64_t left = sheet->count; left > 0; left -= given.count) {
    size_t first = owned->copies.count;
    for (size_t i = 0; i < sheet->copies.count; i++)
      if (!add_copy(owned, nesting, &sheet->copies.items[i], stock->origin))
        return false;
    given.count = 1 + repeat_copies(owned, first, left - 1);
    if (!add_sheet(owned, nesting, given, first))
      return false;
  }
  return true;
}

static bool export_sheets(OwnedLayout *owned, const Nesting *nesting, const Layout *layout) {
  size_t last = layout_emptiest(layout, nesting);
  for (size_t i = 0; i < layout->sheets.count; i++)
    if (i != last && !export_sheet(owned, nesting, &layout->sheets.items[i]))
      return false;
  return export_sheet(owned, nesting, &layout->sheets.items[last]);
}

static bool export_roll(OwnedLayout *owned, const Nesting *nesting, const Layout *layout) {
  double x = 0;
  for (size_t i = 0; i < layout->sheets.count; i++) {
    const Sheet *block = &layout->sheets.items[i];
    for (uint64_t repeat = 0; repeat < block->count; repeat++) {
      for (size_t j = 0; j < block->copies.count; j++)
        if (!add_copy(owned, nesting, &block->copies.items[j], (Vec){x / nesting->scale, 0}))
          return false;
      x += sheet_length(block, nesting) + nesting->gap;
    }
  }
  hp_sheet roll = {.count = 1,
                   .length = owned->layout.value,
                   .width = box_span(nesting->stocks[0].outer).y / nesting->scale};
  roll.stock_area = roll.length * roll.width;
  return add_sheet(owned, nesting, roll, 0);
}

static bool fill_in(OwnedLayout *owned, const Nesting *nesting, const Layout *layout) {
  const JobKinds *parts = &nesting->parts;
  owned->unplaced = array_new(parts->part_count, sizeof *owned->unplaced);
  owned->next_part = array_new(parts->list.count, sizeof *owned->next_part);
  owned->on_sheet = calloc(parts->part_count + 1, sizeof *owned->on_sheet);
  if (!owned->unplaced || !owned->next_part || !owned->on_sheet)
    return false;
  for (size_t i = 0; i < parts->part_count; i++)
    owned->unplaced[i] = kinds_quantity(parts, i);
  for (size_t i = 0; i < parts->list.count; i++)
    owned->next_part[i] = parts->list.items[i].first;
  if (layout->sheets.count > 0 &&
      !(nesting->measure == HP_MEASURE_LENGTH ? export_roll : export_sheets)(owned, nesting,
                                                                             layout))
    return false;
  for (size_t i = 0, first = 0; i < owned->sheets.count;
       first += owned->sheets.items[i++].copy_count)
    owned->sheets.items[i].copies = owned->copies.items + first;
  owned->layout.sheets = owned->sheets.items;
  owned->layout.sheet_count = owned->sheets.count;
  owned->layout.unplaced = owned->unplaced;
  for (size_t i = 0; i < parts->part_count; i++)
    owned->layout.unplaced_count += owned->unplaced[i];
  return true;
}

hp_layout *layout_export(const Layout *layout, const Nesting *nesting, double lower_bound,
                         double tolerance) {
  OwnedLayout *owned = calloc(1, sizeof *owned);
  if (!owned)
    return NULL;
  hp_layout *given = &owned->layout;
  double scale = nesting->measure == HP_MEASURE_LENGTH ? nesting->scale
                 : nesting->measure == HP_MEASURE_AREA ? nesting->scale * nesting->scale
                                                       : 1;
  given->measure = nesting->measure;
  given->value = layout_cost(layout, nesting).value / scale;
  given->lower_bound = lesser(lower_bound / scale, given->value); /* equal, but for rounding */
  if (!fill_in(owned, nesting, layout)) {
    hp_layout_free(given);
    return NULL;
  }
  given->proof = given->unplaced_count ? HP_PROOF_STOPPED
                                       : proof_of(given->value, given->lower_bound, tolerance);
  return given;
}

/* ---- Taking in ---- */

static hp_status import_copy(Sheet *sheet, const Nesting *nesting, const hp_copy *given,
                             hp_error *error) {
  const hp_placement *placement = &given->placement;
  if (given->part >= nesting->parts.part_count)
    return FAIL(error, HP_ERROR_ARGUMENT, "it has a copy of part %zu, which is not in the job",
                given->part);
  if (!(fabs(placement->angle) + vec_extent(placement->translation) <= 4 * HP_MAX_LENGTH))
    return FAIL(error, HP_ERROR_ARGUMENT, "it has a placement that is not finite");
  Copy copy = {nesting->parts.kind_of[given->part],
               rotation_of(placement->mirror, degrees_wrap(placement->angle)),
               {0, 0}};
  Vec origin =
      rotation_apply(&copy.rotation, nesting->parts.parts[given->part]->body->shape.origin);
  Vec translation = vec_sub(placement->translation, nesting->stocks[sheet->stock].origin);
  copy.shift = vec_scale(vec_add(origin, translation), nesting->scale);
  return copy.kind < 0 || LIST_PUSH(&sheet->copies, copy) ? HP_OK : FAIL_MEMORY(error);
}

hp_status sheet_import(Sheet *sheet, const Nesting *nesting, const hp_sheet *given,
                       hp_error *error) {
  if (given->stock >= (size_t)nesting->stock_count || (given->copy_count > 0 && !given->copies))
    return FAIL(error, HP_ERROR_ARGUMENT, "it is not on any stock of this job");
  sheet->stock = (int)given->stock;
  sheet->count = given->count;
  sheet->copies.count = 0;
  for (size_t i = 0; i < given->copy_count; i++)
    TRY(import_copy(sheet, nesting, &given->copies[i], error));
  switch (check_sheet(nesting, sheet)) {
  case FAULT_RULE:
    return FAIL(error, HP_ERROR_ARGUMENT,
                "a part is turned or flipped in a way that its rules forbid");
  case FAULT_OFF_STOCK:
    return FAIL(error, HP_ERROR_ARGUMENT, "a part is off the stock, or in its margin");
  case FAULT_COLLISION:
    return FAIL(error, HP_ERROR_ARGUMENT, "two parts overlap, or are closer than the gap");
  case FAULT_MEMORY:
    return FAIL_MEMORY(error);
  default:
    return HP_OK;
  }
}

/* Appends a sheet as often as its stock and the demand allow, and then without what is not wanted.
 */
static bool append_wanted(Layout *layout, const Nesting *nesting, Sheet *sheet, uint64_t *demand) {
  uint64_t left = layout_stock_left(layout, nesting, sheet->stock);
  for (left = sheet->count < left ? sheet->count : left; left > 0; left -= sheet->count) {
    sheet_drop_unwanted(sheet, demand);
    if (sheet->copies.count == 0)
      break;
    sheet_measure(sheet, nesting);
    sheet_take_demand(sheet, demand, left);
    if (!layout_append(layout, sheet))
      return false;
  }
  return true;
}

hp_status layout_import(Layout *layout, const Nesting *nesting, const hp_sheet *sheets,
                        size_t count, hp_error *error) {
  uint64_t *demand = array_new((size_t)nesting->kind_count, sizeof *demand);
  if (!demand)
    return FAIL_MEMORY(error);
  layout_demand(layout, nesting, demand);
  Sheet sheet = {0};
  hp_status status = HP_OK;
  for (size_t i = 0; i < count && status == HP_OK; i++) {
    status = sheet_import(&sheet, nesting, &sheets[i], error);
    if (status == HP_ERROR_ARGUMENT)
      error_locate(error, "sheet %zu of the layout to start from", i + 1);
    if (status == HP_OK && !append_wanted(layout, nesting, &sheet, demand))
      status = FAIL_MEMORY(error);
  }
  free(sheet.copies.items);
  free(demand);
  return status;
}
