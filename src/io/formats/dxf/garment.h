/* The notches and drill holes of a garment piece, which are POINT entities. */
#ifndef HULLPACK_FORMATS_DXF_GARMENT_H
#define HULLPACK_FORMATS_DXF_GARMENT_H

#include "formats/dxf/entities.h"
#include "formats/garment/layers.h"

/* For a POINT that stands for a notch or a drill hole; NULL for any other record, and for one whose
 * size cannot be known. `millimetre` is that length in the file's units, or 0. A notch
 * without a direction is drawn as a circle, until the piece's boundary is known. */
EntityDrawer *garment_drawer(DxfRecord *record, const char *layer, double millimetre);

/* Whether a record of a garment file is data, and not for the cloth: the texts of the style and of
 * its pieces but for annotations, and the points that grading moves. */
bool garment_is_data(const DxfRecord *record, const Pen *pen);

#endif
