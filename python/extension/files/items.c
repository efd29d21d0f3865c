#include "items.h"

#define DOCUMENT_CAPSULE "hullpack._core.document"

static void free_document(PyObject *capsule) {
  hp_document_free(PyCapsule_GetPointer(capsule, DOCUMENT_CAPSULE));
}

PyObject *document_capsule(hp_document *document) {
  PyObject *capsule = PyCapsule_New(document, DOCUMENT_CAPSULE, free_document);
  if (!capsule)
    hp_document_free(document);
  return capsule;
}

int read_units(PyObject *tuple, void *units) {
  hp_units *read = units;
  return PyArg_ParseTuple(tuple, "zd", &read->name, &read->millimetres);
}

int read_item(PyObject *tuple, void *item) {
  hp_item *read = item;
  *read = (hp_item){0};
  unsigned long long quantity = 0;
  PyObject *capsule = NULL;
  Py_ssize_t index = 0;
  if (!PyArg_ParseTuple(tuple, "sO&KO&On", &read->id, read_part, &read->part, &quantity, read_units,
                        &read->units, &capsule, &index))
    return 0;
  read->quantity = quantity;
  if (capsule == Py_None)
    return 1;
  const hp_document *document = PyCapsule_GetPointer(capsule, DOCUMENT_CAPSULE);
  const hp_item *drawn = document ? hp_document_item(document, (size_t)index) : NULL;
  if (!drawn) {
    PyErr_Format(PyExc_ValueError, "part '%s' is not in its file; read that again", read->id);
    return 0;
  }
  read->source = drawn->source;
  read->curve_tolerance = drawn->curve_tolerance;
  read->artwork = drawn->artwork;
  return 1;
}

/* It is called again with NULL if a later argument is bad. */
int read_items(PyObject *tuple, void *items) {
  Items *read = items;
  if (!tuple) {
    items_free(read);
    return 0;
  }
  read->values = array_of(tuple, sizeof *read->values, read_item, &read->count);
  if (!read->values)
    return 0;
  read->items = PyMem_Calloc(read->count, sizeof(const hp_item *));
  if (!read->items) {
    items_free(read);
    PyErr_NoMemory();
    return 0;
  }
  for (size_t i = 0; i < read->count; i++)
    read->items[i] = &read->values[i];
  return Py_CLEANUP_SUPPORTED;
}

void items_free(Items *items) {
  PyMem_Free(items->values);
  PyMem_Free(items->items);
}
