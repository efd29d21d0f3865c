#include "nest/window.h"

#include "geometry/tolerance.h"

#include <string.h>

typedef enum WindowRole {
  ROLE_BEFORE,
  ROLE_MOVABLE,
  ROLE_FIXED,
  ROLE_RIDER,
  ROLE_BEYOND
} WindowRole;

/* Gives the copy's box too, unless it is far from the window. */
static WindowRole role_of(const Window *window, const Nesting *nesting, const Copy *copy,
                          Box *box) {
  double reach = nesting->kinds[copy->kind].radius + nesting->gap;
  if (copy->shift.x + reach < window->from)
    return ROLE_BEFORE;
  if (copy->shift.x - reach > window->to)
    return ROLE_BEYOND;
  *box = copy_box(nesting, copy);
  double slack = TOLERANCE_OVERLAP * (fabs(window->from) + fabs(window->to));
  if (box->low.x < window->from - slack)
    return ROLE_FIXED;
  return box->high.x > window->to + slack ? ROLE_RIDER : ROLE_MOVABLE;
}

/* Appends the copies that have one role, and gives the range of x that they span. */
static bool take_role(Window *window, const Nesting *nesting, const Sheet *sheet, WindowRole role,
                      double *low, double *high) {
  *low = window->to;
  *high = -INFINITY;
  for (size_t i = 0; i < sheet->copies.count; i++) {
    Box box;
    if (role_of(window, nesting, &sheet->copies.items[i], &box) != role)
      continue;
    if (!LIST_PUSH(&window->copies, sheet->copies.items[i]))
      return false;
    *low = lesser(*low, box.low.x);
    *high = greater(*high, box.high.x);
  }
  return true;
}

bool window_cut(Window *window, const Nesting *nesting, const Sheet *sheet, double from,
                double to) {
  const NestStock *stock = &nesting->stocks[sheet->stock];
  window->copies.count = 0;
  window->from = from;
  window->to = to;
  window->walls = (Box){{from, stock->inner.low.y}, {to, stock->inner.high.y}};
  double low, high, fixed_end, rider_start;
  if (!take_role(window, nesting, sheet, ROLE_MOVABLE, &low, &high))
    return false;
  window->movable_count = window->copies.count;
  if (!take_role(window, nesting, sheet, ROLE_FIXED, &low, &fixed_end))
    return false;
  for (size_t i = 0; i < stock->obstacles.count; i++)
    if (!LIST_PUSH(&window->copies, stock->obstacles.items[i]))
      return false;
  window->rider_start = window->copies.count;
  if (!take_role(window, nesting, sheet, ROLE_RIDER, &rider_start, &high))
    return false;

  if (to >= sheet->end) /* nothing lies beyond */
    window->least_end = clamp(fixed_end, from, to);
  else if (stock->obstacles.count > 0) /* what lies beyond might slide onto a flaw */
    window->least_end = to;
  else
    window->least_end = lesser(to, to - (rider_start - greater(fixed_end, from) - nesting->gap));
  return true;
}

bool window_paste(const Window *window, const Nesting *nesting, Sheet *sheet) {
  if (!LIST_RESERVE(&sheet->copies, sheet->copies.count + window->movable_count))
    return false;
  size_t kept = 0;
  for (size_t i = 0; i < sheet->copies.count; i++) {
    Copy copy = sheet->copies.items[i];
    Box box;
    WindowRole role = role_of(window, nesting, &copy, &box);
    if (role >= ROLE_RIDER)
      copy.shift.x += window->walls.high.x - window->to;
    if (role != ROLE_MOVABLE)
      sheet->copies.items[kept++] = copy;
  }
  for (size_t i = 0; i < window->movable_count; i++)
    sheet->copies.items[kept++] = window->copies.items[i];
  sheet->copies.count = kept;
  sheet_measure(sheet, nesting);
  return true;
}

bool window_assign(Window *to, const Window *from) {
  Copies own = to->copies;
  *to = *from;
  to->copies = own;
  return copies_assign(&to->copies, from->copies.items, from->copies.count);
}

bool window_add(Window *window, Copy copy) {
  if (!LIST_RESERVE(&window->copies, window->copies.count + 1))
    return false;
  Copy *place = window->copies.items + window->movable_count;
  memmove(place + 1, place, (window->copies.count++ - window->movable_count++) * sizeof *place);
  *place = copy;
  window->rider_start++;
  return true;
}

void window_remove(Window *window, size_t index) {
  Copy *place = window->copies.items + index;
  memmove(place, place + 1, (--window->copies.count - index) * sizeof *place);
  window->movable_count--;
  window->rider_start--;
}

void window_move_end(Window *window, double end) {
  for (size_t i = window->rider_start; i < window->copies.count; i++)
    window->copies.items[i].shift.x += end - window->walls.high.x;
  window->walls.high.x = end;
}
