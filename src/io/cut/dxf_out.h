/* The tags and records of a DXF that is being written, as its version has them. */
#ifndef HULLPACK_CUT_DXF_OUT_H
#define HULLPACK_CUT_DXF_OUT_H

#include "cut/dxf_symbols.h"
#include "formats/drawing/drawing.h"
#include "output/out.h"

typedef struct DxfOut {
  Out *out;
  bool r12;    /* which has no handles, subclasses or true colours */
  bool modern; /* something needs UTF-8 or a true colour, and so the version of 2007 */
  unsigned long next_handle;
  unsigned long owner; /* of the records that are being written */
  DxfSymbols layers, linetypes;
  LIST_OF(Colour) layer_colours; /* the first that is drawn on each */
  LIST_OF(const Dashes *) linetype_dashes;
} DxfOut;

/* Every pen and every text must be declared before the tables are written. False if memory runs
 * out. */
bool dxf_declare_pen(DxfOut *dxf, const Pen *pen);
void dxf_declare_text(DxfOut *dxf, const char *text);

void dxf_out_free(DxfOut *dxf);

void dxf_write_handle(DxfOut *dxf, int code, unsigned long handle);
void dxf_write_subclass(DxfOut *dxf, const char *subclass);
void dxf_write_number(DxfOut *dxf, int code, double number);
void dxf_write_colour(DxfOut *dxf, Colour colour);

/* The x has this code; the y and a z of 0 follow. */
void dxf_write_point(DxfOut *dxf, int code, Vec point);

/* Opens a record with its handle, or with a new one for 0, and its owner. */
void dxf_write_record(DxfOut *dxf, const char *type, unsigned long handle);

void dxf_begin_entity(DxfOut *dxf, const Pen *pen, const char *type, const char *subclass);

/* Tags the entity with its role, and with `links` from DxfLink. */
void dxf_end_entity(DxfOut *dxf, const Pen *pen, int links);

#endif
