#include "support/texts.h"

#include "support/check.h"

#include <expat.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static void check_utf8(const char *text) {
  json_t *string = json_string(text);
  if (!string)
    fail_msg("not UTF-8: %s", text);
  json_decref(string);
}

bool accepted(hp_status status, const hp_error *error) {
  if (status == HP_OK)
    return true;
  assert_in_range(status, HP_ERROR_ARGUMENT, HP_ERROR_LIMIT);
  assert_int_equal(error->status, status);
  assert_true(strlen(error->message) > 0);
  check_utf8(error->message);
  for (const char *at = error->message; *at; at++)
    if ((unsigned char)*at < ' ')
      fail_msg("not printable: %s", error->message);
  return false;
}

void output_open(Output *output, hp_format format) {
  output->format = format;
  output->stream = open_memstream(&output->text, &output->size);
  assert_non_null(output->stream);
}

/* One value, or several in a row. */
static void check_json(const char *text) {
  while (*(text += strspn(text, "\n"))) {
    json_error_t error;
    json_t *value = json_loads(
        text, JSON_DISABLE_EOF_CHECK | JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, &error);
    if (!value)
      fail_msg("%s, at byte %d of %s", error.text, error.position, text);
    json_decref(value);
    text += error.position;
  }
}

static void check_xml(const char *text) {
  XML_Parser parser = XML_ParserCreate(NULL);
  if (XML_Parse(parser, text, (int)strlen(text), XML_TRUE) != XML_STATUS_OK)
    fail_msg("%s, on line %lu of %s", XML_ErrorString(XML_GetErrorCode(parser)),
             XML_GetCurrentLineNumber(parser), text);
  XML_ParserFree(parser);
}

/* Every other line is a group code, unless a name has broken its line. */
static void check_dxf(const char *text) {
  while (*text) {
    size_t code = strspn(text, " 0123456789");
    assert_true(code > 0 && text[code] == '\n');
    text += code + 1;
    text += strcspn(text, "\r\n");
    assert_int_equal(*text++, '\n');
  }
}

bool output_close(Output *output, hp_status status, const hp_error *error) {
  assert_int_equal(fclose(output->stream), 0);
  if (!accepted(status, error))
    return false;
  assert_int_equal(strlen(output->text), output->size);
  check_utf8(output->text);
  if (output->format == HP_FORMAT_JSON || output->format == HP_FORMAT_GEOJSON)
    check_json(output->text);
  if (output->format == HP_FORMAT_PICTURE || output->format == HP_FORMAT_CUT_SVG)
    check_xml(output->text);
  if (output->format == HP_FORMAT_CUT_DXF || output->format == HP_FORMAT_CUT_DXF_R12)
    check_dxf(output->text);
  return true;
}

hp_verdict *verdict_on(const void *bytes, size_t size) {
  FILE *stream = size > 0 ? fmemopen((void *)bytes, size, "r") : NULL;
  if (!stream)
    return NULL;
  hp_verdict *verdict;
  hp_error error;
  bool read = accepted(hp_verify(stream, "input", &verdict, &error), &error);
  fclose(stream);
  return read ? verdict : NULL;
}
