/* Pairs, matrices and matchings. */
#include "solve.h"

/* ---- Rows and requests as doubles. ../hullpack/_records.py reads and writes these too. ---- */

typedef struct RequestRecord {
  double a, b, tolerance, cutoff;
} RequestRecord;

static RowRecord row_record(const hp_row *row) {
  const hp_placement *p = row->placements;
  return (RowRecord){
      (double)row->a,
      (double)row->b,
      row->proof,
      row->hull_area,
      row->lower_bound,
      row->parts_area,
      row->convex_area,
      {{p[0].mirror, p[0].angle, p[0].translation}, {p[1].mirror, p[1].angle, p[1].translation}}};
}

hp_row record_row(const RowRecord *record) {
  hp_row row = {.a = (size_t)record->a,
                .b = (size_t)record->b,
                .proof = (hp_proof)record->proof,
                .hull_area = record->hull_area,
                .lower_bound = record->lower_bound,
                .parts_area = record->parts_area,
                .convex_area = record->convex_area};
  for (int i = 0; i < 2; i++)
    row.placements[i] =
        (hp_placement){record->placements[i].mirror != 0, record->placements[i].angle,
                       record->placements[i].translation};
  return row;
}

static PyObject *row_bytes(const hp_row *row) {
  RowRecord record = row_record(row);
  return items_bytes(&record, 1, sizeof record);
}

/* ---- Pairs ---- */

PyObject *core_pair(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const hp_part *a = NULL, *b = NULL;
  Call call = {0};
  if (!PyArg_ParseTuple(arguments, "O&O&O&O", read_part, &a, read_part, &b, read_options, &call,
                        &call.progress))
    return NULL;
  hp_packing *packing = NULL;
  PyObject *row = NULL;
  call_release(&call);
  if (call_finish(&call, hp_pack_pair(a, b, &call.options, &packing, &call.error)))
    row = row_bytes(&(hp_row){.b = 1,
                              .proof = packing->proof,
                              .hull_area = packing->hull_area,
                              .lower_bound = packing->lower_bound,
                              .parts_area = packing->parts_area,
                              .convex_area = packing->convex_area,
                              .placements = {packing->placements[0], packing->placements[1]}});
  hp_packing_free(packing);
  return row;
}

/* Makes the bytes that take_rows fills. Until they are returned, no other thread can see them. */
static PyObject *expect_rows(Call *call, uint64_t count) {
  if (count > PY_SSIZE_T_MAX / sizeof(RowRecord))
    return PyErr_NoMemory();
  PyObject *rows = items_bytes(NULL, (size_t)count, sizeof(RowRecord));
  if (rows)
    call->next_row = PyBytes_AsString(rows);
  return rows;
}

static bool take_rows(const hp_row *rows, size_t count, void *user) {
  Call *call = user;
  RowRecord *records = call->next_row;
  for (size_t i = 0; i < count; i++)
    records[i] = row_record(&rows[i]);
  call->next_row = records + count;
  return true;
}

PyObject *core_matrix(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Parts parts;
  unsigned long long first = 0, end = 0;
  Call call = {0};
  if (!PyArg_ParseTuple(arguments, "O&KKO&O", read_parts, &parts, &first, &end, read_options, &call,
                        &call.progress))
    return NULL;
  uint64_t size = hp_matrix_size(parts.count);
  hp_slice slice = {first, end < size ? end : size, 1};
  PyObject *rows = expect_rows(&call, slice.end > first ? slice.end - first : 0);
  if (rows) {
    call_release(&call);
    if (!call_finish(&call, hp_matrix(parts.items, parts.count, &slice, &call.options, take_rows,
                                      &call, &call.error)))
      Py_CLEAR(rows);
  }
  PyMem_Free(parts.items);
  return rows;
}

static PyObject *solve_requests(Call *call, Parts parts, PyObject *bytes) {
  size_t count = 0;
  const RequestRecord *records = bytes_items(bytes, sizeof *records, &count);
  hp_request *requests = PyMem_Calloc(count, sizeof *requests);
  if (!requests)
    return PyErr_NoMemory();
  for (size_t i = 0; i < count; i++)
    requests[i] = (hp_request){(size_t)records[i].a, (size_t)records[i].b, records[i].tolerance,
                               records[i].cutoff};
  PyObject *rows = expect_rows(call, count);
  if (rows) {
    call_release(call);
    if (!call_finish(call, hp_pack_pairs(parts.items, parts.count, requests, count, &call->options,
                                         take_rows, call, &call->error)))
      Py_CLEAR(rows);
  }
  PyMem_Free(requests);
  return rows;
}

