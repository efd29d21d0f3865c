#include "output/nested.h"

#include "base/error.h"
#include "base/options.h"
#include "output/items.h"

const char *marker_fabric(const hp_marker *marker) {
  return marker->fabric && *marker->fabric ? marker->fabric : NULL;
}

Box nested_sheet_box(const NestedSheet *sheet) {
  if (sheet->stock->remnant)
    return ring_box(hp_part_describe(sheet->stock->remnant)->hull);
  return (Box){{0, 0}, {sheet->sheet->length, sheet->sheet->width}};
}

static hp_status adopt_job(hp_nested_job *job, const hp_nested_job *given, hp_error *error) {
  *job = (hp_nested_job)HP_NESTED_JOB_INIT;
  if (!struct_adopt(job, sizeof *job, given))
    return FAIL(error, HP_ERROR_ARGUMENT, "start a nested job from HP_NESTED_JOB_INIT");
  if (!job->item_count || !job->stocks || !job->markers || !job->marker_count)
    return FAIL(error, HP_ERROR_ARGUMENT, "a nested job needs items, stocks and a marker");
  for (size_t i = 0; i < job->marker_count; i++) {
    const hp_layout *layout = job->markers[i].layout;
    if (!layout || layout->measure != job->markers[0].layout->measure)
      return FAIL(error, HP_ERROR_ARGUMENT, "marker %zu has no layout on the job's stock", i);
  }
  return items_check(job->items, job->item_count, error);
}

static hp_status describe_sheet(const hp_nested_job *job, const hp_marker *marker, size_t index,
                                NestedSheet *described, hp_error *error) {
  const hp_sheet *sheet = &marker->layout->sheets[index];
  bool fits = sheet->stock < job->stock_count;
  for (size_t i = 0; i < sheet->copy_count && fits; i++)
    fits = sheet->copies[i].part < job->item_count;
  if (!fits)
    return FAIL(error, HP_ERROR_ARGUMENT, "a layout is not of the job's items and stocks");
  *described = (NestedSheet){.sheet = sheet,
                             .stock = &job->stocks[sheet->stock],
                             .stock_name = job->stock_names ? job->stock_names[sheet->stock] : NULL,
                             .fabric = marker_fabric(marker)};
  return HP_OK;
}

hp_status nested_find_sheet(const hp_nested_job *job, size_t index, NestedSheet *sheet,
                            hp_error *error) {
  hp_nested_job adopted;
  TRY(adopt_job(&adopted, job, error));
  for (size_t i = 0; i < adopted.marker_count; i++) {
    const hp_marker *marker = &adopted.markers[i];
    if (index < marker->layout->sheet_count)
      return describe_sheet(&adopted, marker, index, sheet, error);
    index -= marker->layout->sheet_count;
  }
  return FAIL(error, HP_ERROR_ARGUMENT, "the job has no such sheet");
}

static hp_status add_marker(Nested *nested, const hp_marker *marker, hp_error *error) {
  const hp_layout *layout = marker->layout;
  hp_layout *total = &nested->total;
  total->measure = layout->measure;
  total->proof = layout->proof > total->proof ? layout->proof : total->proof;
  total->value += layout->value;
  total->lower_bound += layout->lower_bound;
  total->parts_area += layout->parts_area;
  total->stock_area += layout->stock_area;
  total->unplaced_count += layout->unplaced_count;
  total->seconds += layout->seconds;
  for (size_t i = 0; layout->unplaced_count > 0 && i < nested->job.item_count; i++)
    nested->unplaced[i] += layout->unplaced[i];
  for (size_t i = 0; i < layout->sheet_count; i++) {
    NestedSheet described;
    TRY(describe_sheet(&nested->job, marker, i, &described, error));
    if (!LIST_PUSH(&nested->sheets, described))
      return FAIL_MEMORY(error);
    for (size_t j = 0; j < described.sheet->copy_count; j++)
      nested->placed[described.sheet->copies[j].part] += described.sheet->count;
  }
  return HP_OK;
}

hp_status nested_init(Nested *nested, const hp_nested_job *job, hp_error *error) {
  *nested = (Nested){.nest_options = HP_NEST_OPTIONS_INIT};
  TRY(adopt_job(&nested->job, job, error));
  job = &nested->job;
  TRY(options_adopt(job->options, &nested->options, error));
  if (!struct_adopt(&nested->nest_options, sizeof nested->nest_options, job->nest_options))
    return FAIL(error, HP_ERROR_ARGUMENT, "start nest options from HP_NEST_OPTIONS_INIT");
  nested->units = items_units(job->items, job->item_count);
  nested->placed = calloc(job->item_count, sizeof *nested->placed);
  nested->unplaced = calloc(job->item_count, sizeof *nested->unplaced);
  if (!nested->placed || !nested->unplaced)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < job->marker_count; i++)
    TRY(add_marker(nested, &job->markers[i], error));
  return HP_OK;
}

void nested_free(Nested *nested) {
  free(nested->sheets.items);
  free(nested->placed);
  free(nested->unplaced);
}
