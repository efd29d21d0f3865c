/* The writers. Each turns a result back into its struct, and returns the bytes of its file. */
#include "items.h"
#include "solve.h"

#include <hullpack/job_io.h>
#include <hullpack/nest_io.h>
#include <hullpack/pack_io.h>
#include <hullpack/repeat_io.h>
#include <hullpack/save.h>

#include <stdlib.h>

/* ---- One file, in memory ---- */

/* Starts zeroed. */
typedef struct Draft {
  Call call;
  hp_format format;
  Items items;
  FILE *stream;
  char *bytes;
  size_t size;
} Draft;

/* Reads the format, items and options that every writer starts with. It is called again with NULL
 * if a later argument is bad. */
static int read_draft(PyObject *tuple, void *user) {
  Draft *draft = user;
  if (!tuple)
    return read_items(NULL, &draft->items);
  int format = 0;
  if (!PyArg_ParseTuple(tuple, "iO&O&", &format, read_items, &draft->items, read_options,
                        &draft->call))
    return 0;
  draft->format = (hp_format)format;
  draft->call.options.progress = NULL;
  return Py_CLEANUP_SUPPORTED;
}

/* Opens the stream and releases the GIL, unless an exception is waiting. Either way, end with
 * draft_finish. */
static bool draft_start(Draft *draft) {
  if (PyErr_Occurred())
    return false;
  draft->stream = open_memstream(&draft->bytes, &draft->size);
  if (!draft->stream) {
    PyErr_NoMemory();
    return false;
  }
  call_release(&draft->call);
  return true;
}

static PyObject *draft_finish(Draft *draft, hp_status status) {
  PyObject *bytes = NULL;
  if (draft->stream) {
    bool whole = fclose(draft->stream) == 0;
    if (call_finish(&draft->call, status))
      bytes = whole ? items_bytes(draft->bytes, draft->size, 1) : PyErr_NoMemory();
  }
  free(draft->bytes);
  items_free(&draft->items);
  return bytes;
}

/* ---- Parts, pairs, matrices and matchings ---- */

static PyObject *core_write_parts(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Draft draft = {0};
  if (!PyArg_ParseTuple(arguments, "O&", read_draft, &draft))
    return NULL;
  hp_status status = HP_OK;
  if (draft_start(&draft))
    status = hp_write_parts(draft.stream, draft.format, draft.items.items, draft.items.count,
                            &draft.call.error);
  return draft_finish(&draft, status);
}

static int read_row(PyObject *bytes, void *row) {
  size_t count = 0;
  const RowRecord *record = bytes_items(bytes, sizeof *record, &count);
  if (count == 1)
    *(hp_row *)row = record_row(record);
  else if (record)
    PyErr_SetString(PyExc_ValueError, "that is not one row");
  return count == 1;
}

static PyObject *core_write_packing(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Draft draft = {0};
  hp_row row;
  if (!PyArg_ParseTuple(arguments, "O&O&", read_draft, &draft, read_row, &row))
    return NULL;
  if (draft.items.count != 2)
    PyErr_SetString(PyExc_ValueError, "a packing has two parts");
  hp_packing packing = {.proof = row.proof,
                        .hull_area = row.hull_area,
                        .lower_bound = row.lower_bound,
                        .parts_area = row.parts_area,
                        .convex_area = row.convex_area,
                        .placements = row.placements,
                        .placement_count = 2};
  hp_status status = HP_OK;
  if (draft_start(&draft))
    status = hp_write_packing(draft.stream, draft.format, draft.items.items, &packing,
                              &draft.call.options, &draft.call.error);
  return draft_finish(&draft, status);
}

