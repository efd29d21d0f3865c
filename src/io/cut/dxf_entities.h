/* The entities of a DXF to cut. */
#ifndef HULLPACK_CUT_DXF_ENTITIES_H
#define HULLPACK_CUT_DXF_ENTITIES_H

#include "cut/placed_path.h"
#include "output/out.h"

typedef struct DxfOut {
  Out *out;
  unsigned long next_handle;
  unsigned long owner; /* of the records that are being written */
} DxfOut;

/* Users' text as the name of a layer or a block: one line, without what AutoCAD forbids. */
typedef struct DxfName {
  char text[256];
} DxfName;

/* NULL is layer 0. */
DxfName dxf_name(const char *text);

void dxf_write_handle(DxfOut *dxf, int code, unsigned long handle);

/* Opens a record with its handle, or with a new one for 0, and its owner. */
void dxf_write_record(DxfOut *dxf, const char *type, unsigned long handle);

/* The x has this code; the y and a z of 0 follow. */
void dxf_write_point(DxfOut *dxf, int code, Vec point);

/* Whether AutoCAD's number for a colour is not enough. */
bool dxf_needs_true_colour(Colour colour);
void dxf_write_colour(DxfOut *dxf, Colour colour);

void dxf_write_path(DxfOut *dxf, const PlacedPath *path);

#endif
