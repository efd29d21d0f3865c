/* What the SVG reader and the SVG writer agree on. */
#ifndef HULLPACK_FORMATS_SVG_CONVENTIONS_H
#define HULLPACK_FORMATS_SVG_CONVENTIONS_H

#include "formats/role_tags.h"

/* In our cutting files a marking has MARKING_CLASS, and any other path has its role's tag in this
 * attribute. */
#define SVG_ROLE_ATTRIBUTE "data-hullpack"

#endif
