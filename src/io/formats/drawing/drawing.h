/* A drawing: paths of true curves, with their layers and colours. The DXF and SVG readers draw
 * into one, and drawing_assemble (assemble.h) finds its parts.
 *
 *   TRY(drawing_begin(drawing, &pen, transform, error));
 *   TRY(drawing_add(drawing, curve_line(a, b), error));
 *   TRY(drawing_add(drawing, curve_arc(centre, u, v, start, sweep), error));
 *   TRY(drawing_close(drawing, error));
 */
#ifndef HULLPACK_FORMATS_DRAWING_DRAWING_H
#define HULLPACK_FORMATS_DRAWING_DRAWING_H

#include "base/error.h"
#include "base/memory.h"
#include "formats/drawing/curve.h"
#include "formats/drawing/names.h"
#include "formats/drawing/palette.h"
#include "formats/drawing/piece_data.h"
#include "formats/drawing/text_line.h"

/* What the file says that a path is for. The user's choice of layers or colours overrules it. */
typedef enum PathRole {
  ROLE_UNKNOWN, /* cut, unless its layer's name says otherwise */
  ROLE_CUT,
  ROLE_SLIT,   /* it is cut, but is no part of an outline or a hole */
  ROLE_MARKING /* a dashed line, a grain line, a stitch line */
} PathRole;

/* How a path is painted. */
typedef enum PenWeight {
  WEIGHT_PLAIN,
  WEIGHT_HAIRLINE,
  WEIGHT_FILL /* it is filled, and has no stroke */
} PenWeight;

/* The class that gives ROLE_MARKING to a path in SVG. */
#define MARKING_CLASS "hullpack-marking"

enum { MOST_DASH_LENGTHS = 12 }; /* as in AutoCAD */

/* The pattern of a dashed line: a dash, a gap, a dash and so on, ending with a gap. A dash of no
 * length is a dot. The lengths are in the document's units. */
typedef struct Dashes {
  size_t count;
  double lengths[MOST_DASH_LENGTHS];
} Dashes;

/* False if the result has no usable length. */
bool dashes_scale(const Dashes *dashes, double scale, Dashes *scaled);

/* What a path is drawn with. Zero is the default of every field; what it points to is copied. */
typedef struct Pen {
  const char *layer;
  const char *name; /* the id for a part that this path outlines */
  Colour colour;
  const char *linetype; /* the name of its dashes; NULL if it is solid */
  const Dashes *dashes; /* NULL also if the file names them but gives no pattern */
  PathRole role;
  PenWeight weight;
  /* Paths of different pieces never join or make holes in one another, as with garment blocks. */
  uint32_t piece;
  const PieceData *data; /* of its garment piece; this alone is not copied */
  const char *entity;    /* for messages, such as "ARC" or "<rect>" */
  size_t line;           /* for messages; 0 in a binary file */
} Pen;

/* Curves that each start where the last one ends. */
typedef struct Path {
  Pen pen; /* its texts are the drawing's own, so equal texts are equal pointers */
  size_t first, count;
  bool closed;
} Path;

/* Text, which is always a marking. */
typedef struct DrawnLabel {
  Pen pen;
  TextLine text;
} DrawnLabel;

/* A curve at rest, in no more room than its kind needs. */
typedef struct PackedCurve {
  Vec from, to;
  uint32_t detail; /* where its arc, or its first control, is */
  uint8_t kind, degree;
} PackedCurve;

/* Start from {0}. The y axis points up, and lengths are in the document's units. */
typedef struct Drawing {
  LIST_OF(Path) paths;
  LIST_OF(PackedCurve) curves;
  LIST_OF(EllipticArc) arcs;
  LIST_OF(Control) controls;
  LIST_OF(DrawnLabel) labels;
  LIST_OF(Dashes *) dashes;
  Names names;
  Affine transform; /* of the last path */
} Drawing;

void drawing_free(Drawing *drawing);

/* Starts a path, whose curves will be mapped by `transform`. A path may stay empty. */
hp_status drawing_begin(Drawing *drawing, const Pen *pen, Affine transform, hp_error *error);

/* Adds a curve to the last path. Its start is taken to be the end of the one before, so rounding
 * leaves no gap. A curve of no length is dropped. Errors do not name the place. */
hp_status drawing_add(Drawing *drawing, Curve curve, hp_error *error);

/* Ends the last path, with a line to its start unless it is there already. */
hp_status drawing_close(Drawing *drawing, hp_error *error);

/* Empties the last path. */
void drawing_erase(Drawing *drawing);

/* Adds a line of text, in the drawing's own coordinates. One that cannot be seen is dropped. */
hp_status drawing_add_label(Drawing *drawing, const Pen *pen, TextLine text, hp_error *error);

Curve drawing_curve(const Drawing *drawing, size_t index);

#endif
