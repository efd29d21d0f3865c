/* Placements: poses in the coordinates and the degrees that users know. */
#ifndef HULLPACK_PAIR_PLACEMENT_H
#define HULLPACK_PAIR_PLACEMENT_H

#include "pair/part.h"

/* The placements of two parts, given the pose of B's shape against A's. */
void placements_from_pose(const hp_part *a, const hp_part *b, const Pose *pose,
                          hp_placement placements[2]);

/* The placements of two parts with A at `a_angle` degrees, and their box starting at (0, 0). */
void placements_in_box(const hp_part *a, const hp_part *b, const Pose *pose, double a_angle,
                       hp_placement placements[2]);

#endif
