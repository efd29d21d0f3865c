/* The module itself. It has no state. */
#include "binding.h"

static PyObject *core_version(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments)) {
  return PyUnicode_FromString(hp_version());
}

static PyObject *core_matrix_size(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Py_ssize_t count = 0;
  if (!PyArg_ParseTuple(arguments, "n", &count))
    return NULL;
  return PyLong_FromUnsignedLongLong(hp_matrix_size((size_t)count));
}

static PyObject *core_matrix_index(PyObject *Py_UNUSED(module), PyObject *arguments) {
  Py_ssize_t count = 0, a = 0, b = 0;
  if (!PyArg_ParseTuple(arguments, "nnn", &count, &a, &b))
    return NULL;
  return PyLong_FromUnsignedLongLong(hp_matrix_index((size_t)count, (size_t)a, (size_t)b));
}

static PyMethodDef functions[] = {
    {"version", core_version, METH_NOARGS, NULL},
    {"part", core_part, METH_VARARGS, NULL},
    {"with_rules", core_with_rules, METH_VARARGS, NULL},
    {"parse_angles", core_parse_angles, METH_VARARGS, NULL},
    {"describe", core_describe, METH_VARARGS, NULL},
    {"place", core_place, METH_VARARGS, NULL},
    {"hull", core_hull, METH_VARARGS, NULL},
    {"pair", core_pair, METH_VARARGS, NULL},
    {"matrix_size", core_matrix_size, METH_VARARGS, NULL},
    {"matrix_index", core_matrix_index, METH_VARARGS, NULL},
    {"matrix", core_matrix, METH_VARARGS, NULL},
    {"pairs", core_pairs, METH_VARARGS, NULL},
    {"match", core_match, METH_VARARGS, NULL},
    {"fits", core_fits, METH_VARARGS, NULL},
    {"nest", core_nest, METH_VARARGS, NULL},
    {"repeat", core_repeat, METH_VARARGS, NULL},
    {"pack", core_pack, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static int add_files(PyObject *module) {
#ifdef HULLPACK_HAS_FILES
  if (PyModule_AddFunctions(module, READING_FUNCTIONS) < 0 ||
      PyModule_AddFunctions(module, WRITING_FUNCTIONS) < 0)
    return -1;
  return PyModule_AddObjectRef(module, "HAS_FILES", Py_True);
#else
  return PyModule_AddObjectRef(module, "HAS_FILES", Py_False);
#endif
}

/* Python keeps the function in a void *, which POSIX allows and ISO C does not. */
static PyModuleDef_Slot slots[] = {{Py_mod_exec, __extension__(void *) add_files}, {0, NULL}};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "hullpack._core",
                                 .m_methods = functions, .m_slots = slots};

PyMODINIT_FUNC PyInit__core(void);
PyMODINIT_FUNC PyInit__core(void) { return PyModuleDef_Init(&definition); }
