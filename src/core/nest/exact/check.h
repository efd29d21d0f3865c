/* The last word on a layout: its copies against their rules, their stock and each other's full
 * outlines. It shares nothing with the searches, which see only covers. */
#ifndef HULLPACK_NEST_EXACT_CHECK_H
#define HULLPACK_NEST_EXACT_CHECK_H

#include "nest/window.h"

typedef enum LayoutFault {
  FAULT_NONE,
  FAULT_RULE,      /* a copy has an angle or a flip that its rules forbid */
  FAULT_OFF_STOCK, /* or in the margin */
  FAULT_COLLISION, /* two copies overlap or undercut the gap */
  FAULT_MEMORY     /* it ran out before the check was done */
} LayoutFault;

/* Only whether two copies collide. */
LayoutFault check_pair(const Nesting *nesting, const Copy *a, const Copy *b);

LayoutFault check_sheet(const Nesting *nesting, const Sheet *sheet);
LayoutFault check_window(const Nesting *nesting, const Window *window);

#endif
