/* Units of length. */
#ifndef HULLPACK_FORMATS_UNITS_H
#define HULLPACK_FORMATS_UNITS_H

#include <hullpack/read.h>

#define MILLIMETRES_PER_INCH 25.4
#define CSS_DPI 96

/* By symbol or by name, in either case: "mm", "Inches". Zeroed if there is no such unit. */
hp_units units_named(const char *name);

#endif
