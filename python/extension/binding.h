/* hullpack._core: the C API with Python's types. ../hullpack/_core.pyi describes each function.
 *
 * Parts are capsules. Points, angle ranges, requests and rows cross as bytes that hold doubles, so
 * that they are cheap to keep in bulk and to send to other processes. */
#ifndef HULLPACK_PYTHON_BINDING_H
#define HULLPACK_PYTHON_BINDING_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include <hullpack/job.h>

/* ---- convert.c. The read_ functions are converters for PyArg_ParseTuple's "O&". ---- */

/* Raises the exception for a failure, unless a callback has raised its own. Returns NULL. */
PyObject *raise_error(const hp_error *error);

/* The contents of a bytes object, as `count` items; or NULL, with an exception. */
const void *bytes_items(PyObject *bytes, size_t item_size, size_t *count);

PyObject *items_bytes(const void *items, size_t count, size_t item_size);

/* A tuple of make(context, 0), make(context, 1), ... */
PyObject *tuple_of(size_t count, PyObject *(*make)(const void *context, size_t index),
                   const void *context);

/* Takes the part over, even if it fails. */
PyObject *part_capsule(hp_part *part);

typedef struct Parts {
  const hp_part **items; /* free with PyMem_Free; the parts are borrowed from the tuple */
  size_t count;
} Parts;

int read_part(PyObject *capsule, void *part);
int read_parts(PyObject *tuple, void *parts);
int read_ring(PyObject *bytes, void *ring);
int read_placement(PyObject *tuple, void *placement);

/* ---- parts.c ---- */

PyObject *core_part(PyObject *module, PyObject *arguments);
PyObject *core_with_rules(PyObject *module, PyObject *arguments);
PyObject *core_parse_angles(PyObject *module, PyObject *arguments);
PyObject *core_describe(PyObject *module, PyObject *arguments);
PyObject *core_place(PyObject *module, PyObject *arguments);
PyObject *core_hull(PyObject *module, PyObject *arguments);

/* ---- solve.c ---- */

PyObject *core_pair(PyObject *module, PyObject *arguments);
PyObject *core_matrix(PyObject *module, PyObject *arguments);
PyObject *core_pairs(PyObject *module, PyObject *arguments);
PyObject *core_match(PyObject *module, PyObject *arguments);

#endif
