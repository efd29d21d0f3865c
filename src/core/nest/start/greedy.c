#include "nest/start/greedy.h"

#include <string.h>

enum {
  MIX_COPIES = 80,         /* about, in each pass of a mixed fill */
  BLOCK_COPIES = 2000,     /* a roll with more is made of a block that repeats */
  BLOCK_LENGTH = 40,       /* but a block is at least this many typical parts long */
  PATIENT_FAILURES = 8,    /* after so many kinds have found no room, only much smaller are tried */
  MOST_FIT_TESTS = 100000, /* of kinds against stocks */
  LAST_STOCK_TRIES = 64,   /* more, for a sheet that ends the job */
  STOCK_TRIES = 4,         /* for each sheet */
};

#define MUCH_SMALLER 0.85

/* A kind with a greater radius, in typical parts, is longer than a pass of a mixed fill. */
#define HUGE_RADIUS 8

static int compare_orders(const void *first, const void *second) {
  const KindOrder *a = first, *b = second;
  if (a->sheets != b->sheets)
    return doubles_compare(&a->sheets, &b->sheets);
  return a->size != b->size ? doubles_compare(&b->size, &a->size) : a->kind - b->kind;
}

static double sheets_for(const Nesting *nesting, const NestKind *kind) {
  if (nesting->measure != HP_MEASURE_AREA ||
      nesting->kind_count * nesting->stock_count > MOST_FIT_TESTS)
    return INFINITY;
  double sheets = 0;
  bool fits_all = true;
  for (const NestStock *stock = nesting->stocks; stock < nesting->stocks + nesting->stock_count;
       stock++)
    if (rotations_fit(&kind->rotations, kind->hull, box_span(stock->inner)))
      sheets += stock->count == UINT64_MAX ? INFINITY : (double)stock->count;
    else
      fits_all = false;
  return fits_all ? INFINITY : sheets;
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
        .sheets = sheets_for(nesting, &nesting->kinds[i]),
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
    bool urgent = isfinite(order->sheets) || nesting->kinds[order->kind].radius > HUGE_RADIUS;
    order->quota = (urgent ? 1 : share) * (double)order->left;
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
static uint64_t block_repeats(const Greedy *greedy, uint64_t copies) {
  const Nesting *nesting = greedy->filler.nesting;
  uint64_t wanted = (uint64_t)clamp(BLOCK_LENGTH * box_span(nesting->stocks[0].inner).y,
                                    BLOCK_COPIES, HP_MAX_COPIES);
  for (uint64_t repeats = (copies + wanted - 1) / wanted; repeats > 1; repeats = repeats * 7 / 8) {
    uint64_t each = 0;
    for (int i = 0; i < nesting->kind_count; i++)
      each += greedy->demand[i] / repeats;
    if (2 * each >= wanted)
      return repeats;
  }
  return 1;
}

static uint64_t copies_wanted(const Greedy *greedy) {
  uint64_t copies = 0;
  for (int i = 0; i < greedy->filler.nesting->kind_count; i++)
    copies += greedy->demand[i];
  return copies;
}

/* Fills a sheet of each of a few stocks, and keeps the fullest. If that one ends the job, the
 * smaller stocks are tried too. `left` has the sheets of each stock, and is zeroed for one that
 * takes no copy. `next` is the stock to try first. */
static Sheet fill_next(Greedy *greedy, uint64_t *left, int *next, GreedyStyle style) {
  const Nesting *nesting = greedy->filler.nesting;
  const NestStock *stocks = nesting->stocks;
  uint64_t wanted = copies_wanted(greedy);
  uint64_t repeats = nesting->measure == HP_MEASURE_LENGTH ? block_repeats(greedy, wanted) : 1;
  Sheet best = {0}, tried = {0};
  int tries = nesting->measure == HP_MEASURE_AREA ? STOCK_TRIES : 1;
  for (int i = 0, first = *next; i < nesting->stock_count && tries > -LAST_STOCK_TRIES; i++) {
    tried.stock = (first + i) % nesting->stock_count;
    tried.copies.count = 0;
    double area = stocks[tried.stock].area;
    bool may_end_job =
        best.copies.count == wanted && area < stocks[best.stock].area && area >= best.area * 0.999;
    if (left[tried.stock] == 0 || (tries <= 0 && !may_end_job))
      continue;
    fill_sheet(greedy, &tried, greedy->demand, repeats, style);
    if (tried.copies.count == 0) {
      left[tried.stock] = 0;
      continue;
    }
    if (tries-- > 0)
      *next = tried.stock;
    else if (tried.copies.count < wanted)
      continue;
    if (best.copies.count == 0 || tried.area / area > best.area / stocks[best.stock].area) {
      Sheet worse = best;
      best = tried;
      tried = worse;
    }
  }
  free(tried.copies.items);
  return best;
}

bool greedy_has_demand(const Greedy *greedy) { return copies_wanted(greedy) > 0; }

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
