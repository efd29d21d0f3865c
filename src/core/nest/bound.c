/* Copies that keep the gap can each be grown by half of it and still not overlap. They then lie in
 * the stock's inner box, grown by as much. Growing a connected part by r adds at least
 * r * (its hull's perimeter) + pi r^2 to its area, because the outline of each intermediate shape
 * is at least as long as that shape's hull. */
#include "nest/bound.h"

#include "geometry/calipers.h"
#include "geometry/tolerance.h"
#include "pair/rules.h"

static double grown_area(const Nesting *nesting, const NestKind *kind) {
  double r = nesting->gap / 2;
  return kind->area + r * kind->hull_perimeter + PI * r * r;
}

static double grown_areas(const Nesting *nesting, const Sheet *sheet) {
  double area = 0;
  for (size_t i = 0; i < sheet->copies.count; i++)
    area += grown_area(nesting, &nesting->kinds[sheet->copies.items[i].kind]);
  return area;
}

/* Growing a remnant by r adds at most r times the length of its rings, and pi r^2. Its margin makes
 * up for as much of r. */
static double capacity(const Nesting *nesting, const NestStock *stock) {
  Vec room = box_span(stock->inner);
  double r = greater(nesting->gap / 2 - nesting->margin, 0);
  return lesser((room.x + nesting->gap) * (room.y + nesting->gap),
                stock->area + r * stock->perimeter + PI * r * r);
}

/* The least length of stock that one copy takes, on a stock of this width. */
static double least_length(const NestKind *kind, double width) {
  if (kind->turns)
    return ring_least_width(kind->hull, NULL);
  double least = INFINITY;
  for (int flip = 0; flip <= kind->rules->mirror; flip++)
    for (size_t i = 0; i < kind->rules->angle_count; i++) {
      Rotation rotation =
          rotation_of(flip, kind->rules->angles[i].from + rules_offset(kind->rules, flip));
      Vec span = box_span(rotation_box(&rotation, kind->hull));
      if (span.y <= width * (1 + TOLERANCE_OVERLAP))
        least = lesser(least, span.x);
    }
  return least;
}

/* Only the few longest kinds are measured, so that the cost stays that of a pass over the copies.
 */
static double longest_copy(const Nesting *nesting, const Sheet *sheet, double known) {
  double width = box_span(nesting->stocks[sheet->stock].inner).y;
  for (size_t i = 0, measured = 0; i < sheet->copies.count && measured < 64; i++) {
    const Copy *copy = &sheet->copies.items[i];
    if (2 * nesting->kinds[copy->kind].radius > known &&
        box_span(copy_box(nesting, copy)).x > known) {
      known = greater(known, least_length(&nesting->kinds[copy->kind], width));
      measured++;
    }
  }
  return known;
}

static double length_for(const Nesting *nesting, const NestStock *stock, double grown) {
  return grown / (box_span(stock->inner).y + nesting->gap) - nesting->gap;
}

double bound_length(const Nesting *nesting, const Sheet *sheet) {
  return longest_copy(
      nesting, sheet,
      length_for(nesting, &nesting->stocks[sheet->stock], grown_areas(nesting, sheet)));
}

/* Alike sheets: by area, or by the copies that take more than half a sheet and so cannot share. */
static double bound_sheets(const Nesting *nesting, const Layout *layout, double grown) {
  double room = capacity(nesting, &nesting->stocks[0]) * (1 + TOLERANCE_OVERLAP), large = 0;
  for (size_t i = 0; i < layout->sheets.count; i++) {
    const Sheet *sheet = &layout->sheets.items[i];
    for (size_t j = 0; j < sheet->copies.count; j++)
      if (grown_area(nesting, &nesting->kinds[sheet->copies.items[j].kind]) > room / 2)
        large += (double)sheet->count;
  }
  return greater(ceil(grown / room), large);
}

/* Unlike sheets: as if all were as thrifty as the best, and no less than the smallest. */
static double bound_area(const Nesting *nesting, double grown) {
  double cheapest = INFINITY, smallest = INFINITY;
  for (int i = 0; i < nesting->stock_count; i++) {
    cheapest = lesser(cheapest, nesting->stocks[i].area / capacity(nesting, &nesting->stocks[i]));
    smallest = lesser(smallest, nesting->stocks[i].area);
  }
  return greater(grown * cheapest, smallest);
}

double bound_value(const Nesting *nesting, const Layout *layout) {
  double grown = 0;
  for (size_t i = 0; i < layout->sheets.count; i++)
    grown += grown_areas(nesting, &layout->sheets.items[i]) * (double)layout->sheets.items[i].count;
  if (grown == 0)
    return 0;
  if (nesting->measure == HP_MEASURE_SHEETS)
    return bound_sheets(nesting, layout, grown);
  if (nesting->measure == HP_MEASURE_AREA)
    return bound_area(nesting, grown);
  double length = length_for(nesting, &nesting->stocks[0], grown);
  for (size_t i = 0; i < layout->sheets.count; i++)
    length = longest_copy(nesting, &layout->sheets.items[i], length);
  return length + 2 * nesting->margin;
}
