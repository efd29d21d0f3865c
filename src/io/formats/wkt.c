/* Well-known text. GEOS has a reader, but it sets the locale of the whole process while it runs,
 * and builds all of a geometry before any limit can be checked. */
#include "formats/wkt.h"

#include "formats/limits.h"
#include "formats/polygon.h"
#include "text/ascii.h"
#include "text/number.h"

#include <string.h>

#define EXAMPLE "write a part as POLYGON((0 0, 40 0, 40 30, 0 0))"

enum { MOST_ORDINATES = 4 }; /* x, y, a height and a measure */

typedef struct Wkt {
  const char *at;
  size_t line; /* of `at` */
  size_t depth;
  size_t ordinates; /* of each point of this ring; 0 before the first */
  size_t geometry_count;
  PolygonBuilder polygon;
  hp_document *document;
} Wkt;

typedef hp_status WktProduction(Wkt *wkt, hp_error *error);

/* ---- Syntax ---- */

static void move_to(Wkt *wkt, const char *at) {
  for (; wkt->at < at; wkt->at++)
    wkt->line += *wkt->at == '\n';
}

/* Passes a word or a mark, if it comes next. */
static bool take(Wkt *wkt, const char *token) {
  const char *after = ascii_after(skip_spaces(wkt->at), token);
  if (after)
    move_to(wkt, after);
  return after;
}

static hp_status refuse(Wkt *wkt, const char *wanted, hp_error *error) {
  if (!*skip_spaces(wkt->at))
    return FAIL(error, HP_ERROR_INPUT,
                "the file ends inside a geometry; it is cut short, or a ')' is missing");
  move_to(wkt, skip_spaces(wkt->at));
  return FAIL(error, HP_ERROR_INPUT, "'%.*s' is not %s; " EXAMPLE, text_excerpt_size(wkt->at),
              wkt->at, wanted);
}

/* Items in brackets, with commas between them. The depth bounds the recursion through `item`. */
static hp_status read_list(Wkt *wkt, WktProduction *item, hp_error *error) {
  if (!take(wkt, "("))
    return refuse(wkt, "an opening bracket", error);
  if (++wkt->depth > LIMIT_DEPTH)
    return FAIL(error, HP_ERROR_LIMIT, TOO_DEEP, LIMIT_DEPTH);
  do
    TRY(item(wkt, error));
  while (take(wkt, ","));
  wkt->depth--;
  return take(wkt, ")") ? HP_OK : refuse(wkt, "a comma or a closing bracket", error);
}

static bool ends_point(char c) { return !c || c == ',' || c == ')'; }

static hp_status scan_point(Wkt *wkt, hp_point *point, hp_error *error) {
  double numbers[2] = {0};
  size_t count = 0;
  for (const char *at; !ends_point(*(at = skip_spaces(wkt->at))); count++) {
    double height;
    const char *after = number_scan(at, count < 2 ? &numbers[count] : &height);
    if (!after && count >= 2) /* a measure that is not known */
      after = ascii_after(at, "NaN");
    if (!after || !(is_space(*after) || ends_point(*after)))
      return refuse(wkt, "a finite number", error);
    move_to(wkt, after);
  }
  if (count == 0 || !*skip_spaces(wkt->at))
    return refuse(wkt, "a point", error);
  if (count < 2 || count > MOST_ORDINATES || (wkt->ordinates && count != wkt->ordinates))
    return FAIL(error, HP_ERROR_INPUT,
                "a point with %zu number%s stands where one with %zu should; put one comma between "
                "points, and write decimals with a dot",
                count, count == 1 ? "" : "s", wkt->ordinates ? wkt->ordinates : 2);
  wkt->ordinates = count;
  *point = (hp_point){numbers[0], numbers[1]};
  return HP_OK;
}

/* ---- Geometries ---- */

static hp_status read_point(Wkt *wkt, hp_error *error) {
  hp_point point;
  TRY(scan_point(wkt, &point, error));
  return polygon_add_point(&wkt->polygon, point, error);
}

static hp_status read_ring(Wkt *wkt, hp_error *error) {
  if (take(wkt, "EMPTY"))
    return HP_OK;
  wkt->ordinates = 0;
  TRY(polygon_start_ring(&wkt->polygon, error));
  return read_list(wkt, read_point, error);
}

static hp_status skip(Wkt *wkt, const char *what) {
  document_note_once(wkt->document, "line %zu: skipped %s", wkt->line, what);
  wkt->polygon.points.count = wkt->polygon.rings.count = 0;
  return HP_OK;
}

/* A fault in a part's shape is blamed on the line where the part starts. */
static hp_status deliver(Wkt *wkt, size_t first_line, hp_error *error) {
  hp_status status = polygon_deliver(&wkt->polygon, (Draft){0}, wkt->document, error);
  wkt->line = status == HP_OK ? wkt->line : first_line;
  return status;
}

