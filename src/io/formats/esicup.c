/* The parts are the pieces of the <lot>, whose components refer to polygons by id. The <boards> are
 * the stock, and no-fit polygons and solutions are not read. Coordinates stay as written, wherever
 * the origin is. */
#include "formats/esicup.h"

#include "formats/limits.h"
#include "formats/polygon.h"
#include "formats/stock.h"
#include "formats/xml.h"
#include "geometry/vec.h"
#include "text/number.h"

typedef struct Esicup {
  Xml xml;
  PolygonBuilder polygon;
  hp_document *document;
  size_t work;
} Esicup;

bool esicup_recognise(const char *text) { return xml_has_tag(text, "nesting"); }

/* `fallback` stands for a missing attribute; NULL makes that an error. */
static hp_status read_number(const Element *element, const char *name, const char *fallback,
                             double *number, hp_error *error) {
  const char *value = element_attribute(element, name);
  if (!value)
    value = fallback ? fallback : "";
  if (number_parse(value, number))
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT, "%s=\"%.40s\" is not a finite number; write one such as 12.5",
              name, value);
}

static hp_status read_segment(const Element *segment, Vec *from, Vec *to, hp_error *error) {
  if (!element_is(segment, "segment"))
    return FAIL(error, HP_ERROR_INPUT, "only straight lines can be read; use <segment>");
  TRY(read_number(segment, "x0", NULL, &from->x, error));
  TRY(read_number(segment, "y0", NULL, &from->y, error));
  TRY(read_number(segment, "x1", NULL, &to->x, error));
  return read_number(segment, "y1", NULL, &to->y, error);
}

/* Any number of pieces may refer to one polygon. */
static hp_status count_children(Esicup *esicup, const Element *element, hp_error *error) {
  for (const Element *child = element->first_child; child; child = child->next)
    esicup->work += child->size;
  if (esicup->work <= LIMIT_XML_WORK)
    return HP_OK;
  return FAIL(error, HP_ERROR_LIMIT,
              "its polygons expand past the limit of %d MB; list each piece once, with a quantity",
              LIMIT_XML_WORK / 1000000);
}

static hp_status read_ring(Esicup *esicup, const Element *lines, Vec offset, hp_error *error) {
  TRY(polygon_start_ring(&esicup->polygon, error));
  Vec start = {0, 0};
  Vec end = {0, 0};
  size_t gaps = 0;
  for (const Element *segment = lines->first_child; segment; segment = segment->next) {
    Vec from;
    Vec to;
    TRY(element_blame(segment, read_segment(segment, &from, &to, error), error));
    if (segment == lines->first_child)
      start = end = from;
    gaps += !vec_equal(from, end);
    end = to;
    TRY(polygon_add_point(&esicup->polygon, vec_add(from, offset), error));
    TRY(polygon_add_point(&esicup->polygon, vec_add(to, offset), error));
  }
  if (gaps > 0 || !vec_equal(start, end))
    document_note_once(esicup->document, "line %zu: segments that do not meet were joined by lines",
                       lines->line);
  return HP_OK;
}

static hp_status read_component(Esicup *esicup, const Element *component, hp_error *error) {
  const char *id = element_attribute(component, "idPolygon");
  const Element *polygon = id ? xml_find_id(&esicup->xml, id) : NULL;
  const Element *lines = polygon ? element_child(polygon, "lines") : NULL;
  if (!lines)
    return FAIL(error, HP_ERROR_INPUT,
                "idPolygon=\"%.60s\" is the id of no <polygon> with <lines>; add it to <polygons>",
                id ? id : "");
  TRY(count_children(esicup, polygon, error));
  TRY(count_children(esicup, lines, error));
  Vec offset;
  TRY(read_number(component, "xOffset", "0", &offset.x, error));
  TRY(read_number(component, "yOffset", "0", &offset.y, error));
  return read_ring(esicup, lines, offset, error);
}

