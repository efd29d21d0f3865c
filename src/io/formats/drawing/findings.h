/* What there is to tell the user about a drawing: one note for each kind of thing, with how often
 * it happened and one place where. */
#ifndef HULLPACK_FORMATS_DRAWING_FINDINGS_H
#define HULLPACK_FORMATS_DRAWING_FINDINGS_H

#include "formats/document.h"
#include "formats/drawing/drawing.h"

typedef struct Finding {
  size_t count;
  Vec place;
  double size; /* the greatest is the one whose place is told */
  const Pen *pen;
  double gap; /* of an open outline, whose size is its area */
} Finding;

/* Counts an event, and keeps the first of the greatest size. True if that is this one. */
bool finding_add(Finding *finding, Vec place, double size, const Pen *pen);

/* What one reading of the lines has found. */
typedef struct Findings {
  Finding mended, duplicates, merged;

  /* Doubts, which an option would settle. */
  Finding shared, overlapping, islands, seams, unlike;
  Finding border; /* its size is the number of its holes */

  /* Open outlines. */
  Finding unclosed; /* all of them, however wide their gaps */
  Finding open;     /* those that are nearly closed */
  Finding holed;    /* those whose holes would pass for parts */

  /* Lines that are in no outline or hole. */
  Finding slits, trimmed_slits, markings, trimmed_markings, stray;
} Findings;

/* Why lines were read again in other roles. */
typedef struct Revisions {
  Finding borders, engravings, strokes;
} Revisions;

void findings_tell(const Findings *findings, const Revisions *revisions, hp_document *document);

/* A sentence on an open outline, with the flag that would close it. */
void gap_describe(const Finding *gap, const char *consequence, hp_error *sentence);

#endif
