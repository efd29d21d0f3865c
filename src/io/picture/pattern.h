/* The picture of a repeated part: the best pattern with its dimensions, the patterns to compare it
 * with and, for a coil, the utilization against the angle. */
#ifndef HULLPACK_PICTURE_PATTERN_H
#define HULLPACK_PICTURE_PATTERN_H

#include "output/out.h"
#include "output/repeated.h"

void repeated_write_picture(Out *out, const Repeated *repeated);

#endif
