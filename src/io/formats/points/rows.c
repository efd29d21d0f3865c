/* Finds the columns of a table, from its header or else from its values, and collects its points.
 * Text may stand above and below the points; among them it is an error, since it may be a typo. */
#include "formats/points/rows.h"

#include "formats/limits.h"
#include "formats/polygon.h"
#include "formats/units.h"
#include "text/ascii.h"
#include "text/number.h"
#include "text/table.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define X_NAMES "x xcoord xcoordinate coordx posx xpos easting lon longitude"
#define Y_NAMES "y ycoord ycoordinate coordy posy ypos northing lat latitude"
#define PART_NAMES                                                                                 \
  "part partid partno partname partnumber polyno polyid poly polygon polygonid polygonno piece "   \
  "pieceid pieceno piecename shape shapeid"
#define ORDER_NAMES "pointno point pointid pt vertex vertexno vertexid vertexindex order seq"
#define NAME_THE_COLUMNS "name the columns in a first row, such as part,x,y"

enum { MOST_UNNAMED_COLUMNS = 4 };

typedef struct PointColumns {
  size_t x, y, label, ring, order, quantity, units;
  size_t count; /* of the header, or of the cells of every row if there is none */
  bool named;
} PointColumns;

typedef struct RowScanner {
  Table table;
  PointColumns columns;
  Rows *rows;
  hp_document *document;
  hp_units units; /* of the file */
  double scale;
  /* What has stood since the last point. */
  bool gap;
  const char *heading;
  size_t heading_line;
  size_t half_header_width; /* of a row that names x or y, but not both */
  bool warned_of_dots;
  /* Without a header, three numbers are x, y, z if the last never changes. */
  bool flat;
} RowScanner;

static hp_status use_units(RowScanner *scan, const char *name, hp_error *error) {
  hp_units units = units_named(name);
  if (!units.name || units.name == scan->units.name)
    return HP_OK;
  if (scan->units.name || scan->rows->count > 0)
    return FAIL(error, HP_ERROR_INPUT, "line %zu: the units change to %s; use one unit in a file",
                scan->table.line, units.name);
  scan->units = units;
  scan->scale = document_set_units(scan->document, units);
  return HP_OK;
}

/* ---- Headers ---- */

/* Moves units off a title such as "x (mm)", "X [in]" or "y_cm", into `units`. */
static void split_title(char *title, char units[HP_NUMBER_SIZE]) {
  size_t name_size = strcspn(title, "([_/ ");
  char word[HP_NUMBER_SIZE];
  const char *rest = title + name_size;
  rest += strspn(rest, "([_/ ");
  rest += ascii_after(rest, "in ") ? strlen("in ") : 0;
  snprintf(word, sizeof word, "%.*s", (int)strcspn(rest, ")] "), rest);
  if (name_size == 1 && strchr("xXyY", *title) && units_named(word).name) {
    memcpy(units, word, sizeof word);
    title[name_size] = '\0';
  }
}

/* Between spaces, the "(mm)" of "x (mm)" and the "#" of a comment are cells, but not columns. */
static void drop_remarks(Table *table, char units[HP_NUMBER_SIZE]) {
  size_t kept = 0;
  for (size_t i = 0; i < table->cells.count; i++) {
    char *cell = table->cells.items[i];
    if (*cell == '(' || *cell == '[')
      snprintf(units, HP_NUMBER_SIZE, "%.*s", (int)strcspn(cell + 1, ")]"), cell + 1);
    else if (strcmp(cell, "#") != 0)
      table->cells.items[kept++] = cell;
  }
  table->cells.count = kept;
}

/* A column that may name the parts: whether it does will show in its values. */
static size_t likely_label(const Table *table, const PointColumns *columns) {
  size_t named = table_find_column(table, "name id item label");
  for (size_t i = 0; named == TABLE_NO_COLUMN && i < columns->x && i < columns->y; i++)
    if (*table_cell(table, i) && i != columns->ring && i != columns->order &&
        i != columns->quantity && i != columns->units)
      return i;
  return named;
}

