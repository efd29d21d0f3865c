/* DXF to cut, with the tables and objects that AutoCAD insists on. It is of the year 2000, the
 * first with units, unless a name needs UTF-8 or a colour its red, green and blue: those need 2007.
 */
#include "cut/cut_dxf.h"

#include "cut/dxf_entities.h"
#include "formats/dxf/conventions.h"
#include "formats/units.h"
#include "text/ascii.h"

#include <errno.h>

/* The handles that are referred to. The groups' block records follow, and then all the rest. */
enum { ROOT = 1, GROUPS, PLOT_STYLES, PLOT_STYLE, MODEL_SPACE, PAPER_SPACE, FIRST_GROUP };

typedef struct DxfWriter {
  DxfOut dxf;
  const CutFile *file;
  hp_units units;
  Affine scale; /* to those, from the file's */
  Names layers;
  LIST_OF(Colour) colours; /* of each layer: the first that is drawn on it */
  bool modern;
} DxfWriter;

static bool is_ascii(const char *text) {
  while (*text && (unsigned char)*text < 0x80)
    text++;
  return !*text;
}

static bool add_layer(DxfWriter *writer, const Pen *pen) {
  DxfName name = dxf_name(pen->layer);
  writer->modern = writer->modern || !is_ascii(name.text) || dxf_needs_true_colour(pen->colour);
  size_t number = names_add(&writer->layers, name.text);
  return number != NO_NAME &&
         (number < writer->colours.count || LIST_PUSH(&writer->colours, pen->colour));
}

static bool gather_layers(DxfWriter *writer) {
  const CutFile *file = writer->file;
  bool good = true;
  for (size_t i = 0; i < file->count; i++) {
    const hp_cut_group *group = file->groups[i].source;
    writer->modern = writer->modern || (file->grouped && !is_ascii(cut_group_name(file, i).text));
    for (size_t j = 0; j < group->count; j++)
      for (size_t k = item_path_count(group->items[j]); good && k-- > 0;)
        good = add_layer(writer,
                         item_path(group->items[j], k, &group->placements[j], writer->scale).pen);
  }
  return good && add_layer(writer, &(Pen){0});
}

static void write_header(DxfWriter *writer) {
  DxfOut *dxf = &writer->dxf;
  out_print(
      dxf->out,
      "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\n%s\n9\n$DWGCODEPAGE\n3\nANSI_1252\n"
      "9\n$HANDSEED\n5\n10000000\n9\n$INSUNITS\n70\n%d\n9\n$MEASUREMENT\n70\n%d\n9\n$EXTMIN\n",
      writer->modern ? "AC1021" : "AC1015", dxf_unit_code(writer->units),
      !writer->units.name || !ascii_among(writer->units.name, "mil in ft yd"));
  dxf_write_point(dxf, 10, affine_point(writer->scale, writer->file->box.low));
  out_text(dxf->out, "9\n$EXTMAX\n");
  dxf_write_point(dxf, 10, affine_point(writer->scale, writer->file->box.high));
  out_text(dxf->out, "0\nENDSEC\n0\nSECTION\n2\nCLASSES\n0\nENDSEC\n");
}

/* ---- Tables ---- */

static void begin_table(DxfOut *dxf, const char *name, size_t count) {
  dxf->owner = dxf->next_handle++;
  out_print(dxf->out, "0\nTABLE\n2\n%s\n", name);
  dxf_write_handle(dxf, 5, dxf->owner);
  out_print(dxf->out, "330\n0\n100\nAcDbSymbolTable\n70\n%zu\n",
            count < INT16_MAX ? count : INT16_MAX);
}

static void end_table(DxfOut *dxf) { out_text(dxf->out, "0\nENDTAB\n"); }

static void begin_entry(DxfOut *dxf, const char *type, const char *subclass, const char *name,
                        unsigned long handle) {
  dxf_write_record(dxf, type, handle);
  out_print(dxf->out, "100\nAcDbSymbolTableRecord\n100\nAcDb%sTableRecord\n2\n%s\n", subclass,
            name);
  out_text(dxf->out, handle ? "" : "70\n0\n"); /* a block's record has no flags */
}

