/* What a result says, read from its JSON. A failure is kept in the ResultRecord, and until it is
 * looked at, what could not be read is zero. */
#ifndef HULLPACK_READBACK_RECORD_H
#define HULLPACK_READBACK_RECORD_H

#include "base/error.h"
#include "base/memory.h"
#include "formats/drawing/names.h"

#include <hullpack/nest.h>

#include <jansson.h>

/* The outline, then the holes. */
typedef struct RecordedPolygon {
  hp_ring *rings;
  size_t count;
} RecordedPolygon;

/* A placement with an `index`. */
typedef struct RecordedCopy {
  size_t part;  /* that index, which has yet to be checked */
  size_t name;  /* what it calls its part, as a number in copy_names */
  size_t sheet; /* in a layout */
  hp_placement placement;
} RecordedCopy;

/* Starts zeroed. It owns all that is read through it. */
typedef struct ResultRecord {
  json_t *root;
  LIST_OF(RecordedCopy) sheet_copies; /* the placements of "sheets", which are not in the tree */
  Names copy_names;
  LIST_OF(void *) blocks;
  hp_error failure;
} ResultRecord;

/* The options that the parts were packed with. */
typedef struct Terms {
  double gap;
  double tolerance; /* the most that `within_tolerance` may mean */
  bool convex, forbid_holes, only_gains;
} Terms;

typedef struct RecordedPart {
  const char *id;
  const char *fabric; /* NULL unless it is a garment piece */
  double quantity;
  hp_rules rules;
  RecordedPolygon polygon;
} RecordedPart;

typedef struct StatedProof {
  hp_proof proof;
  double value, lower_bound;
} StatedProof;

void record_load(ResultRecord *record, FILE *stream);
void record_free(ResultRecord *record);

static inline bool record_failed(const ResultRecord *record) {
  return record->failure.status != HP_OK;
}

/* Fails because the member `key` is not what is `wanted`, such as "a number". */
void record_refuse(ResultRecord *record, const char *key, const char *wanted);

/* Zeroed memory that lasts as long as the record, or NULL. */
void *record_array(ResultRecord *record, size_t count, size_t item_size);

/* The root's "format", of a version that is known. */
const char *record_format(ResultRecord *record);

/* Whether a member is there, and is not null. */
bool record_has(const json_t *object, const char *key);

/* Members that may be absent, and are then false or NULL. */
bool record_flag(ResultRecord *record, const json_t *object, const char *key);
const char *record_optional_text(ResultRecord *record, const json_t *object, const char *key);

/* Members that must be there. A distance is 0 or more, and an index is below `count`. */
double record_number(ResultRecord *record, const json_t *object, const char *key);
double record_count(ResultRecord *record, const json_t *object, const char *key);
double record_distance(ResultRecord *record, const json_t *object, const char *key);
size_t record_index(ResultRecord *record, const json_t *object, const char *key, size_t count);
const char *record_text(ResultRecord *record, const json_t *object, const char *key);
const json_t *record_list(ResultRecord *record, const json_t *object, const char *key);
hp_point record_point(ResultRecord *record, const json_t *pair, const char *key);
hp_ring record_ring(ResultRecord *record, const json_t *object, const char *key);

/* Groups of an object's members. */
RecordedPolygon record_polygon(ResultRecord *record, const json_t *object);
hp_placement record_placement(ResultRecord *record, const json_t *object);
RecordedCopy record_copy(ResultRecord *record, const json_t *object);
RecordedPart record_part(ResultRecord *record, const json_t *object);
StatedProof record_claim(ResultRecord *record, const json_t *object, const char *value_key);

/* The root's "parts". */
RecordedPart *record_parts(ResultRecord *record, size_t *count);

/* From the root's "options", which may be absent. */
Terms record_terms(ResultRecord *record);

#endif
