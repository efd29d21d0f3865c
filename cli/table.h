/* Columns of text that line up. */
#ifndef HULLPACK_CLI_TABLE_H
#define HULLPACK_CLI_TABLE_H

#include "figures.h"

enum { MOST_COLUMNS = 16 };

typedef struct Column {
  const char *heading;
  bool numeric; /* and so set to the right */
} Column;

/* The text of a cell: either one that outlives the table, or `scratch->text`. */
typedef const char *CellText(const void *data, size_t row, size_t column, Figure *scratch);

/* Prints the headings and the rows. A column whose cells are all empty is left out. */
void table_print(FILE *stream, const Column *columns, size_t column_count, size_t row_count,
                 CellText *cell, const void *data);

/* In characters, not bytes. */
int width_of(const char *text);

/* One line of a summary's figures, on standard output. */
void print_line(const char *label, Figure value);

#endif
