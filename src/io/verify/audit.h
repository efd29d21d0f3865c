/* The checks that all kinds of result share, and the faults that they find. */
#ifndef HULLPACK_VERIFY_AUDIT_H
#define HULLPACK_VERIFY_AUDIT_H

#include "formats/limits.h"
#include "text/number.h"
#include "verify/measure.h"

#include <hullpack/verify.h>

typedef struct Audit {
  hp_verdict verdict; /* first, so that a pointer to it leads back here */
  LIST_OF(char *) faults;
  ResultRecord record;
  Terms terms;
  char place[40]; /* goes before each fault, such as "pair 3: " */
} Audit;

void audit_fault(Audit *audit, const char *format, ...) PRINTF_LIKE(2, 3);

/* False once the record has failed, or has so many faults that more would tell nothing. */
static inline bool audit_goes_on(const Audit *audit) {
  return !record_failed(&audit->record) && audit->faults.count < VERIFY_MOST_FAULTS;
}

/* For faults: with every digit. */
NumberText number_exactly(double number);

/* Measures one part or two, and checks the overlap and the gap. False if the record has failed. */
bool audit_placed(Audit *audit, PlacedPair pair, Measures *measures);

/* How far an area can be out merely for the rounding of coordinates. */
static inline double measures_noise(const Measures *measures) {
  return measures->rounding * measures->size;
}

void audit_area(Audit *audit, const char *key, double stated, double measured, double noise);

/* Checks "parts_area" and "utilization", where the object has them. */
void audit_shares(Audit *audit, const json_t *object, double parts_area, double hull_area,
                  double noise);

/* Checks that the bound is not above the value, which faults call `noun`, and is as close to it as
 * the status says. */
void audit_claim(Audit *audit, StatedProof claim, const char *noun);

/* Checks that `count` copies of a part are as many as were asked for. */
void audit_quantity(Audit *audit, const RecordedPart *part, double count);

/* Checks that a placement, which calls its part `id`, is of this part and obeys its rules. */
void audit_rules(Audit *audit, const char *id, const hp_placement *placement,
                 const RecordedPart *part);

/* Reads a placement, and checks it so. */
hp_placement audit_placement(Audit *audit, const json_t *object, const RecordedPart *part);

/* One for each format. */
void audit_pair(Audit *audit);
void audit_match(Audit *audit);
void audit_layout(Audit *audit);
void audit_pattern(Audit *audit);
void audit_container(Audit *audit);

#endif
