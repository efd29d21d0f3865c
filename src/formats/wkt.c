/* GEOS parses each geometry. We find where each ends, since GEOS would ignore what follows the
 * first, and check beforehand what it lets pass: deep nesting, and points of mixed dimension. */
#include "formats/wkt.h"

#include "formats/limits.h"
#include "formats/polygon.h"
#include "text/ascii.h"

#include <string.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#define EXAMPLE "write a part as POLYGON((0 0, 40 0, 40 30, 0 0))"

typedef struct Wkt {
  GEOSContextHandle_t geos;
  GEOSWKTReader *parser;
  hp_error complaint; /* GEOS's last */
  hp_document *document;
  Polygon polygon;
  size_t line;
  size_t geometry_count;
} Wkt;

/* ---- Finding the geometries ---- */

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

/* Passes a type's name and its "Z", "M" or "ZM". NULL if there is none. */
static const char *skip_type(const char *at) {
  static const char *const types[] = {"POLYGON",    "POINT",        "LINESTRING",
                                      "LINEARRING", "CURVEPOLYGON", "GEOMETRYCOLLECTION"};
  const char *name = ascii_after(at, "MULTI") ? at + strlen("MULTI") : at;
  for (size_t i = 0; i < COUNT_OF(types); i++) {
    const char *rest = ascii_after(name, types[i]);
    if (rest)
      return rest + strspn(rest, " \t\nZMzm");
  }
  return NULL;
}

bool wkt_recognise(const char *text) {
  const char *rest = skip_type(skip_filler(text));
  if (!rest || *rest != '(')
    return rest && ascii_after(rest, "EMPTY");
  /* "Polygon (in mm)" is the title of a point list. */
  return !is_letter(*skip_spaces(rest + 1)) || skip_type(skip_spaces(rest + 1));
}

/* The runs of characters between spaces. */
static size_t count_words(const char *start, const char *end) {
  size_t count = start < end && (unsigned char)*start > ' ';
  for (const char *at = start + 1; at < end; at++)
    count += (size_t)((unsigned char)*at > ' ') & (size_t)((unsigned char)at[-1] <= ' ');
  return count;
}

/* Moves *cursor from an opening bracket past its partner, or else to the fault. */
static hp_status skip_brackets(const char **cursor, hp_error *error) {
  size_t depth = 0;
  size_t commas = 0;
  size_t dimension = 0; /* of the points in this ring */
  do {
    const char *start = *cursor;
    const char *mark = start + strcspn(start, "(),");
    if (!*mark) {
      *cursor = mark - (mark[-1] == '\n');
      return FAIL(error, HP_ERROR_INPUT,
                  "the file ends inside a geometry; it is cut short, or a ')' is missing");
    }
    *cursor = mark + 1;
    size_t words = *mark == '(' || is_letter(*skip_spaces(start)) ? 0 : count_words(start, mark);
    if (words && dimension && words != dimension)
      return FAIL(error, HP_ERROR_INPUT,
                  "a point with %zu numbers follows one with %zu; put one comma between points, "
                  "and write decimals with a dot",
                  words, dimension);
    dimension = *mark == ',' ? words : 0;
    depth += (size_t)(*mark == '(') - (size_t)(*mark == ')');
    if (depth > LIMIT_DEPTH)
      return FAIL(error, HP_ERROR_LIMIT, TOO_DEEP, LIMIT_DEPTH);
    if (*mark == ',' && ++commas >= LIMIT_VERTICES)
      return FAIL(error, HP_ERROR_LIMIT, TOO_MANY_VERTICES, LIMIT_VERTICES);
  } while (depth > 0);
  return HP_OK;
}

static hp_status skip_geometry(const char **cursor, hp_error *error) {
  const char *rest = skip_type(*cursor);
  if (rest && *rest == '(') {
    *cursor = rest;
    return skip_brackets(cursor, error);
  }
  if (rest && ascii_after(rest, "EMPTY")) {
    *cursor = rest + strlen("EMPTY");
    return HP_OK;
  }
  return FAIL(error, HP_ERROR_INPUT, "'%.*s' is not a WKT geometry; " EXAMPLE,
              text_excerpt_size(*cursor), *cursor);
}

/* ---- From geometries to parts ---- */

static hp_status add_ring(Wkt *wkt, const GEOSGeometry *ring, hp_error *error) {
  const GEOSCoordSequence *sequence = ring ? GEOSGeom_getCoordSeq_r(wkt->geos, ring) : NULL;
  unsigned count;
  if (!sequence || !GEOSCoordSeq_getSize_r(wkt->geos, sequence, &count))
    return FAIL_MEMORY(error);
  hp_point *points;
  TRY(polygon_start_ring(&wkt->polygon, error));
  TRY(polygon_extend(&wkt->polygon, count, &points, error));
  bool copied = GEOSCoordSeq_copyToBuffer_r(wkt->geos, sequence, (double *)points, false, false);
  return copied ? HP_OK : FAIL_MEMORY(error);
}

