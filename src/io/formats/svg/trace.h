/* Drawing SVG's shapes, in their own coordinates, as true curves. */
#ifndef HULLPACK_FORMATS_SVG_TRACE_H
#define HULLPACK_FORMATS_SVG_TRACE_H

#include "formats/drawing/drawing.h"
#include "formats/svg/css.h"
#include "formats/svg/measure.h"

/* A pen on its way through one element. Set the first four fields and leave the rest zero. */
typedef struct Trace {
  Drawing *drawing;
  Pen pen;
  Affine transform;
  bool fill_closes; /* all that shows is a fill, whose edge is closed even if the path is not */
  Vec start, at;
  size_t curve_count;  /* in this subpath */
  bool has_area;       /* the subpath is more than one line */
  size_t closed_count; /* of open subpaths that fill_closes has closed */
} Trace;

/* Ends the subpath, if any, and starts another. */
hp_status trace_move(Trace *trace, Vec to, hp_error *error);
hp_status trace_line(Trace *trace, Vec to, hp_error *error);
hp_status trace_curve(Trace *trace, Curve curve, hp_error *error);
hp_status trace_close(Trace *trace, hp_error *error);

/* As in path data: the ellipse's radii and tilt in degrees, and which of its four arcs to take. */
hp_status trace_arc(Trace *trace, Vec radii, double tilt, bool large, bool clockwise, Vec to,
                    hp_error *error);

/* A path's "d" attribute. */
hp_status trace_path(Trace *trace, const char *data, hp_error *error);

/* A path or a basic shape. */
bool element_is_shape(const Element *element);
hp_status trace_shape(Trace *trace, const Element *element, const Declared *declared,
                      const LengthContext *lengths, hp_error *error);

/* Reads x, y, width and height over the values that are there. */
hp_status frame_read(const Declared *declared, const LengthContext *lengths, ViewBox *frame,
                     hp_error *error);

#endif
