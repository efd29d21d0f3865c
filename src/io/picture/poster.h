/* The page of a layout, a pattern or a pack: a title, a line of terms, and a band of large figures,
 * over the drawing. */
#ifndef HULLPACK_PICTURE_POSTER_H
#define HULLPACK_PICTURE_POSTER_H

#include "picture/svg.h"

#define POSTER_WIDTH 1200.0
#define POSTER_MARGIN 36.0
#define POSTER_ROOM (POSTER_WIDTH - 2 * POSTER_MARGIN)
#define POSTER_TOP 216.0 /* where the drawing begins */

#define POSTER_HEADING_FONT ((Font){14, COLOUR_INK, true, ANCHOR_START})
#define POSTER_NOTE_FONT ((Font){12, COLOUR_MUTED, false, ANCHOR_START})

/* Opens the page under a title that is users' text, and begins the line of terms. End that with
 * svg_text_end, and the page with svg_end. */
void poster_begin(Out *out, double height, const char *title);

/* Adds " · gap 2 mm" to the terms, unless the length is 0. */
void poster_term(Out *out, const char *name, double length, hp_units units);

/* Each begins a line of text in one of the band's four places, from 0: its figure, or the note
 * under that. */
void poster_figure(Out *out, int place, const char *label);
void poster_note(Out *out, int place, const char *colour);

/* A whole note on how close a value is to its lower bound, which holds for every `rival`, such as
 * "layout". */
void poster_proof(Out *out, int place, hp_proof proof, double value, double lower_bound,
                  const char *rival);

#endif
