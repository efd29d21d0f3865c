/* The marks within points must all be alike, and so must those between them: otherwise a comma may
 * be a decimal one. */
#include "formats/points/one_line.h"

#include "formats/points/rows.h"
#include "formats/polygon.h"
#include "text/ascii.h"
#include "text/number.h"

#include <string.h>

/* A number and the mark after it: a comma, a semicolon, a space, or NUL at the end of the text. */
static const char *scan_marked(const char *at, double *number, char *mark) {
  const char *end = number_scan(at, number);
  if (!end)
    return NULL;
  at = end + strspn(end, " \t");
  if (*at == ',' || *at == ';')
    *mark = *at++;
  else
    *mark = ' ';
  at += strspn(at, " \t");
  if (*skip_spaces(at))
    return at > end ? at : NULL;
  *mark = '\0';
  return skip_spaces(at);
}

bool one_line_recognise(const char *text) {
  char marks[2] = {0, 0};
  size_t count = 0;
  for (text = skip_spaces(text); *text; count++) {
    double number;
    char mark;
    text = scan_marked(text, &number, &mark);
    if (!text || (count >= 2 && mark && mark != marks[count % 2]))
      return false;
    marks[count % 2] = mark;
  }
  return count % 2 == 0 && count / 2 >= FEWEST_POINTS;
}

static hp_status read_ring(const char *at, PolygonBuilder *polygon, hp_error *error) {
  TRY(polygon_start_ring(polygon, error));
  hp_point point;
  char mark;
  while ((at = scan_marked(at, &point.x, &mark)) && (at = scan_marked(at, &point.y, &mark)))
    TRY(polygon_add_point(polygon, point, error));
  return HP_OK;
}

hp_status one_line_read(Text *text, const hp_read_options *options, hp_document *document,
                        hp_error *error) {
  (void)options;
  PolygonBuilder polygon = {0};
  hp_status status = read_ring(skip_spaces(text->bytes), &polygon, error);
  if (status == HP_OK)
    status = polygon_deliver(&polygon, (Draft){0}, document, error);
  polygon_free(&polygon);
  return status;
}
