/* The points of a table, before they are divided into parts. */
#ifndef HULLPACK_FORMATS_POINTS_ROWS_H
#define HULLPACK_FORMATS_POINTS_ROWS_H

#include "base/memory.h"
#include "formats/document.h"

/* Texts point into the file's, and are "" where the row has none. */
typedef struct Row {
  hp_point point;
  const char *label;   /* may be the part's name, or only the point's */
  const char *ring;    /* changes where a hole starts */
  const char *heading; /* the line of text just above */
  uint32_t line;
  uint32_t quantity; /* NO_QUANTITY if it has none */
  float order;       /* the point's number, or NaN */
  bool after_gap;    /* a blank line, a heading or a header stands above */
} Row;

#define NO_QUANTITY UINT32_MAX

enum { FEWEST_POINTS = 3 };

/* Start from {0}, and free `items`. */
typedef struct Rows {
  Row *items;
  size_t count, capacity;
  bool has_header;
  bool labels_are_parts; /* the header says so */
} Rows;

hp_status rows_read(Text *text, Rows *rows, hp_document *document, hp_error *error);

#endif
