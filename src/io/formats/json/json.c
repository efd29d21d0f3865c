#include "formats/json/json.h"

#include "formats/json/geojson.h"
#include "formats/json/jagua.h"
#include "formats/json/load.h"
#include "formats/json/packingsolver.h"
#include "text/ascii.h"

#include <string.h>

/* What may stand between the values of a sequence (RFC 8142). */
#define BETWEEN_VALUES " \t\n\x1E"

/* A list of lists is a point list, which people also write with round brackets. */
bool json_recognise(const char *text) {
  text += strspn(text, BETWEEN_VALUES);
  if (*text == '[')
    text = skip_spaces(text + 1);
  return *text == '{' && !strchr("0123456789-.{", *skip_spaces(text + 1));
}

/* Before Jansson builds its tree. */
static hp_status check_limits(const char *text, hp_error *error) {
  size_t values = 0;
  size_t depth = 0;
  bool in_string = false;
  for (const char *at = text; *at; at++) {
    if (in_string && *at == '\\' && at[1]) {
      at++;
    } else if (in_string || *at == '"') {
      in_string = in_string != (*at == '"');
    } else if (*at == '[' || *at == '{') {
      values += *at == '{' ? JSON_OBJECT_WEIGHT : 1;
      if (++depth > LIMIT_DEPTH)
        return FAIL(error, HP_ERROR_LIMIT, "line %zu: " TOO_DEEP, text_line_at(text, at),
                    LIMIT_DEPTH);
    } else {
      depth -= depth > 0 && (*at == ']' || *at == '}');
      values += *at == ',' || *at == ':';
    }
    if (values > LIMIT_JSON_VALUES)
      return FAIL(error, HP_ERROR_LIMIT,
                  "more than the limit of %d JSON values; split the file, or use WKT",
                  LIMIT_JSON_VALUES);
  }
  return HP_OK;
}

static hp_status read_value(JsonParts *parts, json_t *root, hp_error *error) {
  if (json_is_array(value_member(root, "items")))
    return jagua_read_instance(parts, root, error);
  if (json_is_array(value_member(root, "item_types")))
    return packingsolver_read(parts, root, error);
  json_t *first = json_is_array(root) ? json_array_get(root, 0) : root;
  if (json_is_array(root) && value_member(first, "shape"))
    return jagua_read_items(parts, root, error);
  if (value_member(first, "type") || value_member(first, "features"))
    return geojson_read_object(parts, root, error);
  if (value_member(root, "placements") || value_member(root, "pairs"))
    return FAIL(error, HP_ERROR_INPUT,
                "it is a result, not a file of parts; check it with `hullpack verify`");
  return FAIL(error, HP_ERROR_INPUT,
              "this JSON is neither a jagua-rs instance, with a list of \"items\", nor a "
              "packingsolver instance, with \"item_types\", nor GeoJSON, with a \"type\"");
}

static hp_status refuse(const json_error_t *fault, size_t first_line, hp_error *error) {
  bool cut_short = json_error_code(fault) == json_error_premature_end_of_input;
  return FAIL(error, HP_ERROR_INPUT, "line %zu, column %d: %s; %s",
              first_line + (size_t)fault->line - 1, fault->column, fault->text,
              cut_short ? "the file is cut short"
                        : "JSON allows no comments, NaN, repeated keys or comma before a bracket");
}

static size_t feed_text(void *buffer, size_t room, void *cursor) {
  const char **at = cursor;
  size_t size = strnlen(*at, room);
  memcpy(buffer, *at, size);
  *at += size;
  return size;
}

/* Integers keep all the digits of an id, but JSON allows some that are too long for Jansson's. */
static hp_status load(const char *text, json_t **root, json_error_t *fault) {
  hp_status status =
      json_load_value(feed_text, &(const char *){text}, JSON_DISABLE_EOF_CHECK, root, fault);
  if (status != HP_ERROR_INPUT || json_error_code(fault) != json_error_numeric_overflow)
    return status;
  return json_load_value(feed_text, &(const char *){text},
                         JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL, root, fault);
}

static hp_status read_values(JsonParts *parts, const Text *text, hp_error *error) {
  for (size_t at = 0; (at += strspn(text->bytes + at, BETWEEN_VALUES)) < text->size;) {
    json_error_t fault;
    json_t *root;
    hp_status status = load(text->bytes + at, &root, &fault);
    if (status == HP_ERROR_MEMORY)
      return FAIL_MEMORY(error);
    if (status != HP_OK)
      return refuse(&fault, text_line_at(text->bytes, text->bytes + at), error);
    status = read_value(parts, root, error);
    json_decref(root);
    TRY(status);
    at += (size_t)fault.position;
  }
  return HP_OK;
}

hp_status json_read(Text *text, const hp_read_options *options, hp_document *document,
                    hp_error *error) {
  TRY(check_limits(text->bytes, error));
  JsonParts parts = {.document = document, .scale = 1, .curve_tolerance = options->curve_tolerance};
  hp_status status = read_values(&parts, text, error);
  if (*parts.unapplied && hp_document_item_count(document) > 0)
    document_note(document, "not applied, although they may change the answer: %s",
                  parts.unapplied);
  polygon_free(&parts.polygon);
  return status;
}
