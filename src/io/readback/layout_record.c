#include "readback/layout_record.h"

#include <math.h>

static double record_side(ResultRecord *record, const json_t *object, const char *key) {
  double side = record_number(record, object, key);
  if (!(side > 0))
    record_refuse(record, key, "above 0");
  return side;
}

static RecordedStock record_stock(ResultRecord *record, const json_t *object) {
  RecordedStock stock = {.name = record_optional_text(record, object, "name"), .length = INFINITY};
  stock.width = record_side(record, object, "width");
  if (record_has(object, "length") || record_has(object, "outline"))
    stock.length = record_side(record, object, "length");
  if (record_has(object, "count"))
    stock.count = record_count(record, object, "count");
  if (stock.count > HP_MAX_QUANTITY)
    record_refuse(record, "count", "at most a billion");
  if (record_has(object, "outline"))
    stock.remnant = record_polygon(record, object);
  return stock;
}

static void read_stocks(ResultRecord *record, RecordedLayout *layout) {
  const json_t *list = record_list(record, record->root, "stock");
  size_t count = json_array_size(list);
  if (count > HP_MAX_STOCKS)
    record_refuse(record, "stock", "a list of at most 1000");
  layout->stocks = record_array(record, count, sizeof *layout->stocks);
  while (layout->stock_count < count && !record_failed(record)) {
    layout->stocks[layout->stock_count] =
        record_stock(record, json_array_get(list, layout->stock_count));
    layout->stock_count++;
  }
}

/* Its copies are the next in the record's list, from *next on. */
static RecordedSheet record_sheet(ResultRecord *record, const RecordedLayout *layout,
                                  const json_t *object, size_t *next) {
  RecordedSheet sheet = {.object = object};
  sheet.stock = record_index(record, object, "stock", layout->stock_count);
  sheet.count = record_count(record, object, "count");
  if (sheet.count < 1 || sheet.count > HP_MAX_COPIES)
    record_refuse(record, "count", "from 1 to a million");
  if (json_array_size(record_list(record, object, "placements")) > 0)
    record_refuse(record, "placements", "spelt without escapes, as must \"sheets\"");
  for (; *next < record->sheet_copies.count; ++*next, sheet.copy_count++) {
    const RecordedCopy *copy = &record->sheet_copies.items[*next];
    if (copy->sheet != layout->sheet_count)
      break;
    if (copy->part >= layout->part_count)
      record_refuse(record, "index", "the index of one of the parts");
    sheet.copies = sheet.copies ? sheet.copies : copy;
  }
  return sheet;
}

static void read_sheets(ResultRecord *record, RecordedLayout *layout) {
  const json_t *list = record_list(record, record->root, "sheets");
  size_t count = json_array_size(list);
  layout->sheets = record_array(record, count, sizeof *layout->sheets);
  for (size_t next = 0; layout->sheet_count < count && !record_failed(record);) {
    size_t index = layout->sheet_count;
    layout->sheets[index] = record_sheet(record, layout, json_array_get(list, index), &next);
    layout->sheet_count++;
    if (record_failed(record))
      error_locate(&record->failure, "sheet %zu", index + 1);
  }
}

RecordedLayout record_layout(ResultRecord *record) {
  RecordedLayout layout = {.margin = record_distance(record, record->root, "margin")};
  layout.parts = record_parts(record, &layout.part_count);
  read_stocks(record, &layout);
  read_sheets(record, &layout);
  return layout;
}
