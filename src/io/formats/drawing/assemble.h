/* From a drawing to parts. */
#ifndef HULLPACK_FORMATS_DRAWING_ASSEMBLE_H
#define HULLPACK_FORMATS_DRAWING_ASSEMBLE_H

#include "formats/document.h"
#include "formats/drawing/drawing.h"

/* Chooses what is cut, joins it into outlines and holes, flattens them, and adds each part to the
 * document with its artwork. Call document_set_units first. It uses document_keep for the artwork,
 * and the drawing is still the caller's to free. */
hp_status drawing_assemble(const Drawing *drawing, const hp_read_options *options,
                           hp_document *document, hp_error *error);

#endif
