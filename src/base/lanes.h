/* Four doubles side by side. The compiler maps them to whatever vector registers there are, and
 * each lane is plain IEEE arithmetic, so every instruction set gives the same bits. */
#ifndef HULLPACK_BASE_LANES_H
#define HULLPACK_BASE_LANES_H

typedef double Lanes __attribute__((vector_size(4 * sizeof(double)), aligned(sizeof(double))));

#endif
