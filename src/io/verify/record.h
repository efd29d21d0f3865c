/* What a result says, read from its JSON. A failure is kept in the ResultRecord, and until it is
 * looked at, what could not be read is zero. */
#ifndef HULLPACK_VERIFY_RECORD_H
#define HULLPACK_VERIFY_RECORD_H

#include "base/error.h"
#include "base/memory.h"
#include "verify/measure.h"

#include <jansson.h>

/* Starts zeroed. It owns all that is read through it. */
typedef struct ResultRecord {
  json_t *root;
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
  double quantity;
  hp_rules rules;
  RecordedPolygon polygon;
} RecordedPart;

typedef struct StatedProof {
  hp_proof proof;
  double area, lower_bound;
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

/* Members that must be there. */
double record_number(ResultRecord *record, const json_t *object, const char *key);
double record_count(ResultRecord *record, const json_t *object, const char *key);
const char *record_text(ResultRecord *record, const json_t *object, const char *key);
const json_t *record_list(ResultRecord *record, const json_t *object, const char *key);
hp_ring record_ring(ResultRecord *record, const json_t *object, const char *key);

/* Groups of an object's members. */
RecordedPolygon record_polygon(ResultRecord *record, const json_t *object);
hp_placement record_placement(ResultRecord *record, const json_t *object);
RecordedPart record_part(ResultRecord *record, const json_t *object);
StatedProof record_claim(ResultRecord *record, const json_t *object, const char *area_key);

/* From the root's "options", which may be absent. */
Terms record_terms(ResultRecord *record);

#endif
