/* Runs the stages of polygonizer.h on each piece of a drawing. */
#include "formats/drawing/assemble.h"

#include "formats/drawing/polygonizer.h"
#include "formats/limits.h"

#include <string.h>

typedef struct Assembly {
  const Drawing *drawing;
  const hp_read_options *options;
  hp_document *document;
  ArtworkStore *store;
  Planar planar;
  LabelIndex labels;
  Assumptions assume;
  Findings findings;
  Revisions revisions;
  PathReading *readings;
  bool *used;
  const Path **order; /* by piece */
} Assembly;

static DrawingTolerances tolerances_for(const Assembly *assembly, const Path *const *paths,
                                        size_t count) {
  Box whole = BOX_EMPTY;
  double largest = 0;
  for (size_t i = 0; i < count; i++) {
    Box box = BOX_EMPTY;
    for (size_t j = 0; j < paths[i]->count; j++) {
      Curve curve = drawing_curve(assembly->drawing, paths[i]->first + j);
      box = box_join(box, curve_box(&curve));
    }
    whole = box_join(whole, box);
    largest = greater(largest, box_diagonal(box));
  }
  hp_units units = document_units(assembly->document);
  double usual = TOLERANCE_JOIN_MILLIMETRES / (units.name ? units.millimetres : 1);
  usual = clamp(usual, TOLERANCE_JOIN_LEAST * largest, TOLERANCE_JOIN_MOST * box_diagonal(whole));
  /* Who asks for a finer join has finer detail. */
  bool given = assembly->options->join_tolerance > 0;
  double join = given ? assembly->options->join_tolerance : usual;
  double fine = clamp(join, TOLERANCE_JOIN_LEAST * largest, usual);
  return (DrawingTolerances){join, TOLERANCE_POLYLINE * fine, TOLERANCE_WELD * fine,
                             given ? join : TOLERANCE_FAR * join};
}

/* Starts afresh, with the paths in the roles that they have now. */
static hp_status find_loops(const Assembly *assembly, Polygonizer *polygonizer, hp_error *error) {
  polygonizer_clear(polygonizer);
  PathList *cut = &polygonizer->cut;
  for (size_t i = 0; i < polygonizer->path_count; i++) {
    const Path *path = polygonizer->paths[i];
    memset(polygonizer->used + path->first, 0, path->count * sizeof(bool));
    if (path->count && polygonizer_reading(polygonizer, path)->use == USE_CUT &&
        !LIST_PUSH(cut, path))
      return FAIL_MEMORY(error);
  }
  polygonizer->tolerances =
      cut->count ? tolerances_for(assembly, cut->items, cut->count)
                 : tolerances_for(assembly, polygonizer->paths, polygonizer->path_count);
  TRY(chain_paths(polygonizer, error));
  TRY(noding_choose(polygonizer, error));
  TRY(faces_find(polygonizer, error));
  corner_loops_claim(polygonizer);
  TRY(containment_find(polygonizer, &polygonizer->findings->overlapping, error));
  return gaps_find(polygonizer, error);
}

static hp_status run_stages(Assembly *assembly, Polygonizer *polygonizer, hp_error *error) {
  /* In this order, each sees the outlines that those before it have uncovered. */
  static Revision *const revisions[] = {revise_gaps,       revise_border,  revise_provisional,
                                        revise_engravings, revise_strokes, revise_bends,
                                        revise_seams};
  Findings before = assembly->findings;
  TRY(find_loops(assembly, polygonizer, error));
  for (size_t i = 0; i < COUNT_OF(revisions); i++) {
    bool revised = false;
    TRY(revisions[i](polygonizer, &revised, error));
    if (revised) {
      assembly->findings = before;
      TRY(find_loops(assembly, polygonizer, error));
    }
  }
  if (assembly->findings.holed.count) {
    gap_describe(&assembly->findings.holed, ", so its holes would be taken for parts", error);
    return HP_ERROR_GEOMETRY;
  }
  doubts_find_ambiguous(polygonizer);
  TRY(holes_merge(polygonizer, error));
  doubts_find_nested(polygonizer);
  TRY(markings_assign(polygonizer, error));
  return artwork_add_parts(polygonizer, assembly->options->curve_tolerance, assembly->store,
                           assembly->document, error);
}

