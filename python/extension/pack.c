/* A few parts in the least container. */
#include "solve.h"

int read_pack_options(PyObject *tuple, void *options) {
  hp_pack_options read = HP_PACK_OPTIONS_INIT;
  int objective = 0;
  unsigned long long seed = 0;
  int ok = PyArg_ParseTuple(tuple, "iKd", &objective, &seed, &read.effort);
  read.objective = (hp_objective)objective;
  read.seed = seed;
  *(hp_pack_options *)options = read;
  return ok;
}

PyObject *core_pack(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Parts parts;
  PyObject *counts = NULL, *start = NULL;
  hp_pack_options how;
  Call call = {0};
  if (!PyArg_ParseTuple(arguments, "O&SSO&O&O", read_parts, &parts, &counts, &start,
                        read_pack_options, &how, read_options, &call, &call.progress))
    return NULL;
  how.start = bytes_items(start, sizeof *how.start, &how.start_count);
  const uint64_t *quantities = quantities_of(counts, parts.count);
  hp_container *found = NULL;
  PyObject *result = NULL;
  if (quantities) {
    call_release(&call);
    if (call_finish(&call, hp_pack(parts.items, quantities, parts.count, &call.options, &how,
                                   &found, &call.error)))
      result = Py_BuildValue("iddddNN", (int)found->proof, found->value, found->lower_bound,
                             found->parts_area, found->area, ring_bytes(found->ring),
                             items_bytes(found->copies, found->copy_count, sizeof *found->copies));
  }
  hp_container_free(found);
  PyMem_Free(parts.items);
  return result;
}
