/* What a garment file states about a piece, beside its lines. */
#ifndef HULLPACK_FORMATS_DRAWING_PIECE_DATA_H
#define HULLPACK_FORMATS_DRAWING_PIECE_DATA_H

#include <hullpack/hullpack.h>

/* Start from {0}. A text is NULL until it is stated, and belongs to the file. */
typedef struct PieceData {
  const char *name; /* which all its sizes share */
  const char *size, *fabric;
  bool has_quantity;
  uint64_t quantity, mirrored; /* copies as drawn, and of its mirror image */
  const hp_rules *rules;       /* from its grain line */
  size_t index, sample;        /* its place among the file's pieces, and that of its sample size */
} PieceData;

#endif
