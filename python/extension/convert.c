/* Between Python's objects and C's. */
#include "binding.h"

#define PART_CAPSULE "hullpack._core.part"

static PyObject *own_exception(const char *name) {
  PyObject *module = PyImport_ImportModule("hullpack._errors");
  PyObject *type = module ? PyObject_GetAttrString(module, name) : NULL;
  Py_XDECREF(module);
  return type;
}

static PyObject *exception_for(hp_status status) {
  switch (status) {
  case HP_ERROR_GEOMETRY:
    return own_exception("GeometryError");
  case HP_ERROR_CANCELLED:
    return own_exception("Cancelled");
  case HP_ERROR_MEMORY:
    return Py_NewRef(PyExc_MemoryError);
  case HP_ERROR_OUTPUT:
    return Py_NewRef(PyExc_OSError);
  default:
    return Py_NewRef(PyExc_ValueError);
  }
}

PyObject *raise_error(const hp_error *error) {
  PyObject *type = PyErr_Occurred() ? NULL : exception_for(error->status);
  if (type)
    PyErr_Format(type, "%s", error->message); /* forgives a character that was cut in two */
  Py_XDECREF(type);
  return NULL;
}

const void *bytes_items(PyObject *bytes, size_t item_size, size_t *count) {
  char *items = NULL;
  Py_ssize_t size = 0;
  if (PyBytes_AsStringAndSize(bytes, &items, &size) < 0)
    return NULL;
  *count = (size_t)size / item_size;
  return items;
}

PyObject *items_bytes(const void *items, size_t count, size_t item_size) {
  return PyBytes_FromStringAndSize(items, (Py_ssize_t)(count * item_size));
}

PyObject *tuple_of(size_t count, PyObject *(*make)(const void *context, size_t index),
                   const void *context) {
  PyObject *tuple = PyTuple_New((Py_ssize_t)count);
  for (size_t i = 0; tuple && i < count; i++) {
    PyObject *item = make(context, i);
    if (!item || PyTuple_SetItem(tuple, (Py_ssize_t)i, item) < 0)
      Py_CLEAR(tuple);
  }
  return tuple;
}

PyObject *ring_bytes(hp_ring ring) {
  return items_bytes(ring.points, ring.count, sizeof *ring.points);
}

PyObject *placement_tuple(const hp_placement *placement) {
  return Py_BuildValue("Nd(dd)", PyBool_FromLong(placement->mirror), placement->angle,
                       placement->translation.x, placement->translation.y);
}

const uint64_t *quantities_of(PyObject *bytes, size_t part_count) {
  size_t count = 0;
  const uint64_t *quantities = bytes_items(bytes, sizeof *quantities, &count);
  if (!quantities || count == part_count)
    return quantities;
  PyErr_Format(PyExc_ValueError, "there are %zu quantities for %zu parts; give one each", count,
               part_count);
  return NULL;
}

void *array_of(PyObject *tuple, size_t item_size, int (*read)(PyObject *member, void *item),
               size_t *count) {
  Py_ssize_t size = PyTuple_Size(tuple);
  if (size < 0)
    return NULL;
  *count = (size_t)size;
  char *items = PyMem_Calloc(*count, item_size);
  if (!items)
    return PyErr_NoMemory();
  for (size_t i = 0; i < *count; i++)
    if (!read(PyTuple_GetItem(tuple, (Py_ssize_t)i), items + i * item_size)) {
      PyMem_Free(items);
      return NULL;
    }
  return items;
}

static void free_part(PyObject *capsule) {
  hp_part_free(PyCapsule_GetPointer(capsule, PART_CAPSULE));
}

PyObject *part_capsule(hp_part *part) {
  PyObject *capsule = PyCapsule_New(part, PART_CAPSULE, free_part);
  if (!capsule)
    hp_part_free(part);
  return capsule;
}

int read_part(PyObject *capsule, void *part) {
  *(const hp_part **)part = PyCapsule_GetPointer(capsule, PART_CAPSULE);
  return *(const hp_part **)part != NULL;
}

/* It is called again with NULL if a later argument is bad. */
int read_parts(PyObject *tuple, void *parts) {
  Parts *read = parts;
  if (!tuple) {
    PyMem_Free(read->items);
    return 0;
  }
  read->items = array_of(tuple, sizeof *read->items, read_part, &read->count);
  return read->items ? Py_CLEANUP_SUPPORTED : 0;
}

int read_ring(PyObject *bytes, void *ring) {
  hp_ring *read = ring;
  read->points = bytes_items(bytes, sizeof(hp_point), &read->count);
  return read->points != NULL;
}

int read_placement(PyObject *tuple, void *placement) {
  hp_placement *read = placement;
  int mirror = 0;
  int ok = PyArg_ParseTuple(tuple, "pd(dd)", &mirror, &read->angle, &read->translation.x,
                            &read->translation.y);
  read->mirror = mirror;
  return ok;
}