static hp_status read_header(RowScanner *scan, bool *is_header, hp_error *error) {
  Table *table = &scan->table;
  char units[HP_NUMBER_SIZE] = "";
  for (size_t i = 0; i < table->cells.count; i++)
    split_title(table->cells.items[i], units);
  bool has_x = table_find_column(table, X_NAMES) != TABLE_NO_COLUMN;
  bool has_y = table_find_column(table, Y_NAMES) != TABLE_NO_COLUMN;
  *is_header = has_x && has_y;
  scan->half_header_width = has_x != has_y ? table->cells.count : 0;
  if (!*is_header)
    return HP_OK;
  if (table->separator == ' ')
    drop_remarks(table, units);
  PointColumns columns = {.x = table_find_column(table, X_NAMES),
                          .y = table_find_column(table, Y_NAMES),
                          .label = table_find_column(table, PART_NAMES),
                          .ring = table_find_column(table, "ring ringno hole contour loop"),
                          .order = table_find_column(table, ORDER_NAMES),
                          .quantity = table_find_column(table, "quantity qty demand copies"),
                          .units = table_find_column(table, "units unit"),
                          .count = table->cells.count,
                          .named = true};
  /* A comment such as "# the x and y of each corner" is not a header. */
  bool prose = table->separator == ' ' && columns.count > 2 && columns.label == TABLE_NO_COLUMN &&
               table_find_column(table, "and of the in are is then") != TABLE_NO_COLUMN;
  if (prose) {
    *is_header = false;
    return HP_OK;
  }
  scan->rows->labels_are_parts = columns.label != TABLE_NO_COLUMN;
  if (!scan->rows->labels_are_parts)
    columns.label = likely_label(table, &columns);
  if (!scan->columns.named && scan->rows->count < FEWEST_POINTS)
    scan->rows->count = 0; /* they were titles with numbers in them */
  scan->columns = columns;
  scan->rows->has_header = true;
  scan->gap = true;
  return use_units(scan, units, error);
}

/* ---- Rows without a header ---- */

/* Cells that were left empty to line things up. */
static void drop_empty_cells(Table *table) {
  size_t kept = 0;
  for (size_t i = 0; i < table->cells.count; i++)
    if (*table->cells.items[i])
      table->cells.items[kept++] = table->cells.items[i];
  table->cells.count = kept;
}

/* x and y come last. A part or a point's number may stand before them, or both in that order. */
static hp_status guess_columns(RowScanner *scan, hp_error *error) {
  size_t count = scan->table.cells.count;
  if (count < 2 || count > MOST_UNNAMED_COLUMNS)
    return FAIL(error, HP_ERROR_INPUT,
                "line %zu: a point is two numbers on a line, such as 12.5 30; or " NAME_THE_COLUMNS,
                scan->table.line);
  if (count == scan->half_header_width)
    return FAIL(error, HP_ERROR_INPUT,
                "line %zu: a column for x or y is missing; " NAME_THE_COLUMNS, scan->heading_line);
  size_t none = TABLE_NO_COLUMN;
  scan->columns = (PointColumns){.x = count - 2,
                                 .y = count - 1,
                                 .label = count > 2 ? 0 : none,
                                 .ring = none,
                                 .order = count > 3 ? 1 : none,
                                 .quantity = none,
                                 .units = none,
                                 .count = count};
  scan->flat = count == 3;
  return HP_OK;
}

/* With a constant third column, what was taken for label, x, y is x, y, z. */
static hp_status shift_columns(RowScanner *scan, hp_error *error) {
  for (size_t i = 0; i < scan->rows->count; i++) {
    Row *row = &scan->rows->items[i];
    Table one = scan->table;
    one.cells.items = (char **)&row->label;
    one.cells.count = 1;
    one.line = row->line;
    row->point.y = row->point.x;
    TRY(table_number(&one, 0, &row->point.x, error));
    row->label = "";
  }
  return HP_OK;
}

/* ---- Points ---- */

