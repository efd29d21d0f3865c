/* The numbered layers of a garment piece (AAMA, ASTM D6673), and its notches and drill holes. */
#ifndef HULLPACK_FORMATS_DXF_GARMENT_H
#define HULLPACK_FORMATS_DXF_GARMENT_H

#include "formats/dxf/entities.h"

#define GARMENT_BOUNDARY "1"
#define GARMENT_CUT "1 11" /* the boundary, and cut-outs */
#define GARMENT_MIRROR "6"
#define GARMENT_NOTCHES "4 80 81 82 83"
#define GARMENT_DRILL "13"
#define GARMENT_ANNOTATION "15"
#define GARMENT_VALIDATION "84 85 86 87"

/* For a POINT that stands for a notch or a drill hole; NULL for any other record, and for one whose
 * size cannot be known. `millimetre` is that length in the file's units, or 0. */
EntityDrawer *garment_drawer(DxfRecord *record, const char *layer, double millimetre);

#endif
