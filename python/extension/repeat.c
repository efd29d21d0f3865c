/* Patterns of one part. */
#include "solve.h"

int read_pattern(PyObject *tuple, void *pattern) {
  hp_pattern *read = pattern;
  int kind = 0;
  Py_ssize_t up = 0;
  hp_point *vectors = read->vectors;
  int ok = PyArg_ParseTuple(tuple, "in(O&O&)((dd)(dd))ddd", &kind, &up, read_placement,
                            &read->placements[0], read_placement, &read->placements[1],
                            &vectors[0].x, &vectors[0].y, &vectors[1].x, &vectors[1].y,
                            &read->width, &read->value, &read->utilization);
  read->kind = (hp_pattern_kind)kind;
  read->up = (size_t)up;
  return ok;
}

int read_repeat_options(PyObject *tuple, void *options) {
  hp_repeat_options read = HP_REPEAT_OPTIONS_INIT;
  int coil = 0;
  unsigned long long seed = 0;
  int ok = PyArg_ParseTuple(tuple, "ipddKd", &read.up, &coil, &read.margin, &read.max_width, &seed,
                            &read.effort);
  read.coil = read.curve = coil;
  read.seed = seed;
  *(hp_repeat_options *)options = read;
  return ok;
}

static PyObject *pattern_tuple(const hp_pattern *pattern) {
  const hp_point *vectors = pattern->vectors;
  return Py_BuildValue("in(NN)((dd)(dd))ddd", (int)pattern->kind, (Py_ssize_t)pattern->up,
                       placement_tuple(&pattern->placements[0]),
                       placement_tuple(&pattern->placements[pattern->up == 2]), vectors[0].x,
                       vectors[0].y, vectors[1].x, vectors[1].y, pattern->width, pattern->value,
                       pattern->utilization);
}

static PyObject *best_tuple(const hp_best_pattern *best) {
  if (!best)
    return Py_NewRef(Py_None);
  return Py_BuildValue("NIdi", pattern_tuple(&best->pattern), best->kinds, best->lower_bound,
                       (int)best->proof);
}

PyObject *core_repeat(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const hp_part *part = NULL;
  hp_repeat_options how;
  Call call = {0};
  if (!PyArg_ParseTuple(arguments, "O&O&O&O", read_part, &part, read_repeat_options, &how,
                        read_options, &call, &call.progress))
    return NULL;
  hp_repetition *found = NULL;
  PyObject *result = NULL;
  call_release(&call);
  if (call_finish(&call, hp_repeat(part, &call.options, &how, &found, &call.error)))
    result = Py_BuildValue("NNNNNK", best_tuple(&found->best), best_tuple(found->one_up),
                           best_tuple(found->two_up), pattern_tuple(&found->boxes),
                           items_bytes(found->curve, found->curve_count, sizeof *found->curve),
                           (unsigned long long)found->regions);
  hp_repetition_free(found);
  return result;
}
