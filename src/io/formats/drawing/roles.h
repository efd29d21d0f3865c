/* Which paths are cut, by what the file and the user say before any geometry is looked at. */
#ifndef HULLPACK_FORMATS_DRAWING_ROLES_H
#define HULLPACK_FORMATS_DRAWING_ROLES_H

#include "formats/document.h"
#include "formats/drawing/drawing.h"

typedef enum PathUse {
  USE_CUT,
  USE_SLIT, /* it is cut, but makes no outline or hole */
  USE_MARKING,
  USE_SKIPPED
} PathUse;

/* How one path is read. The stages in revision.c may change it. */
typedef struct PathReading {
  PathUse use;
  bool certain;         /* the user, its tag or its layer's name says that it is cut */
  bool named;           /* it is a marking because of its dashes, its layer's name or its tag */
  bool provisional;     /* a marking that is cut after all, if its layer lies on no part */
  bool far_reaching;    /* its ends are joined across wider gaps than the join tolerance */
  bool duplicated;      /* another path was dropped as a duplicate of it */
  const Path *original; /* that it is a duplicate of, or NULL */
} PathReading;

/* The user's answers to what a drawing cannot tell. <hullpack/read.h> explains each. */
typedef struct Assumptions {
  bool border, bends, seams, reliefs;
} Assumptions;

/* Reads a list with commas, which may be NULL. */
hp_status assumptions_parse(const char *list, Assumptions *assumptions, hp_error *error);

/* Whether the user has said what is cut, which overrules all that the file suggests. */
static inline bool roles_are_chosen(const hp_read_options *options) {
  return options->layers || options->colours;
}

/* Fills in a reading for each path. A choice of layers or colours that finds nothing is an error.
 */
hp_status roles_choose(const Drawing *drawing, const hp_read_options *options,
                       PathReading *readings, hp_error *error);

/* Notes which layers were taken for markings. */
void roles_tell(const Drawing *drawing, const PathReading *readings, hp_document *document);

/* Whether a layer is in a list with commas, in either case. Both may be NULL. */
bool layer_is_listed(const char *layer, const char *layers);

#endif
