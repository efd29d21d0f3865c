/* From a split of the kinds to the pairs and singles of the caller's own parts. */
#ifndef HULLPACK_JOB_MATCHING_H
#define HULLPACK_JOB_MATCHING_H

#include "job/split.h"

hp_status matching_create(const BoundsCache *cache, const JobSplit *split, double lower_bound,
                          double tolerance, hp_matching **matching, hp_error *error);

#endif
