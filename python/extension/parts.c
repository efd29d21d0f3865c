/* Making, describing and placing parts. */
#include "binding.h"

static PyObject *create_part(PyObject *tuple, hp_ring *rings, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (!read_ring(PyTuple_GetItem(tuple, (Py_ssize_t)i), &rings[i]))
      return NULL;
  hp_part *part = NULL;
  hp_error error;
  PyThreadState *thread = PyEval_SaveThread();
  hp_status status = hp_part_create(rings, count, &part, &error);
  PyEval_RestoreThread(thread);
  return status == HP_OK ? part_capsule(part) : raise_error(&error);
}

PyObject *core_part(PyObject *Py_UNUSED(module), PyObject *arguments) {
  PyObject *tuple = NULL;
  if (!PyArg_ParseTuple(arguments, "O!", &PyTuple_Type, &tuple))
    return NULL;
  size_t count = (size_t)PyTuple_Size(tuple);
  hp_ring *rings = PyMem_Calloc(count, sizeof *rings);
  PyObject *part = rings ? create_part(tuple, rings, count) : PyErr_NoMemory();
  PyMem_Free(rings);
  return part;
}

PyObject *core_with_rules(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const hp_part *part = NULL;
  PyObject *angles = NULL;
  int mirror = 0;
  hp_rules rules = HP_RULES_INIT;
  if (!PyArg_ParseTuple(arguments, "O&Spd", read_part, &part, &angles, &mirror, &rules.mirror_axis))
    return NULL;
  rules.angles = bytes_items(angles, sizeof *rules.angles, &rules.angle_count);
  rules.mirror = mirror;
  hp_part *ruled = NULL;
  hp_error error;
  if (hp_part_with_rules(part, &rules, &ruled, &error) != HP_OK)
    return raise_error(&error);
  return part_capsule(ruled);
}

PyObject *core_parse_angles(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const char *text = NULL;
  if (!PyArg_ParseTuple(arguments, "s", &text))
    return NULL;
  hp_angle_range ranges[HP_MAX_ANGLE_RANGES];
  size_t count = 0;
  hp_error error;
  if (hp_angles_parse(text, ranges, HP_MAX_ANGLE_RANGES, &count, &error) != HP_OK)
    return raise_error(&error);
  return items_bytes(ranges, count, sizeof *ranges);
}

static PyObject *hole_bytes(const void *holes, size_t index) {
  return ring_bytes(((const hp_ring *)holes)[index]);
}

PyObject *holes_tuple(const hp_part_info *info) {
  return tuple_of(info->hole_count, hole_bytes, info->holes);
}

PyObject *core_describe(PyObject *Py_UNUSED(module), PyObject *arguments) {
  const hp_part *part = NULL;
  if (!PyArg_ParseTuple(arguments, "O&", read_part, &part))
    return NULL;
  const hp_part_info *info = hp_part_describe(part);
  return Py_BuildValue("NNNdddN", ring_bytes(info->outline), holes_tuple(info),
                       ring_bytes(info->hull), info->area, info->outer_area, info->hull_area,
                       PyBool_FromLong(info->convex));
}

PyObject *core_place(PyObject *Py_UNUSED(module), PyObject *arguments) {
  hp_ring ring;
  hp_placement placement;
  if (!PyArg_ParseTuple(arguments, "O&O&", read_ring, &ring, read_placement, &placement))
    return NULL;
  PyObject *placed = items_bytes(NULL, ring.count, sizeof *ring.points);
  if (placed)
    hp_place(&placement, ring, (hp_point *)PyBytes_AsString(placed));
  return placed;
}

static PyObject *create_hull(Parts parts, PyObject *tuple, hp_placement *placements) {
  for (size_t i = 0; i < parts.count; i++) {
    PyObject *placement = PyTuple_GetItem(tuple, (Py_ssize_t)i);
    if (!placement || !read_placement(placement, &placements[i]))
      return NULL;
  }
  hp_ring hull;
  hp_error error;
  if (hp_hull_create(parts.items, placements, parts.count, &hull, &error) != HP_OK)
    return raise_error(&error);
  PyObject *bytes = ring_bytes(hull);
  hp_hull_free(hull);
  return bytes;
}

PyObject *core_hull(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Parts parts;
  PyObject *tuple = NULL;
  if (!PyArg_ParseTuple(arguments, "O&O", read_parts, &parts, &tuple))
    return NULL;
  hp_placement *placements = PyMem_Calloc(parts.count, sizeof *placements);
  PyObject *hull = placements ? create_hull(parts, tuple, placements) : PyErr_NoMemory();
  PyMem_Free(placements);
  PyMem_Free(parts.items);
  return hull;
}
