/* Divides a table's points into parts: by their labels, or else at blank lines and headings. */
#include "formats/points/points.h"

#include "formats/points/brackets.h"
#include "formats/points/one_line.h"
#include "formats/points/rows.h"
#include "formats/points/spelling.h"
#include "formats/polygon.h"
#include "geometry/vec.h"
#include "text/number.h"

#include <string.h>

typedef enum Division { DIVIDE_NOWHERE, DIVIDE_BY_LABELS, DIVIDE_AT_GAPS } Division;

/* The end of the part that starts at row `first`. An empty label carries on the one above, as under
 * a merged cell. */
static size_t part_end(const Rows *rows, Division division, size_t first) {
  size_t end = first + 1;
  for (; end < rows->count; end++) {
    const Row *row = &rows->items[end];
    bool relabelled = *row->label && strcmp(row->label, rows->items[first].label) != 0;
    if (division == DIVIDE_BY_LABELS ? relabelled : division == DIVIDE_AT_GAPS && row->after_gap)
      break;
  }
  return end;
}

/* What a division would make. */
typedef struct DivisionCount {
  size_t pieces, parts; /* the parts are the pieces with enough points */
  size_t headed;
} DivisionCount;

static DivisionCount division_count(const Rows *rows, Division division) {
  DivisionCount count = {0};
  for (size_t first = 0, end; first < rows->count; first = end) {
    end = part_end(rows, division, first);
    count.pieces++;
    count.parts += end - first >= FEWEST_POINTS;
    count.headed += *rows->items[first].heading != '\0';
  }
  return count;
}

/* Labels that change on every row name the points, if they are words or count up by one. */
static hp_status check_point_labels(const Rows *rows, hp_error *error) {
  double last = 0;
  for (size_t i = 0; !rows->has_header && i < rows->count; i++) {
    double label;
    if (!number_parse(rows->items[i].label, &label))
      return HP_OK;
    if (i > 0 && label != last + 1 && label > 1)
      return FAIL(error, HP_ERROR_INPUT,
                  "line %u: it is unclear which numbers are x and y; name the columns in a first "
                  "row, such as part,x,y",
                  rows->items[i].line);
    last = label;
  }
  return HP_OK;
}

static hp_status choose_division(const Rows *rows, Division *division, hp_document *document,
                                 hp_error *error) {
  *division = DIVIDE_BY_LABELS;
  if (rows->labels_are_parts ||
      (*rows->items[0].label && division_count(rows, *division).parts > 0))
    return HP_OK;
  TRY(check_point_labels(rows, error));
  DivisionCount gaps = division_count(rows, DIVIDE_AT_GAPS);
  bool stray = gaps.parts < 2 && gaps.headed < 2;
  *division = stray ? DIVIDE_NOWHERE : DIVIDE_AT_GAPS;
  if (gaps.pieces > 1 && stray)
    document_note(document, "its points are read as one part, across the blank lines");
  else if (gaps.pieces > gaps.headed && !stray)
    document_note(document, "blank lines divide its points into %zu parts", gaps.pieces);
  return HP_OK;
}

/* A sheet that was sorted by another column would give a wrong outline. */
static hp_status check_order(const Row *ring, size_t i, hp_error *error) {
  bool turns = i >= 2 && (ring[i].order - ring[i - 1].order) * (ring[1].order - ring[0].order) < 0;
  if (!turns || vec_equal(ring[i].point, ring[0].point))
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT,
              "the point on line %u is out of order; sort the rows by part, then by point",
              ring[i].line);
}

static hp_status add_part(const Row *rows, size_t count, const char *id, PolygonBuilder *polygon,
                          hp_document *document, hp_error *error) {
  if (rows->quantity == 0) {
    document_note_once(document, "line %u: skipped a part whose quantity is 0", rows->line);
    return HP_OK;
  }
  const Row *ring = rows;
  for (const Row *row = rows; row < rows + count; row++) {
    if (row == rows || (*row->ring && strcmp(row->ring, ring->ring) != 0)) {
      ring = row;
      TRY(polygon_start_ring(polygon, error));
    }
    if (row->quantity != NO_QUANTITY && row->quantity != rows->quantity)
      return FAIL(error, HP_ERROR_INPUT,
                  "the quantity changes on line %u; give it on the part's first row", row->line);
    TRY(check_order(ring, (size_t)(row - ring), error));
    TRY(polygon_add_point(polygon, row->point, error));
  }
  Draft draft = {.id = id, .quantity = rows->quantity == NO_QUANTITY ? 1 : rows->quantity};
  return polygon_deliver(polygon, draft, document, error);
}

static hp_status add_parts(Rows *rows, PolygonBuilder *polygon, hp_document *document,
                           hp_error *error) {
  Division division;
  TRY(choose_division(rows, &division, document, error));
  if (division == DIVIDE_BY_LABELS)
    TRY(spelling_reconcile(rows, document, error));
  /* One heading is the table's title. Several are the names of its parts. */
  bool by_headings = division == DIVIDE_AT_GAPS && division_count(rows, division).headed > 1;
  for (size_t i = 0; !by_headings && i < rows->count; i++)
    if (*rows->items[i].heading)
      document_note_once(document, "skipped '%.60s' above line %u, as it is not a point",
                         rows->items[i].heading, rows->items[i].line);
  for (size_t first = 0, end; first < rows->count; first = end) {
    end = part_end(rows, division, first);
    const Row *row = &rows->items[first];
    if (first > 0 && first + 1 == rows->count) { /* as ends some published data sets */
      document_note(document, "line %u: skipped a last part that is only one point", row->line);
      break;
    }
    const char *id = division == DIVIDE_BY_LABELS ? row->label : by_headings ? row->heading : NULL;
    hp_status status = add_part(row, end - first, id, polygon, document, error);
    if (status != HP_OK) {
      error_locate(error, "from line %u", row->line);
      return status;
    }
  }
  return HP_OK;
}

hp_status points_read(Text *text, const hp_read_options *options, hp_document *document,
                      hp_error *error) {
  if (brackets_recognise(text->bytes))
    return brackets_read(text, options, document, error);
  if (one_line_recognise(text->bytes))
    return one_line_read(text, options, document, error);
  Rows rows = {0};
  PolygonBuilder polygon = {0};
  hp_status status = rows_read(text, &rows, document, error);
  if (status == HP_OK)
    status = add_parts(&rows, &polygon, document, error);
  free(rows.items);
  polygon_free(&polygon);
  return status;
}
