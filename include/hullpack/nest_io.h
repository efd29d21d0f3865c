/* The files of layouts, and stock as people write it. Part of libhullpack_io. Streams are as in
 * write.h. */
#ifndef HULLPACK_NEST_IO_H
#define HULLPACK_NEST_IO_H

#include <hullpack/nest.h>
#include <hullpack/write.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Stock --------------------------------------------------------------------------------- */

/* Reads a length of 0 or more, such as "1500", "1.5 m" or "60in", in any locale. One that states a
 * unit is converted to *units. If *units has no name yet, it becomes that unit instead. */
HP_API hp_status hp_length_parse(const char *text, hp_units *units, double *length,
                                 hp_error *error);

/* Reads a size of sheet, with how many there are if they are limited: "2500x1250", "2500 × 1250:3",
 * "96x48in" or "8ft x 48in". Units are as for hp_length_parse. */
HP_API hp_status hp_sheet_parse(const char *text, hp_units *units, hp_stock *stock,
                                hp_error *error);

/* Makes the `remnant` of an hp_stock from an item. An item's part lies outside the curves that it
 * was drawn with, and this lies inside them. Free it with hp_part_free. */
HP_API hp_status hp_remnant_create(const hp_item *item, hp_part **remnant, hp_error *error);

/* ---- Writing ------------------------------------------------------------------------------- */

/* The layout of the parts that are cut from one fabric. A job without fabrics is one marker. */
typedef struct hp_marker {
  const char *fabric; /* NULL or "" for none */
  const hp_layout *layout;
} hp_marker;

/* A job that has been nested. Each marker comes from a call of hp_nest with all these parts and
 * stocks, and with a quantity of 0 for the parts of other fabrics. The sheets of the job are those
 * of its markers, in order. */
typedef struct hp_nested_job {
  size_t size;
  const hp_item *const *items; /* with the rules and quantities that were used */
  size_t item_count;
  const hp_stock *stocks;
  size_t stock_count;
  const hp_marker *markers;
  size_t marker_count;
  /* These may be NULL. */
  const char *const *stock_names; /* one for each stock, or NULL where it has none */
  const hp_options *options;
  const hp_nest_options *nest_options;
  /* Later versions may add fields. */
} hp_nested_job;

#define HP_NESTED_JOB_INIT                                                                         \
  { sizeof(hp_nested_job), NULL, 0, NULL, 0, NULL, 0, NULL, NULL, NULL }

/* Writes a job as JSON, CSV, a picture, a file to cut or, for one marker on a roll, a solution in
 * sparrow's format. In a file to cut, several sheets lie side by side, each as one group, and a
 * lone sheet is as from hp_write_sheet. */
HP_API hp_status hp_write_layout(FILE *stream, hp_format format, const hp_nested_job *job,
                                 hp_error *error);

/* Writes one sheet to cut. The parts are in the stock's own coordinates, and an SVG's page is the
 * stock. The stock's outline is not drawn. */
HP_API hp_status hp_write_sheet(FILE *stream, hp_format format, const hp_nested_job *job,
                                size_t sheet, hp_error *error);

/* ---- Reading ------------------------------------------------------------------------------- */

/* A layout that was read back, to start a search from. It owns all that is reached through it. */
typedef struct hp_saved_layout {
  const hp_stock *stocks;
  const char *const *stock_names; /* NULL where a stock has none */
  size_t stock_count;
  double gap, margin;
  const hp_sheet *sheets; /* as hp_nest_options.start takes them */
  size_t sheet_count;
  uint64_t dropped; /* copies of parts that are not among the items, or have changed shape */
  /* Later versions may add fields. */
} hp_saved_layout;

/* Reads the JSON of hp_write_layout. Each copy becomes a copy of the item that has its shape and,
 * if several have, its id; so items may have been added, removed or put in another order. `name`
 * stands for the file in messages. Free the layout with hp_saved_layout_free. */
HP_API hp_status hp_read_layout(FILE *stream, const char *name, const hp_item *const *items,
                                size_t count, hp_saved_layout **layout, hp_error *error);

/* Accepts NULL. */
HP_API void hp_saved_layout_free(hp_saved_layout *layout);

#ifdef __cplusplus
}
#endif

#endif
