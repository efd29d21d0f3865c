/* A lower bound for round parts, which can roll on each other at almost no cost. A minorant loses
 * the square of a cell's angles even so, and would need a cell for every degree of each part. This
 * bound loses nothing for two discs, in a cell of any size, and little for rough or nicked ones. */
#ifndef HULLPACK_CONCAVE_POLAR_BOUND_H
#define HULLPACK_CONCAVE_POLAR_BOUND_H

#include "collision/collision.h"
#include "concave/cell.h"

typedef struct PolarTables PolarTables;

/* The tables are NULL unless both parts are round, with material at their centres. Free them with
 * free(). False if memory runs out. */
bool polar_tables_create(const ShapePair *pair, PolarTables **tables);

/* No allowed placement in the cell has a lower value. There is one for each objective. */
typedef double PolarBound(const PolarTables *tables, const Cell *cell, const CellExtent *extent);
PolarBound polar_bound_hull, polar_bound_perimeter, polar_bound_box, polar_bound_square;

#endif
