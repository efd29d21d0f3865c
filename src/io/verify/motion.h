/* A placement, applied by verify's own arithmetic. */
#ifndef HULLPACK_VERIFY_MOTION_H
#define HULLPACK_VERIFY_MOTION_H

#include <hullpack/hullpack.h>

#include <math.h>

typedef struct Motion {
  double cosine, sine, flip;
  hp_point shift;
} Motion;

static inline Motion motion_of(const hp_placement *placement) {
  double radians = fmod(placement->angle, 360) * (M_PI / 180);
  return (Motion){cos(radians), sin(radians), placement->mirror ? -1 : 1, placement->translation};
}

static inline hp_point motion_apply(const Motion *motion, hp_point point) {
  double y = motion->flip * point.y;
  return (hp_point){point.x * motion->cosine - y * motion->sine + motion->shift.x,
                    point.x * motion->sine + y * motion->cosine + motion->shift.y};
}

static inline hp_point motion_undo(const Motion *motion, hp_point point) {
  double x = point.x - motion->shift.x;
  double y = point.y - motion->shift.y;
  return (hp_point){x * motion->cosine + y * motion->sine,
                    motion->flip * (y * motion->cosine - x * motion->sine)};
}

#endif
