/* The sections of a DXF to cut, with the tables and objects that AutoCAD insists on. It is of the
 * year 2000, the first with units, unless a text needs UTF-8 or a colour its red, green and blue:
 * those need 2007. Plain R12 has only a header, the tables that it uses, and entities. */
#include "cut/cut_dxf.h"

#include "cut/dxf_entities.h"
#include "cut/dxf_text.h"
#include "formats/drawing/boxtree.h"
#include "formats/dxf/conventions.h"
#include "formats/limits.h"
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
  bool blocks;  /* each group is one */
} DxfWriter;

static bool declare_part(DxfOut *dxf, const PlacedPart *part) {
  bool good = true;
  /* The outline comes first, to give its layer its colour. */
  for (size_t i = part->path_count; good && i-- > 0;) {
    PlacedPath path = placed_path(part, i, affine_identity());
    good = dxf_declare_pen(dxf, &path.pen);
  }
  for (size_t i = 0; good && i < part->label_count; i++) {
    DrawnLabel label = placed_label(part, i, affine_identity());
    dxf_declare_text(dxf, label.text.string);
    good = dxf_declare_pen(dxf, &label.pen);
  }
  return good;
}

static bool declare_all(DxfWriter *writer) {
  const CutFile *file = writer->file;
  bool good = true;
  for (size_t i = 0; i < file->count; i++) {
    if (writer->blocks)
      dxf_declare_text(&writer->dxf, cut_group_name(file, i).text);
    for (size_t j = 0; good && j < file->groups[i].source->count; j++) {
      PlacedPart part = cut_file_part(file, &file->groups[i], j);
      good = declare_part(&writer->dxf, &part);
    }
  }
  return good && dxf_declare_pen(&writer->dxf, &(Pen){0});
}

/* R12 has no units. Programs that know $INSUNITS take it there too, and the others pass over it. */
static void write_header(DxfWriter *writer) {
  DxfOut *dxf = &writer->dxf;
  const char *version = dxf->r12 ? "AC1009" : dxf->modern ? "AC1021" : "AC1015";
  out_print(dxf->out,
            "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\n%s\n9\n$DWGCODEPAGE\n3\nANSI_1252\n"
            "9\n$INSUNITS\n70\n%d\n",
            version, dxf_unit_code(writer->units));
  if (!dxf->r12)
    out_print(dxf->out, "9\n$HANDSEED\n5\n10000000\n9\n$MEASUREMENT\n70\n%d\n",
              !writer->units.name || !ascii_among(writer->units.name, "mil in ft yd"));
  out_text(dxf->out, "9\n$EXTMIN\n");
  dxf_write_point(dxf, 10, affine_point(writer->scale, writer->file->box.low));
  out_text(dxf->out, "9\n$EXTMAX\n");
  dxf_write_point(dxf, 10, affine_point(writer->scale, writer->file->box.high));
  out_text(dxf->out, "0\nENDSEC\n");
  out_text(dxf->out, dxf->r12 ? "" : "0\nSECTION\n2\nCLASSES\n0\nENDSEC\n");
}

/* ---- Tables ---- */

static void begin_table(DxfOut *dxf, const char *name, size_t count) {
  dxf->owner = dxf->next_handle++;
  out_print(dxf->out, "0\nTABLE\n2\n%s\n", name);
  dxf_write_handle(dxf, 5, dxf->owner);
  dxf_write_handle(dxf, 330, 0);
  dxf_write_subclass(dxf, "AcDbSymbolTable");
  out_print(dxf->out, "70\n%zu\n", count < INT16_MAX ? count : INT16_MAX);
}

static void end_table(DxfOut *dxf) { out_text(dxf->out, "0\nENDTAB\n"); }

