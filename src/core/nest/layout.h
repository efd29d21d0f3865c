/* A layout: which copies lie where on which sheets. */
#ifndef HULLPACK_NEST_LAYOUT_H
#define HULLPACK_NEST_LAYOUT_H

#include "nest/nesting.h"

/* The layout of a sheet, which is cut `count` times. On a roll it is a block that starts at the
 * roll's own start; the blocks are laid end to end, a gap apart, only when the layout is given out.
 */
typedef struct Sheet {
  int stock;
  uint64_t count;
  Copies copies;
  double end;  /* the greatest x of its copies */
  double area; /* of its copies */
} Sheet;

/* Start it as {0}. */
typedef struct Layout {
  LIST_OF(Sheet) sheets;
} Layout;

/* Of two layouts, the better is the one that is less in the first field that differs. */
typedef struct LayoutCost {
  double unplaced; /* the area of the copies that it lacks */
  double value;    /* by the job's measure */
  double last;     /* the length that is used of the last sheet */
} LayoutCost;

/* Sets the end and the area, after the copies have changed. */
void sheet_measure(Sheet *sheet, const Nesting *nesting);

/* The length from the stock's inner edge to the sheet's end. */
static inline double sheet_length(const Sheet *sheet, const Nesting *nesting) {
  return sheet->end - nesting->stocks[sheet->stock].inner.low.x;
}

/* Drops the copies that are beyond the demand for their kinds. */
void sheet_drop_unwanted(Sheet *sheet, uint64_t *demand);

/* Sets the count to how often the demand lets the sheet be cut, up to `most`, and takes that many
 * from the demand. The sheet is not empty. */
void sheet_take_demand(Sheet *sheet, uint64_t *demand, uint64_t most);

/* These three are false if memory runs out. */
bool copies_assign(Copies *to, const Copy *copies, size_t count);
bool layout_append(Layout *layout, const Sheet *sheet);
bool layout_assign(Layout *to, const Layout *from);

/* Drops the sheets from `count` on. */
void layout_truncate(Layout *layout, size_t count);
void layout_remove(Layout *layout, size_t index);
void layout_free(Layout *layout);

/* The sheet with the longest free end. The layout is not empty. */
size_t layout_emptiest(const Layout *layout, const Nesting *nesting);

/* Writes, for each kind, how many copies the layout lacks. */
void layout_demand(const Layout *layout, const Nesting *nesting, uint64_t *demand);

/* How many sheets of a stock the layout leaves. */
uint64_t layout_stock_left(const Layout *layout, const Nesting *nesting, int stock);

LayoutCost layout_cost(const Layout *layout, const Nesting *nesting);
bool cost_is_less(LayoutCost a, LayoutCost b);

#endif
