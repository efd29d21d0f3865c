/* The picture of parts as they were read: a card for each. */
#ifndef HULLPACK_PICTURE_PARTS_H
#define HULLPACK_PICTURE_PARTS_H

#include "output/out.h"

#include <hullpack/read.h>

void parts_write_picture(Out *out, const hp_item *const *items, size_t count);

#endif
