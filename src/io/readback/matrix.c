/* Reads the JSON rows of a matrix back, a line at a time. */
#include "base/options.h"
#include "geometry/vec.h"
#include "result/fingerprint.h"
#include "result/rows.h"

#include <errno.h>
#include <jansson.h>
#include <string.h>
#include <sys/stat.h>

/* Room for four names, each with a long path and escapes. */
enum { LONGEST_ROW = 65536 };

typedef struct MatrixReader {
  const hp_item *const *items;
  size_t count;
  hp_options options;
  Fingerprint fingerprint;
  bool same_search;
  hp_rows_fn *take;
  void *user;

  size_t line;
  uint64_t whole_bytes;
  char text[LONGEST_ROW];
} MatrixReader;

/* Also true of a row that was cut short within its opening. */
static bool opens_like_row(const char *text, size_t size) {
  size_t opening = strlen(ROW_OPENING);
  return memcmp(text, ROW_OPENING, size < opening ? size : opening) == 0;
}

bool hp_is_matrix_file(const char *path) {
  struct stat file;
  FILE *stream = path && stat(path, &file) == 0 && S_ISREG(file.st_mode) ? fopen(path, "rb") : NULL;
  if (!stream)
    return false;
  char start[sizeof ROW_OPENING];
  size_t size = fread(start, 1, sizeof start, stream);
  fclose(stream);
  /* A shard can be empty. Only its name tells that from a damaged file of parts. */
  const char *ending = strrchr(path, '.');
  return size > 0 ? opens_like_row(start, size) : ending && strcmp(ending, ".jsonl") == 0;
}

static bool unpack_placement(json_t *object, hp_placement *placement) {
  int mirror = 0;
  bool found =
      json_unpack(object, "{s:b, s:F, s:[FF!]}", "mirror", &mirror, "angle", &placement->angle,
                  "translation", &placement->translation.x, &placement->translation.y) == 0;
  placement->mirror = mirror;
  /* No packing reaches further than a few parts and a gap of the greatest size. */
  return found && vec_extent(placement->translation) <= 32 * HP_MAX_LENGTH;
}

static bool find_proof(const char *name, hp_proof *proof) {
  for (*proof = HP_PROOF_OPTIMAL; *proof < HP_PROOF_STOPPED; (*proof)++)
    if (strcmp(name, hp_proof_name(*proof)) == 0)
      return true;
  return strcmp(name, hp_proof_name(*proof)) == 0;
}

static bool unpack_row(const MatrixReader *reader, json_t *object, hp_row *row) {
  double a;
  double b;
  const char *status;
  json_t *placements[2];
  *row = (hp_row){0};
  if (json_unpack(object, "{s:[FF!], s:s, s:F, s:F, s?F, s:[oo!]}", "indices", &a, &b, "status",
                  &status, "hull_area", &row->hull_area, "lower_bound", &row->lower_bound,
                  "convex_area", &row->convex_area, "placements", &placements[0],
                  &placements[1]) != 0 ||
      !(a >= 0 && a <= b && b < (double)reader->count))
    return false;
  row->a = (size_t)a;
  row->b = (size_t)b;
  row->parts_area = item_packed_area(reader->items[row->a], &reader->options) +
                    item_packed_area(reader->items[row->b], &reader->options);
  if (row->convex_area == 0)
    row->convex_area = row->hull_area;
  return row->hull_area > 0 && row->lower_bound >= 0 && row->lower_bound <= row->hull_area &&
         find_proof(status, &row->proof) && unpack_placement(placements[0], &row->placements[0]) &&
         unpack_placement(placements[1], &row->placements[1]);
}

/* Readers get better, so the same files and options need not make the same job. */
static const char *hint_on_versions(const MatrixReader *reader, FingerprintDifference difference) {
  for (size_t i = 0; i < reader->count; i++) {
    if (difference == OTHER_PARTS && reader->items[i]->artwork)
      return ". If these are the same, an earlier version read a drawing otherwise, such as with a "
             "flaw in an outline or a fold unopened, and its rows do not hold for these parts";
    if (difference == OTHER_RULES && hp_item_fabric(reader->items[i]))
      return ". Earlier versions let garment pieces turn off their grain, as --angles any does now";
  }
  return "";
}

