/* From the drawing of a garment file (AAMA-292, ASTM D6673) to the pieces that are to be cut:
 *
 *   style     the file's texts, and what each size takes from the sample size
 *   order     how many of each piece are wanted
 *   fold      half pieces are unfolded
 *   boundary  each block stays one piece, and its notches point into it
 *   pieces    the grain gives the rule, and each hand becomes a part
 */
#ifndef HULLPACK_FORMATS_GARMENT_PIECES_H
#define HULLPACK_FORMATS_GARMENT_PIECES_H

#include "formats/document.h"
#include "formats/drawing/drawing.h"

/* As drawing_assemble, for a drawing in which the pens of each piece have its data, as style_grade
 * left it. It may have no pieces. */
hp_status garment_assemble(const Drawing *drawing, const hp_read_options *options,
                           hp_document *document, hp_error *error);

#endif