static hp_status write_rows(Draft *draft, const RowRecord *records, size_t count) {
  hp_error *error = &draft->call.error;
  hp_matrix_writer *writer = NULL;
  hp_status status =
      hp_matrix_writer_create(draft->stream, draft->format, draft->items.items, draft->items.count,
                              &draft->call.options, &writer, error);
  for (size_t i = 0; status == HP_OK && i < count; i++) {
    hp_row row = record_row(&records[i]);
    status = hp_matrix_writer_add(writer, &row, 1, error);
  }
  if (status == HP_OK)
    status = hp_matrix_writer_finish(writer, error);
  hp_matrix_writer_free(writer);
  return status;
}

static PyObject *core_write_matrix(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Draft draft = {0};
  PyObject *rows = NULL;
  if (!PyArg_ParseTuple(arguments, "O&S", read_draft, &draft, &rows))
    return NULL;
  size_t count = 0;
  const RowRecord *records = bytes_items(rows, sizeof *records, &count);
  return draft_finish(&draft, draft_start(&draft) ? write_rows(&draft, records, count) : HP_OK);
}

static int read_matched_pair(PyObject *tuple, void *pair) {
  hp_matched_pair *read = pair;
  unsigned long long count = 0;
  int ok = PyArg_ParseTuple(tuple, "O&K", read_row, &read->row, &count);
  read->count = count;
  return ok;
}

static int read_single(PyObject *tuple, void *single) {
  hp_single *read = single;
  Py_ssize_t part = 0;
  unsigned long long count = 0;
  int ok = PyArg_ParseTuple(tuple, "nKdO&", &part, &count, &read->hull_area, read_placement,
                            &read->placement);
  read->part = (size_t)part;
  read->count = count;
  return ok;
}

static PyObject *core_write_matching(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Draft draft = {0};
  hp_matching matching = {0};
  PyObject *pair_tuple = NULL, *single_tuple = NULL;
  int proof = 0, only_gains = 0;
  if (!PyArg_ParseTuple(arguments, "O&(iddddOO)p", read_draft, &draft, &proof,
                        &matching.total_hull_area, &matching.lower_bound, &matching.parts_area,
                        &matching.apart_area, &pair_tuple, &single_tuple, &only_gains))
    return NULL;
  hp_matched_pair *pairs =
      array_of(pair_tuple, sizeof *pairs, read_matched_pair, &matching.pair_count);
  hp_single *singles =
      pairs ? array_of(single_tuple, sizeof *singles, read_single, &matching.single_count) : NULL;
  matching.proof = (hp_proof)proof;
  matching.pairs = pairs;
  matching.singles = singles;
  hp_match_options how = HP_MATCH_OPTIONS_INIT;
  how.only_gains = only_gains;
  hp_status status = HP_OK;
  if (draft_start(&draft))
    status = hp_write_matching(draft.stream, draft.format, draft.items.items, draft.items.count,
                               &matching, &draft.call.options, &how, &draft.call.error);
  PyObject *bytes = draft_finish(&draft, status);
  PyMem_Free(singles);
  PyMem_Free(pairs);
  return bytes;
}

/* ---- Layouts ---- */

/* A marker, with the layout that it points to. Its sheets are ours to free. */
typedef struct MarkerRecord {
  const char *fabric;
  hp_layout layout;
} MarkerRecord;

static bool read_marker(PyObject *tuple, size_t part_count, MarkerRecord *record) {
  hp_layout *layout = &record->layout;
  int proof = 0, measure = 0;
  PyObject *sheets = NULL, *unplaced = NULL;
  if (!PyArg_ParseTuple(tuple, "s(iiddddOSd)", &record->fabric, &proof, &measure, &layout->value,
                        &layout->lower_bound, &layout->parts_area, &layout->stock_area, &sheets,
                        &unplaced, &layout->seconds))
    return false;
  layout->proof = (hp_proof)proof;
  layout->measure = (hp_measure)measure;
  layout->unplaced = quantities_of(unplaced, part_count);
  if (!layout->unplaced)
    return false;
  for (size_t i = 0; i < part_count; i++)
    layout->unplaced_count += layout->unplaced[i];
  layout->sheets = array_of(sheets, sizeof(hp_sheet), read_sheet, &layout->sheet_count);
  return layout->sheets != NULL;
}

