#include "readback/record.h"

#include "formats/json/load.h"
#include "formats/limits.h"
#include "readback/sheet_filter.h"
#include "text/decode.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#define NOT_A_RESULT "; give a result that hullpack wrote as JSON"

/* Past any length, and any area, that the solver can return. */
#define LARGEST_NUMBER (1e6 * HP_MAX_LENGTH * HP_MAX_LENGTH)

typedef struct Feed {
  FILE *stream;
  ResultRecord *record;
  SheetFilter filter;
  size_t size, values;
  int failure; /* an errno */
} Feed;

static bool feed_is_over_limit(const Feed *feed) {
  return feed->size > (size_t)LIMIT_FILE_MEGABYTES * MEGABYTE || feed->values > LIMIT_RESULT_VALUES;
}

/* Runs within json_load_value, and so in the C locale. */
static void take_placement(const char *text, size_t size, size_t sheet, void *user) {
  ResultRecord *record = user;
  if (record_failed(record))
    return;
  json_t *object =
      text ? json_loadb(text, size, JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, NULL) : NULL;
  if (!json_is_object(object))
    record_refuse(record, "placements", "a list of whole placements");
  RecordedCopy copy = record_copy(record, object);
  json_decref(object);
  copy.sheet = sheet;
  if (record->sheet_copies.count == HP_MAX_COPIES)
    error_set(&record->failure, HP_ERROR_LIMIT, "more than the limit of %d copies", HP_MAX_COPIES);
  else if (!LIST_PUSH(&record->sheet_copies, copy))
    (void)FAIL_MEMORY(&record->failure);
  if (record_failed(record))
    error_locate(&record->failure, "sheet %zu", sheet + 1);
}

/* Returns 0 only at the end. */
static size_t read_filtered(Feed *feed, char *bytes, size_t room) {
  size_t left = 0;
  while (left == 0 && !record_failed(feed->record)) {
    size_t size = fread(bytes, 1, room, feed->stream);
    if (size == 0)
      break;
    left = sheet_filter_run(&feed->filter, bytes, size);
  }
  return left;
}

/* Jansson's memory goes with the number of values, which punctuation bounds. Objects and
 * their members take more than the rest. */
static size_t feed_bytes(void *buffer, size_t room, void *user) {
  Feed *feed = user;
  char *bytes = buffer;
  size_t size = read_filtered(feed, bytes, room);
  if (ferror(feed->stream))
    feed->failure = errno ? errno : EIO;
  if (feed->size == 0 && size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0)
    memset(bytes, ' ', 3); /* an editor's byte order mark */
  feed->size += size;
  for (size_t i = 0; i < size; i++)
    feed->values += bytes[i] == '{' || bytes[i] == ':' ? 4 : bytes[i] == ',' || bytes[i] == '[';
  return feed->failure || feed_is_over_limit(feed) ? (size_t)-1 : size;
}

void record_load(ResultRecord *record, FILE *stream) {
  Feed feed = {
      .stream = stream, .record = record, .filter = {.take = take_placement, .user = record}};
  json_error_t fault;
  hp_status status =
      json_load_value(feed_bytes, &feed, JSON_DECODE_INT_AS_REAL, &record->root, &fault);
  hp_error *failure = &record->failure;
  if (record_failed(record))
    return;
  if (feed.failure)
    error_set(failure, HP_ERROR_INPUT, "cannot read: %s", strerror(feed.failure));
  else if (feed_is_over_limit(&feed))
    error_set(failure, HP_ERROR_LIMIT,
              "more than the limit of %d MB or %d values in a result; use fewer parts or vertices",
              LIMIT_FILE_MEGABYTES, LIMIT_RESULT_VALUES);
  else if (status == HP_ERROR_MEMORY)
    (void)FAIL_MEMORY(failure);
  else if (feed.size == 0)
    error_set(failure, HP_ERROR_INPUT, "the file is empty" NOT_A_RESULT);
  else if (!record->root)
    error_set(failure, HP_ERROR_INPUT, "line %d: not one whole JSON object (%s)" NOT_A_RESULT,
              fault.line, fault.text);
  else if (!json_is_string(json_object_get(record->root, "format")))
    error_set(failure, HP_ERROR_INPUT,
              "this is not a result, as it has no \"format\"" NOT_A_RESULT);
}

