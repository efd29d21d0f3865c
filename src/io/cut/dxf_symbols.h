/* The names of a DXF's layers, line types and blocks. They come from users' text, of which DXF
 * allows only some characters; two that differ must still differ after the others are replaced. */
#ifndef HULLPACK_CUT_DXF_SYMBOLS_H
#define HULLPACK_CUT_DXF_SYMBOLS_H

#include "formats/drawing/names.h"

#include <stdbool.h>

typedef struct DxfName {
  char text[256];
} DxfName;

/* One line, without what AutoCAD forbids. R12 allows 31 letters, digits and "$-_". */
DxfName dxf_name(const char *text, bool r12);

/* A name for each key, numbered in the order of their coming. Start from {0}. */
typedef struct DxfSymbols {
  Names keys, names;
} DxfSymbols;

/* The key's number, or NO_NAME if memory runs out. A new key gets the name `wanted`, with a number
 * after it if that is taken. Capitals and small letters are the same. */
size_t dxf_symbols_add(DxfSymbols *symbols, const char *key, const char *wanted, bool r12);

/* The name of a key that has been added. */
const char *dxf_symbol(const DxfSymbols *symbols, const char *key);

void dxf_symbols_free(DxfSymbols *symbols);

#endif