static int read_name(PyObject *text, void *name) { return PyArg_Parse(text, "z", name); }

/* Completes the job with its markers. A negative `sheet` stands for all. */
static PyObject *write_markers(Draft *draft, hp_nested_job job, PyObject *tuple, Py_ssize_t sheet) {
  size_t count = (size_t)PyTuple_Size(tuple);
  MarkerRecord *records = PyMem_Calloc(count, sizeof *records);
  hp_marker *markers = PyMem_Calloc(count, sizeof *markers);
  if (!records || !markers)
    PyErr_NoMemory();
  for (size_t i = 0; records && markers && i < count && !PyErr_Occurred(); i++)
    if (read_marker(PyTuple_GetItem(tuple, (Py_ssize_t)i), job.item_count, &records[i]))
      markers[job.marker_count++] = (hp_marker){records[i].fabric, &records[i].layout};
  job.markers = markers;
  hp_error *error = &draft->call.error;
  hp_status status = HP_OK;
  if (draft_start(draft))
    status = sheet < 0 ? hp_write_layout(draft->stream, draft->format, &job, error)
                       : hp_write_sheet(draft->stream, draft->format, &job, (size_t)sheet, error);
  PyObject *bytes = draft_finish(draft, status);
  for (size_t i = 0; records && i < count; i++)
    PyMem_Free((void *)records[i].layout.sheets);
  PyMem_Free(markers);
  PyMem_Free(records);
  return bytes;
}

static PyObject *core_write_layout(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Draft draft = {0};
  PyObject *markers = NULL, *stock_tuple = NULL, *name_tuple = NULL;
  hp_nest_options how;
  Py_ssize_t sheet = 0;
  if (!PyArg_ParseTuple(arguments, "O&O!OOO&n", read_draft, &draft, &PyTuple_Type, &markers,
                        &stock_tuple, &name_tuple, read_nest_options, &how, &sheet))
    return NULL;
  size_t stock_count = 0, name_count = 0;
  hp_stock *stocks = array_of(stock_tuple, sizeof *stocks, read_stock, &stock_count);
  const char **names = stocks ? array_of(name_tuple, sizeof *names, read_name, &name_count) : NULL;
  hp_nested_job job = {.size = sizeof job,
                       .items = draft.items.items,
                       .item_count = draft.items.count,
                       .stocks = stocks,
                       .stock_count = stock_count,
                       .stock_names = name_count == stock_count ? names : NULL,
                       .options = &draft.call.options,
                       .nest_options = &how};
  PyObject *bytes = write_markers(&draft, job, markers, sheet);
  PyMem_Free(names);
  PyMem_Free(stocks);
  return bytes;
}

/* ---- Patterns ---- */

/* None leaves it without kinds. */
static int read_best(PyObject *tuple, void *best) {
  hp_best_pattern *read = best;
  int proof = 0;
  int ok = tuple == Py_None || PyArg_ParseTuple(tuple, "O&Idi", read_pattern, &read->pattern,
                                                &read->kinds, &read->lower_bound, &proof);
  read->proof = (hp_proof)proof;
  return ok;
}

static PyObject *core_write_pattern(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Draft draft = {0};
  hp_repetition found = {0};
  hp_best_pattern one_up = {0}, two_up = {0};
  PyObject *curve = NULL;
  unsigned long long regions = 0;
  hp_repeat_options how;
  Py_ssize_t repeats = 0;
  if (!PyArg_ParseTuple(arguments, "O&(O&O&O&O&SK)O&n", read_draft, &draft, read_best, &found.best,
                        read_best, &one_up, read_best, &two_up, read_pattern, &found.boxes, &curve,
                        &regions, read_repeat_options, &how, &repeats))
    return NULL;
  found.one_up = one_up.kinds ? &one_up : NULL;
  found.two_up = two_up.kinds ? &two_up : NULL;
  found.curve = bytes_items(curve, sizeof *found.curve, &found.curve_count);
  found.regions = regions;
  const hp_item *item = draft.items.count ? draft.items.items[0] : NULL;
  hp_status status = HP_OK;
  if (draft_start(&draft))
    status = hp_write_pattern(draft.stream, draft.format, item, &found, &draft.call.options, &how,
                              (size_t)repeats, &draft.call.error);
  return draft_finish(&draft, status);
}

