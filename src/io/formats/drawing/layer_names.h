/* What a layer's name says of its lines. */
#ifndef HULLPACK_FORMATS_DRAWING_LAYER_NAMES_H
#define HULLPACK_FORMATS_DRAWING_LAYER_NAMES_H

typedef enum LayerKind {
  LAYER_UNKNOWN,
  LAYER_CUT,     /* such as "Cut" or "Holes" */
  LAYER_MARKING, /* such as "Engrave" or "Biegelinien" */
  LAYER_EITHER   /* such as "Pocket", which may be milled into a part, or be a part of a coat */
} LayerKind;

/* The name is UTF-8, or NULL. */
LayerKind layer_kind(const char *name);

#endif
