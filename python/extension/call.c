#include "call.h"

/* A call that is quicker than this never has to wait for the GIL to look for signals. */
#define QUICK_SECONDS 0.02

void call_release(Call *call) { call->thread = PyEval_SaveThread(); }
void call_acquire(Call *call) { PyEval_RestoreThread(call->thread); }

static bool ask_python(Call *call, const hp_progress *progress) {
  call->raised = PyErr_CheckSignals() < 0;
  if (call->raised || call->progress == Py_None)
    return !call->raised;
  PyObject *answer = PyObject_CallFunction(
      call->progress, "dddKK", progress->hull_area, progress->lower_bound, progress->seconds,
      (unsigned long long)progress->done, (unsigned long long)progress->total);
  bool go_on = answer == Py_True;
  call->raised = !answer;
  Py_XDECREF(answer);
  return go_on;
}

bool call_report(const hp_progress *progress, void *user) {
  Call *call = user;
  if (call->raised)
    return false;
  if (call->progress == Py_None && progress->seconds < QUICK_SECONDS)
    return true;
  call_acquire(call);
  bool go_on = ask_python(call, progress);
  call_release(call);
  return go_on;
}

int read_options(PyObject *tuple, void *user) {
  Call *call = user;
  hp_options options = HP_OPTIONS_INIT;
  int method = 0, convex = 0, forbid_holes = 0;
  if (!PyArg_ParseTuple(tuple, "ddddiipp", &options.gap, &options.tolerance, &options.time_limit,
                        &options.cutoff, &options.threads, &method, &convex, &forbid_holes))
    return 0;
  options.method = (hp_method)method;
  options.convex = convex;
  options.forbid_holes = forbid_holes;
  options.progress = call_report;
  options.user = call;
  call->options = options;
  return 1;
}

bool call_finish(Call *call, hp_status status) {
  call_acquire(call);
  if (status != HP_OK)
    raise_error(&call->error);
  return status == HP_OK && !call->raised;
}
