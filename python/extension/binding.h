/* hullpack._core: the C API with Python's types. ../hullpack/_core.pyi describes each function.
 *
 * Parts are capsules. Points, angle ranges, requests, rows and copies cross as bytes, so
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

PyObject *ring_bytes(hp_ring ring);
PyObject *placement_tuple(const hp_placement *placement);

/* The 64-bit integers in `bytes`; or NULL, with an exception, unless there is one for each part. */
const uint64_t *quantities_of(PyObject *bytes, size_t part_count);

/* What `read` makes of each member of a tuple; or NULL, with an exception. Free with PyMem_Free. */
void *array_of(PyObject *tuple, size_t item_size, int (*read)(PyObject *member, void *item),
               size_t *count);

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

PyObject *holes_tuple(const hp_part_info *info);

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

/* ---- nest.c, repeat.c and pack.c ---- */

PyObject *core_fits(PyObject *module, PyObject *arguments);
PyObject *core_nest(PyObject *module, PyObject *arguments);
PyObject *core_repeat(PyObject *module, PyObject *arguments);
PyObject *core_pack(PyObject *module, PyObject *arguments);

/* ---- files/, which is built only with libhullpack_io ---- */

extern PyMethodDef READING_FUNCTIONS[], WRITING_FUNCTIONS[];

#endif