PyObject *core_pairs(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Parts parts;
  PyObject *requests = NULL;
  Call call = {0};
  if (!PyArg_ParseTuple(arguments, "O&SO&O", read_parts, &parts, &requests, read_options, &call,
                        &call.progress))
    return NULL;
  PyObject *rows = solve_requests(&call, parts, requests);
  PyMem_Free(parts.items);
  return rows;
}

/* ---- Matching ---- */

static PyObject *requests_bytes(const hp_request *requests, size_t count) {
  PyObject *bytes = items_bytes(NULL, count, sizeof(RequestRecord));
  RequestRecord *records = bytes ? (RequestRecord *)PyBytes_AsString(bytes) : NULL;
  for (size_t i = 0; records && i < count; i++)
    records[i] = (RequestRecord){(double)requests[i].a, (double)requests[i].b,
                                 requests[i].tolerance, requests[i].cutoff};
  return bytes;
}

/* The library checks each row, so it notices those that a short answer leaves empty. */
static hp_status on_requests(const hp_request *requests, size_t count, hp_row *rows, void *user,
                             hp_error *Py_UNUSED(error)) {
  Call *call = user;
  if (call->raised)
    return HP_ERROR_CANCELLED;
  call_acquire(call);
  PyObject *answer = PyObject_CallFunction(call->solve, "N", requests_bytes(requests, count));
  size_t answered = 0;
  const RowRecord *records =
      answer && answer != Py_None ? bytes_items(answer, sizeof *records, &answered) : NULL;
  for (size_t i = 0; records && i < count && i < answered; i++)
    rows[i] = record_row(&records[i]);
  hp_status status = records ? HP_OK : HP_ERROR_CANCELLED;
  Py_XDECREF(answer);
  call->raised = PyErr_Occurred() != NULL;
  call_release(call);
  return status;
}

static PyObject *matched_pair(const void *pairs, size_t index) {
  const hp_matched_pair *pair = (const hp_matched_pair *)pairs + index;
  return Py_BuildValue("NK", row_bytes(&pair->row), (unsigned long long)pair->count);
}

static PyObject *matched_single(const void *singles, size_t index) {
  const hp_single *single = (const hp_single *)singles + index;
  return Py_BuildValue("nKdN", (Py_ssize_t)single->part, (unsigned long long)single->count,
                       single->hull_area, placement_tuple(&single->placement));
}

static PyObject *match_parts(Call *call, Parts parts, PyObject *bytes, bool only_gains) {
  const uint64_t *quantities = quantities_of(bytes, parts.count);
  if (!quantities)
    return NULL;
  hp_match_options how = HP_MATCH_OPTIONS_INIT;
  how.only_gains = only_gains;
  how.solve = call->solve == Py_None ? NULL : on_requests;
  how.user = call;

  hp_matching *found = NULL;
  PyObject *result = NULL;
  call_release(call);
  if (call_finish(call, hp_match(parts.items, quantities, parts.count, &call->options, &how, &found,
                                 &call->error)))
    result = Py_BuildValue("iddddNN", (int)found->proof, found->total_hull_area, found->lower_bound,
                           found->parts_area, found->apart_area,
                           tuple_of(found->pair_count, matched_pair, found->pairs),
                           tuple_of(found->single_count, matched_single, found->singles));
  hp_matching_free(found);
  return result;
}

PyObject *core_match(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Parts parts;
  PyObject *quantities = NULL;
  int only_gains = 0;
  Call call = {0};
  if (!PyArg_ParseTuple(arguments, "O&SpO&OO", read_parts, &parts, &quantities, &only_gains,
                        read_options, &call, &call.progress, &call.solve))
    return NULL;
  PyObject *matching = match_parts(&call, parts, quantities, only_gains);
  PyMem_Free(parts.items);
  return matching;
}
