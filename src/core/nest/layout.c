#include "nest/layout.h"

#include "geometry/tolerance.h"

#include <assert.h>
#include <string.h>

void sheet_measure(Sheet *sheet, const Nesting *nesting) {
  sheet->end = nesting->stocks[sheet->stock].inner.low.x;
  sheet->area = 0;
  for (size_t i = 0; i < sheet->copies.count; i++) {
    const Copy *copy = &sheet->copies.items[i];
    const NestKind *kind = &nesting->kinds[copy->kind];
    if (copy->shift.x + kind->radius > sheet->end)
      sheet->end = greater(sheet->end, copy_box(nesting, copy).high.x);
    sheet->area += kind->area;
  }
}

void sheet_drop_unwanted(Sheet *sheet, uint64_t *demand) {
  Copies *copies = &sheet->copies;
  size_t kept = 0;
  for (size_t i = 0; i < copies->count; i++)
    if (demand[copies->items[i].kind] > 0) {
      demand[copies->items[i].kind]--;
      copies->items[kept++] = copies->items[i];
    }
  copies->count = kept;
  for (size_t i = 0; i < kept; i++)
    demand[copies->items[i].kind]++;
}

/* Takes a sheet's copies from the demand so many times, unless it has too few. */
static bool take_times(const Copies *copies, uint64_t *demand, uint64_t times) {
  size_t taken = 0;
  for (; taken < copies->count && demand[copies->items[taken].kind] >= times; taken++)
    demand[copies->items[taken].kind] -= times;
  if (taken == copies->count)
    return true;
  while (taken-- > 0)
    demand[copies->items[taken].kind] += times;
  return false;
}

void sheet_take_demand(Sheet *sheet, uint64_t *demand, uint64_t most) {
  _Static_assert(HP_MAX_COPIES < 1 << 20, "the count is found bit by bit");
  assert(sheet->copies.count > 0);
  sheet->count = 0;
  for (uint64_t times = 1 << 19; times > 0; times /= 2)
    if (sheet->count + times <= most && take_times(&sheet->copies, demand, times))
      sheet->count += times;
}

bool copies_assign(Copies *to, const Copy *copies, size_t count) {
  if (!LIST_RESERVE(to, count))
    return false;
  if (count > 0)
    memcpy(to->items, copies, count * sizeof *copies);
  to->count = count;
  return true;
}

bool layout_append(Layout *layout, const Sheet *sheet) {
  Sheet own = *sheet;
  own.copies = (Copies){0};
  if (copies_assign(&own.copies, sheet->copies.items, sheet->copies.count) &&
      LIST_PUSH(&layout->sheets, own))
    return true;
  free(own.copies.items);
  return false;
}

bool layout_assign(Layout *to, const Layout *from) {
  layout_truncate(to, 0);
  for (size_t i = 0; i < from->sheets.count; i++)
    if (!layout_append(to, &from->sheets.items[i]))
      return false;
  return true;
}

void layout_truncate(Layout *layout, size_t count) {
  while (layout->sheets.count > count)
    free(layout->sheets.items[--layout->sheets.count].copies.items);
}

void layout_remove(Layout *layout, size_t index) {
  Sheet *sheet = &layout->sheets.items[index];
  free(sheet->copies.items);
  memmove(sheet, sheet + 1, (--layout->sheets.count - index) * sizeof *sheet);
}

void layout_free(Layout *layout) {
  layout_truncate(layout, 0);
  free(layout->sheets.items);
  *layout = (Layout){0};
}

size_t layout_emptiest(const Layout *layout, const Nesting *nesting) {
  assert(layout->sheets.count > 0);
  size_t emptiest = 0;
  double longest = -INFINITY;
  for (size_t i = 0; i < layout->sheets.count; i++) {
    const Sheet *sheet = &layout->sheets.items[i];
    double free_end = nesting->stocks[sheet->stock].inner.high.x - sheet->end;
    if (free_end >= longest) {
      longest = free_end;
      emptiest = i;
    }
  }
  return emptiest;
}

void layout_demand(const Layout *layout, const Nesting *nesting, uint64_t *demand) {
  for (int kind = 0; kind < nesting->kind_count; kind++)
    demand[kind] = nesting->kinds[kind].quantity;
  for (size_t i = 0; i < layout->sheets.count; i++) {
    const Sheet *sheet = &layout->sheets.items[i];
    for (size_t j = 0; j < sheet->copies.count; j++) {
      assert(demand[sheet->copies.items[j].kind] >= sheet->count);
      demand[sheet->copies.items[j].kind] -= sheet->count;
    }
  }
}

uint64_t layout_stock_left(const Layout *layout, const Nesting *nesting, int stock) {
  uint64_t left = nesting->stocks[stock].count;
  for (size_t i = 0; i < layout->sheets.count && left != UINT64_MAX; i++)
    if (layout->sheets.items[i].stock == stock)
      left -= layout->sheets.items[i].count;
  return left;
}

LayoutCost layout_cost(const Layout *layout, const Nesting *nesting) {
  LayoutCost cost = {0};
  uint64_t copies = 0;
  for (int kind = 0; kind < nesting->kind_count; kind++)
    cost.unplaced += nesting->kinds[kind].area * (double)nesting->kinds[kind].quantity;
  for (size_t i = 0; i < layout->sheets.count; i++) {
    const Sheet *sheet = &layout->sheets.items[i];
    double each = nesting->measure == HP_MEASURE_LENGTH
                      ? sheet_length(sheet, nesting) + nesting->gap
                  : nesting->measure == HP_MEASURE_AREA ? nesting->stocks[sheet->stock].area
                                                        : 1;
    cost.value += each * (double)sheet->count;
    cost.unplaced -= sheet->area * (double)sheet->count;
    copies += sheet->copies.count * sheet->count;
  }
  if (copies == nesting->copy_count)
    cost.unplaced = 0;
  if (copies > 0 && nesting->measure == HP_MEASURE_LENGTH)
    cost.value += 2 * nesting->margin - nesting->gap;
  else if (copies > 0)
    cost.last = sheet_length(&layout->sheets.items[layout_emptiest(layout, nesting)], nesting);
  return cost;
}

static bool differ(double a, double b) { return fabs(a - b) > TOLERANCE_TIE * lesser(a, b); }

bool cost_is_less(LayoutCost a, LayoutCost b) {
  if (differ(a.unplaced, b.unplaced))
    return a.unplaced < b.unplaced;
  return differ(a.value, b.value) ? a.value < b.value : a.last < b.last;
}
