#ifndef HULLPACK_NEST_START_CROP_H
#define HULLPACK_NEST_START_CROP_H
#include "base/deadline.h"
#include "nest/start/fill.h"
typedef struct Cropper {
  Filler *filler;
} Cropper;
static inline void cropper_init(Cropper *c, Filler *f) { c->filler = f; }
static inline void cropper_free(Cropper *c) { (void)c; }
static inline uint64_t cropper_add(Cropper *c, int kind, uint64_t n, double u) {
  (void)c, (void)kind, (void)n, (void)u;
  return 0;
}
#endif
