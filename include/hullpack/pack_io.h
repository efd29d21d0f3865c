/* The files of packs. Part of libhullpack_io. Streams are as in write.h. */
#ifndef HULLPACK_PACK_IO_H
#define HULLPACK_PACK_IO_H

#include <hullpack/pack.h>
#include <hullpack/write.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Writes what hp_pack found for the items' parts and quantities as JSON, CSV, a picture or a file
 * to cut. The options, which may be NULL, are those that it was given. */
HP_API hp_status hp_write_container(FILE *stream, hp_format format, const hp_item *const *items,
                                    size_t item_count, const hp_container *container,
                                    const hp_options *options, const hp_pack_options *pack_options,
                                    hp_error *error);

#ifdef __cplusplus
}
#endif

#endif
