/* The picture of a pack: its figures, and the copies in their container. */
#ifndef HULLPACK_PICTURE_CONTAINER_H
#define HULLPACK_PICTURE_CONTAINER_H

#include "output/contained.h"
#include "output/out.h"

void contained_write_picture(Out *out, const Contained *contained);

#endif
