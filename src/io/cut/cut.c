/* The ways into this folder: the public functions of cut.h, and that of sheets.h. */
#include "cut/cut_dxf.h"
#include "cut/cut_svg.h"
#include "cut/sheets.h"

static hp_status write_file(FILE *stream, hp_format format, const hp_cut_group *groups,
                            CutFile file, hp_error *error) {
  if (!stream || !groups || !file.count)
    return FAIL(error, HP_ERROR_ARGUMENT, "a cutting file needs a stream and something to cut");
  if (!format_is_to_cut(format))
    return FAIL(error, HP_ERROR_ARGUMENT, "a cutting file is DXF or SVG");
  hp_status status = cut_file_arrange(&file, groups, error);
  if (status == HP_OK) {
    Out out;
    out_start(&out, stream);
    if (format == HP_FORMAT_CUT_SVG)
      cut_write_svg(&out, &file);
    else
      cut_write_dxf(&out, &file, format == HP_FORMAT_CUT_DXF_R12);
    status = out_finish(&out, error);
  }
  cut_file_free(&file);
  return status;
}

hp_status hp_write_cut(FILE *stream, hp_format format, const hp_item *const *items,
                       const hp_placement *placements, size_t count, hp_error *error) {
  hp_cut_group group = {items, placements, count, 1};
  return write_file(stream, format, &group, (CutFile){.count = 1}, error);
}

hp_status hp_write_cut_groups(FILE *stream, hp_format format, const hp_cut_group *groups,
                              size_t count, hp_error *error) {
  return write_file(stream, format, groups, (CutFile){.count = count, .grouped = true}, error);
}

hp_status cut_write_sheets(FILE *stream, hp_format format, const hp_item *const *items,
                           const CutSheet *sheets, size_t count, hp_error *error) {
  size_t total = 0;
  for (size_t i = 0; i < count; i++)
    total += sheets[i].copy_count;
  hp_cut_group *groups = array_new(count, sizeof *groups);
  const hp_item **copied = (const hp_item **)array_new(total, sizeof(const hp_item *));
  hp_placement *placements = array_new(total, sizeof *placements);
  bool allocated = groups && copied && placements;
  for (size_t i = 0, next = 0; allocated && i < count; i++) {
    const CutSheet *sheet = &sheets[i];
    groups[i] =
        (hp_cut_group){copied + next, placements + next, sheet->copy_count, sheet->quantity};
    for (size_t j = 0; j < sheet->copy_count; j++, next++) {
      copied[next] = items[sheet->copies[j].part];
      placements[next] = sheet->copies[j].placement;
    }
  }
  CutFile file = {.count = count, .grouped = count > 1, .sheets = sheets};
  hp_status status =
      allocated ? write_file(stream, format, groups, file, error) : FAIL_MEMORY(error);
  free(groups);
  free((void *)copied);
  free(placements);
  return status;
}
