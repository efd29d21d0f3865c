/* The words with which our cutting files say what each path is for, so that they read back as they
 * were written, whatever their layers, colours and line types. */
#ifndef HULLPACK_FORMATS_ROLE_TAGS_H
#define HULLPACK_FORMATS_ROLE_TAGS_H

#include "formats/drawing/drawing.h"

const char *role_tag(PathRole role);

/* ROLE_UNKNOWN for NULL, and for a word that is no tag. */
PathRole role_of_tag(const char *tag);

#endif