static hp_status read_polygon(Wkt *wkt, hp_error *error) {
  if (take(wkt, "EMPTY"))
    return skip(wkt, "an empty geometry");
  size_t line = wkt->line + text_line_at(wkt->at, skip_spaces(wkt->at)) - 1;
  TRY(read_list(wkt, read_ring, error));
  return deliver(wkt, line, error);
}

static hp_status read_polygons(Wkt *wkt, hp_error *error) {
  return read_list(wkt, read_polygon, error);
}

static hp_status read_linear_ring(Wkt *wkt, hp_error *error) {
  size_t line = wkt->line;
  TRY(read_ring(wkt, error));
  return deliver(wkt, line, error);
}

static hp_status read_line_string(Wkt *wkt, hp_error *error) {
  size_t line = wkt->line;
  TRY(read_ring(wkt, error));
  hp_point first = wkt->polygon.points.items[0];
  hp_point last = wkt->polygon.points.items[wkt->polygon.points.count - 1];
  return first.x == last.x && first.y == last.y ? deliver(wkt, line, error)
                                                : skip(wkt, "an open line; " EXAMPLE);
}

/* Points, in brackets to any depth. */
static hp_status pass_points(Wkt *wkt, hp_error *error) {
  wkt->ordinates = 0;
  if (*skip_spaces(wkt->at) == '(')
    return read_list(wkt, pass_points, error);
  return take(wkt, "EMPTY") ? HP_OK : scan_point(wkt, &(hp_point){0}, error);
}

static hp_status read_no_part(Wkt *wkt, hp_error *error) {
  skip(wkt, "points or lines; " EXAMPLE);
  return read_list(wkt, pass_points, error);
}

static hp_status refuse_curves(Wkt *wkt, hp_error *error) {
  (void)wkt;
  return FAIL(error, HP_ERROR_INPUT,
              "WKT's curves are not read; export it as DXF, or with straight edges");
}

static WktProduction read_geometry;

static hp_status read_collection(Wkt *wkt, hp_error *error) {
  return read_list(wkt, read_geometry, error);
}

/* Passes a type's name and its "Z", "M" or "ZM". NULL if there is none. */
static const char *scan_type(const char *at, WktProduction **read) {
  static const struct {
    const char *name;
    WktProduction *read;
  } types[] = {{"POLYGON", read_polygon},         {"MULTIPOLYGON", read_polygons},
               {"LINEARRING", read_linear_ring},  {"LINESTRING", read_line_string},
               {"POINT", read_no_part},           {"MULTIPOINT", read_no_part},
               {"MULTILINESTRING", read_no_part}, {"GEOMETRYCOLLECTION", read_collection},
               {"CURVEPOLYGON", refuse_curves},   {"MULTISURFACE", refuse_curves},
               {"COMPOUNDCURVE", refuse_curves},  {"CIRCULARSTRING", refuse_curves}};
  for (size_t i = 0; i < COUNT_OF(types); i++) {
    const char *rest = ascii_after(at, types[i].name);
    if (rest) {
      *read = types[i].read;
      return rest + strspn(rest, " \t\nZMzm");
    }
  }
  return NULL;
}

static hp_status read_geometry(Wkt *wkt, hp_error *error) {
  if (++wkt->geometry_count > LIMIT_EXPANSION)
    return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d geometries; split the file",
                LIMIT_EXPANSION);
  WktProduction *read;
  const char *rest = scan_type(skip_spaces(wkt->at), &read);
  if (!rest)
    return refuse(wkt, "a WKT geometry", error);
  move_to(wkt, rest);
  return take(wkt, "EMPTY") ? skip(wkt, "an empty geometry") : read(wkt, error);
}

/* ---- The file ---- */

/* Passes spaces, separators, comments, quotes and PostGIS's "SRID=4326;". */
static const char *skip_filler(const char *at) {
  for (;;) {
    at += strspn(at, " \t\n,;\"");
    if (*at == '#' || ascii_after(at, "--") || ascii_after(at, "//"))
      at += strcspn(at, "\n");
    else if (ascii_after(at, "SRID="))
      at += strcspn(at, ";\n");
    else
      return at;
  }
}

bool wkt_recognise(const char *text) {
  WktProduction *read;
  const char *rest = scan_type(skip_filler(text), &read);
  if (!rest || *rest != '(')
    return rest && ascii_after(rest, "EMPTY");
  /* "Polygon (in mm)" is the title of a point list. */
  rest = skip_spaces(rest + 1);
  return !is_letter(*rest) || ascii_after(rest, "EMPTY") || scan_type(rest, &read);
}

hp_status wkt_read(Text *text, const hp_read_options *options, hp_document *document,
                   hp_error *error) {
  (void)options;
  Wkt wkt = {.at = text->bytes, .line = 1, .document = document};
  hp_status status = HP_OK;
  for (const char *start; status == HP_OK && *(start = skip_filler(wkt.at));) {
    move_to(&wkt, start);
    status = read_geometry(&wkt, error);
  }
  if (status != HP_OK)
    error_locate(error, "line %zu", wkt.line);
  polygon_free(&wkt.polygon);
  return status;
}
