/* Layouts on a roll or on sheets. */
#include "solve.h"

int read_stock(PyObject *tuple, void *stock) {
  hp_stock *read = stock;
  PyObject *remnant = NULL;
  unsigned long long count = 0;
  if (!PyArg_ParseTuple(tuple, "ddKO", &read->length, &read->width, &count, &remnant))
    return 0;
  read->count = count;
  return remnant == Py_None || read_part(remnant, &read->remnant);
}

int read_sheet(PyObject *tuple, void *sheet) {
  hp_sheet *read = sheet;
  Py_ssize_t stock = 0;
  unsigned long long count = 0;
  PyObject *copies = NULL;
  if (!PyArg_ParseTuple(tuple, "nKdddddS", &stock, &count, &read->length, &read->width,
                        &read->free_end, &read->parts_area, &read->stock_area, &copies))
    return 0;
  read->stock = (size_t)stock;
  read->count = count;
  read->copies = bytes_items(copies, sizeof *read->copies, &read->copy_count);
  return 1;
}

int read_nest_options(PyObject *tuple, void *options) {
  hp_nest_options read = HP_NEST_OPTIONS_INIT;
  unsigned long long seed = 0;
  int ok = PyArg_ParseTuple(tuple, "dKd", &read.margin, &seed, &read.effort);
  read.seed = seed;
  *(hp_nest_options *)options = read;
  return ok;
}

PyObject *sheet_tuple(const void *sheets, size_t index) {
  const hp_sheet *sheet = (const hp_sheet *)sheets + index;
  return Py_BuildValue("nKdddddN", (Py_ssize_t)sheet->stock, (unsigned long long)sheet->count,
                       sheet->length, sheet->width, sheet->free_end, sheet->parts_area,
                       sheet->stock_area,
                       items_bytes(sheet->copies, sheet->copy_count, sizeof *sheet->copies));
}

static PyObject *layout_tuple(const hp_layout *layout, size_t part_count) {
  return Py_BuildValue("iiddddNNd", (int)layout->proof, (int)layout->measure, layout->value,
                       layout->lower_bound, layout->parts_area, layout->stock_area,
                       tuple_of(layout->sheet_count, sheet_tuple, layout->sheets),
                       items_bytes(layout->unplaced, part_count, sizeof *layout->unplaced),
                       layout->seconds);
}

PyObject *core_fits(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const hp_part *part = NULL;
  PyObject *tuple = NULL;
  double margin = 0;
  if (!PyArg_ParseTuple(arguments, "O&Od", read_part, &part, &tuple, &margin))
    return NULL;
  size_t count = 0;
  hp_stock *stocks = array_of(tuple, sizeof *stocks, read_stock, &count);
  if (!stocks)
    return NULL;
  Call call = {0};
  bool fits = false;
  call_release(&call);
  bool ok = call_finish(&call, hp_part_fits(part, stocks, count, margin, &fits, &call.error));
  PyMem_Free(stocks);
  return ok ? PyBool_FromLong(fits) : NULL;
}

static bool on_layout(const hp_layout *best, void *call) {
  hp_progress progress = {
      .hull_area = best->value, .lower_bound = best->lower_bound, .seconds = best->seconds};
  return call_report(&progress, call);
}

PyObject *core_nest(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Parts parts;
  PyObject *counts = NULL, *stock_tuple = NULL, *start_tuple = NULL;
  hp_nest_options how;
  Call call = {0};
  if (!PyArg_ParseTuple(arguments, "O&SOOO&O&O", read_parts, &parts, &counts, &stock_tuple,
                        &start_tuple, read_nest_options, &how, read_options, &call, &call.progress))
    return NULL;
  size_t stock_count = 0;
  const uint64_t *quantities = quantities_of(counts, parts.count);
  hp_stock *stocks =
      quantities ? array_of(stock_tuple, sizeof *stocks, read_stock, &stock_count) : NULL;
  hp_sheet *start =
      stocks ? array_of(start_tuple, sizeof *start, read_sheet, &how.start_count) : NULL;
  hp_layout *layout = NULL;
  PyObject *result = NULL;
  if (start) {
    how.start = how.start_count ? start : NULL;
    how.progress = on_layout;
    how.user = &call;
    call_release(&call);
    if (call_finish(&call, hp_nest(parts.items, quantities, parts.count, stocks, stock_count,
                                   &call.options, &how, &layout, &call.error)))
      result = layout_tuple(layout, parts.count);
  }
  hp_layout_free(layout);
  PyMem_Free(start);
  PyMem_Free(stocks);
  PyMem_Free(parts.items);
  return result;
}
