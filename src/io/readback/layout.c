/* Reads a layout back, as the start of another search. */
#include "formats/limits.h"
#include "geometry/ring.h"
#include "output/items.h"
#include "readback/layout_record.h"
#include "result/name_table.h"

#include <hullpack/nest_io.h>

#include <string.h>

#define NO_ITEM SIZE_MAX

typedef struct SavedLayout {
  hp_saved_layout layout; /* first, so that a pointer to it leads back here */
  LIST_OF(hp_stock) stocks;
  LIST_OF(char *) stock_names;
  LIST_OF(hp_sheet) sheets;
  LIST_OF(hp_copy) copies;
} SavedLayout;

/* ---- Which item each recorded part is ---- */

static bool rings_are_equal(Ring a, Ring b, double tolerance) {
  bool equal = a.count == b.count;
  for (size_t i = 0; i < a.count && equal; i++)
    equal = vec_distance(a.points[i], b.points[i]) <= tolerance;
  return equal;
}

static bool has_shape(const hp_item *item, const RecordedPolygon *polygon) {
  const hp_part_info *info = hp_part_describe(item->part);
  if (polygon->count != 1 + info->hole_count || polygon->rings[0].count != info->outline.count)
    return false;
  Box box = ring_box(info->hull);
  double tolerance = TOLERANCE_REREAD * (vec_length(box.low) + vec_length(box.high));
  bool equal = true;
  for (size_t i = 0; i < polygon->count && equal; i++)
    equal = rings_are_equal(polygon->rings[i], i ? info->holes[i - 1] : info->outline, tolerance);
  return equal;
}

/* Parts that keep their names choose first, so that none loses its item to another of its shape. */
static void match_parts(const RecordedLayout *recorded, const hp_item *const *items,
                        const NameTable *names, bool *taken, size_t *item_of) {
  for (size_t i = 0; i < recorded->part_count; i++)
    item_of[i] = NO_ITEM;
  for (int by_name = 1; by_name >= 0; by_name--)
    for (size_t i = 0; i < recorded->part_count; i++) {
      const RecordedPart *part = &recorded->parts[i];
      for (size_t item = 0; item < names->count && item_of[i] == NO_ITEM; item++)
        if (!taken[item] && (!by_name || strcmp(part->id, names->plain[item]) == 0) &&
            has_shape(items[item], &part->polygon)) {
          item_of[i] = item;
          taken[item] = true;
        }
    }
}

/* ---- The layout ---- */

static hp_status add_stock(SavedLayout *saved, const RecordedStock *recorded, hp_error *error) {
  if (!LIST_RESERVE(&saved->stocks, saved->stocks.count + 1) ||
      !LIST_RESERVE(&saved->stock_names, saved->stocks.count + 1))
    return FAIL_MEMORY(error);
  hp_part *remnant = NULL;
  if (recorded->remnant.count > 0)
    TRY(hp_part_create(recorded->remnant.rings, recorded->remnant.count, &remnant, error));
  saved->stocks.items[saved->stocks.count++] =
      (hp_stock){recorded->length, recorded->width, remnant, (uint64_t)recorded->count};
  char *name = recorded->name ? strdup(recorded->name) : NULL;
  saved->stock_names.items[saved->stock_names.count++] = name;
  return name || !recorded->name ? HP_OK : FAIL_MEMORY(error);
}

/* The lists have room for all that is recorded, so pointers into them last. */
static void add_sheet(SavedLayout *saved, const RecordedSheet *recorded, const size_t *item_of) {
  hp_sheet sheet = {.stock = recorded->stock, .count = (uint64_t)recorded->count};
  for (size_t i = 0; i < recorded->copy_count; i++) {
    const RecordedCopy *copy = &recorded->copies[i];
    if (item_of[copy->part] == NO_ITEM)
      saved->layout.dropped += sheet.count;
    else
      saved->copies.items[saved->copies.count + sheet.copy_count++] =
          (hp_copy){item_of[copy->part], copy->placement};
  }
  if (sheet.copy_count == 0)
    return;
  sheet.copies = saved->copies.items + saved->copies.count;
  saved->copies.count += sheet.copy_count;
  saved->sheets.items[saved->sheets.count++] = sheet;
}

static hp_status restore(SavedLayout *saved, ResultRecord *record, const hp_item *const *items,
                         const NameTable *names) {
  hp_error *error = &record->failure;
  const char *format = record_format(record);
  if (!record_failed(record) && strcmp(format, "hullpack-nest") != 0)
    return FAIL(error, HP_ERROR_INPUT, "this is not a layout; give the JSON that nest wrote");
  saved->layout.gap = record_terms(record).gap;
  RecordedLayout recorded = record_layout(record);
  bool *taken = record_array(record, names->count, sizeof *taken);
  size_t *item_of = record_array(record, recorded.part_count, sizeof *item_of);
  if (record_failed(record))
    return error->status;
  if (recorded.part_count > HP_MAX_KINDS)
    return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d parts", HP_MAX_KINDS);
  if (!LIST_RESERVE(&saved->copies, record->sheet_copies.count) ||
      !LIST_RESERVE(&saved->sheets, recorded.sheet_count))
    return FAIL_MEMORY(error);
  saved->layout.margin = recorded.margin;
  for (size_t i = 0; i < recorded.stock_count; i++)
    TRY(add_stock(saved, &recorded.stocks[i], error));
  match_parts(&recorded, items, names, taken, item_of);
  for (size_t i = 0; i < recorded.sheet_count; i++)
    add_sheet(saved, &recorded.sheets[i], item_of);
  return HP_OK;
}

hp_status hp_read_layout(FILE *stream, const char *name, const hp_item *const *items, size_t count,
                         hp_saved_layout **layout, hp_error *error) {
  if (!stream || !name || !layout)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_read_layout needs a stream, its name and a place");
  *layout = NULL;
  TRY(items_check(items, count, error));
  SavedLayout *saved = calloc(1, sizeof *saved);
  if (!saved)
    return FAIL_MEMORY(error);
  ResultRecord record = {0};
  record_load(&record, stream);
  NameTable names;
  hp_status status = name_table_init(&names, items, count, &record.failure);
  if (status == HP_OK)
    status = restore(saved, &record, items, &names);
  name_table_free(&names);
  record_free(&record);
  if (status != HP_OK) {
    hp_saved_layout_free(&saved->layout);
    return FAIL(error, status, "%s: %s", name, record.failure.message);
  }
  *layout = &saved->layout;
  saved->layout.stocks = saved->stocks.items;
  saved->layout.stock_names = (const char *const *)saved->stock_names.items;
  saved->layout.stock_count = saved->stocks.count;
  saved->layout.sheets = saved->sheets.items;
  saved->layout.sheet_count = saved->sheets.count;
  return HP_OK;
}

void hp_saved_layout_free(hp_saved_layout *layout) {
  SavedLayout *saved = (SavedLayout *)layout;
  if (!saved)
    return;
  for (size_t i = 0; i < saved->stocks.count; i++) {
    hp_part_free((hp_part *)saved->stocks.items[i].remnant);
    free(saved->stock_names.items[i]);
  }
  free(saved->stocks.items);
  free((void *)saved->stock_names.items);
  free(saved->sheets.items);
  free(saved->copies.items);
  free(saved);
}
