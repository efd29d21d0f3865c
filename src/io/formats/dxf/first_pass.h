/* The first pass over a DXF: what must be known before anything is drawn. */
#ifndef HULLPACK_FORMATS_DXF_FIRST_PASS_H
#define HULLPACK_FORMATS_DXF_FIRST_PASS_H

#include "formats/dxf/entity.h"
#include "formats/garment/style.h"

#include <hullpack/read.h>

typedef struct DxfLayer {
  const char *name, *linetype;
  Colour colour;
  bool frozen; /* which also hides the blocks that are inserted on it */
  bool hidden; /* frozen, switched off, or never plotted */
} DxfLayer;

typedef struct DxfBlock {
  const char *name;
  Cursor start; /* at its first entity */
  Vec3 base;
  bool external; /* it stands for another file, which is never opened */
  /* AAMA and ASTM D6673 garment files have a block for each piece, with its data as texts. */
  bool has_boundary;
  PieceData piece;
} DxfBlock;

/* Each list is numbered as its names are. Start from {0}. */
typedef struct FirstPass {
  Names layer_names, linetype_names, block_names;
  LIST_OF(DxfLayer) layers;
  LIST_OF(Dashes) linetypes; /* a solid one has no lengths */
  LIST_OF(DxfBlock) blocks;
  LIST_OF(Cursor) sections; /* of entities: one, as a rule */
  int unit_code;
  double linetype_scale;
  GarmentStyle style;
  size_t piece_count; /* once they are graded */
  bool has_insert;
} FirstPass;

/* `record` is scratch. */
hp_status first_pass_run(FirstPass *pass, Cursor cursor, DxfRecord *record, hp_error *error);
void first_pass_free(FirstPass *pass);

/* A layer that the tables lack has the defaults. */
DxfLayer first_pass_layer(const FirstPass *pass, const char *name);

/* NULL if there is none. */
const DxfBlock *first_pass_block(const FirstPass *pass, const char *name);

/* Gives the pen a line type, with its pattern as the table has it, or makes it solid. */
void first_pass_set_linetype(const FirstPass *pass, const char *linetype, Pen *pen);

bool first_pass_is_piece(const FirstPass *pass, const DxfBlock *block);

/* Completes the data of the garment pieces, if there are any. */
hp_status first_pass_grade(FirstPass *pass, hp_document *document, hp_error *error);

/* The colour of an entity or a layer, which has the number `index` unless it has a true one. */
Colour record_colour(DxfRecord *record, int index);

#endif
