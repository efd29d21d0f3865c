/* The files of patterns. Part of libhullpack_io. Streams are as in write.h. */
#ifndef HULLPACK_REPEAT_IO_H
#define HULLPACK_REPEAT_IO_H

#include <hullpack/repeat.h>
#include <hullpack/write.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HP_DEFAULT_REPEATS 3

/* Writes what hp_repeat found for item->part as JSON, CSV, a picture or a file to cut. The options,
 * which may be NULL, are those that it was given.
 *
 * The CSV and a file to cut hold `repeats` cells of the best pattern along a coil, or that many
 * along each vector in the plane; 0 means HP_DEFAULT_REPEATS. More than HP_MAX_COPIES copies are
 * HP_ERROR_LIMIT. */
HP_API hp_status hp_write_pattern(FILE *stream, hp_format format, const hp_item *item,
                                  const hp_repetition *repetition, const hp_options *options,
                                  const hp_repeat_options *repeat_options, size_t repeats,
                                  hp_error *error);

#ifdef __cplusplus
}
#endif

#endif
