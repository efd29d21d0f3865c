/* The result file of a pair's packing. */
#ifndef HULLPACK_RESULT_PACKING_H
#define HULLPACK_RESULT_PACKING_H

#include "output/out.h"
#include "output/packed.h"

/* One object, with no new line after it. */
void packed_write_json(Out *out, const Packed *packed);

#endif
