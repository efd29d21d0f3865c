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

#endif
