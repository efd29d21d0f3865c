#include "formats/drawing/findings.h"

#include "text/number.h"

#include <stdio.h>

#define IF_BORDER "; if the outermost outline is a sheet's border, add --assume border"

bool finding_add(Finding *finding, Vec place, double size, const Pen *pen) {
  bool greatest = finding->count == 0 || size > finding->size;
  if (greatest)
    *finding = (Finding){finding->count, place, size, pen, 0};
  finding->count++;
  return greatest;
}

/* Such as "(10, 20), LINE on layer CUT, line 345". */
typedef struct FindingPlace {
  char text[256];
} FindingPlace;

static FindingPlace finding_place(const Finding *finding) {
  const Pen *pen = finding->pen;
  char line[HP_NUMBER_SIZE] = "";
  if (pen->line)
    snprintf(line, sizeof line, ", line %zu", pen->line);
  FindingPlace place;
  snprintf(place.text, sizeof place.text, "(%s, %s), %.32s%s%.80s%s",
           number_brief(finding->place.x).text, number_brief(finding->place.y).text,
           pen->entity ? pen->entity : "a path", pen->layer ? " on layer " : "",
           pen->layer ? pen->layer : "", line);
  return place;
}

void gap_describe(const Finding *gap, const char *consequence, hp_error *sentence) {
  /* Two digits, rounded up and with a little to spare. */
  double unit = pow(10, floor(log10(gap->gap)) - 1);
  error_set(sentence, HP_ERROR_GEOMETRY,
            "an outline is open: there is a gap of %s at %s%s; close it with --join-tolerance %s, "
            "or choose what is cut with --layers or --colours",
            number_brief(gap->gap).text, finding_place(gap).text, consequence,
            number_brief(ceil(gap->gap * 1.01 / unit) * unit).text);
}

static void tell(hp_document *document, const Finding *finding, const char *what,
                 const char *advice) {
  if (finding->count)
    document_note(document, "%s: %zu, %sat %s%s", what, finding->count,
                  finding->count > 1 ? "one " : "", finding_place(finding).text, advice);
}

static void tell_doubts(const Findings *findings, bool border_skipped, hp_document *document) {
  tell(document, &findings->shared, "outlines split off by a shared or crossing line",
       "; if that is a bend line, add --assume bends");
  tell(document, &findings->overlapping, "outlines that overlap another, each read as a part",
       "; if they are reliefs to be cut out of it, add --assume reliefs");
  bool ask = findings->border.count && !border_skipped;
  if (ask)
    document_note(document,
                  "all lies in one rectangle, at %s, which is read as a part with %zu %s" IF_BORDER,
                  finding_place(&findings->border).text, (size_t)findings->border.size,
                  findings->merged.count      ? "holes or notches"
                  : findings->border.size > 1 ? "holes"
                                              : "hole");
  tell(document, &findings->islands, "parts that lie in a hole of another",
       ask || border_skipped ? "" : IF_BORDER);
  tell(document, &findings->seams, "holes that take up much of their part",
       "; if they are seam lines, add --assume seams");
  tell(document, &findings->unlike, "holes of another layer or colour than their outline",
       "; if they are engraved, say what is cut with --layers or --colours");
}

void findings_tell(const Findings *findings, const Revisions *revisions, hp_document *document) {
  if (findings->mended.count)
    document_note(document, "gaps closed: %zu, the widest %s at %s", findings->mended.count,
                  number_brief(findings->mended.size).text, finding_place(&findings->mended).text);
  tell(document, &findings->duplicates, "duplicate lines dropped", "");
  tell(document, &findings->merged, "parts whose holes run together or into the outline", "");
  tell(document, &revisions->borders, "sheet borders skipped", "");
  tell(document, &revisions->engravings,
       "filled shapes on a hairline outline, taken for engravings",
       "; if they are cut, say what is with --layers or --colours");
  tell(document, &revisions->strokes, "loops in open strokes, such as a 4, that make no hole", "");
  tell_doubts(findings, revisions->borders.count > 0, document);
  tell(document, &findings->slits, "open lines kept with their parts, to be cut",
       "; if they are only marked, add --assume bends");
  tell(document, &findings->trimmed_slits, "slits trimmed to their parts", "");
  tell(document, &findings->markings, "lines kept with their parts as markings", "");
  tell(document, &findings->trimmed_markings, "markings trimmed to their parts", "");
  tell(document, &findings->stray, "lines skipped as neither an outline nor on a part", "");
  if (findings->open.count) {
    hp_error sentence;
    gap_describe(&findings->open, findings->open.count > 1 ? ", and there are more like it" : "",
                 &sentence);
    document_note(document, "%s", sentence.message);
  }
}