void record_free(ResultRecord *record) {
  for (size_t i = 0; i < record->blocks.count; i++)
    free(record->blocks.items[i]);
  free(record->blocks.items);
  free(record->sheet_copies.items);
  names_free(&record->copy_names);
  json_decref(record->root);
}

void record_refuse(ResultRecord *record, const char *key, const char *wanted) {
  if (!record_failed(record))
    error_set(&record->failure, HP_ERROR_INPUT, "\"%s\" must be %s" NOT_A_RESULT, key, wanted);
}

void *record_array(ResultRecord *record, size_t count, size_t item_size) {
  void *block = calloc(count + 1, item_size);
  if (block && LIST_PUSH(&record->blocks, block))
    return block;
  free(block);
  (void)FAIL_MEMORY(&record->failure);
  return NULL;
}

const char *record_format(ResultRecord *record) {
  const char *format = record_text(record, record->root, "format");
  double version = record_count(record, record->root, "version");
  if (version != 1 && !record_failed(record))
    error_set(&record->failure, HP_ERROR_INPUT,
              "the result is of version %.0f, and this Hullpack knows only version 1; use the "
              "Hullpack that wrote it",
              version);
  return format;
}

/* ---- Members ---- */

static bool is_number(const json_t *value) {
  return json_is_number(value) && fabs(json_number_value(value)) <= LARGEST_NUMBER;
}

double record_number(ResultRecord *record, const json_t *object, const char *key) {
  const json_t *value = json_object_get(object, key);
  if (is_number(value))
    return json_number_value(value);
  record_refuse(record, key, "a number");
  return 0;
}

double record_count(ResultRecord *record, const json_t *object, const char *key) {
  double count = record_number(record, object, key);
  if (count < 0 || count != floor(count))
    record_refuse(record, key, "a whole number");
  return count;
}

double record_distance(ResultRecord *record, const json_t *object, const char *key) {
  double distance = record_number(record, object, key);
  if (distance < 0)
    record_refuse(record, key, "0 or more");
  return distance;
}

size_t record_index(ResultRecord *record, const json_t *object, const char *key, size_t count) {
  double index = record_count(record, object, key);
  if (index >= 0 && index < (double)count)
    return (size_t)index;
  record_refuse(record, key, "an index into its list");
  return 0;
}

const char *record_text(ResultRecord *record, const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  if (!text)
    record_refuse(record, key, "a string");
  return text ? text : "";
}

const json_t *record_list(ResultRecord *record, const json_t *object, const char *key) {
  const json_t *list = json_object_get(object, key);
  if (!json_is_array(list))
    record_refuse(record, key, "a list");
  return list;
}

bool record_has(const json_t *object, const char *key) {
  const json_t *value = json_object_get(object, key);
  return value && !json_is_null(value);
}

const char *record_optional_text(ResultRecord *record, const json_t *object, const char *key) {
  return record_has(object, key) ? record_text(record, object, key) : NULL;
}

bool record_flag(ResultRecord *record, const json_t *object, const char *key) {
  const json_t *value = json_object_get(object, key);
  if (value && !json_is_boolean(value))
    record_refuse(record, key, "true or false");
  return json_is_true(value);
}

hp_point record_point(ResultRecord *record, const json_t *pair, const char *key) {
  const json_t *x = json_array_get(pair, 0);
  const json_t *y = json_array_get(pair, 1);
  if (json_array_size(pair) != 2 || !is_number(x) || !is_number(y))
    record_refuse(record, key, "made of pairs of numbers");
  return (hp_point){json_number_value(x), json_number_value(y)};
}

static hp_ring ring_of(ResultRecord *record, const json_t *list, const char *key) {
  size_t count = json_array_size(list);
  if (count < 3)
    record_refuse(record, key, "a list of three points or more");
  hp_point *points = record_array(record, count, sizeof *points);
  for (size_t i = 0; points && i < count; i++)
    points[i] = record_point(record, json_array_get(list, i), key);
  return (hp_ring){points, points ? count : 0};
}

hp_ring record_ring(ResultRecord *record, const json_t *object, const char *key) {
  return ring_of(record, json_object_get(object, key), key);
}

/* ---- Groups ---- */

