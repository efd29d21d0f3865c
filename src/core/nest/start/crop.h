/* Lays out many copies of one kind as a pattern, cropped to the stock.
 *
 * The densest pattern is often not the one that fits the width best. So each of the kind's patterns
 * is tried with several of its rows along or across the stock, and at many offsets. */
#ifndef HULLPACK_NEST_START_CROP_H
#define HULLPACK_NEST_START_CROP_H

#include "base/deadline.h"
#include "nest/start/fill.h"
#include "nest/start/tilings.h"

/* If memory runs out, the filler's `failed` is set. */
typedef struct Cropper {
  Filler *filler;
  Deadline *deadline;
  Tilings *tilings; /* for each kind, found on first use */
  Random random;
  double job_area;
  Copies spare;
} Cropper;

void cropper_init(Cropper *cropper, Filler *filler, Deadline *deadline);
void cropper_free(Cropper *cropper);

/* Whether a kind has enough copies, and enough of the job's area, for patterns to be worth a try.
 */
bool cropper_suits(const Cropper *cropper, int kind);

/* Adds up to `count` copies of a kind as a band after the others on the filler's sheet, if they
 * cover at least the share `utilization` of that band. Returns how many. */
uint64_t cropper_add(Cropper *cropper, int index, uint64_t count, double utilization);

#endif
