/* The rotations that a part's rules allow, and those of them that are worth trying first. */
#ifndef HULLPACK_NEST_ROTATION_H
#define HULLPACK_NEST_ROTATION_H

#include "base/random.h"
#include "geometry/ring.h"

/* A flip (or none), then a turn. The degrees are kept, so that an allowed angle stays exact. */
typedef struct Rotation {
  bool flip;
  double degrees; /* in [0, 360) */
  Vec turn;
} Rotation;

enum { MAX_ROTATIONS = 32 };

/* No two are equal, and the most promising come first. */
typedef struct Rotations {
  int count;
  Rotation items[MAX_ROTATIONS];
} Rotations;

static inline Rotation rotation_of(bool flip, double degrees) {
  return (Rotation){flip, degrees, turn_from_degrees(degrees)};
}

static inline bool rotations_equal(const Rotation *a, const Rotation *b) {
  return a->flip == b->flip && a->degrees == b->degrees;
}

static inline Vec rotation_apply(const Rotation *rotation, Vec point) {
  return vec_turn(rotation->flip ? vec_mirror(point) : point, rotation->turn);
}

/* The bounding box of a rotated ring. */
Box rotation_box(const Rotation *rotation, Ring ring);

/* Whether the rules have a range of angles, and not only single ones. */
bool rules_have_range(const hp_rules *rules);

/* How many degrees an allowed angle may turn back (from <= 0) and on (to >= 0) within its range. */
hp_angle_range rules_leeway(const hp_rules *rules, const Rotation *rotation);

/* The allowed rotation with this flip that is nearest to `degrees`. */
Rotation rotation_nearest(const hp_rules *rules, bool flip, double degrees);

/* Any allowed rotation. */
Rotation rotation_random(const hp_rules *rules, Random *random);

/* Appends a rotation, unless the list has it or is full. */
void rotations_add(Rotations *rotations, Rotation rotation);

/* Appends the allowed rotations that come nearest to laying the hull's main sides along the axes.
 */
void rotations_add_aligned(Rotations *rotations, const hp_rules *rules, Ring hull);

/* Whether a box fits in `room`, but for rounding. room.x may be INFINITY. */
bool box_fits(Box box, Vec room);

/* Whether the hull fits in `room` under one of the rotations. */
bool rotations_fit(const Rotations *rotations, Ring hull, Vec room);

/* Looks for an allowed rotation under which the hull fits in `room`. */
bool rotation_to_fit(const hp_rules *rules, Ring hull, Vec room, Rotation *rotation);

#endif