static hp_status read_quantity(const RowScanner *scan, Row *row, hp_error *error) {
  row->quantity = NO_QUANTITY;
  if (!*table_cell(&scan->table, scan->columns.quantity))
    return HP_OK;
  double number;
  uint64_t quantity;
  TRY(table_number(&scan->table, scan->columns.quantity, &number, error));
  hp_status status = quantity_from_number(number, &quantity, error);
  if (status == HP_OK)
    row->quantity = (uint32_t)quantity;
  else
    error_locate(error, "line %zu", scan->table.line);
  return status;
}

static hp_status check_width(const RowScanner *scan, hp_error *error) {
  const Table *table = &scan->table;
  const PointColumns *columns = &scan->columns;
  if (columns->named ? table->cells.count <= columns->count : table->cells.count == columns->count)
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT,
              "line %zu has %zu cells where %s %zu; use one separator throughout, and quote a cell "
              "that contains it",
              table->line, table->cells.count,
              columns->named ? "the header has" : "the lines above have", columns->count);
}

/* Cells pasted from a spreadsheet come with tabs, and in its country's spelling. */
static void warn_of_dots(RowScanner *scan, const char *cell) {
  if (scan->warned_of_dots || scan->table.separator != '\t' || scan->table.decimal_mark ||
      !strchr(cell, '.'))
    return;
  scan->warned_of_dots = true;
  document_note(scan->document, "line %zu: the dot in '%s' is taken for a decimal point",
                scan->table.line, cell);
}

static hp_status add_row(RowScanner *scan, hp_error *error) {
  const Table *table = &scan->table;
  const PointColumns *columns = &scan->columns;
  Rows *rows = scan->rows;
  if (rows->count == LIMIT_VERTICES)
    return FAIL(error, HP_ERROR_LIMIT, TOO_MANY_VERTICES, LIMIT_VERTICES);
  if (*scan->heading && rows->count > 0 && !*rows->items[0].heading)
    return FAIL(error, HP_ERROR_INPUT,
                "line %zu: '%.60s' stands among the points; mend it, or start it with # to skip it",
                scan->heading_line, scan->heading);
  TRY(check_width(scan, error));
  TRY(use_units(scan, table_cell(table, columns->units), error));
  double order;
  Row row = {.label = table_cell(table, columns->label),
             .ring = table_cell(table, columns->ring),
             .heading = scan->heading,
             .line = (uint32_t)table->line,
             .order = number_parse(table_cell(table, columns->order), &order) && fabs(order) < 1e7
                          ? (float)order
                          : NAN,
             .after_gap = scan->gap};
  TRY(table_number(table, columns->x, &row.point.x, error));
  TRY(table_number(table, columns->y, &row.point.y, error));
  TRY(read_quantity(scan, &row, error));
  warn_of_dots(scan, table_cell(table, columns->x));
  warn_of_dots(scan, table_cell(table, columns->y));
  row.point = (hp_point){row.point.x * scan->scale, row.point.y * scan->scale};
  scan->flat &= rows->count == 0 || row.point.y == rows->items[0].point.y;
  scan->gap = false;
  scan->heading = "";
  return LIST_PUSH(rows, row) ? HP_OK : FAIL_MEMORY(error);
}

/* Unlike "O", "about 5" or full-width digits, which were meant as numbers. */
static bool is_word(const char *cell) {
  size_t letters = 0;
  for (; *cell; cell++) {
    if (is_digit(*cell) || ascii_after(cell, "\xEF\xBC"))
      return false;
    letters += is_letter(*cell) || (*cell & 0x80);
  }
  return letters >= 3;
}

static bool is_failed_number(const char *cell) {
  return ascii_among(cell, "nan -nan inf -inf +inf infinity -infinity #n/a #value! #ref! #div/0!");
}