/* The first component is the outline. Those after it must be holes, which have another type. */
static hp_status read_components(Esicup *esicup, const Element *piece, hp_error *error) {
  double outline_type = 0;
  for (const Element *child = piece->first_child; child; child = child->next) {
    if (!element_is(child, "component"))
      continue;
    double type;
    TRY(read_number(child, "type", "0", &type, error));
    if (esicup->polygon.rings.count == 0)
      outline_type = type;
    else if (type == outline_type)
      return FAIL(error, HP_ERROR_INPUT,
                  "it has several outlines; merge them, or make each a piece of its own");
    TRY(read_component(esicup, child, error));
  }
  return HP_OK;
}

static hp_status read_angles(const Element *piece, RulesBuilder *angles, hp_error *error) {
  const Element *orientation = element_child(piece, "orientation");
  for (const Element *rule = orientation ? orientation->first_child : NULL; rule;
       rule = rule->next) {
    if (!element_is(rule, "enumeration"))
      return FAIL(error, HP_ERROR_INPUT,
                  "<%.40s> is not a rule that can be read; list angles as <enumeration "
                  "angle=\"180\"/>",
                  rule->name);
    double degrees;
    TRY(read_number(rule, "angle", NULL, &degrees, error));
    TRY(angles_allow(angles, degrees, error));
  }
  return HP_OK;
}

static hp_status read_piece(Esicup *esicup, const Element *piece, hp_error *error) {
  Draft draft = {.id = element_attribute(piece, "id")};
  double quantity;
  TRY(read_number(piece, "quantity", "1", &quantity, error));
  TRY(quantity_from_number(quantity, &draft.quantity, error));
  if (draft.quantity == 0) {
    document_note_once(esicup->document, "line %zu: skipped a piece whose quantity is 0",
                       piece->line);
    return HP_OK;
  }
  RulesBuilder angles = {0};
  TRY(read_angles(piece, &angles, error));
  draft.rules = angles_rules(&angles);
  TRY(read_components(esicup, piece, error));
  return polygon_deliver(&esicup->polygon, draft, esicup->document, error);
}

/* The instances are of strip packing, with one board that is only long enough. */
static hp_status read_board(Esicup *esicup, const Element *board, SheetDraft *sheet,
                            hp_error *error) {
  double quantity;
  TRY(read_number(board, "quantity", "1", &quantity, error));
  TRY(quantity_from_number(quantity, &sheet->count, error));
  if (sheet->count == 0)
    return HP_OK;
  hp_part *outline;
  TRY(read_components(esicup, board, error));
  TRY(polygon_create_part(&esicup->polygon, &outline, error));
  TRY(polygons_push(&sheet->outlines, outline, error));
  bool alone = board == board->parent->first_child && !board->next && sheet->count == 1;
  double width;
  if (alone && sheet_draft_is_strip(sheet, &width))
    return stock_add_roll(esicup->document, width, error);
  return stock_add_sheet(esicup->document, sheet, error);
}

static hp_status read_boards(Esicup *esicup, hp_error *error) {
  const Element *boards = xml_find_name(&esicup->xml, "boards");
  hp_error fault;
  hp_status status = HP_OK;
  for (const Element *board = boards ? boards->first_child : NULL; board && status == HP_OK;
       board = board->next) {
    SheetDraft sheet = {0};
    if (element_is(board, "piece"))
      status = element_blame(board, read_board(esicup, board, &sheet, &fault), &fault);
    sheet_draft_free(&sheet);
  }
  return stock_conclude(esicup->document, status, &fault, error);
}

static hp_status read_lot(Esicup *esicup, const Text *text, hp_error *error) {
  TRY(xml_parse(text, &esicup->xml, error));
  const Element *lot = xml_find_name(&esicup->xml, "lot");
  if (!lot)
    return FAIL(error, HP_ERROR_INPUT,
                "this XML is neither an <svg> nor an ESICUP <nesting> with a <lot> of pieces");
  for (const Element *piece = lot->first_child; piece; piece = piece->next)
    if (element_is(piece, "piece"))
      TRY(element_blame(piece, read_piece(esicup, piece, error), error));
  return read_boards(esicup, error);
}

hp_status esicup_read(Text *text, const hp_read_options *options, hp_document *document,
                      hp_error *error) {
  (void)options;
  Esicup esicup = {.document = document};
  hp_status status = read_lot(&esicup, text, error);
  xml_free(&esicup.xml);
  polygon_free(&esicup.polygon);
  return status;
}
