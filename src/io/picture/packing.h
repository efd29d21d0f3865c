/* The picture of a pair's packing. */
#ifndef HULLPACK_PICTURE_PACKING_H
#define HULLPACK_PICTURE_PACKING_H

#include "output/packed.h"
#include "picture/scene.h"

/* The two parts, lettered, at these placements. */
Scene packed_scene(const Packed *packed, const hp_placement *placements);

void packed_write_picture(Out *out, const Packed *packed);

#endif
