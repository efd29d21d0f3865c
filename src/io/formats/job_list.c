/* Job lists: tables of file, part, quantity, angles, mirror and assume. */
#include "base/error.h"
#include "formats/limits.h"
#include "text/ascii.h"
#include "text/number.h"
#include "text/table.h"

#include <hullpack/job_io.h>

#include <math.h>
#include <string.h>
#include <sys/stat.h>

struct hp_job_list {
  Text text; /* which the lines point into, but for their paths */
  LIST_OF(hp_job_line) lines;
};

/* In the order of a list without a header, which ends with MIRROR. */
enum { FILE_NAME, PART, QUANTITY, ANGLES, MIRROR, ASSUME, COLUMN_COUNT };

static const char *const HEADINGS[COLUMN_COUNT] = {
    [FILE_NAME] = "file filename filepath path source drawing",
    [PART] = "part partid id partname partno partnumber name item",
    [QUANTITY] = "quantity qty count copies demand amount pieces pcs",
    [ANGLES] = "angles angle allowedangles rotations rotation orientations allowedorientations",
    [MIRROR] = "mirror mirrored mirroring flip flipped",
    [ASSUME] = "assume"};

typedef struct JobListReader {
  const char *path;
  hp_job_list *list;
  Table table;
  size_t columns[COLUMN_COUNT];
  size_t width;          /* of the header */
  const char *last_file; /* for a cell that is merged with the one above */
} JobListReader;

/* Without the apostrophe that keeps a spreadsheet from taking -3..3 for a formula. */
static char *cell_of(const JobListReader *reader, int column) {
  const Table *table = &reader->table;
  size_t index = reader->columns[column];
  if (index >= table->cells.count || !*table->cells.items[index])
    return NULL;
  char *cell = table->cells.items[index];
  return cell + (cell[0] == '\'' && cell[1] && strchr("=+-@0123456789", cell[1]));
}

/* ---- Files ---- */

static bool is_regular(const char *path) {
  struct stat file;
  return stat(path, &file) == 0 && S_ISREG(file.st_mode);
}

/* A name is taken from the list's own folder, and may be written as on Windows. From malloc. */
static char *path_beside(const char *list_path, const char *name) {
  const char *slash = strrchr(list_path, '/');
  int folder = slash && name[0] != '/' ? (int)(slash - list_path) + 1 : 0;
  char *path;
  if (asprintf(&path, "%.*s%s", folder, list_path, name) < 0)
    return NULL;
  if (!is_regular(path))
    for (char *mark = path + folder; (mark = strchr(mark, '\\'));)
      *mark = '/';
  return path;
}

/* Sets the line's path, and its id too if the name is FILE#ID. */
static hp_status find_file(const JobListReader *reader, const char *name, hp_job_line *line) {
  char *path = path_beside(reader->path, name);
  line->path = path;
  if (!path)
    return HP_ERROR_MEMORY;
  char *end = path + strlen(path);
  for (char *mark = end; !line->id && mark > path; mark--)
    if (*mark == '#' && !is_regular(path)) {
      *mark = '\0';
      if (is_regular(path))
        line->id = mark + 1;
      else
        *mark = '#';
    }
  return HP_OK;
}

/* ---- Cells ---- */

static hp_status read_quantity(const JobListReader *reader, hp_job_line *line, hp_error *error) {
  const char *cell = cell_of(reader, QUANTITY);
  if (!cell)
    return HP_OK;
  /* Angles such as 0,180 look like decimals, so only commas between cells vouch for the point. */
  Table dialect = reader->table;
  dialect.decimal_mark = dialect.separator == ',' ? '.' : '\0';
  double number;
  if (table_number(&dialect, reader->columns[QUANTITY], &number, NULL) != HP_OK || number < 0 ||
      number != floor(number))
    return FAIL(error, HP_ERROR_INPUT,
                "the quantity '%.60s' is not plainly a whole number; write one such as 5000", cell);
  if (number > LIMIT_QUANTITY)
    return FAIL(error, HP_ERROR_LIMIT,
                "the quantity is above the limit of %d; divide the job by a common factor",
                LIMIT_QUANTITY);
  line->has_quantity = true;
  line->quantity = (uint64_t)number;
  return HP_OK;
}

/* Where the comma is the decimal mark, 22,5 is one angle, and a spreadsheet makes 0,18 of 0,180. */
static bool may_be_decimal(const JobListReader *reader, const char *cell) {
  const char *comma = strchr(cell, ',');
  return reader->table.separator != ',' && comma && table_is_number(cell) &&
         ((strlen(comma + 1) == 1 && comma[1] != '0') || ascii_among(comma + 1, "18 27"));
}

