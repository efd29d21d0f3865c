/* What the solvers' bindings share with the writers', which turn a result back into its struct. The
 * read_ functions are converters for "O&". */
#ifndef HULLPACK_PYTHON_SOLVE_H
#define HULLPACK_PYTHON_SOLVE_H

#include "call.h"

#include <hullpack/pack.h>
#include <hullpack/repeat.h>

/* ---- solve.c ---- */

typedef struct RowRecord {
  double a, b, proof, hull_area, lower_bound, parts_area, convex_area;
  struct {
    double mirror, angle;
    hp_point translation;
  } placements[2];
} RowRecord;

hp_row record_row(const RowRecord *record);

/* ---- nest.c ---- */

int read_stock(PyObject *tuple, void *stock);
int read_sheet(PyObject *tuple, void *sheet);
int read_nest_options(PyObject *tuple, void *options);
PyObject *sheet_tuple(const void *sheets, size_t index);

/* ---- repeat.c ---- */

int read_pattern(PyObject *tuple, void *pattern);
int read_repeat_options(PyObject *tuple, void *options);

/* ---- pack.c ---- */

int read_pack_options(PyObject *tuple, void *options);

#endif
