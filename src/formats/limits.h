/* Every limit and tolerance of the readers and writers. docs/reading.md states the limits. */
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

#define LIMIT_JSON_VALUES 6000000 /* a point is three */
#define JSON_OBJECT_WEIGHT 4      /* an object takes the room of this many */
#define LIMIT_XML_MEGABYTES 100
#define LIMIT_XML_ELEMENTS 1000000

/* The relative rounding of single precision, in which jagua-rs works. */
#define TOLERANCE_SINGLE 0x1p-23

/* ---- Drawings: docs/cad.md gives the reasoning ---- */

#define LIMIT_CURVES 1200000 /* lines, arcs and spans of splines; a cubic span counts twice */

/* A path that ends this near its start, as a share of its coordinates, is there. */
#define TOLERANCE_CLOSED 1e-13

/* ---- Job lists ---- */

#define LIMIT_JOB_LIST_MEGABYTES 16 /* a larger table is taken for points */
#define LIMIT_JOB_TITLE_LINES 50    /* above the header */

/* ---- Verifying: docs/result-format.md gives the reasoning ---- */

#define LIMIT_RESULT_VALUES 8000000 /* a point is three */

/* The promises of a result, restated so that a change in the core cannot loosen their check. */
#define VERIFY_OVERLAP 1e-9 /* of the packing's size */
#define VERIFY_AREA 1e-9
#define VERIFY_CONVEX 1e-6 /* the default tolerances */
#define VERIFY_CONCAVE 1e-4
#define VERIFY_DEGREES 1e-9
#define VERIFY_UTILIZATION 5e-5 /* it may be rounded to four places */

#define VERIFY_ROUNDING 32   /* epsilons of the largest coordinate: 16 for each part */
#define VERIFY_SUM 1e-12     /* the rounding of a long sum */
#define VERIFY_GRID 0x1p-42  /* that overlays snap to, as a share of the packing's size */
#define VERIFY_COARSEST 1e-2 /* rounding past this share of the size could hide any fault */

#endif
