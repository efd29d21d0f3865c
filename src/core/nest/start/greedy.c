#include "nest/start/greedy.h"

#include <string.h>

enum {
  MIX_COPIES = 80,      /* about, in each pass of a mixed fill */
  BLOCK_COPIES = 2000,  /* a roll with more is made of a block that repeats */
  BLOCK_LENGTH = 40,    /* but a block is at least this many typical parts long */
  PATIENT_FAILURES = 8, /* after so many kinds have found no room, only much smaller are tried */
  STOCK_TRIES = 4,      /* for each sheet */
};

#define MUCH_SMALLER 0.85

static int compare_orders(const void *first, const void *second) {
  const KindOrder *a = first, *b = second;
  return a->size != b->size ? doubles_compare(&b->size, &a->size) : a->kind - b->kind;
}

void greedy_init(Greedy *greedy, const Nesting *nesting, Deadline *deadline) {
  size_t count = (size_t)nesting->kind_count;
  filler_init(&greedy->filler, nesting);
  cropper_init(&greedy->cropper, &greedy->filler, deadline);
  greedy->orders = array_new(count, sizeof *greedy->orders);
  greedy->demand = array_new(count, sizeof *greedy->demand);
  if ((greedy->filler.failed |= !greedy->orders || !greedy->demand))
    return;
  for (int i = 0; i < nesting->kind_count; i++) /* long parts are as hard to place as large ones */
    greedy->orders[i] = (KindOrder){
        .kind = i,
        .size = cbrt(nesting->kinds[i].size * nesting->kinds[i].size * nesting->kinds[i].radius)};
  qsort(greedy->orders, count, sizeof *greedy->orders, compare_orders);
}

void greedy_free(Greedy *greedy) {
  cropper_free(&greedy->cropper);
  filler_free(&greedy->filler);
  free(greedy->orders);
  free(greedy->demand);
}

/* ---- One sheet ---- */

/* The share of the demand that one pass over the kinds offers. */
static double pass_share(const Greedy *greedy, const NestStock *stock) {
  const Nesting *nesting = greedy->filler.nesting;
  double copies = 0, area = 0;
  for (int i = 0; i < nesting->kind_count; i++) {
    copies += (double)greedy->orders[i].left;
    area += (double)greedy->orders[i].left * nesting->kinds[greedy->orders[i].kind].area;
  }
  double across = box_span(stock->inner).y * sqrt(copies / area);
  double passes = round(copies / greater(MIX_COPIES, 4 * across));
  return lesser(1 / greater(passes, 1), 0.75 * stock->area / area);
}

/* Offers each kind its quota. Once one has found no room, the rest are offered all that is left.
 * False if no kind is left for another pass. */
static bool fill_pass(Greedy *greedy, int *failures) {
  Filler *filler = &greedy->filler;
  const Nesting *nesting = filler->nesting;
  double largest = INFINITY;
  bool more = false;
  for (KindOrder *order = greedy->orders; order < greedy->orders + nesting->kind_count; order++) {
    order->full |= order->size > largest ||
                   nesting->kinds[order->kind].area * 0.999 >
                       nesting->stocks[filler->sheet->stock].area - filler->sheet->area;
    if (order->left == 0 || order->full)
      continue;
    order->credit += order->quota;
    uint64_t wanted = *failures > 0 || order->credit > (double)order->left
                          ? order->left
                          : (uint64_t)order->credit;
    order->credit -= (double)wanted;
    uint64_t added = wanted > 0 ? filler_add(filler, order->kind, wanted) : 0;
    order->left -= added;
    order->full = added < wanted;
    if (order->full && ++*failures > PATIENT_FAILURES && filler->sheet->copies.count > 0)
      largest = MUCH_SMALLER * order->size;
    more |= order->left > 0 && !order->full;
  }
  return more && !filler->failed;
}

/* Fills a sheet from the demand, as if it were to be cut `repeats` times. */
static void fill_sheet(Greedy *greedy, Sheet *sheet, const uint64_t *demand, uint64_t repeats,
                       GreedyStyle style) {
  const Nesting *nesting = greedy->filler.nesting;
  KindOrder *end = greedy->orders + nesting->kind_count;
  filler_open(&greedy->filler, sheet);
  for (KindOrder *order = greedy->orders; order < end; order++) {
    order->left = demand[order->kind] / repeats;
    if (style.pattern_utilization <= 1)
      order->left -=
          cropper_add(&greedy->cropper, order->kind, order->left, style.pattern_utilization);
  }
  double share = style.mixed ? pass_share(greedy, &nesting->stocks[sheet->stock]) : 1;
  for (KindOrder *order = greedy->orders; order < end; order++) {
    order->quota = share * (double)order->left;
    order->credit =
        fmod(0.5 + 0.618034 * (double)(order - greedy->orders), 1); /* spreads the rare kinds */
    order->full = false;
  }
  for (int failures = 0; fill_pass(greedy, &failures);)
    continue;
}

