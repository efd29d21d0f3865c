/* The picture of a nested job: its figures, every sheet to one scale, and a key to the parts. */
#ifndef HULLPACK_PICTURE_LAYOUT_H
#define HULLPACK_PICTURE_LAYOUT_H

#include "output/nested.h"
#include "output/out.h"

void nested_write_picture(Out *out, const Nested *nested);

#endif
