#include "cut/dxf_out.h"

#include "cut/pens.h"
#include "formats/dxf/conventions.h"
#include "formats/role_tags.h"
#include "text/ascii.h"
#include "text/number.h"

/* out_number gives a smaller number an exponent, which old programs cannot read. */
#define LEAST_PLAIN_NUMBER 1e-6

/* Line types differ by name or by pattern. */
typedef struct LinetypeKey {
  char text[sizeof(DxfName) + (size_t)MOST_DASH_LENGTHS * (HP_NUMBER_SIZE + 1)];
} LinetypeKey;

static LinetypeKey linetype_key(const Pen *pen) {
  LinetypeKey key;
  char *end = stpcpy(key.text, dxf_name(pen->linetype, false).text);
  for (size_t i = 0; i < pen->dashes->count; i++)
    end = stpcpy(stpcpy(end, ","), number_brief(pen->dashes->lengths[i]).text);
  return key;
}

static bool needs_true_colour(Colour colour) {
  return colour_of_index(colour_index(colour)).rgb != colour.rgb;
}

void dxf_declare_text(DxfOut *dxf, const char *text) {
  for (; *text; text++)
    dxf->modern = dxf->modern || (unsigned char)*text >= 0x80;
}

static bool declare_linetype(DxfOut *dxf, const Pen *pen) {
  bool reserved = ascii_among(pen->linetype, "ByBlock ByLayer Continuous");
  size_t number = dxf_symbols_add(&dxf->linetypes, linetype_key(pen).text,
                                  reserved ? "DASHED" : pen->linetype, dxf->r12);
  dxf_declare_text(dxf, pen->linetype);
  return number != NO_NAME &&
         (number < dxf->linetype_dashes.count || LIST_PUSH(&dxf->linetype_dashes, pen->dashes));
}

bool dxf_declare_pen(DxfOut *dxf, const Pen *pen) {
  dxf_declare_text(dxf, pen_layer(pen));
  dxf->modern = dxf->modern || needs_true_colour(pen->colour);
  size_t number = dxf_symbols_add(&dxf->layers, pen_layer(pen), pen_layer(pen), dxf->r12);
  return number != NO_NAME &&
         (number < dxf->layer_colours.count || LIST_PUSH(&dxf->layer_colours, pen->colour)) &&
         (!pen->linetype || declare_linetype(dxf, pen));
}

void dxf_out_free(DxfOut *dxf) {
  dxf_symbols_free(&dxf->layers);
  dxf_symbols_free(&dxf->linetypes);
  free(dxf->layer_colours.items);
  free((void *)dxf->linetype_dashes.items);
}

void dxf_write_handle(DxfOut *dxf, int code, unsigned long handle) {
  if (dxf->r12)
    return;
  char text[2 * sizeof handle + 1];
  snprintf(text, sizeof text, "%lX", handle);
  out_print(dxf->out, "%d\n%s\n", code, text);
}

void dxf_write_subclass(DxfOut *dxf, const char *subclass) {
  if (!dxf->r12)
    out_print(dxf->out, "100\n%s\n", subclass);
}

void dxf_write_number(DxfOut *dxf, int code, double number) {
  if (dxf->r12 && number != 0 && fabs(number) < LEAST_PLAIN_NUMBER)
    out_print(dxf->out, "%d\n%.15f\n", code, number);
  else
    out_print(dxf->out, "%d\n%g\n", code, number);
}

void dxf_write_colour(DxfOut *dxf, Colour colour) {
  colour.index = colour_index(colour);
  out_print(dxf->out, "62\n%d\n", colour.index);
  if (!dxf->r12 && needs_true_colour(colour))
    out_print(dxf->out, "420\n%d\n", (int)colour.rgb);
}

void dxf_write_point(DxfOut *dxf, int code, Vec point) {
  dxf_write_number(dxf, code, point.x);
  dxf_write_number(dxf, code + 10, point.y);
  out_print(dxf->out, "%d\n0\n", code + 20);
}

void dxf_write_record(DxfOut *dxf, const char *type, unsigned long handle) {
  out_print(dxf->out, "0\n%s\n", type);
  dxf_write_handle(dxf, strcmp(type, "DIMSTYLE") == 0 ? 105 : 5,
                   handle ? handle : dxf->next_handle++);
  dxf_write_handle(dxf, 330, dxf->owner);
}

void dxf_begin_entity(DxfOut *dxf, const Pen *pen, const char *type, const char *subclass) {
  dxf_write_record(dxf, type, 0);
  dxf_write_subclass(dxf, "AcDbEntity");
  out_print(dxf->out, "8\n%s\n", dxf_symbol(&dxf->layers, pen_layer(pen)));
  if (pen->linetype)
    out_print(dxf->out, "6\n%s\n", dxf_symbol(&dxf->linetypes, linetype_key(pen).text));
  dxf_write_colour(dxf, pen->colour);
  dxf_write_subclass(dxf, subclass);
}

void dxf_end_entity(DxfOut *dxf, const Pen *pen, int links) {
  out_print(dxf->out, "1001\n" DXF_APPLICATION "\n1000\n%s\n", role_tag(pen->role));
  if (links)
    out_print(dxf->out, "1070\n%d\n", links);
}
