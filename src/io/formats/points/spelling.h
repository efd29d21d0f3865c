/* Names that a person takes for one, although their bytes differ. */
#ifndef HULLPACK_FORMATS_POINTS_SPELLING_H
#define HULLPACK_FORMATS_POINTS_SPELLING_H

#include "formats/points/rows.h"

/* Looks for labels that differ only in letter case, or in whether an accent is a character of its
 * own. Where that would leave too few points for a part, the rows are given one label. Otherwise
 * they stay apart. A note says which. */
hp_status spelling_reconcile(Rows *rows, hp_document *document, hp_error *error);

#endif
