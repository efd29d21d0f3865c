/* The public functions of cut.h. */
#include "cut/cut_dxf.h"
#include "cut/cut_svg.h"

static hp_status write_file(FILE *stream, hp_format format, const hp_cut_group *groups,
                            CutFile file, hp_error *error) {
  if (!stream || !groups || !file.count)
    return FAIL(error, HP_ERROR_ARGUMENT, "a cutting file needs a stream and something to cut");
  if (format != HP_FORMAT_CUT_DXF && format != HP_FORMAT_CUT_DXF_R12 && format != HP_FORMAT_CUT_SVG)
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
