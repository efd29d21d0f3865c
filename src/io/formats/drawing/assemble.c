/* Runs the stages of polygonizer.h on each piece of a drawing, and tells the user what they found.
 */
#include "formats/drawing/assemble.h"

#include "formats/drawing/polygonizer.h"
#include "formats/drawing/roles.h"
#include "formats/limits.h"
#include "text/number.h"

#define BORDER                                                                                     \
  "; if the outermost outline is a sheet's border, delete it, or give it a layer or colour of "    \
  "its own and leave that out of --layers or --colours"

typedef struct Assembly {
  const Drawing *drawing;
  const hp_read_options *options;
  hp_document *document;
  ArtworkStore *store;
  Planar planar;
  LabelIndex labels;
  Findings findings;
  bool *cut, *used;
  const Path **order; /* by piece */
} Assembly;

static DrawingTolerances tolerances_for(const Assembly *assembly, const PathList *paths) {
  Box whole = BOX_EMPTY;
  double largest = 0;
  for (size_t i = 0; i < paths->count; i++) {
    Box box = BOX_EMPTY;
    for (size_t j = 0; j < paths->items[i]->count; j++) {
      Curve curve = drawing_curve(assembly->drawing, paths->items[i]->first + j);
      box = box_join(box, curve_box(&curve));
    }
    whole = box_join(whole, box);
    largest = greater(largest, box_diagonal(box));
  }
  hp_units units = document_units(assembly->document);
  double usual = TOLERANCE_JOIN_MILLIMETRES / (units.name ? units.millimetres : 1);
  usual = clamp(usual, TOLERANCE_JOIN_LEAST * largest, TOLERANCE_JOIN_MOST * box_diagonal(whole));
  /* Who asks for a finer join has finer detail. */
  double join = assembly->options->join_tolerance > 0 ? assembly->options->join_tolerance : usual;
  double fine = clamp(join, TOLERANCE_JOIN_LEAST * largest, usual);
  return (DrawingTolerances){join, TOLERANCE_POLYLINE * fine, TOLERANCE_WELD * fine};
}

static hp_status run_stages(Assembly *assembly, Polygonizer *polygonizer, const Path *const *paths,
                            size_t count, hp_error *error) {
  for (size_t i = 0; i < count; i++) {
    bool cut = assembly->cut[paths[i] - assembly->drawing->paths.items];
    if (paths[i]->count && !LIST_PUSH(cut ? &polygonizer->cut : &polygonizer->markings, paths[i]))
      return FAIL_MEMORY(error);
  }
  if (!polygonizer->cut.count && !polygonizer->markings.count)
    return HP_OK;
  polygonizer->tolerances =
      tolerances_for(assembly, polygonizer->cut.count ? &polygonizer->cut : &polygonizer->markings);
  TRY(chain_paths(polygonizer, error));
  TRY(noding_choose(polygonizer, error));
  TRY(faces_find(polygonizer, error));
  TRY(containment_find(polygonizer, error));
  TRY(gaps_find(polygonizer, error));
  TRY(markings_assign(polygonizer, error));
  return artwork_add_parts(polygonizer, assembly->options->curve_tolerance, assembly->store,
                           assembly->document, error);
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
    Polygonizer polygonizer = {.drawing = drawing,
                               .findings = &assembly->findings,
                               .planar = &assembly->planar,
                               .labels = &assembly->labels,
                               .used = assembly->used};
    hp_status status = run_stages(assembly, &polygonizer, order + first, end - first, error);
    polygonizer_free(&polygonizer);
    TRY(status);
  }
  return HP_OK;
}

static void tell(hp_document *document, const Finding *finding, const char *what,
                 const char *more) {
  if (finding->count)
    document_note(document, "%s: %zu, %sat %s%s", what, finding->count,
                  finding->count > 1 ? "one " : "", finding_place(finding).text, more);
}

static void tell_findings(hp_document *document, const Findings *findings) {
  if (findings->mended.count)
    document_note(document, "gaps closed: %zu, the widest %s at %s", findings->mended.count,
                  number_brief(findings->mended.size).text, finding_place(&findings->mended).text);
  tell(document, &findings->duplicates, "duplicate lines dropped", "");
  tell(document, &findings->shared, "outlines split off by a shared or crossing line",
       "; if that line is not cut, say what is with --layers or --colours");
  tell(document, &findings->overlapping, "outlines that overlap another, each read as a part", "");
  tell(document, &findings->merged, "parts whose holes run together or into the outline", "");
  if (findings->border.count)
    document_note(
        document,
        "all lies in one rectangle, at %s, which is read as a part with %zu hole%s" BORDER,
        finding_place(&findings->border).text, (size_t)findings->border.size,
        findings->border.size > 1 ? "s" : "");
  tell(document, &findings->islands, "parts that lie in a hole of another",
       findings->border.count ? "" : BORDER);
  tell(document, &findings->unlike, "holes of another layer or colour than their outline",
       "; if they are engraved, say what is cut with --layers or --colours");
  tell(document, &findings->kept, "lines kept with their parts as markings", "");
  tell(document, &findings->trimmed, "markings trimmed to their parts", "");
  tell(document, &findings->stray, "lines skipped as neither an outline nor on a part", "");
  if (findings->open.count) {
    hp_error sentence;
    gap_describe(&findings->open, findings->open.count > 1 ? ", and there are more like it" : "",
                 &sentence);
    document_note(document, "%s", sentence.message);
  }
}

static hp_status assemble_all(Assembly *assembly, hp_error *error) {
  hp_document *document = assembly->document;
  TRY(roles_choose(assembly->drawing, assembly->options, assembly->cut, document, error));
  TRY(artwork_store_new(document, &assembly->store, error));
  TRY(planar_start(&assembly->planar, error));
  TRY(assemble_pieces(assembly, error));
  if (hp_document_item_count(document) == 0 && assembly->findings.unclosed.count) {
    gap_describe(&assembly->findings.unclosed, ", so no part was found", error);
    return HP_ERROR_GEOMETRY;
  }
  tell_findings(document, &assembly->findings);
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
                       .cut = array_new(drawing->paths.count, sizeof(bool)),
                       .used = calloc(drawing->curves.count, sizeof(bool)),
                       .order = (const Path **)array_new(drawing->paths.count, sizeof(Path *))};
  hp_status status = assembly.cut && assembly.used && assembly.order
                         ? assemble_all(&assembly, error)
                         : FAIL_MEMORY(error);
  planar_finish(&assembly.planar);
  labels_free(&assembly.labels);
  free(assembly.cut);
  free(assembly.used);
  free((void *)assembly.order);
  return status;
}
