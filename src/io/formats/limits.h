/* Every limit and tolerance of the readers and writers. docs/manual/reading.md states them. */
#ifndef HULLPACK_FORMATS_LIMITS_H
#define HULLPACK_FORMATS_LIMITS_H

/* ---- Any file ---- */

#define LIMIT_FILE_MEGABYTES 256
#define LIMIT_PARTS 100000
#define LIMIT_VERTICES 4000000 /* in all the parts of one file */
#define LIMIT_QUANTITY 1000000000
#define LIMIT_NAME_BYTES 500 /* of a part's id */
#define LIMIT_NOTES 100      /* further notes are only counted */

#define TOO_MANY_VERTICES                                                                          \
  "more than the limit of %d vertices; split the file or simplify its curves"

/* Of brackets, elements, blocks and clones within one another. */
#define LIMIT_DEPTH 128
#define TOO_DEEP "nested deeper than the limit of %d; ungroup or flatten it"

/* Elements or entities that are drawn, counting each copy that blocks and clones make. */
#define LIMIT_EXPANSION 1000000

/* ---- Formats that are held as a tree, which takes many times the room of their text ---- */

#define LIMIT_JSON_VALUES 6000000 /* a point is three; a key is one */
#define JSON_OBJECT_WEIGHT 4      /* an object takes the room of this many */
#define LIMIT_XML_MEGABYTES 100
#define LIMIT_XML_ELEMENTS 1000000
#define LIMIT_XML_ATTRIBUTES 100000 /* of one element */

/* Bytes of attributes and styles that are looked at, counting each reference to them anew. */
#define LIMIT_XML_WORK 150000000

/* Two machines flatten a curve alike to this share of its coordinates, as their sines differ. */
#define TOLERANCE_REREAD 1e-14

/* The relative rounding of single precision, in which jagua-rs works. */
#define TOLERANCE_SINGLE 0x1p-23
#define TOLERANCE_SINGLE_DEGREES (360 * TOLERANCE_SINGLE)

/* ---- SVG ---- */

#define LIMIT_SVG_STYLES 1000000 /* terms of selectors, and declarations */

/* What a step of the cascade counts towards LIMIT_XML_WORK, whatever its bytes. */
#define SVG_WORK_PER_STEP 4

/* A white rectangle that spans this much of the page is its background. */
#define BACKGROUND_SHARE 0.999

/* An arc whose chord is this share of its diameter is a line, but for rounding. */
#define TOLERANCE_STRAIGHT_ARC 1e-8

/* An arc whose chord falls short of its diameter by this share is a half turn. The square root in
 * its centre would otherwise magnify the rounding. */
#define TOLERANCE_HALF_TURN 1e-13

/* ---- Drawings: docs/manual/cad.md gives the reasoning ---- */

#define LIMIT_CURVES 1200000 /* lines, arcs and spans of splines; a cubic span counts twice */

#define LIMIT_LABELS 500000 /* lines of text */

/* The width of a letter in a narrow font, as a share of the height of its capitals. */
#define TEXT_NARROW_LETTER 0.6

/* The height of capitals, as a share of SVG's font size. */
#define TEXT_CAP_HEIGHT 0.7

/* A path that ends this near its start, as a share of its coordinates, is there. */
#define TOLERANCE_CLOSED 1e-13

#define LIMIT_CROSSINGS 250000 /* places where loose lines cross or meet */

/* Boxes that the searches of one index may look at: so many, and so many more for each search. */
#define LIMIT_SEARCH_STEPS 50000000
#define LIMIT_STEPS_PER_SEARCH 400

/* The default join tolerance, unless that is too small a share of the largest path or too large a
 * share of the whole drawing. Files often misstate their units. */
#define TOLERANCE_JOIN_MILLIMETRES 0.1
#define TOLERANCE_JOIN_LEAST 1e-5
#define TOLERANCE_JOIN_MOST 3e-3

/* A gap of up to this many times that default is closed too, if it is in an outline that is
 * otherwise whole, and is at most this share of the outline's mean width. */
#define TOLERANCE_FAR 5
#define TOLERANCE_SLIP 0.25

/* A loop at a corner is at most so many join tolerances long, and this share of its contour. */
#define CORNER_LOOP_JOINS 200
#define CORNER_LOOP_SHARE 0.1

/* An open stroke makes no hole if it ends this share of the way round the hole outside it. */
#define STROKE_TAIL_SHARE 0.1

/* A line that runs out over a part's edge is a slit if this share of it is on the part. */
#define SLIT_SHARE 0.33

