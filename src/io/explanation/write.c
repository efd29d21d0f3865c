/* The public writer of explanations. */
#include "explanation/data.h"
#include "explanation/figure.h"
#include "explanation/page.h"

hp_status hp_write_explanation(FILE *stream, hp_format format, const hp_item *const *items,
                               const hp_packing *packing, const hp_options *options,
                               const hp_profile *profile, const hp_contact *contact,
                               hp_error *error) {
  if (!stream)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_write_explanation needs a stream");
  if (format != HP_FORMAT_JSON && format != HP_FORMAT_HTML && format != HP_FORMAT_PICTURE)
    return FAIL(error, HP_ERROR_ARGUMENT, "an explanation cannot be written in that format");
  Explanation explanation = {.profile = profile};
  TRY(packed_init(&explanation.packed, items, packing, options, error));
  hp_status status = explanation_gather(&explanation, format, contact, error);
  if (status == HP_OK) {
    Out out;
    out_start(&out, stream);
    if (format == HP_FORMAT_JSON)
      explanation_write_json(&out, &explanation);
    else if (format == HP_FORMAT_HTML)
      explanation_write_page(&out, &explanation);
    else
      explanation_write_figure(&out, &explanation);
    status = out_finish(&out, error);
  }
  explanation_free(&explanation);
  return status;
}
