/* Writing results and pictures. Part of libhullpack_io.
 *
 * Every writer takes a stream that is open for writing, and neither flushes nor closes it. Use
 * open_memstream to write to memory. The text is UTF-8, and the same in any locale. A stream that
 * refuses a write gives HP_ERROR_OUTPUT, and may hold part of the text. */
#ifndef HULLPACK_WRITE_H
#define HULLPACK_WRITE_H

#include <hullpack/explain.h>
#include <hullpack/read.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Each writer says which of these it knows; any other is HP_ERROR_ARGUMENT. */
typedef enum hp_format {
  HP_FORMAT_JSON = 0,
  HP_FORMAT_WKT = 1,
  HP_FORMAT_GEOJSON = 2,
  HP_FORMAT_CSV = 3,
  HP_FORMAT_PICTURE = 4, /* SVG to look at */
  HP_FORMAT_HTML = 5,
  HP_FORMAT_CUT_SVG = 6, /* SVG to cut, at true size */
  HP_FORMAT_CUT_DXF = 7,
  HP_FORMAT_CUT_DXF_R12 = 8, /* for old programs: every curve is lines and circular arcs */
  HP_FORMAT_SPARROW = 9      /* an instance with its solution, as sparrow and jagua-rs write them */
} hp_format;

/* Writes a packing in any format but HTML. `items` has an item for each placement, whose `part` is
 * the one that was packed, and `options`, which may be NULL, are those that it was packed with. */
HP_API hp_status hp_write_packing(FILE *stream, hp_format format, const hp_item *const *items,
                                  const hp_packing *packing, const hp_options *options,
                                  hp_error *error);

/* Writes why a packing is the best: as JSON, as a page to explore (HTML) or as a picture. `profile`
 * may be NULL. `contact` chooses the mosaic map; with NULL it is the packing's, if that has one. */
HP_API hp_status hp_write_explanation(FILE *stream, hp_format format, const hp_item *const *items,
                                      const hp_packing *packing, const hp_options *options,
                                      const hp_profile *profile, const hp_contact *contact,
                                      hp_error *error);

/* Writes parts as they were read: as JSON (a line each), WKT, GeoJSON, CSV or a picture. */
HP_API hp_status hp_write_parts(FILE *stream, hp_format format, const hp_item *const *items,
                                size_t count, hp_error *error);

#ifdef __cplusplus
}
#endif

#endif
