/* The way from a file to a document: load, decode, find the format, read. */
#include "base/memory.h"
#include "formats/document.h"
#include "formats/drawing/artwork.h"
#include "formats/dxf/dxf.h"
#include "formats/esicup.h"
#include "formats/foreign.h"
#include "formats/json/json.h"
#include "formats/limits.h"
#include "formats/points/brackets.h"
#include "formats/points/points.h"
#include "formats/svg/svg.h"
#include "formats/units.h"
#include "formats/wkt.h"
#include "text/ascii.h"

#include <string.h>

typedef struct Format {
  const char *names, *endings;
  bool (*recognise)(const char *text);
  Reader *read;
} Format;

static const Format FORMATS[] = {
    {"dxf", "dxf", dxf_recognise, dxf_read},
    {"wkt", "wkt ewkt", wkt_recognise, wkt_read},
    {"json geojson", "json geojson geojsonl jsonl", json_recognise, json_read},
    {"svg", "svg", svg_recognise, svg_read},
    {"esicup", "xml", esicup_recognise, esicup_read},
    {"", "", hpgl_recognise, hpgl_refuse},
    {"points csv", "", brackets_recognise, points_read},
};

#define FORMAT_NAMES "dxf, svg, wkt, json, geojson, esicup or points"

static const Format *format_named(const char *name) {
  for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
    if (*name && ascii_among(name, FORMATS[i].names))
      return &FORMATS[i];
  return NULL;
}

/* The content is believed before the name, which serves to explain a damaged file in the terms of
 * the format that it was meant to have. The last format takes what is left. */
static const Format *format_of(const char *name, const char *text) {
  for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
    if (FORMATS[i].recognise(text))
      return &FORMATS[i];
  const char *dot = strrchr(name, '.');
  for (size_t i = 0; dot && dot[1] && i < COUNT_OF(FORMATS); i++)
    if (ascii_among(dot + 1, FORMATS[i].endings))
      return &FORMATS[i];
  return &FORMATS[COUNT_OF(FORMATS) - 1];
}

/* The caller's options, checked. */
typedef struct Request {
  hp_read_options options;
  const Format *format;
  hp_units units;
} Request;

static hp_status check_amount(double amount, const char *what, hp_error *error) {
  if (amount >= 0 && amount <= HP_MAX_LENGTH)
    return HP_OK;
  return FAIL(error, HP_ERROR_ARGUMENT, "the %s must be a positive number", what);
}

static hp_status request_init(Request *request, const hp_read_options *given, hp_error *error) {
  *request = (Request){.options = HP_READ_OPTIONS_INIT};
  hp_read_options *options = &request->options;
  if (!struct_adopt(options, sizeof *options, given))
    return FAIL(error, HP_ERROR_ARGUMENT, "start the options from HP_READ_OPTIONS_INIT");
  request->format = options->format ? format_named(options->format) : NULL;
  if (options->format && !request->format)
    return FAIL(error, HP_ERROR_ARGUMENT, "'%s' is not a format; use " FORMAT_NAMES,
                options->format);
  request->units = units_named(options->units ? options->units : "");
  if (options->units && !request->units.name)
    return FAIL(error, HP_ERROR_ARGUMENT, "'%s' is not a unit; use one such as mm, cm, m, in or ft",
                options->units);
  TRY(check_amount(options->dpi, "dpi", error));
  if (options->dpi > 0 && options->units && ascii_equal(options->units, "px"))
    request->units.millimetres = MILLIMETRES_PER_INCH / options->dpi;
  if (!(options->tilt >= 0 && options->tilt <= LIMIT_TILT_DEGREES))
    return FAIL(error, HP_ERROR_ARGUMENT, "the tilt must be from 0 to %d degrees",
                LIMIT_TILT_DEGREES);
  TRY(check_amount(options->join_tolerance, "join tolerance", error));
  return check_amount(options->curve_tolerance, "curve tolerance", error);
}

static hp_status fill_document(const char *name, Text *text, const Request *request,
                               hp_document *document, hp_error *error) {
  TRY(dxf_unpack(text, error));
  TRY(text_decode(text, LIMIT_FILE_MEGABYTES, error));
  if (!*skip_spaces(text->bytes))
    return FAIL(error, HP_ERROR_INPUT, "the file is empty; it should hold a part's outline");
  if (text->guessed)
    document_note(document, "it is not UTF-8, and was read as Windows-1252; if names look wrong, "
                            "save it as UTF-8");
  const Format *format = request->format ? request->format : format_of(name, text->bytes);
  TRY(format->read(text, &request->options, document, error));
  return document_finish(document, error);
}

/* Carries on from a load that ended with `status`, and frees the text. */
static hp_status read_loaded(hp_status status, const char *name, Text *text, const Request *request,
                             hp_document **document, hp_error *error) {
  if (status == HP_OK) {
    *document = document_new(name, request->units);
    status = *document ? fill_document(name, text, request, *document, error) : FAIL_MEMORY(error);
    if (status == HP_ERROR_INPUT)
      foreign_advise(name, error);
  }
  free(text->bytes);
  if (status == HP_OK)
    return HP_OK;
  hp_document_free(*document);
  *document = NULL;
  error_locate(error, "%s", name);
  return status;
}

hp_status hp_read_memory(const char *name, const void *bytes, size_t size,
                         const hp_read_options *options, hp_document **document, hp_error *error) {
  if (!name || (!bytes && size > 0) || !document)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_read_memory needs a name, bytes and a document");
  *document = NULL;
  Request request;
  TRY(request_init(&request, options, error));
  Text text;
  hp_status status = text_copy(bytes, size, LIMIT_FILE_MEGABYTES, &text, error);
  return read_loaded(status, name, &text, &request, document, error);
}

hp_status hp_read_file(const char *path, const hp_read_options *options, hp_document **document,
                       hp_error *error) {
  if (!path || !document)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_read_file needs a path and a document");
  *document = NULL;
  Request request;
  TRY(request_init(&request, options, error));
  Text text;
  hp_status status = text_load(path, LIMIT_FILE_MEGABYTES, &text, error);
  const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
  return read_loaded(status, name, &text, &request, document, error);
}

const char *hp_item_fabric(const hp_item *item) {
  return item && item->artwork ? item->artwork->fabric : NULL;
}

const char *hp_item_size(const hp_item *item) {
  return item && item->artwork ? item->artwork->size : NULL;
}
