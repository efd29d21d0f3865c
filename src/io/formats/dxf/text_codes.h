/* The codes within DXF's texts. Both functions work in place, and leave only what would be seen. */
#ifndef HULLPACK_FORMATS_DXF_TEXT_CODES_H
#define HULLPACK_FORMATS_DXF_TEXT_CODES_H

/* For a single line, which has codes such as "%%d" for a degree sign. */
void dtext_decode(char *string);

/* For MTEXT, which also has formatting, and whose paragraphs become lines. A change of height
 * before the first letter is applied to *height. */
void mtext_decode(char *string, double *height);

#endif