/* Makes commas of the other marks that people put between angles, in place. */
static void separate_with_commas(char *cell) {
  for (char *at = cell; *at; at++) {
    char next = *skip_spaces(at);
    bool between = is_space(*at) && at > cell && is_digit(at[-1]) &&
                   (is_digit(next) || next == '-' || next == '+');
    if (between || strchr(";/|", *at))
      *at = ',';
  }
}

static hp_status read_angles(const JobListReader *reader, hp_job_line *line, hp_error *error) {
  char *cell = cell_of(reader, ANGLES);
  if (!cell)
    return HP_OK;
  if (may_be_decimal(reader, cell))
    return FAIL(error, HP_ERROR_INPUT,
                "the angles '%.60s' may be one angle or two; write 22.5 with a point, and a list "
                "with spaces, as in 0 180",
                cell);
  separate_with_commas(cell);
  line->angles = cell;
  hp_angle_range ranges[HP_MAX_ANGLE_RANGES];
  size_t count;
  return hp_angles_parse(cell, ranges, COUNT_OF(ranges), &count, error);
}

static hp_status read_mirror(const JobListReader *reader, hp_job_line *line, hp_error *error) {
  const char *cell = cell_of(reader, MIRROR);
  line->mirror = cell && ascii_among(cell, "yes y true 1 x ja wahr oui vrai si verdadero vero");
  if (!cell || line->mirror || ascii_among(cell, "no n false 0 - nein falsch non faux falso"))
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT,
              "mirror is '%.60s'; write yes or no, and put angles that hold a comma in quotes",
              cell);
}

/* ---- Rows ---- */

static hp_status read_line(JobListReader *reader, hp_job_line *line, hp_error *error) {
  const char *name = cell_of(reader, FILE_NAME);
  line->id = cell_of(reader, PART);
  if (!name && line->id)
    name = reader->last_file;
  if (!name)
    return FAIL(error, HP_ERROR_INPUT, "it names no file; fill that in, or delete the line");
  reader->last_file = name;
  if (reader->table.cells.count > reader->width)
    return FAIL(error, HP_ERROR_INPUT,
                "it has more cells than there are columns; put angles that hold a comma in "
                "quotes, or give the last column a heading");
  if (find_file(reader, name, line) != HP_OK)
    return FAIL_MEMORY(error);
  if (!is_regular(line->path))
    return FAIL(error, HP_ERROR_INPUT,
                "there is no file %s; names are taken from the job list's own folder", line->path);
  line->assume = cell_of(reader, ASSUME);
  TRY(read_quantity(reader, line, error));
  TRY(read_angles(reader, line, error));
  return read_mirror(reader, line, error);
}

/* A blank line, a comment, or a spreadsheet's sum. */
static bool is_remark(const Table *table) {
  for (size_t i = 0; i < table->cells.count; i++)
    if (*table_cell(table, i))
      return (i == 0 && *table_cell(table, i) == '#') ||
             ascii_among(table_cell(table, i), "total total: totals sum sum:");
  return true;
}

static hp_status add_line(JobListReader *reader, hp_error *error) {
  hp_job_list *list = reader->list;
  if (list->lines.count == LIMIT_PARTS)
    return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d lines; split the job",
                LIMIT_PARTS);
  if (!LIST_PUSH(&list->lines, (hp_job_line){.line = reader->table.line}))
    return FAIL_MEMORY(error);
  hp_status status = read_line(reader, &list->lines.items[list->lines.count - 1], error);
  if (status != HP_OK)
    error_locate(error, "line %zu", reader->table.line);
  return status;
}

/* A table of points may have a column of files too. */
static bool take_header(JobListReader *reader) {
  const Table *table = &reader->table;
  for (int i = 0; i < COLUMN_COUNT; i++)
    reader->columns[i] = table_find_column(table, HEADINGS[i]);
  reader->width = table->cells.count;
  return reader->columns[FILE_NAME] != TABLE_NO_COLUMN &&
         table_find_column(table, "x y") == TABLE_NO_COLUMN;
}

/* Without a header, a list is known by a first cell that names a file. */
static hp_status take_bare_line(JobListReader *reader, bool *taken, hp_error *error) {
  hp_job_line line = {0};
  const char *name = table_cell(&reader->table, 0);
  hp_status status = find_file(reader, name, &line);
  *taken = status == HP_OK && !table_is_number(name) && is_regular(line.path);
  free((void *)line.path);
  if (!*taken)
    return status == HP_OK ? HP_OK : FAIL_MEMORY(error);
  for (size_t i = 0; i < COLUMN_COUNT; i++)
    reader->columns[i] = i;
  reader->width = MIRROR + 1;
  return add_line(reader, error);
}

