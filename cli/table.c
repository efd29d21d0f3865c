#include "table.h"

#include <assert.h>

/* A UTF-8 continuation byte takes no room. */
int width_of(const char *text) {
  int width = 0;
  for (; *text; text++)
    width += (*text & 0xC0) != 0x80;
  return width;
}

/* Spaces are owed rather than printed, so that no line ends in them. */
static void print_cell(FILE *stream, const char *text, int width, bool numeric, int *owed) {
  int padding = width - width_of(text);
  *owed += 2 + (numeric ? padding : 0);
  if (*text) {
    fprintf(stream, "%*s", *owed, "");
    print_plain(stream, text);
    *owed = 0;
  }
  *owed += numeric ? 0 : padding;
}

static int column_width(const Column *columns, size_t column, size_t row_count, CellText *cell,
                        const void *data) {
  int widest = 0;
  for (size_t row = 0; row < row_count; row++) {
    Figure scratch;
    int width = width_of(cell(data, row, column, &scratch));
    widest = width > widest ? width : widest;
  }
  int heading = width_of(columns[column].heading);
  return widest > 0 && heading > widest ? heading : widest;
}

void table_print(FILE *stream, const Column *columns, size_t column_count, size_t row_count,
                 CellText *cell, const void *data) {
  assert(column_count <= MOST_COLUMNS);
  int widths[MOST_COLUMNS];
  for (size_t i = 0; i < column_count; i++)
    widths[i] = column_width(columns, i, row_count, cell, data);
  for (size_t line = 0; line <= row_count; line++) {
    int owed = 0;
    for (size_t i = 0; i < column_count; i++) {
      Figure scratch;
      if (widths[i] > 0)
        print_cell(stream, line ? cell(data, line - 1, i, &scratch) : columns[i].heading, widths[i],
                   columns[i].numeric, &owed);
    }
    fputc('\n', stream);
  }
}

void print_line(const char *label, Figure value) { printf("%-13s %s\n", label, value.text); }
