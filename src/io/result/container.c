/* A pack as data, and as a file to cut. docs/manual/result-format.md describes the JSON. */
#include "picture/container.h"
#include "base/error.h"
#include "base/memory.h"
#include "base/options.h"
#include "cut/sheets.h"
#include "output/items.h"
#include "output/json.h"
#include "result/copies.h"

#include <errno.h>
#include <inttypes.h>

static void write_members(Out *out, const Contained *contained, const NameTable *names) {
  const hp_container *container = contained->container;
  const hp_pack_options *how = &contained->pack_options;
  json_begin_result(out,
                    &(ResultHead){"hullpack-pack", container->proof, container->value,
                                  container->lower_bound, container->parts_area / container->area,
                                  contained->units, &contained->options});
  out_print(out,
            ", \"objective\": \"%s\", \"parts_area\": %g, \"container_area\": %g, "
            "\"seed\": %" PRIu64 ", \"effort\": ",
            hp_objective_name(container->objective), container->parts_area, container->area,
            how->seed ? how->seed : 1);
  json_write_optional(out, how->effort > 0 ? how->effort : NAN);
  out_text(out, ",\n\"container\": ");
  json_write_ring(out, container->ring, NULL);
  out_text(out, ",\n");
  json_write_copies(out, names, container->copies, container->copy_count);
  out_text(out, ",\n");
  json_write_parts(out, names, contained->items);
  out_text(out, "}\n");
}

static void write_json(Out *out, const Contained *contained) {
  NameTable names;
  if (name_table_init(&names, contained->items, contained->item_count, NULL) == HP_OK)
    write_members(out, contained, &names);
  else
    out_fail(out, ENOMEM);
  name_table_free(&names);
}

static void write_csv(Out *out, const Contained *contained) {
  const hp_copy *copies = contained->container->copies;
  out_text(out, COPY_CSV_HEADER);
  for (size_t i = 0; i < contained->container->copy_count; i++)
    copy_write_csv(out, contained->items, copies[i].part, &copies[i].placement);
}

static hp_status check_arguments(Contained *contained, const hp_options *options,
                                 const hp_pack_options *pack_options, hp_error *error) {
  const hp_container *container = contained->container;
  if (!container || !hp_objective_name(container->objective))
    return FAIL(error, HP_ERROR_ARGUMENT, "a writer needs what hp_pack found");
  TRY(items_check(contained->items, contained->item_count, error));
  for (size_t i = 0; i < container->copy_count; i++)
    if (container->copies[i].part >= contained->item_count)
      return FAIL(error, HP_ERROR_ARGUMENT, "the pack has a part that is not among the items");
  if (!struct_adopt(&contained->pack_options, sizeof contained->pack_options, pack_options))
    return FAIL(error, HP_ERROR_ARGUMENT, "start pack options from HP_PACK_OPTIONS_INIT");
  return options_adopt(options, &contained->options, error);
}

hp_status hp_write_container(FILE *stream, hp_format format, const hp_item *const *items,
                             size_t item_count, const hp_container *container,
                             const hp_options *options, const hp_pack_options *pack_options,
                             hp_error *error) {
  if (!stream)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_write_container needs a stream");
  Contained contained = {items, item_count, container, .pack_options = HP_PACK_OPTIONS_INIT};
  TRY(check_arguments(&contained, options, pack_options, error));
  contained.units = items_units(items, item_count);
  if (format_is_to_cut(format)) {
    CutSheet sheet = {container->copies, container->copy_count, 1, ring_box(container->ring), NULL};
    return cut_write_sheets(stream, format, items, &sheet, 1, error);
  }
  if (format != HP_FORMAT_JSON && format != HP_FORMAT_CSV && format != HP_FORMAT_PICTURE)
    return FAIL(error, HP_ERROR_ARGUMENT, "a pack cannot be written in that format");
  Out out;
  out_start(&out, stream);
  if (format == HP_FORMAT_PICTURE)
    contained_write_picture(&out, &contained);
  else
    (format == HP_FORMAT_JSON ? write_json : write_csv)(&out, &contained);
  return out_finish(&out, error);
}
