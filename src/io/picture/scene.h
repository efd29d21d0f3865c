/* Placed parts as every picture shows them: the waste, the gap, the parts, the hull and marks. */
#ifndef HULLPACK_PICTURE_SCENE_H
#define HULLPACK_PICTURE_SCENE_H

#include "picture/svg.h"

typedef struct Scene {
  const hp_part *const *parts;
  const hp_placement *placements;
  size_t count;
  double gap;
  bool convex;   /* the parts' own hulls were packed, and so are shown */
  bool lettered; /* A, B and so on */
} Scene;

/* Draws the scene as large as fits in `frame`, and returns the view that it chose. */
View scene_draw(Out *out, const Scene *scene, Box frame);

/* Marks a place where a pair's gap is tight. If the gap is too narrow to see there, the place is
 * boxed and shown close up in `inset`. */
void scene_point_out_gap(Out *out, const Scene *scene, const View *view, Box inset);

/* The marks that a scene uses, for legends. Each is centred on `at` and about 20 pixels wide. */
void scene_mark_letter(Out *out, Vec at, size_t index);
void scene_mark_flipped(Out *out, Vec at, const char *colour);

#endif
