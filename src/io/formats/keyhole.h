/* Keyhole polygons. A program that knows no holes joins each to the outline by a channel of no
 * width, so that one ring goes round all:
 *
 *     +-----------+
 *     |     +--+  |
 *     +=====+  |  |
 *     |     +--+  |
 *     +-----------+
 */
#ifndef HULLPACK_FORMATS_KEYHOLE_H
#define HULLPACK_FORMATS_KEYHOLE_H

#include <hullpack/hullpack.h>

/* As hp_part_create, but the outline may be a keyhole polygon. */
hp_status keyhole_part_create(const hp_ring *rings, size_t count, hp_part **part, hp_error *error);

#endif
