/* Reading parts, job lists, stock and results. */
#include "call.h"
#include "items.h"
#include "solve.h"

#include <hullpack/job_io.h>
#include <hullpack/nest_io.h>
#include <hullpack/verify.h>

#include <string.h>

/* A file's name, and a message that was cut short, need not be UTF-8. */
static PyObject *text_or_none(const char *text) {
  return text ? PyUnicode_DecodeUTF8(text, (Py_ssize_t)strlen(text), "replace")
              : Py_NewRef(Py_None);
}

static PyObject *units_tuple(hp_units units) {
  return Py_BuildValue("zd", units.name, units.millimetres);
}

/* As a Part is made from it. */
static PyObject *part_tuple(const hp_part *part) {
  if (!part)
    return Py_NewRef(Py_None);
  const hp_part_info *info = hp_part_describe(part);
  const hp_rules *rules = &info->rules;
  return Py_BuildValue("NNNNd", ring_bytes(info->outline), holes_tuple(info),
                       items_bytes(rules->angles, rules->angle_count, sizeof *rules->angles),
                       PyBool_FromLong(rules->mirror), rules->mirror_axis);
}

/* ---- Documents ---- */

static PyObject *item_tuple(const void *document, size_t index) {
  const hp_item *item = hp_document_item(document, index);
  return Py_BuildValue("NNKNNN", part_tuple(item->part), text_or_none(item->id),
                       (unsigned long long)item->quantity, units_tuple(item->units),
                       text_or_none(hp_item_fabric(item)), text_or_none(hp_item_size(item)));
}

static PyObject *note_text(const void *document, size_t index) {
  return text_or_none(hp_document_note(document, index));
}

static PyObject *stock_tuple(const void *stocks, size_t index) {
  const hp_stock *stock = (const hp_stock *)stocks + index;
  return Py_BuildValue("ddKN", stock->length, stock->width, (unsigned long long)stock->count,
                       part_tuple(stock->remnant));
}

static PyObject *core_read(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const char *name = NULL, *bytes = NULL;
  Py_ssize_t size = 0;
  hp_read_options how = HP_READ_OPTIONS_INIT;
  int one_way = 0;
  if (!PyArg_ParseTuple(arguments, "yy#(zzdddzzzzzpd)", &name, &bytes, &size, &how.format,
                        &how.units, &how.dpi, &how.join_tolerance, &how.curve_tolerance,
                        &how.layers, &how.colours, &how.assume, &how.fabrics, &how.sizes, &one_way,
                        &how.tilt))
    return NULL;
  how.one_way = one_way;
  hp_document *document = NULL;
  Call call = {0};
  call_release(&call);
  if (!call_finish(&call, hp_read_memory(name, bytes, (size_t)size, &how, &document, &call.error)))
    return NULL;
  PyObject *capsule = document_capsule(document);
  if (!capsule)
    return NULL;
  const hp_job_terms *terms = hp_document_terms(document);
  return Py_BuildValue(
      "NNNNdd", capsule, tuple_of(hp_document_item_count(document), item_tuple, document),
      tuple_of(hp_document_note_count(document), note_text, document),
      tuple_of(terms->stock_count, stock_tuple, terms->stocks), terms->gap, terms->margin);
}

static PyObject *line_tuple(const void *list, size_t index) {
  const hp_job_line *line = hp_job_list_line(list, index);
  PyObject *quantity =
      line->has_quantity ? PyLong_FromUnsignedLongLong(line->quantity) : Py_NewRef(Py_None);
  return Py_BuildValue("yzNzNz", line->path, line->id, quantity, line->angles,
                       PyBool_FromLong(line->mirror), line->assume);
}

static PyObject *core_job_list(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const char *path = NULL;
  if (!PyArg_ParseTuple(arguments, "y", &path))
    return NULL;
  hp_job_list *list = NULL;
  hp_error error;
  if (hp_read_job_list(path, &list, &error) != HP_OK)
    return raise_error(&error);
  PyObject *lines = list ? tuple_of(hp_job_list_count(list), line_tuple, list) : Py_NewRef(Py_None);
  hp_job_list_free(list);
  return lines;
}

/* ---- Stock ---- */

