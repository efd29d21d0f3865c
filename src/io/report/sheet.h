/* A picture that is a grid of cards, each with a drawing, a name and two captions. */
#ifndef HULLPACK_REPORT_SHEET_H
#define HULLPACK_REPORT_SHEET_H

#include "report/svg.h"

#define SHEET_NAME_FONT ((Font){14, COLOUR_INK, true, ANCHOR_START})
#define SHEET_CAPTION_FONT ((Font){12, COLOUR_MUTED, false, ANCHOR_START})

typedef struct Sheet {
  size_t columns;
  Vec subtitle;      /* where a line of text goes, below the title */
  double text_width; /* of that line */
} Sheet;

typedef struct Card {
  Box frame;             /* for the drawing */
  Vec name, captions[2]; /* where the lines of text go */
  double text_width;
} Card;

/* Opens a page for `count` cards, under a title that is users' text. End it with svg_end. */
Sheet sheet_begin(Out *out, size_t count, const char *title);

/* Draws an empty card, and says where its contents go. */
Card sheet_card(Out *out, const Sheet *sheet, size_t index);

#endif