void greedy_top_up(Greedy *greedy, Sheet *sheet, uint64_t *demand) {
  size_t before = sheet->copies.count;
  fill_sheet(greedy, sheet, demand, sheet->count, (GreedyStyle){.pattern_utilization = INFINITY});
  for (size_t i = before; i < sheet->copies.count; i++)
    demand[sheet->copies.items[i].kind] -= sheet->count;
}

/* ---- A whole layout ---- */

/* How many times a block of a roll should repeat. */
static uint64_t block_repeats(const Greedy *greedy) {
  const Nesting *nesting = greedy->filler.nesting;
  uint64_t wanted = (uint64_t)clamp(BLOCK_LENGTH * box_span(nesting->stocks[0].inner).y,
                                    BLOCK_COPIES, HP_MAX_COPIES);
  uint64_t copies = 0;
  for (int i = 0; i < nesting->kind_count; i++)
    copies += greedy->demand[i];
  for (uint64_t repeats = (copies + wanted - 1) / wanted; repeats > 1; repeats = repeats * 7 / 8) {
    uint64_t each = 0;
    for (int i = 0; i < nesting->kind_count; i++)
      each += greedy->demand[i] / repeats;
    if (2 * each >= wanted)
      return repeats;
  }
  return 1;
}

/* Fills a sheet of each of a few stocks, and keeps the fullest. `left` has the sheets of each
 * stock, and is zeroed for one that takes no copy. `next` is the stock to try first. */
static Sheet fill_next(Greedy *greedy, uint64_t *left, int *next, GreedyStyle style) {
  const Nesting *nesting = greedy->filler.nesting;
  uint64_t repeats = nesting->measure == HP_MEASURE_LENGTH ? block_repeats(greedy) : 1;
  Sheet best = {0}, tried = {0};
  int tries = nesting->measure == HP_MEASURE_AREA ? STOCK_TRIES : 1;
  for (int i = 0, first = *next; i < nesting->stock_count && tries > 0; i++) {
    tried.stock = (first + i) % nesting->stock_count;
    tried.copies.count = 0;
    if (left[tried.stock] == 0)
      continue;
    fill_sheet(greedy, &tried, greedy->demand, repeats, style);
    if (tried.copies.count == 0) {
      left[tried.stock] = 0;
      continue;
    }
    tries--;
    *next = tried.stock;
    if (best.copies.count == 0 || tried.area / nesting->stocks[tried.stock].area >
                                      best.area / nesting->stocks[best.stock].area) {
      Sheet worse = best;
      best = tried;
      tried = worse;
    }
  }
  free(tried.copies.items);
  return best;
}

bool greedy_has_demand(const Greedy *greedy) {
  for (int i = 0; i < greedy->filler.nesting->kind_count; i++)
    if (greedy->demand[i] > 0)
      return true;
  return false;
}

bool greedy_complete(Greedy *greedy, Layout *layout, GreedyStyle style, Deadline *deadline) {
  const Nesting *nesting = greedy->filler.nesting;
  uint64_t left[HP_MAX_STOCKS];
  for (int i = 0; i < nesting->stock_count; i++)
    left[i] = layout_stock_left(layout, nesting, i);
  if (!greedy->filler.failed)
    layout_demand(layout, nesting, greedy->demand);
  for (int next = 0; !greedy->filler.failed && greedy_has_demand(greedy);) {
    if (deadline && !deadline_report(deadline, (hp_progress){0}))
      return false;
    Sheet sheet = fill_next(greedy, left, &next, style);
    if (sheet.copies.count == 0)
      break;
    sheet_take_demand(&sheet, greedy->demand, left[sheet.stock]);
    left[sheet.stock] -= sheet.count;
    if (!LIST_PUSH(&layout->sheets, sheet)) {
      free(sheet.copies.items);
      greedy->filler.failed = true;
    }
  }
  return !greedy->filler.failed;
}
