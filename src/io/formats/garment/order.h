/* The cut order: how many of each piece are wanted, by the file's quantities and the user's choice
 * of fabrics and sizes. */
#ifndef HULLPACK_FORMATS_GARMENT_ORDER_H
#define HULLPACK_FORMATS_GARMENT_ORDER_H

#include "formats/document.h"
#include "formats/drawing/piece_data.h"

/* Settles the `quantity` and `mirrored` of each piece, which are both 0 for one that is left out,
 * and makes its fabric and size "" where they are NULL. A choice that no piece has is an error. */
hp_status order_settle(PieceData *pieces, size_t count, const hp_read_options *options,
                       hp_document *document, hp_error *error);

#endif
