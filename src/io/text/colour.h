/* Colours as CSS writes them. */
#ifndef HULLPACK_TEXT_COLOUR_H
#define HULLPACK_TEXT_COLOUR_H

#include <stdbool.h>
#include <stdint.h>

/* Reads "red", "#f00", "#ff0000", "rgb(255, 0, 0)" or "hsl(0, 100%, 50%)", each also with an alpha,
 * which is dropped, as 0xRRGGBB. Returns what follows the colour, or NULL if there is none. */
const char *colour_scan(const char *text, uint32_t *rgb);

/* Whether it is "transparent", or has an alpha of 0. */
bool colour_is_clear(const char *text);

#endif
