/* Files to cut. Part of libhullpack_io.
 *
 * A cutting file holds the parts and nothing else, at true size: the curves that they were drawn
 * with, moved into place, with their layers, colours, line types, inner markings and text. An item
 * without artwork is written as its polygon. `format` is HP_FORMAT_CUT_DXF, HP_FORMAT_CUT_DXF_R12
 * or HP_FORMAT_CUT_SVG, and the stream is treated as in write.h. Items in two different units are
 * HP_ERROR_ARGUMENT. */
#ifndef HULLPACK_CUT_H
#define HULLPACK_CUT_H

#include <hullpack/write.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Writes `count` items where their placements put them. */
HP_API hp_status hp_write_cut(FILE *stream, hp_format format, const hp_item *const *items,
                              const hp_placement *placements, size_t count, hp_error *error);

/* Placed items that stay together, such as a pair. */
typedef struct hp_cut_group {
  const hp_item *const *items;
  const hp_placement *placements; /* one for each item */
  size_t count;
  uint64_t quantity; /* how many are wanted: it goes into the group's name, and one is drawn */
} hp_cut_group;

/* Lays groups out in rows, well apart and not turned, each as one DXF block or SVG group. R12 has
 * no blocks. */
HP_API hp_status hp_write_cut_groups(FILE *stream, hp_format format, const hp_cut_group *groups,
                                     size_t count, hp_error *error);

#ifdef __cplusplus
}
#endif

#endif
