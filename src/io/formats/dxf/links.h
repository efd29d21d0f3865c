/* Our cutting files write one path as several entities where they must, and link them. Joining
 * those again keeps each part's lines its own, even where parts touch. */
#ifndef HULLPACK_FORMATS_DXF_LINKS_H
#define HULLPACK_FORMATS_DXF_LINKS_H

#include "formats/drawing/drawing.h"
#include "formats/dxf/tags.h"

/* The sum of an entity's DxfLink values; 0 if we did not write it. */
int links_of(DxfRecord *record);

/* Adds the drawing's last path to the one before it, unless the file has since been edited so that
 * the two no longer meet or look alike. */
void links_join_last_path(Drawing *drawing);

#endif
