/* Layouts in the caller's terms: in the caller's units, and by part rather than by kind. */
#ifndef HULLPACK_NEST_EXCHANGE_H
#define HULLPACK_NEST_EXCHANGE_H

#include "nest/layout.h"

/* `lower_bound` is in the nesting's units. NULL if memory runs out. Free it with hp_layout_free. */
hp_layout *layout_export(const Layout *layout, const Nesting *nesting, double lower_bound,
                         double tolerance);

/* Replaces a sheet's stock, count and copies by the caller's, and checks them. */
hp_status sheet_import(Sheet *sheet, const Nesting *nesting, const hp_sheet *given,
                       hp_error *error);

/* Appends the sheets of an earlier layout, less the copies that are beyond the quantities, and
 * checks them. */
hp_status layout_import(Layout *layout, const Nesting *nesting, const hp_sheet *sheets,
                        size_t count, hp_error *error);

#endif
