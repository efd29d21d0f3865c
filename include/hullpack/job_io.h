/* The files of jobs: matrices, matchings and job lists. Part of libhullpack_io.
 *
 * `items` are the parts of the job in order, with the rules and quantities that were used, and
 * `options`, which may be NULL, are those that it was solved with. Streams are as in write.h. */
#ifndef HULLPACK_JOB_IO_H
#define HULLPACK_JOB_IO_H

#include <hullpack/job.h>
#include <hullpack/write.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Matrices ------------------------------------------------------------------------------ */

/* Writes rows as they come, in bounded memory. */
typedef struct hp_matrix_writer hp_matrix_writer;

/* The format is JSON (a line for each row), CSV, or a picture: a heat map of utilization. The
 * stream and the items must outlive the writer. Free it with hp_matrix_writer_free. */
HP_API hp_status hp_matrix_writer_create(FILE *stream, hp_format format,
                                         const hp_item *const *items, size_t count,
                                         const hp_options *options, hp_matrix_writer **writer,
                                         hp_error *error);

/* The rows' `a` and `b` are indexes into the writer's items. */
HP_API hp_status hp_matrix_writer_add(hp_matrix_writer *writer, const hp_row *rows, size_t count,
                                      hp_error *error);

/* Call it once, after the last row. A picture is drawn only now. */
HP_API hp_status hp_matrix_writer_finish(hp_matrix_writer *writer, hp_error *error);

/* Accepts NULL. */
HP_API void hp_matrix_writer_free(hp_matrix_writer *writer);

/* Whether `path` is a regular file that starts like the JSON rows of a matrix. */
HP_API bool hp_is_matrix_file(const char *path);

/* Passes the rows of a JSON matrix to `take`, in the file's order. Rows made from other parts or
 * rules are HP_ERROR_INPUT; with `same_search`, so are those made with another tolerance, time
 * limit or method. A last row that was cut short is left out. `whole_bytes`, which may be NULL,
 * gets the length of the file up to the end of the last row that was passed on. */
HP_API hp_status hp_read_matrix(const char *path, const hp_item *const *items, size_t count,
                                const hp_options *options, bool same_search, hp_rows_fn *take,
                                void *user, uint64_t *whole_bytes, hp_error *error);

/* ---- Matchings ----------------------------------------------------------------------------- */

/* Writes a matching as JSON, CSV, a picture (a grid of cards) or a file to cut, in which each pair
 * is one group. `match_options` may be NULL. */
HP_API hp_status hp_write_matching(FILE *stream, hp_format format, const hp_item *const *items,
                                   size_t count, const hp_matching *matching,
                                   const hp_options *options, const hp_match_options *match_options,
                                   hp_error *error);

/* ---- Job lists ----------------------------------------------------------------------------- */

/* One line of a table with the columns file, part, quantity, angles, mirror and assume. */
typedef struct hp_job_line {
  size_t line;      /* from 1 */
  const char *path; /* as seen from the current folder */
  const char *id;   /* NULL for all the parts of the file */
  bool has_quantity;
  uint64_t quantity;
  const char *angles; /* for hp_angles_parse; NULL if none are given */
  bool mirror;
  const char *assume; /* for hp_read_options, when its file is read; NULL if nothing is given */
  /* Later versions may add fields. */
} hp_job_line;

/* It owns all that is reached through it. */
typedef struct hp_job_list hp_job_list;

/* Reads a job list as a spreadsheet saves it. If the file is anything else, even a table of points
 * or no file at all, *list is NULL and the status is HP_OK. Free the list with hp_job_list_free. */
HP_API hp_status hp_read_job_list(const char *path, hp_job_list **list, hp_error *error);

HP_API size_t hp_job_list_count(const hp_job_list *list);

/* NULL past the end. */
HP_API const hp_job_line *hp_job_list_line(const hp_job_list *list, size_t index);

/* Accepts NULL. */
HP_API void hp_job_list_free(hp_job_list *list);

#ifdef __cplusplus
}
#endif

#endif