/* The widest stroke that is a hairline: a little over a point. */
#define HAIRLINE_MILLIMETRES 0.36

/* A hole that is not round may be a seam line if it takes this share of its outline. */
#define SEAM_SHARE 0.4

/* As shares of the default join tolerance: how closely chords follow curves while contours are
 * looked for, and how near two points must be to be one. */
#define TOLERANCE_POLYLINE 0.1
#define TOLERANCE_WELD 1e-3

/* The default curve tolerance, as a share of the diagonal of a part's box. */
#define TOLERANCE_CURVE 1e-4

/* Of that, what is added to a flattened outline that crosses itself. */
#define TOLERANCE_HAIR 1e-3

/* However small a curve is, a quarter turn of it has this many chords. */
#define CHORDS_PER_QUARTER 8

/* A contour with all but this share of its area inside another is inside it. */
#define TOLERANCE_INSIDE 0.02

/* An upright rectangle round all else may be a sheet's border, if holes that are not round take
 * this share of it. */
#define SHEET_SHARE 0.05

/* A shape is taken for a rectangle or a circle if its share of its box is this near to theirs. */
#define TOLERANCE_SHAPE 0.01

/* Lines whose gaps are at most this share of their way round were meant to be an outline. */
#define TOLERANCE_NEARLY_CLOSED 0.1

/* An arc whose axes differ by this share is circular. */
#define TOLERANCE_ROUND 1e-9

/* How closely cubics follow any other spline in a cutting file, as a share of a span's size. */
#define TOLERANCE_CUBIC 1e-6

/* How closely the arcs of an R12 file follow other curves, as a share of their part's diagonal. */
#define TOLERANCE_BIARC 1e-5

/* ---- DXF ---- */

#define LIMIT_DXF_TAGS 8000000         /* in one entity */
#define LIMIT_DXF_COPIED_MEGABYTES 400 /* of blocks' text, counting each copy */
#define LIMIT_DXF_NAMES 200000         /* blocks, layers or line types */

/* A smaller bulge is lost in the rounding of its far-off centre, and is a line. */
#define TOLERANCE_BULGE 1e-8

/* Angles are often written to five or six places: this many radians from a full turn is one. */
#define TOLERANCE_FULL_TURN 2e-5

/* Linked entities of our own files meet to this share of their coordinates. */
#define TOLERANCE_LINK 1e-13

/* Knots this close, as a share of their range, are one. */
#define TOLERANCE_KNOT 1e-12

/* A plane or a line that leans by less than this slope is level: seen from above, it is shorter by
 * less than half the curve tolerance. */
#define TOLERANCE_LEVEL 1e-2

#define LIMIT_TILT_DEGREES 45 /* of a grain line */

/* The depth of a garment's notch, or the diameter of its drill hole, where the file gives none. */
#define GARMENT_MARK_MILLIMETRES 3

/* A point is on a piece's boundary or mirror line within this share of the piece's diagonal. */
#define TOLERANCE_ON_PIECE_LINE 5e-4

/* A notch leads into its piece if it gains this share of its length in depth. */
#define NOTCH_LEAST_SLOPE 0.1

/* ---- Job lists ---- */

#define LIMIT_JOB_LIST_MEGABYTES 16
#define LIMIT_JOB_TITLE_LINES 50 /* above the header */

/* ---- Verifying: docs/manual/result-format.md gives the reasoning ---- */

#define LIMIT_RESULT_VALUES 8000000 /* a point is three */

/* The promises of a result, restated so that a change in the core cannot loosen their check. */
#define VERIFY_OVERLAP 1e-9 /* of the packing's size */
#define VERIFY_AREA 1e-9
#define VERIFY_CONVEX 1e-6 /* the default tolerances */
#define VERIFY_CONCAVE 1e-4
#define VERIFY_DEGREES 1e-9
#define VERIFY_UTILIZATION 5e-5 /* it may be rounded to four places */

#define VERIFY_MOST_FAULTS 1000     /* in a layout; then it looks no further */
#define VERIFY_STEPS_PER_COPY 20000 /* of the search for neighbours */
#define VERIFY_MOST_REPEATS 2000000 /* cells of a pattern that can reach one of them */

#define VERIFY_ROUNDING 32   /* epsilons of the largest coordinate: 16 for each part */
#define VERIFY_SUM 1e-12     /* the rounding of a long sum */
#define VERIFY_GRID 0x1p-42  /* that overlays snap to, as a share of the packing's size */
#define VERIFY_COARSEST 1e-2 /* rounding past this share of the size could hide any fault */

#endif
