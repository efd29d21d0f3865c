/* Tables as people type them and spreadsheets save them, row by row.
 *
 * The separator (tab, semicolon, bar, comma, or runs of spaces) is found from the content or from
 * Excel's "sep=" line. Cells may be quoted, and come trimmed. Title rows, headers and comments are
 * rows like any other: what they mean is for the caller to say. */
#ifndef HULLPACK_TEXT_TABLE_H
#define HULLPACK_TEXT_TABLE_H

#include "base/memory.h"
#include "text/decode.h"

typedef struct Table {
  /* The current row. Empty cells at its end are dropped, so a blank row has none. The cells point
   * into the text, and stay valid for as long as it does. */
  LIST_OF(char *) cells;
  size_t line; /* on which the row starts, from 1 */

  char separator;    /* ' ' stands for any run of spaces and tabs */
  char decimal_mark; /* '.' or ',', if some number in the table can be read only that way */
  char *next;
  size_t next_line;
} Table;

/* Starts before the first row of a decoded text, which will be overwritten. */
void table_open(Table *table, Text *text);
void table_close(Table *table);

static inline bool table_has_row(const Table *table) { return *table->next != '\0'; }

/* Moves to the next row: `while (table_has_row(&table)) { TRY(table_next_row(&table, error)); ...`
 */
hp_status table_next_row(Table *table, hp_error *error);

/* "" past the end of the row, and so for TABLE_NO_COLUMN. */
static inline const char *table_cell(const Table *table, size_t column) {
  return column < table->cells.count ? table->cells.items[column] : "";
}

#define TABLE_NO_COLUMN SIZE_MAX

/* Takes the row for a header, and finds the column with the earliest of `names`, such as
 * "quantity qty count". Case, spaces, punctuation and remarks in brackets are ignored, so that
 * "partno" finds "Part No." and "x" finds "X (mm)". */
size_t table_find_column(const Table *table, const char *names);

/* Whether a cell is spelled as a number, with either decimal mark. */
bool table_is_number(const char *cell);

/* Reads "1.5", "1,5", "1 234,5" or "1,234.5". A cell such as "1,234" is an error unless the rest of
 * the table shows what its comma means. Errors start with the line. */
hp_status table_number(const Table *table, size_t column, double *number, hp_error *error);

#endif
