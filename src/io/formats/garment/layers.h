/* The numbered layers of a garment piece (AAMA-292, ASTM D6673), as lists for ascii_among. */
#ifndef HULLPACK_FORMATS_GARMENT_LAYERS_H
#define HULLPACK_FORMATS_GARMENT_LAYERS_H

#define GARMENT_BOUNDARY "1"
#define GARMENT_CUT "1 11"         /* the boundary, and cut-outs */
#define GARMENT_OUTLINES "1 14"    /* the boundary, and the sew line */
#define GARMENT_GRADE_POINTS "2 3" /* turn points and curve points */
#define GARMENT_MIRROR "6"
#define GARMENT_GRAIN "7"
#define GARMENT_REFERENCES "5 6 7 9 10" /* grading, mirror, grain, stripes and plaid */
#define GARMENT_NOTCHES "4 80 81 82 83"
#define GARMENT_DRILL "13"
#define GARMENT_ANNOTATION "15"
#define GARMENT_VALIDATION "84 85 86 87"

#endif