/* So that the file opens with all of it in view. */
static void write_view(DxfWriter *writer) {
  DxfOut *dxf = &writer->dxf;
  Box box = writer->file->box;
  Vec centre = affine_point(writer->scale, vec_lerp(box.low, box.high, 0.5));
  Vec size = affine_vector(writer->scale, vec_sub(box.high, box.low));
  begin_table(dxf, "VPORT", 1);
  begin_entry(dxf, "VPORT", "Viewport", "*Active", 0);
  out_print(dxf->out,
            "10\n0\n20\n0\n11\n1\n21\n1\n12\n%g\n22\n%g\n16\n0\n26\n0\n36\n1\n40\n%g\n41\n1\n",
            centre.x, centre.y, 1.1 * greater(size.x, size.y));
  end_table(dxf);
}

static void write_layers(DxfWriter *writer) {
  static const char *const linetypes[] = {"ByBlock", "ByLayer", "Continuous"};
  DxfOut *dxf = &writer->dxf;
  begin_table(dxf, "LTYPE", COUNT_OF(linetypes));
  for (size_t i = 0; i < COUNT_OF(linetypes); i++) {
    begin_entry(dxf, "LTYPE", "Linetype", linetypes[i], 0);
    out_text(dxf->out, "3\n\n72\n65\n73\n0\n40\n0\n");
  }
  end_table(dxf);
  begin_table(dxf, "LAYER", writer->colours.count);
  for (size_t i = 0; i < writer->colours.count; i++) {
    begin_entry(dxf, "LAYER", "Layer", writer->layers.texts.items[i], 0);
    dxf_write_colour(dxf, writer->colours.items[i]);
    out_text(dxf->out, "6\nContinuous\n370\n-3\n");
    dxf_write_handle(dxf, 390, PLOT_STYLE);
  }
  end_table(dxf);
}

static void write_standard_tables(DxfOut *dxf) {
  begin_table(dxf, "STYLE", 1);
  begin_entry(dxf, "STYLE", "TextStyle", "Standard", 0);
  out_text(dxf->out, "40\n0\n41\n1\n50\n0\n71\n0\n42\n2.5\n3\ntxt\n4\n\n");
  end_table(dxf);
  begin_table(dxf, "VIEW", 0);
  end_table(dxf);
  begin_table(dxf, "UCS", 0);
  end_table(dxf);
  begin_table(dxf, "APPID", 2);
  begin_entry(dxf, "APPID", "RegApp", "ACAD", 0);
  begin_entry(dxf, "APPID", "RegApp", DXF_APPLICATION, 0);
  end_table(dxf);
  begin_table(dxf, "DIMSTYLE", 1);
  out_text(dxf->out, "100\nAcDbDimStyleTable\n");
  begin_entry(dxf, "DIMSTYLE", "DimStyle", "Standard", 0);
  end_table(dxf);
}

/* ---- Blocks, each known by the handle of its record ---- */

static unsigned long blocks_end(const CutFile *file) {
  return FIRST_GROUP + (file->grouped ? file->count : 0);
}

static DxfName block_name(const CutFile *file, unsigned long block) {
  if (block < FIRST_GROUP)
    return block == MODEL_SPACE ? (DxfName){"*Model_Space"} : (DxfName){"*Paper_Space"};
  return dxf_name(cut_group_name(file, block - FIRST_GROUP).text);
}

static void write_tables(DxfWriter *writer) {
  DxfOut *dxf = &writer->dxf;
  out_text(dxf->out, "0\nSECTION\n2\nTABLES\n");
  write_view(writer);
  write_layers(writer);
  write_standard_tables(dxf);
  begin_table(dxf, "BLOCK_RECORD", blocks_end(writer->file) - MODEL_SPACE);
  for (unsigned long block = MODEL_SPACE; block < blocks_end(writer->file); block++)
    begin_entry(dxf, "BLOCK_RECORD", "Block", block_name(writer->file, block).text, block);
  end_table(dxf);
  out_text(dxf->out, "0\nENDSEC\n");
}

static void write_group(DxfWriter *writer, const CutGroup *group, Vec origin) {
  const hp_cut_group *source = group->source;
  Affine map = affine_compose(writer->scale, affine_shift(vec_neg(origin)));
  for (size_t i = 0; i < source->count; i++) {
    for (size_t j = 0; j < item_path_count(source->items[i]); j++) {
      PlacedPath path = item_path(source->items[i], j, &source->placements[i], map);
      dxf_write_path(&writer->dxf, &path);
    }
  }
}