/* Moves past the titles to the header or the first line, if this is a job list. */
static hp_status find_start(JobListReader *reader, bool *found, hp_error *error) {
  Table *table = &reader->table;
  while (!*found && table_has_row(table) && table->line < LIMIT_JOB_TITLE_LINES &&
         table_next_row(table, NULL) == HP_OK) {
    if (table->cells.count == 0)
      continue;
    *found = take_header(reader);
    /* A title such as "File,job 12" is no header: that has a second known column, or no other. */
    *found = *found && (reader->width == 1 || reader->columns[PART] != TABLE_NO_COLUMN ||
                        reader->columns[QUANTITY] != TABLE_NO_COLUMN ||
                        reader->columns[ANGLES] != TABLE_NO_COLUMN ||
                        reader->columns[MIRROR] != TABLE_NO_COLUMN ||
                        reader->columns[ASSUME] != TABLE_NO_COLUMN);
    if (!*found && !is_remark(table))
      TRY(take_bare_line(reader, found, error));
  }
  return HP_OK;
}

static hp_status read_table(JobListReader *reader, bool *found, hp_error *error) {
  TRY(find_start(reader, found, error));
  while (*found && table_has_row(&reader->table)) {
    TRY(table_next_row(&reader->table, error));
    if (!is_remark(&reader->table))
      TRY(add_line(reader, error));
  }
  if (*found && reader->list->lines.count == 0)
    return FAIL(error, HP_ERROR_INPUT, "line %zu: the job list ends without naming a file; add one",
                reader->table.line);
  return HP_OK;
}

/* Given the start of a table that is too large for a list, though not for points. */
static hp_status refuse_if_list(JobListReader *reader, hp_error *error) {
  bool found = false;
  TRY(find_start(reader, &found, error));
  if (!found)
    return HP_OK;
  return FAIL(error, HP_ERROR_LIMIT,
              "the job list is larger than the limit of %d MB; split the job",
              LIMIT_JOB_LIST_MEGABYTES);
}

/* Looking costs a reading, so only files that are named as tables are looked at. */
static bool may_be_list(const char *path) {
  const char *ending = strrchr(path, '.');
  return ending && ascii_among(ending, ".csv .tsv .tab .txt") && is_regular(path);
}

static hp_status read_list(const char *path, hp_job_list *list, bool *found, hp_error *error) {
  hp_status status = text_load(path, LIMIT_JOB_LIST_MEGABYTES, &list->text, NULL);
  bool too_large = status == HP_ERROR_LIMIT;
  if (too_large) {
    free(list->text.bytes);
    status = text_load_start(path, MEGABYTE, &list->text, NULL);
  }
  if (status == HP_OK)
    status = text_decode(&list->text, LIMIT_FILE_MEGABYTES, NULL);
  if (status != HP_OK) /* the reader of parts will say what else is wrong with it */
    return status == HP_ERROR_MEMORY ? FAIL_MEMORY(error) : HP_OK;
  JobListReader reader = {.path = path, .list = list};
  table_open(&reader.table, &list->text);
  status = too_large ? refuse_if_list(&reader, error) : read_table(&reader, found, error);
  table_close(&reader.table);
  if (status != HP_OK)
    error_locate(error, "%s", path);
  return status;
}

hp_status hp_read_job_list(const char *path, hp_job_list **list, hp_error *error) {
  if (!path || !list)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_read_job_list needs a path and a place for a list");
  *list = NULL;
  if (!may_be_list(path))
    return HP_OK;
  hp_job_list *made = calloc(1, sizeof *made);
  if (!made)
    return FAIL_MEMORY(error);
  bool found = false;
  hp_status status = read_list(path, made, &found, error);
  if (status == HP_OK && found)
    *list = made;
  else
    hp_job_list_free(made);
  return status;
}

size_t hp_job_list_count(const hp_job_list *list) { return list ? list->lines.count : 0; }

const hp_job_line *hp_job_list_line(const hp_job_list *list, size_t index) {
  return index < hp_job_list_count(list) ? &list->lines.items[index] : NULL;
}

void hp_job_list_free(hp_job_list *list) {
  if (!list)
    return;
  for (size_t i = 0; i < list->lines.count; i++)
    free((void *)list->lines.items[i].path);
  free(list->lines.items);
  free(list->text.bytes);
  free(list);
}