RecordedPolygon record_polygon(ResultRecord *record, const json_t *object) {
  const json_t *holes = record_list(record, object, "holes");
  size_t count = 1 + json_array_size(holes);
  hp_ring *rings = record_array(record, count, sizeof *rings);
  if (!rings)
    return (RecordedPolygon){0};
  rings[0] = record_ring(record, object, "outline");
  for (size_t i = 1; i < count; i++)
    rings[i] = ring_of(record, json_array_get(holes, i - 1), "holes");
  return (RecordedPolygon){rings, count};
}

hp_placement record_placement(ResultRecord *record, const json_t *object) {
  hp_placement placement = {.mirror = record_flag(record, object, "mirror")};
  placement.angle = record_number(record, object, "angle");
  placement.translation =
      record_point(record, json_object_get(object, "translation"), "translation");
  return placement;
}

RecordedCopy record_copy(ResultRecord *record, const json_t *object) {
  RecordedCopy copy = {.part = record_index(record, object, "index", INT32_MAX)};
  copy.placement = record_placement(record, object);
  copy.name = names_add(&record->copy_names, record_text(record, object, "part"));
  if (copy.name == NO_NAME)
    (void)FAIL_MEMORY(&record->failure);
  if (record->copy_names.texts.count > LIMIT_PARTS)
    record_refuse(record, "part", "the id of one of the parts");
  return copy;
}

static hp_rules rules_of(ResultRecord *record, const json_t *object) {
  hp_rules rules = HP_RULES_INIT;
  rules.mirror = record_flag(record, object, "mirror");
  if (record_has(object, "mirror_axis"))
    rules.mirror_axis = record_number(record, object, "mirror_axis");
  if (!record_has(object, "angles"))
    return rules;
  const json_t *list = record_list(record, object, "angles");
  hp_angle_range *ranges = record_array(record, json_array_size(list), sizeof *ranges);
  for (; ranges && rules.angle_count < json_array_size(list); rules.angle_count++) {
    hp_point ends = record_point(record, json_array_get(list, rules.angle_count), "angles");
    ranges[rules.angle_count] = (hp_angle_range){ends.x, ends.y};
  }
  rules.angles = ranges;
  return rules;
}

RecordedPart record_part(ResultRecord *record, const json_t *object) {
  RecordedPart part = {.id = record_text(record, object, "id")};
  part.fabric = record_optional_text(record, object, "fabric");
  part.quantity = record_count(record, object, "quantity");
  if (!json_is_object(json_object_get(object, "rules")))
    record_refuse(record, "rules", "an object");
  part.rules = rules_of(record, json_object_get(object, "rules"));
  part.polygon = record_polygon(record, object);
  return part;
}

RecordedPart *record_parts(ResultRecord *record, size_t *count) {
  const json_t *list = record_list(record, record->root, "parts");
  RecordedPart *parts = record_array(record, json_array_size(list), sizeof *parts);
  for (*count = 0; *count < json_array_size(list) && !record_failed(record); ++*count)
    parts[*count] = record_part(record, json_array_get(list, *count));
  return parts;
}

StatedProof record_claim(ResultRecord *record, const json_t *object, const char *value_key) {
  StatedProof claim = {.value = record_number(record, object, value_key)};
  claim.lower_bound = record_number(record, object, "lower_bound");
  const char *status = record_text(record, object, "status");
  while (claim.proof < HP_PROOF_STOPPED && strcmp(status, hp_proof_name(claim.proof)) != 0)
    claim.proof++;
  if (strcmp(status, hp_proof_name(claim.proof)) != 0)
    record_refuse(record, "status", "optimal, within_tolerance or stopped");
  return claim;
}

Terms record_terms(ResultRecord *record) {
  const json_t *options = json_object_get(record->root, "options");
  if (options && !json_is_object(options))
    record_refuse(record, "options", "an object");
  Terms terms = {.convex = record_flag(record, options, "convex")};
  terms.forbid_holes = record_flag(record, options, "forbid_holes");
  terms.only_gains = record_flag(record, record->root, "only_gains");
  terms.gap = options ? record_distance(record, options, "gap") : 0;
  terms.tolerance = terms.convex ? VERIFY_CONVEX : VERIFY_CONCAVE;
  if (record_has(options, "tolerance"))
    terms.tolerance = record_number(record, options, "tolerance");
  return terms;
}
