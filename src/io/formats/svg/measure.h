/* SVG's numbers, lengths, transforms and viewports. */
#ifndef HULLPACK_FORMATS_SVG_MEASURE_H
#define HULLPACK_FORMATS_SVG_MEASURE_H

#include "base/error.h"
#include "formats/drawing/affine.h"
#include "formats/units.h"
#include "formats/xml.h"

/* What lengths are measured against. */
typedef struct LengthContext {
  double dpi;   /* the user units in a length of "1in" */
  Vec viewport; /* in user units; 0 if the file gives no size */
} LengthContext;

typedef enum LengthAxis { AXIS_X, AXIS_Y, AXIS_DIAGONAL } LengthAxis;

/* Passes the spaces, and at most one comma, between two numbers. */
const char *skip_separator(const char *text);

/* A length in an absolute unit; a bare number is in px. False for anything else. */
bool length_split(const char *text, double dpi, double *number, hp_units *units);

/* A length in user units. NULL and "auto" leave *length as it is. `name` is for the message. */
hp_status length_read(const char *text, const char *name, LengthAxis axis,
                      const LengthContext *lengths, double *length, hp_error *error);

/* Reads a length at the start of a list, where "em" is the given size, and returns what follows it.
 * NULL if there is none that can be measured. */
const char *length_scan(const char *text, LengthAxis axis, double em, const LengthContext *lengths,
                        double *length);

/* `map`, with `centre` for its origin. */
static inline Affine affine_about(Affine map, Vec centre) {
  return affine_compose(affine_shift(centre), affine_compose(map, affine_shift(vec_neg(centre))));
}

/* A transform attribute or property; NULL is the identity. */
hp_status transform_read(const char *text, const LengthContext *lengths, Affine *transform,
                         hp_error *error);

/* A transform-origin property. */
hp_status origin_read(const char *text, const LengthContext *lengths, Vec *origin, hp_error *error);

typedef struct ViewBox {
  Vec corner, size; /* the size is 0 if there is no box */
} ViewBox;

hp_status view_box_read(const Element *element, ViewBox *box, hp_error *error);

/* The map from a box into a viewport at the origin, as the element's preserveAspectRatio asks. */
Affine view_box_fit(const Element *element, ViewBox box, Vec viewport);

#endif