static hp_status read_row(const MatrixReader *reader, json_t *object, hp_row *row,
                          hp_error *error) {
  static const char *const MADE[] = {
      [OTHER_PARTS] = "from other parts, or from the same in another order or other units",
      [OTHER_RULES] = "under other rules (angles, mirroring, gap, hulls or holes)",
      [OTHER_SEARCH] = "with another tolerance, time limit or method"};
  const char *fingerprint = json_string_value(json_object_get(object, "job"));
  FingerprintDifference difference =
      fingerprint ? fingerprint_compare(&reader->fingerprint, fingerprint) : SAME_FINGERPRINT;
  if (difference < (reader->same_search ? SAME_FINGERPRINT : OTHER_SEARCH))
    return FAIL(error, HP_ERROR_INPUT,
                "this row was made %s; give the files and options that it was made with%s",
                MADE[difference], hint_on_versions(reader, difference));
  if (!fingerprint || !unpack_row(reader, object, row))
    return FAIL(error, HP_ERROR_INPUT, "this is not a whole row of a matrix; %s",
                reader->whole_bytes > 0 ? "delete it and what follows, to have them solved again"
                                        : "check the file's name");
  return HP_OK;
}

/* Returns the length of the next line, with its end; 0 after the last. NULs are bytes like any. */
static size_t next_line(MatrixReader *reader, FILE *stream) {
  size_t size = 0;
  for (int c = 0; c != '\n' && size < LONGEST_ROW && (c = getc_unlocked(stream)) != EOF;)
    reader->text[size++] = (char)c;
  reader->line++;
  return size;
}

static hp_status read_rows(MatrixReader *reader, FILE *stream, hp_error *error) {
  for (size_t size; (size = next_line(reader, stream)) > 0; reader->whole_bytes += size) {
    json_t *object = json_loadb(reader->text, size, JSON_DECODE_INT_AS_REAL, NULL);
    if (!object && feof(stream) && opens_like_row(reader->text, size))
      break;
    hp_row row;
    hp_status status = read_row(reader, object, &row, error);
    json_decref(object);
    TRY(status);
    if (!reader->take(&row, 1, reader->user))
      return FAIL(error, HP_ERROR_CANCELLED, "stopped before every row was read");
  }
  return ferror(stream) ? FAIL(error, HP_ERROR_INPUT, "cannot read: %s", strerror(errno)) : HP_OK;
}

static hp_status read_file(MatrixReader *reader, const char *path, hp_error *error) {
  FILE *stream = fopen(path, "rb");
  if (!stream)
    return FAIL(error, HP_ERROR_INPUT, "%s: cannot read: %s", path, strerror(errno));
  hp_status status = read_rows(reader, stream, error);
  fclose(stream);
  if (status != HP_OK)
    error_locate(error, "%s, line %zu", path, reader->line);
  return status;
}

hp_status hp_read_matrix(const char *path, const hp_item *const *items, size_t count,
                         const hp_options *options, bool same_search, hp_rows_fn *take, void *user,
                         uint64_t *whole_bytes, hp_error *error) {
  if (!path || !take)
    return FAIL(error, HP_ERROR_ARGUMENT, "hp_read_matrix needs a path and a function for rows");
  TRY(items_check(items, count, error));
  MatrixReader reader = {
      .items = items, .count = count, .same_search = same_search, .take = take, .user = user};
  TRY(options_adopt(options, &reader.options, error));
  reader.fingerprint = fingerprint_of(items, count, &reader.options);
  hp_status status = read_file(&reader, path, error);
  if (whole_bytes)
    *whole_bytes = reader.whole_bytes;
  return status;
}
