/* Documents, and the items that the writers take. */
#ifndef HULLPACK_PYTHON_ITEMS_H
#define HULLPACK_PYTHON_ITEMS_H

#include "binding.h"

#include <hullpack/read.h>

/* Takes the document over, even if it fails. */
PyObject *document_capsule(hp_document *document);

typedef struct Items {
  hp_item *values; /* their text and parts are borrowed from the tuple */
  const hp_item **items;
  size_t count;
} Items;

/* Converters for "O&". After read_items, end with items_free. */
int read_units(PyObject *tuple, void *units);
int read_item(PyObject *tuple, void *item);
int read_items(PyObject *tuple, void *items);

void items_free(Items *items);

#endif
