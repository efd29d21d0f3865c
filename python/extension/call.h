/* One call of the library. It runs without the GIL, and takes it back for its callbacks. */
#ifndef HULLPACK_PYTHON_CALL_H
#define HULLPACK_PYTHON_CALL_H

#include "binding.h"

typedef struct Call {
  hp_options options;
  PyObject *progress;    /* or None */
  PyObject *solve;       /* or None */
  PyThreadState *thread; /* while the GIL is released */
  bool raised;           /* an exception is waiting for the library to return */
  void *next_row;        /* where a solver of many pairs puts it */
  hp_error error;
} Call;

/* A converter for "O&", whose options report to the call. */
int read_options(PyObject *tuple, void *user);

void call_release(Call *call);
void call_acquire(Call *call);

/* Looks for signals, tells the listener, and says whether to go on. The GIL is released. */
bool call_report(const hp_progress *progress, void *user);

/* Takes the GIL back, and raises if the library or a callback failed. */
bool call_finish(Call *call, hp_status status);

#endif
