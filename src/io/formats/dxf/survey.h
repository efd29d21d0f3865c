/* The first pass over a DXF: what must be known before anything is drawn. */
#ifndef HULLPACK_FORMATS_DXF_SURVEY_H
#define HULLPACK_FORMATS_DXF_SURVEY_H

#include "formats/drawing/drawing.h"
#include "formats/dxf/tags.h"

#include <hullpack/read.h>

typedef struct Layer {
  const char *name, *linetype;
  Colour colour;
  bool frozen; /* which also hides the blocks that are inserted on it */
  bool hidden; /* frozen, switched off, or never plotted */
} Layer;

typedef struct Block {
  const char *name;
  Cursor start; /* at its first entity */
  Vec base;
  bool external; /* it stands for another file, which is never opened */
  /* AAMA and ASTM D6673 garment files have a block for each piece, with its data as texts. */
  bool has_boundary, has_piece_name, has_mirror_line;
  uint64_t quantity;
} Block;

/* Each list is numbered as its names are. Start from {0}. */
typedef struct Survey {
  Names layer_names, linetype_names, block_names;
  LIST_OF(Layer) layers;
  LIST_OF(bool) dashed;
  LIST_OF(Block) blocks;
  LIST_OF(Cursor) sections; /* of entities: one, as a rule */
  int unit_code;
  hp_units garment_units;
  bool has_style_name, has_insert;
} Survey;

/* `record` is scratch. */
hp_status survey_take(Survey *survey, Cursor cursor, Record *record, hp_error *error);
void survey_free(Survey *survey);

/* A layer that the tables lack has the defaults. */
Layer survey_layer(const Survey *survey, const char *name);

/* NULL if there is none. */
const Block *survey_block(const Survey *survey, const char *name);

bool survey_is_dashed(const Survey *survey, const char *linetype);
bool survey_is_piece(const Survey *survey, const Block *block);

/* The colour of an entity or a layer, which has the number `index` unless it has a true one. */
Colour record_colour(Record *record, int index);

#endif