static void begin_entry(DxfOut *dxf, const char *type, const char *subclass, const char *name,
                        unsigned long handle) {
  dxf_write_record(dxf, type, handle);
  if (!dxf->r12)
    out_print(dxf->out, "100\nAcDbSymbolTableRecord\n100\nAcDb%sTableRecord\n", subclass);
  out_print(dxf->out, "2\n%s\n", name);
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

/* A gap is a negative length. */
static void write_linetype(DxfOut *dxf, const char *name, const Dashes *dashes, double scale) {
  double period = 0;
  for (size_t i = 0; i < dashes->count; i++)
    period += scale * dashes->lengths[i];
  begin_entry(dxf, "LTYPE", "Linetype", name, 0);
  out_print(dxf->out, "3\n\n72\n65\n73\n%zu\n", dashes->count);
  dxf_write_number(dxf, 40, period);
  for (size_t i = 0; i < dashes->count; i++) {
    dxf_write_number(dxf, 49, (i % 2 ? -scale : scale) * dashes->lengths[i]);
    out_text(dxf->out, dxf->r12 ? "" : "74\n0\n");
  }
}

static void write_linetypes(DxfWriter *writer) {
  static const char *const solid[] = {"Continuous", "ByBlock", "ByLayer"};
  DxfOut *dxf = &writer->dxf;
  size_t solid_count = dxf->r12 ? 1 : COUNT_OF(solid);
  begin_table(dxf, "LTYPE", solid_count + dxf->linetype_dashes.count);
  for (size_t i = 0; i < solid_count; i++)
    write_linetype(dxf, solid[i], &(Dashes){0}, 1);
  for (size_t i = 0; i < dxf->linetype_dashes.count; i++)
    write_linetype(dxf, dxf->linetypes.names.texts.items[i], dxf->linetype_dashes.items[i],
                   writer->scale.x.x);
  end_table(dxf);
}

static void write_layers(DxfOut *dxf) {
  begin_table(dxf, "LAYER", dxf->layer_colours.count);
  for (size_t i = 0; i < dxf->layer_colours.count; i++) {
    begin_entry(dxf, "LAYER", "Layer", dxf->layers.names.texts.items[i], 0);
    dxf_write_colour(dxf, dxf->layer_colours.items[i]);
    out_text(dxf->out, dxf->r12 ? "6\nContinuous\n" : "6\nContinuous\n370\n-3\n");
    dxf_write_handle(dxf, 390, PLOT_STYLE);
  }
  end_table(dxf);
}

static void write_style_and_applications(DxfOut *dxf) {
  begin_table(dxf, "STYLE", 1);
  begin_entry(dxf, "STYLE", "TextStyle", "Standard", 0);
  out_text(dxf->out, "40\n0\n41\n1\n50\n0\n71\n0\n42\n2.5\n3\ntxt\n4\n\n");
  end_table(dxf);
  begin_table(dxf, "APPID", 2);
  begin_entry(dxf, "APPID", "RegApp", "ACAD", 0);
  begin_entry(dxf, "APPID", "RegApp", DXF_APPLICATION, 0);
  end_table(dxf);
}

/* Nothing uses these, but from 2000 on a file must have them. */
static void write_unused_tables(DxfOut *dxf) {
  begin_table(dxf, "VIEW", 0);
  end_table(dxf);
  begin_table(dxf, "UCS", 0);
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
  return dxf_name(cut_group_name(file, block - FIRST_GROUP).text, false);
}

static void write_block_records(DxfWriter *writer) {
  DxfOut *dxf = &writer->dxf;
  begin_table(dxf, "BLOCK_RECORD", blocks_end(writer->file) - MODEL_SPACE);
  for (unsigned long block = MODEL_SPACE; block < blocks_end(writer->file); block++)
    begin_entry(dxf, "BLOCK_RECORD", "Block", block_name(writer->file, block).text, block);
  end_table(dxf);
}

static void write_tables(DxfWriter *writer) {
  DxfOut *dxf = &writer->dxf;
  out_text(dxf->out, "0\nSECTION\n2\nTABLES\n");
  if (!dxf->r12)
    write_view(writer);
  write_linetypes(writer);
  write_layers(dxf);
  write_style_and_applications(dxf);
  if (!dxf->r12) {
    write_unused_tables(dxf);
    write_block_records(writer);
  }
  out_text(dxf->out, "0\nENDSEC\n");
}

static void write_part(DxfOut *dxf, const PlacedPart *part, Affine page) {
  for (size_t i = 0; i < part->label_count; i++) {
    DrawnLabel label = placed_label(part, i, page);
    dxf_write_label(dxf, &label);
  }
  double size = page.x.x * box_diagonal(ring_box(hp_part_describe(part->item->part)->hull));
  for (size_t i = 0; i < part->path_count; i++) {
    PlacedPath path = placed_path(part, i, page);
    dxf_write_path(dxf, &path, TOLERANCE_BIARC * size);
  }
}

static void write_group(DxfWriter *writer, const CutGroup *group, Vec shift) {
  for (size_t i = 0; i < group->source->count; i++) {
    PlacedPart part = cut_file_part(writer->file, group, i);
    write_part(&writer->dxf, &part, affine_compose(writer->scale, affine_shift(shift)));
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
      write_group(writer, group, vec_neg(group->box.low));
    }
    dxf_write_record(dxf, "ENDBLK", 0);
    out_text(dxf->out, "100\nAcDbEntity\n8\n0\n100\nAcDbBlockEnd\n");
  }
  out_text(dxf->out, "0\nENDSEC\n");
}

static void write_insert(DxfWriter *writer, size_t index) {
  DxfOut *dxf = &writer->dxf;
  const CutGroup *group = &writer->file->groups[index];
  dxf_write_record(dxf, "INSERT", 0);
  out_print(dxf->out, "100\nAcDbEntity\n8\n0\n100\nAcDbBlockReference\n2\n%s\n",
            block_name(writer->file, FIRST_GROUP + index).text);
  dxf_write_point(dxf, 10, affine_point(writer->scale, vec_add(group->box.low, group->shift)));
}

static void write_model(DxfWriter *writer) {
  const CutFile *file = writer->file;
  out_text(writer->dxf.out, "0\nSECTION\n2\nENTITIES\n");
  writer->dxf.owner = MODEL_SPACE;
  for (size_t i = 0; i < file->count; i++) {
    if (writer->blocks)
      write_insert(writer, i);
    else
      write_group(writer, &file->groups[i], file->groups[i].shift);
  }
  out_text(writer->dxf.out, "0\nENDSEC\n");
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
  out_text(dxf->out, "0\nENDSEC\n");
}

static void write_sections(DxfWriter *writer) {
  DxfOut *dxf = &writer->dxf;
  write_header(writer);
  write_tables(writer);
  if (!dxf->r12)
    write_blocks(writer);
  write_model(writer);
  if (!dxf->r12)
    write_objects(dxf);
  out_text(dxf->out, "0\nEOF\n");
}

void cut_write_dxf(Out *out, const CutFile *file, bool r12) {
  /* DXF knows no pixels or points. */
  bool convert = file->units.name && !dxf_unit_code(file->units);
  double scale = convert ? file->units.millimetres : 1;
  DxfWriter writer = {.dxf = {.out = out, .r12 = r12, .next_handle = blocks_end(file)},
                      .file = file,
                      .units = convert ? units_named("mm") : file->units,
                      .scale = affine_scale(scale, scale),
                      .blocks = file->grouped && !r12};
  if (declare_all(&writer))
    write_sections(&writer);
  else
    out_fail(out, ENOMEM);
  dxf_out_free(&writer.dxf);
}
