/* The picture of a matching: a card for each pair and each single. */
#ifndef HULLPACK_PICTURE_MATCHING_H
#define HULLPACK_PICTURE_MATCHING_H

#include "output/matched.h"
#include "output/out.h"

void matched_write_picture(Out *out, const Matched *matched);

#endif