static hp_status assemble_piece(Assembly *assembly, const Path *const *paths, size_t count,
                                hp_error *error) {
  Assumptions assume = assembly->assume;
  Polygonizer polygonizer = {.drawing = assembly->drawing,
                             .options = assembly->options,
                             .assume = assume,
                             .undivided = assume.bends || assume.seams || paths[0]->pen.piece,
                             .findings = &assembly->findings,
                             .revisions = &assembly->revisions,
                             .planar = &assembly->planar,
                             .labels = &assembly->labels,
                             .readings = assembly->readings,
                             .used = assembly->used,
                             .paths = paths,
                             .path_count = count};
  hp_status status = run_stages(assembly, &polygonizer, error);
  polygonizer_clear(&polygonizer);
  return status;
}

static int by_piece(const void *a, const void *b) {
  const Path *first = *(const Path *const *)a;
  const Path *second = *(const Path *const *)b;
  if (first->pen.piece != second->pen.piece)
    return first->pen.piece < second->pen.piece ? -1 : 1;
  return (first > second) - (first < second);
}

static hp_status assemble_pieces(Assembly *assembly, hp_error *error) {
  const Drawing *drawing = assembly->drawing;
  const Path **order = assembly->order;
  for (size_t i = 0; i < drawing->paths.count; i++)
    order[i] = &drawing->paths.items[i];
  qsort((void *)order, drawing->paths.count, sizeof(Path *), by_piece);
  for (size_t first = 0, end = 0; first < drawing->paths.count; first = end) {
    while (end < drawing->paths.count && order[end]->pen.piece == order[first]->pen.piece)
      end++;
    if (order[first]->count) /* only the drawing's last path can be empty */
      TRY(assemble_piece(assembly, order + first, end - first, error));
  }
  return HP_OK;
}

static hp_status assemble_all(Assembly *assembly, hp_error *error) {
  hp_document *document = assembly->document;
  TRY(assumptions_parse(assembly->options->assume, &assembly->assume, error));
  TRY(roles_choose(assembly->drawing, assembly->options, assembly->readings, error));
  TRY(artwork_store_new(document, &assembly->store, error));
  TRY(planar_start(&assembly->planar, error));
  TRY(assemble_pieces(assembly, error));
  if (hp_document_item_count(document) == 0 && assembly->findings.unclosed.count) {
    gap_describe(&assembly->findings.unclosed, ", so no part was found", error);
    return HP_ERROR_GEOMETRY;
  }
  roles_tell(assembly->drawing, assembly->readings, document);
  findings_tell(&assembly->findings, &assembly->revisions, document);
  labels_tell(&assembly->labels, document);
  return HP_OK;
}

hp_status drawing_assemble(const Drawing *drawing, const hp_read_options *options,
                           hp_document *document, hp_error *error) {
  LabelIndex labels = {.drawing = drawing};
  if (!drawing->curves.count) {
    labels_tell(&labels, document);
    return HP_OK;
  }
  Assembly assembly = {.drawing = drawing,
                       .options = options,
                       .document = document,
                       .labels = labels,
                       .readings = array_new(drawing->paths.count, sizeof(PathReading)),
                       .used = calloc(drawing->curves.count, sizeof(bool)),
                       .order = (const Path **)array_new(drawing->paths.count, sizeof(Path *))};
  hp_status status = assembly.readings && assembly.used && assembly.order
                         ? assemble_all(&assembly, error)
                         : FAIL_MEMORY(error);
  planar_finish(&assembly.planar);
  labels_free(&assembly.labels);
  free(assembly.readings);
  free(assembly.used);
  free((void *)assembly.order);
  return status;
}
