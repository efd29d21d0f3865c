/* A coil's utilization against the part's angle. */
#ifndef HULLPACK_REPEAT_CURVE_H
#define HULLPACK_REPEAT_CURVE_H

#include "repeat/run.h"

enum { CURVE_ROOM = 181 + 2 }; /* each whole degree, and the best of one up and of two up */

/* After repeat_search, writes the samples and returns their count, or SIZE_MAX if memory runs out.
 * If the deadline stops it, they are spread more thinly. */
size_t curve_sample(RepeatRun *run, hp_angle_sample samples[CURVE_ROOM]);

#endif