/* ---- Containers ---- */

static PyObject *core_write_container(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Draft draft = {0};
  hp_container found = {0};
  int proof = 0;
  PyObject *copies = NULL;
  hp_pack_options how;
  if (!PyArg_ParseTuple(arguments, "O&(iddddO&S)O&", read_draft, &draft, &proof, &found.value,
                        &found.lower_bound, &found.parts_area, &found.area, read_ring, &found.ring,
                        &copies, read_pack_options, &how))
    return NULL;
  found.proof = (hp_proof)proof;
  found.objective = how.objective;
  found.copies = bytes_items(copies, sizeof *found.copies, &found.copy_count);
  hp_status status = HP_OK;
  if (draft_start(&draft))
    status = hp_write_container(draft.stream, draft.format, draft.items.items, draft.items.count,
                                &found, &draft.call.options, &how, &draft.call.error);
  return draft_finish(&draft, status);
}

/* ---- Saving ---- */

static PyObject *core_format_of(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const char *path = NULL;
  if (!PyArg_ParseTuple(arguments, "y", &path))
    return NULL;
  const hp_ending *ending = hp_ending_of(path);
  return ending ? PyLong_FromLong(ending->format) : Py_NewRef(Py_None);
}

static PyObject *ending_tuple(const void *endings, size_t index) {
  const hp_ending *ending = (const hp_ending *)endings + index;
  return Py_BuildValue("si", ending->text, (int)ending->format);
}

static PyObject *core_endings(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments)) {
  size_t count = 0;
  while (hp_endings()[count].text)
    count++;
  return tuple_of(count, ending_tuple, hp_endings());
}

static hp_status save(const char *path, const char *bytes, size_t size, hp_error *error) {
  hp_staged *staged = NULL;
  FILE *stream = NULL;
  hp_status status = hp_staged_create(path, &staged, error);
  if (status == HP_OK)
    status = hp_staged_open(staged, &stream, error);
  if (status == HP_OK) {
    fwrite(bytes, 1, size, stream); /* closing reports a failure */
    status = hp_staged_close(staged, error);
  }
  if (status == HP_OK)
    status = hp_staged_commit(staged, error);
  hp_staged_free(staged);
  return status;
}

static PyObject *core_save(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const char *path = NULL, *bytes = NULL;
  Py_ssize_t size = 0;
  if (!PyArg_ParseTuple(arguments, "yy#", &path, &bytes, &size))
    return NULL;
  Call call = {0};
  call_release(&call);
  bool saved = call_finish(&call, save(path, bytes, (size_t)size, &call.error));
  return saved ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef WRITING_FUNCTIONS[] = {
    {"write_parts", core_write_parts, METH_VARARGS, NULL},
    {"write_packing", core_write_packing, METH_VARARGS, NULL},
    {"write_matrix", core_write_matrix, METH_VARARGS, NULL},
    {"write_matching", core_write_matching, METH_VARARGS, NULL},
    {"write_layout", core_write_layout, METH_VARARGS, NULL},
    {"write_pattern", core_write_pattern, METH_VARARGS, NULL},
    {"write_container", core_write_container, METH_VARARGS, NULL},
    {"format_of", core_format_of, METH_VARARGS, NULL},
    {"endings", core_endings, METH_NOARGS, NULL},
    {"save", core_save, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
