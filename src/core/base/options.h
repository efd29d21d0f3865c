/* The options that the solvers and the writers are given. */
#ifndef HULLPACK_BASE_OPTIONS_H
#define HULLPACK_BASE_OPTIONS_H

#include <hullpack/hullpack.h>

/* Checks a caller's options, which may be NULL or of an older version, and copies them whole. */
hp_status options_adopt(const hp_options *given, hp_options *options, hp_error *error);

#endif