static PyObject *core_parse_length(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const char *text = NULL;
  hp_units units;
  if (!PyArg_ParseTuple(arguments, "sO&", &text, read_units, &units))
    return NULL;
  double length = 0;
  hp_error error;
  if (hp_length_parse(text, &units, &length, &error) != HP_OK)
    return PyErr_Format(PyExc_ValueError, "'%s': %s; write it as 1500 or 60in", text,
                        error.message);
  return Py_BuildValue("dN", length, units_tuple(units));
}

static PyObject *core_parse_sheet(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const char *text = NULL;
  hp_units units;
  if (!PyArg_ParseTuple(arguments, "sO&", &text, read_units, &units))
    return NULL;
  hp_stock stock;
  hp_error error;
  if (hp_sheet_parse(text, &units, &stock, &error) != HP_OK)
    return PyErr_Format(PyExc_ValueError, "'%s': %s; write it as 2500x1250 or 96x48in:10", text,
                        error.message);
  return Py_BuildValue("NN", stock_tuple(&stock, 0), units_tuple(units));
}

static PyObject *core_remnant(PyObject *Py_UNUSED(module), PyObject *arguments) {
  hp_item item;
  if (!PyArg_ParseTuple(arguments, "O&", read_item, &item))
    return NULL;
  hp_part *remnant = NULL;
  hp_error error;
  if (hp_remnant_create(&item, &remnant, &error) != HP_OK)
    return raise_error(&error);
  PyObject *result = part_tuple(remnant);
  hp_part_free(remnant);
  return result;
}

/* ---- Results ---- */

static PyObject *text_at(const void *texts, size_t index) {
  return text_or_none(((const char *const *)texts)[index]);
}

static PyObject *saved_layout_tuple(const hp_saved_layout *saved) {
  return Py_BuildValue("NNddNK", tuple_of(saved->stock_count, stock_tuple, saved->stocks),
                       tuple_of(saved->stock_count, text_at, saved->stock_names), saved->gap,
                       saved->margin, tuple_of(saved->sheet_count, sheet_tuple, saved->sheets),
                       (unsigned long long)saved->dropped);
}

static PyObject *core_read_layout(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const char *name = NULL, *bytes = NULL;
  Py_ssize_t size = 0;
  Items items = {0};
  if (!PyArg_ParseTuple(arguments, "yy#O&", &name, &bytes, &size, read_items, &items))
    return NULL;
  FILE *stream = fmemopen((void *)bytes, (size_t)size, "r");
  hp_saved_layout *saved = NULL;
  PyObject *result = NULL;
  if (stream) {
    Call call = {0};
    call_release(&call);
    if (call_finish(&call,
                    hp_read_layout(stream, name, items.items, items.count, &saved, &call.error)))
      result = saved_layout_tuple(saved);
    fclose(stream);
  } else {
    PyErr_SetFromErrno(PyExc_OSError);
  }
  hp_saved_layout_free(saved);
  items_free(&items);
  return result;
}

static PyObject *core_verify(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const char *name = NULL, *bytes = NULL;
  Py_ssize_t size = 0;
  if (!PyArg_ParseTuple(arguments, "yy#", &name, &bytes, &size))
    return NULL;
  FILE *stream = fmemopen((void *)bytes, (size_t)size, "r");
  if (!stream)
    return PyErr_SetFromErrno(PyExc_OSError);
  hp_verdict *verdict = NULL;
  PyObject *result = NULL;
  Call call = {0};
  call_release(&call);
  if (call_finish(&call, hp_verify(stream, name, &verdict, &call.error)))
    result = Py_BuildValue(
        "NddKKN", tuple_of(verdict->fault_count, text_at, verdict->faults), verdict->value,
        verdict->distance, (unsigned long long)verdict->copy_count,
        (unsigned long long)verdict->unplaced_count, PyBool_FromLong(verdict->rules_checked));
  hp_verdict_free(verdict);
  fclose(stream);
  return result;
}

PyMethodDef READING_FUNCTIONS[] = {
    {"read", core_read, METH_VARARGS, NULL},
    {"job_list", core_job_list, METH_VARARGS, NULL},
    {"parse_length", core_parse_length, METH_VARARGS, NULL},
    {"parse_sheet", core_parse_sheet, METH_VARARGS, NULL},
    {"remnant", core_remnant, METH_VARARGS, NULL},
    {"read_layout", core_read_layout, METH_VARARGS, NULL},
    {"verify", core_verify, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
