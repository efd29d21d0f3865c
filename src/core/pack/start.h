/* The clusters that a search has before it does any work: a row of boxes, and the caller's start.
 */
#ifndef HULLPACK_PACK_START_H
#define HULLPACK_PACK_START_H

#include "pack/job.h"

/* Adds the job's copies that are lacking, with their boxes in a row beside the others. False if
 * memory runs out. */
bool copies_complete(const PackJob *job, Copies *copies);

/* Checks the caller's copies, and makes a whole cluster of them. Free its copies even after a
 * failure. */
hp_status cluster_import(Cluster *cluster, const PackJob *job, const hp_copy *given, size_t count,
                         HullFinder *finder, hp_error *error);

#endif