static hp_status add_polygon(Wkt *wkt, const GEOSGeometry *polygon, hp_error *error) {
  TRY(add_ring(wkt, GEOSGetExteriorRing_r(wkt->geos, polygon), error));
  int holes = GEOSGetNumInteriorRings_r(wkt->geos, polygon);
  for (int i = 0; i < holes; i++)
    TRY(add_ring(wkt, GEOSGetInteriorRingN_r(wkt->geos, polygon, i), error));
  return polygon_deliver(&wkt->polygon, (Draft){0}, wkt->document, error);
}

/* skip_brackets has bounded the recursion. */
static hp_status add_geometry(Wkt *wkt, const GEOSGeometry *geometry, hp_error *error) {
  if (++wkt->geometry_count > LIMIT_EXPANSION)
    return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d geometries; split the file",
                LIMIT_EXPANSION);
  int type = GEOSGeomTypeId_r(wkt->geos, geometry);
  if (GEOSisEmpty_r(wkt->geos, geometry)) {
    document_note(wkt->document, "line %zu: skipped an empty geometry", wkt->line);
  } else if (type == GEOS_POLYGON) {
    return add_polygon(wkt, geometry, error);
  } else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
    int count = GEOSGetNumGeometries_r(wkt->geos, geometry);
    for (int i = 0; i < count; i++)
      TRY(add_geometry(wkt, GEOSGetGeometryN_r(wkt->geos, geometry, i), error));
  } else if (type == GEOS_LINEARRING ||
             (type == GEOS_LINESTRING && GEOSisClosed_r(wkt->geos, geometry) == 1)) {
    TRY(add_ring(wkt, geometry, error));
    return polygon_deliver(&wkt->polygon, (Draft){0}, wkt->document, error);
  } else {
    document_note(wkt->document, "line %zu: skipped points or lines; " EXAMPLE, wkt->line);
  }
  return HP_OK;
}

/* GEOS's own exceptions quote the input, which may hold any word. */
static void keep_complaint(const char *message, void *complaint) {
  const char *cause = strstr(message, "Exception: ");
  hp_status status = !cause && strstr(message, "bad_alloc") ? HP_ERROR_MEMORY : HP_ERROR_INPUT;
  error_set(complaint, status, "%.200s", cause ? cause + strlen("Exception: ") : message);
}

static hp_status parse(Wkt *wkt, const char *text, hp_error *error) {
  GEOSGeometry *geometry = GEOSWKTReader_read_r(wkt->geos, wkt->parser, text);
  if (!geometry && wkt->complaint.status == HP_ERROR_MEMORY)
    return FAIL_MEMORY(error);
  if (!geometry)
    return FAIL(error, HP_ERROR_INPUT, "%s; " EXAMPLE, ascii_trim(wkt->complaint.message));
  hp_status status = add_geometry(wkt, geometry, error);
  GEOSGeom_destroy_r(wkt->geos, geometry);
  return status;
}

static hp_status read_geometries(Wkt *wkt, char *text, hp_error *error) {
  const char *counted = text; /* wkt->line is the line of this */
  for (const char *start = skip_filler(text); *start;) {
    wkt->line += text_line_at(counted, start) - 1;
    counted = start;
    const char *end = start;
    hp_status status = skip_geometry(&end, error);
    if (status != HP_OK) {
      wkt->line += text_line_at(start, end) - 1;
      return status;
    }
    char after = *end;
    text[end - text] = '\0';
    TRY(parse(wkt, start, error));
    text[end - text] = after;
    start = skip_filler(end);
  }
  return HP_OK;
}

hp_status wkt_read(Text *text, const hp_read_options *options, hp_document *document,
                   hp_error *error) {
  (void)options;
  Wkt wkt = {.geos = GEOS_init_r(), .document = document, .line = 1};
  if (!wkt.geos)
    return FAIL_MEMORY(error);
  GEOSContext_setErrorMessageHandler_r(wkt.geos, keep_complaint, &wkt.complaint);
  wkt.parser = GEOSWKTReader_create_r(wkt.geos);
  hp_status status = wkt.parser ? HP_OK : FAIL_MEMORY(error);
  if (wkt.parser) {
    GEOSWKTReader_setFixStructure_r(wkt.geos, wkt.parser, true); /* closes open rings */
    status = read_geometries(&wkt, text->bytes, error);
    GEOSWKTReader_destroy_r(wkt.geos, wkt.parser);
  }
  if (status != HP_OK)
    error_locate(error, "line %zu", wkt.line);
  polygon_free(&wkt.polygon);
  GEOS_finish_r(wkt.geos);
  return status;
}
