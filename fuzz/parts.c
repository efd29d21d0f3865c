/* Reads a file of parts in any format. What is accepted is packed, verified and written again.
 * The input is the file itself, so its size chooses the options and the format to write. */
#include "base/memory.h"
#include "support/target.h"
#include "support/texts.h"

#include <hullpack/cut.h>

enum { MOST_ITEMS = 4, MOST_WRITTEN_VERTICES = 2000, MOST_PACKED_VERTICES = 24 };

static const hp_read_options READINGS[] = {
    {.size = sizeof(hp_read_options)},
    {.size = sizeof(hp_read_options), .units = "in", .dpi = 72},
    {.size = sizeof(hp_read_options)},
    {.size = sizeof(hp_read_options), .join_tolerance = 0.5, .curve_tolerance = 1e6},
    {.size = sizeof(hp_read_options), .layers = "0,cut", .colours = "red,black"},
};

static const hp_format FORMATS[] = {HP_FORMAT_JSON,    HP_FORMAT_WKT,        HP_FORMAT_GEOJSON,
                                    HP_FORMAT_CSV,     HP_FORMAT_PICTURE,    HP_FORMAT_CUT_SVG,
                                    HP_FORMAT_CUT_DXF, HP_FORMAT_CUT_DXF_R12};

static void read_back(const Output *output) {
  hp_document *document = NULL;
  hp_error error;
  bool read = accepted(
      hp_read_memory("output", output->text, output->size, NULL, &document, &error), &error);
  if (!read && (output->format == HP_FORMAT_WKT || output->format == HP_FORMAT_GEOJSON))
    fail_msg("%s in %s", error.message, output->text);
  hp_document_free(document);
}

static void write_parts(const hp_item *const *items, size_t count, hp_format format) {
  for (size_t i = 0; i < count; i++)
    if (hp_part_describe(items[i]->part)->outline.count > MOST_WRITTEN_VERTICES)
      return;
  Output output;
  hp_error error;
  output_open(&output, format);
  hp_placement turned = {.mirror = count % 2, .angle = 30};
  hp_status status = format >= HP_FORMAT_CUT_SVG
                         ? hp_write_cut(output.stream, format, items, &turned, 1, &error)
                         : hp_write_parts(output.stream, format, items, count, &error);
  if (output_close(&output, status, &error) && format != HP_FORMAT_PICTURE)
    read_back(&output);
  free(output.text);
}

static void pack(const hp_item *a, const hp_item *b, hp_format format) {
  if (hp_part_describe(a->part)->hull.count + hp_part_describe(b->part)->hull.count >
      MOST_PACKED_VERTICES)
    return;
  hp_options options = {.size = sizeof options, .threads = 1, .convex = true};
  hp_packing *packing;
  assert_int_equal(hp_pack_pair(a->part, b->part, &options, &packing, NULL), HP_OK);
  Output output;
  hp_error error;
  output_open(&output, format);
  hp_status status =
      hp_write_packing(output.stream, format, (const hp_item *[]){a, b}, packing, &options, &error);
  if (output_close(&output, status, &error) && format == HP_FORMAT_JSON) {
    hp_verdict *verdict = verdict_on(output.text, output.size);
    if (verdict && verdict->fault_count > 0)
      fail_msg("%s in %s", verdict->faults[0], output.text);
    hp_verdict_free(verdict);
  }
  free(output.text);
  hp_packing_free(packing);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const hp_read_options *options = &READINGS[size % COUNT_OF(READINGS)];
  hp_document *document;
  hp_error error;
  if (!accepted(hp_read_memory("input", data, size, options, &document, &error), &error))
    return 0;
  const hp_item *items[MOST_ITEMS];
  size_t count = 0;
  for (; count < MOST_ITEMS && (items[count] = hp_document_item(document, count)); count++)
    assert_ptr_equal(hp_document_find(document, items[count]->id), items[count]);
  assert_true(count > 0);

  hp_format format = FORMATS[size % COUNT_OF(FORMATS)];
  write_parts(items, count, format);
  if (count > 0 && size % 3 == 0)
    pack(items[0], items[count - 1], format);
  hp_document_free(document);
  return 0;
}