static void write_blocks(DxfWriter *writer) {
  DxfOut *dxf = &writer->dxf;
  const CutFile *file = writer->file;
  out_text(dxf->out, "0\nSECTION\n2\nBLOCKS\n");
  for (dxf->owner = MODEL_SPACE; dxf->owner < blocks_end(file); dxf->owner++) {
    DxfName name = block_name(file, dxf->owner);
    dxf_write_record(dxf, "BLOCK", 0);
    out_print(dxf->out, "100\nAcDbEntity\n8\n0\n100\nAcDbBlockBegin\n2\n%s\n70\n0\n", name.text);
    dxf_write_point(dxf, 10, (Vec){0, 0});
    out_print(dxf->out, "3\n%s\n1\n\n", name.text);
    if (dxf->owner >= FIRST_GROUP) {
      const CutGroup *group = &file->groups[dxf->owner - FIRST_GROUP];
      write_group(writer, group, group->box.low);
    }
    dxf_write_record(dxf, "ENDBLK", 0);
    out_text(dxf->out, "100\nAcDbEntity\n8\n0\n100\nAcDbBlockEnd\n");
  }
  out_text(dxf->out, "0\nENDSEC\n");
}

static void write_model(DxfWriter *writer) {
  DxfOut *dxf = &writer->dxf;
  const CutFile *file = writer->file;
  out_text(dxf->out, "0\nSECTION\n2\nENTITIES\n");
  dxf->owner = MODEL_SPACE;
  if (!file->grouped)
    write_group(writer, &file->groups[0], (Vec){0, 0});
  for (unsigned long block = FIRST_GROUP; block < blocks_end(file); block++) {
    const CutGroup *group = &file->groups[block - FIRST_GROUP];
    dxf_write_record(dxf, "INSERT", 0);
    out_print(dxf->out, "100\nAcDbEntity\n8\n0\n100\nAcDbBlockReference\n2\n%s\n",
              block_name(file, block).text);
    dxf_write_point(dxf, 10, affine_point(writer->scale, vec_add(group->box.low, group->shift)));
  }
  out_text(dxf->out, "0\nENDSEC\n");
}

static void write_objects(DxfOut *dxf) {
  out_text(dxf->out, "0\nSECTION\n2\nOBJECTS\n");
  dxf->owner = 0;
  dxf_write_record(dxf, "DICTIONARY", ROOT);
  out_print(dxf->out,
            "100\nAcDbDictionary\n281\n1\n3\nACAD_GROUP\n350\n%d\n3\nACAD_PLOTSTYLENAME\n350\n%d\n",
            GROUPS, PLOT_STYLES);
  dxf->owner = ROOT;
  dxf_write_record(dxf, "DICTIONARY", GROUPS);
  out_text(dxf->out, "100\nAcDbDictionary\n281\n1\n");
  dxf_write_record(dxf, "ACDBDICTIONARYWDFLT", PLOT_STYLES);
  out_print(
      dxf->out,
      "100\nAcDbDictionary\n281\n1\n3\nNormal\n350\n%d\n100\nAcDbDictionaryWithDefault\n340\n%d\n",
      PLOT_STYLE, PLOT_STYLE);
  dxf->owner = PLOT_STYLES;
  dxf_write_record(dxf, "ACDBPLACEHOLDER", PLOT_STYLE);
  out_text(dxf->out, "0\nENDSEC\n0\nEOF\n");
}

void cut_write_dxf(Out *out, const CutFile *file) {
  /* DXF knows no pixels or points. */
  bool convert = file->units.name && !dxf_unit_code(file->units);
  double scale = convert ? file->units.millimetres : 1;
  DxfWriter writer = {.dxf = {out, blocks_end(file), 0},
                      .file = file,
                      .units = convert ? units_named("mm") : file->units,
                      .scale = affine_scale(scale, scale),
                      .layers = {.any_case = true}};
  if (gather_layers(&writer)) {
    write_header(&writer);
    write_tables(&writer);
    write_blocks(&writer);
    write_model(&writer);
    write_objects(&writer.dxf);
  } else {
    out_fail(out, ENOMEM);
  }
  names_free(&writer.layers);
  free(writer.colours.items);
}
