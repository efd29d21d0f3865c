/* How a drawing was read: each line in the colour of its role, which is cut, marking or skipped. */
#ifndef HULLPACK_PICTURE_LINE_ROLES_H
#define HULLPACK_PICTURE_LINE_ROLES_H

#include "picture/svg.h"

/* A part where it was drawn, with its slits, its markings and its text. */
void line_roles_draw_part(Out *out, const View *view, const hp_item *item);

/* The lead of a picture of parts is a legend, and a panel for each drawing that has more to show
 * than one part. It has no height if none of the items is from a drawing. */
double line_roles_lead_height(const hp_item *const *items, size_t count, double width);
void line_roles_draw_lead(Out *out, Box lead, const hp_item *const *items, size_t count);

#endif