/* Whether a row is meant as a point, though it may be a faulty one. */
static bool is_point(const RowScanner *scan) {
  const Table *table = &scan->table;
  const PointColumns *columns = &scan->columns;
  size_t count = table->cells.count;
  const char *x = table_cell(table, columns->named ? columns->x : count - 2);
  const char *y = table_cell(table, columns->named ? columns->y : count - 1);
  bool x_good = table_is_number(x);
  bool y_good = table_is_number(y);
  if ((x_good && y_good) || is_failed_number(x) || is_failed_number(y))
    return true;
  if (columns->named && table->separator != ' ')
    return x_good || y_good;
  /* "Part 2" and "2 brackets" are text. */
  return (x_good && !is_word(y)) || (y_good && !is_word(x));
}

/* Makes one string of a row's cells, which lie in order in the text. */
static const char *join_cells(Table *table) {
  drop_empty_cells(table);
  char *end = table->cells.items[0] + strlen(table->cells.items[0]);
  for (size_t i = 1; i < table->cells.count; i++) {
    size_t size = strlen(table->cells.items[i]);
    *end++ = ' ';
    memmove(end, table->cells.items[i], size + 1);
    end += size;
  }
  return table->cells.items[0];
}

static void note_heading(const RowScanner *scan) {
  if (*scan->heading)
    document_note_once(scan->document, "line %zu: skipped '%.60s', which is not a point",
                       scan->heading_line, scan->heading);
}

/* Cuts off a remark at the end of a typed row. */
static void drop_comment(Table *table) {
  for (size_t i = 1; table->separator == ' ' && i < table->cells.count; i++)
    if (*table->cells.items[i] == '#')
      table->cells.count = i;
}

static hp_status read_row(RowScanner *scan, hp_error *error) {
  Table *table = &scan->table;
  TRY(table_next_row(table, error));
  if (!scan->columns.named)
    drop_comment(table);
  if (table->cells.count == 0) {
    scan->gap = true;
    return HP_OK;
  }
  const char *first = table_cell(table, 0);
  bool comment =
      (*first == '#' && !is_failed_number(first)) || *first == '%' || ascii_after(first, "//");
  bool is_header = false;
  if (!table_is_number(table_cell(table, table->cells.count - 1)) &&
      !(comment && scan->rows->count > 0))
    TRY(read_header(scan, &is_header, error));
  /* A part may be named "#12". */
  bool named_so = comment && scan->columns.named && scan->columns.label == 0 && first[1] &&
                  first[1] != ' ' && is_point(scan);
  if (is_header || (comment && !named_so))
    return HP_OK;
  if (!scan->columns.named)
    drop_empty_cells(table);
  if (is_point(scan)) {
    if (scan->columns.count == 0)
      TRY(guess_columns(scan, error));
    return add_row(scan, error);
  }
  note_heading(scan);
  scan->heading = join_cells(table);
  scan->heading_line = table->line;
  scan->gap = true;
  return HP_OK;
}

/* What looked like a faulty point, before there were enough for a part, was only a title if a
 * header follows it. */
static bool skip_to_header(RowScanner *scan) {
  bool found = false;
  while (!scan->columns.named && scan->rows->count < FEWEST_POINTS && table_has_row(&scan->table))
    if (table_next_row(&scan->table, NULL) != HP_OK || read_header(scan, &found, NULL) != HP_OK)
      return false;
  return found;
}

static hp_status read_all(RowScanner *scan, hp_error *error) {
  while (table_has_row(&scan->table)) {
    hp_status status = read_row(scan, error);
    if (status != HP_OK && !(status == HP_ERROR_INPUT && skip_to_header(scan)))
      return status;
  }
  if (scan->rows->count == 0)
    return FAIL(error, HP_ERROR_INPUT,
                "no points found, and it is not DXF, SVG, WKT, JSON or ESICUP XML; a point list "
                "has two numbers on each line, such as 12.5 30");
  note_heading(scan);
  return scan->flat && !scan->columns.named ? shift_columns(scan, error) : HP_OK;
}

hp_status rows_read(Text *text, Rows *rows, hp_document *document, hp_error *error) {
  RowScanner scan = {.rows = rows, .document = document, .scale = 1, .heading = ""};
  table_open(&scan.table, text);
  hp_status status = read_all(&scan, error);
  table_close(&scan.table);
  return status;
}
