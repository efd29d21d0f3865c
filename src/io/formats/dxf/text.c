#include "formats/dxf/text.h"

#include "formats/dxf/conventions.h"
#include "formats/dxf/text_codes.h"
#include "formats/limits.h"
#include "text/ascii.h"

#include <string.h>

#define DEFAULT_HEIGHT 2.5
#define DESCENT (1.0 / 3)      /* of letters such as "g", as a share of the height */
#define LINE_SPACING (5.0 / 3) /* of MTEXT, likewise */

/* A TEXT's groups 72 and 73. */
enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT, ALIGN_BETWEEN, ALIGN_MIDDLE, ALIGN_FIT };
enum { ALIGN_BASELINE, ALIGN_BOTTOM, ALIGN_HALF_WAY, ALIGN_TOP };

bool record_is_text(const DxfRecord *record) {
  return ascii_among(record->type, "TEXT MTEXT ATTRIB");
}

/* A text with a faulty number is left for the caller to skip. */
static hp_status add_label(Entity *entity, const Pen *pen, TextLine line, Affine3 plane,
                           hp_error *error) {
  entity->sloping = vec3_slopes(plane.x) || vec3_slopes(plane.y);
  if (entity->sloping || entity->record->bad)
    return HP_OK;
  return drawing_add_label(entity->drawing, pen, text_line_map(line, affine3_from_above(plane)),
                           error);
}

/* ---- TEXT and ATTRIB ---- */

static Affine letter_shape(DxfRecord *record) {
  double height = field_number(record, 40, DEFAULT_HEIGHT);
  double width = field_number(record, 41, 1);
  Vec lean = turn_from_degrees(field_number(record, 51, 0));
  int flags = field_integer(record, 71, 0);
  Affine shape = {
      {height * (width > 0 ? width : 1), 0}, {height * lean.y / lean.x, height}, {0, 0}};
  return affine_compose(
      affine_scale(flags & DXF_TEXT_BACKWARD ? -1 : 1, flags & DXF_TEXT_UPSIDE_DOWN ? -1 : 1),
      shape);
}

/* Text that is stretched between two points is put half way between them. */
static hp_status single_draw(Entity *entity, const Pen *pen, char *string, hp_error *error) {
  DxfRecord *record = entity->record;
  int across = field_integer(record, 72, ALIGN_LEFT);
  int up = field_integer(record, record_is(record, "TEXT") ? 73 : 74, ALIGN_BASELINE);
  bool aligned = (across || up) && field_text(record, 11, NULL);
  Vec at = field_point(record, aligned ? 11 : 10);
  double angle = field_number(record, 50, 0);
  if (aligned && (across == ALIGN_BETWEEN || across == ALIGN_FIT)) {
    angle = turn_to_degrees(vec_sub(at, field_point(record, 10)));
    at = vec_lerp(at, field_point(record, 10), 0.5);
  }
  double baseline = across == ALIGN_MIDDLE || up == ALIGN_HALF_WAY ? -0.5
                    : up == ALIGN_TOP                              ? -1
                    : up == ALIGN_BOTTOM                           ? DESCENT
                                                                   : 0;
  Affine frame =
      affine_compose(affine_compose(affine_shift(at), affine_turn(angle)),
                     affine_compose(letter_shape(record), affine_shift((Vec){0, baseline})));
  TextLine line = {.string = ascii_trim(string),
                   .anchor = across == ALIGN_LEFT    ? TEXT_AT_START
                             : across == ALIGN_RIGHT ? TEXT_AT_END
                                                     : TEXT_AT_MIDDLE,
                   .frame = frame};
  return add_label(entity, pen, line, entity_own_plane(entity, field_number(record, 30, 0)), error);
}

/* ---- MTEXT ---- */

/* Breaks each line at a space before it has more than `most` letters, and counts the lines. */
static size_t wrap_lines(char *string, double most) {
  size_t count = 1;
  size_t letters = 0;
  size_t in_word = 0;
  char *space = NULL;
  for (char *at = string; *at; at++) {
    bool starts_letter = (*at & 0xC0) != 0x80;
    letters += starts_letter;
    in_word = is_space(*at) ? 0 : in_word + starts_letter;
    if (is_space(*at))
      space = at;
    if (space && (*space == '\n' || (in_word && (double)letters > most))) {
      *space = '\n';
      space = NULL;
      letters = in_word;
      count++;
    }
  }
  return count;
}

/* Unlike a TEXT's, its place and direction are its block's. */
static Affine3 paragraph_plane(const Entity *entity) {
  DxfRecord *record = entity->record;
  Affine3 axes = entity_axes(record);
  Vec3 x = vec3_unit(field_point3(record, 11));
  Vec turn = turn_from_degrees(field_number(record, 50, 0));
  if (vec3_length(x) == 0)
    x = affine3_vector(axes, (Vec3){turn.x, turn.y, 0});
  return affine3_compose(entity->transform,
                         (Affine3){x, vec3_cross(axes.z, x), axes.z, field_point3(record, 10)});
}

/* Its point is one of nine on its box, counted in rows from the top left. */
static hp_status paragraph_draw(Entity *entity, const Pen *pen, char *string, double height,
                                hp_error *error) {
  DxfRecord *record = entity->record;
  int attachment = (int)clamp(field_number(record, 71, 1), 1, 9) - 1;
  int row = attachment / 3;
  double width = field_number(record, 41, 0);
  double step = LINE_SPACING * height * field_number(record, 44, 1);
  size_t count = wrap_lines(string, width > 0 ? width / height / TEXT_NARROW_LETTER : INFINITY);
  double top = (height + step * (double)(count - 1)) * row / 2;
  Affine3 plane = paragraph_plane(entity);
  for (size_t i = 0; i < count; i++) {
    char *end = string + strcspn(string, "\n");
    *end = '\0';
    TextLine line = {.string = ascii_trim(string),
                     .anchor = (TextLineAnchor)(attachment % 3),
                     .frame = {{height, 0}, {0, height}, {0, top - height - step * (double)i}}};
    TRY(add_label(entity, pen, line, plane, error));
    string = end + 1;
  }
  return HP_OK;
}

/* A long MTEXT has its start in groups 3, and its end in group 1. */
static char *join_chunks(const DxfRecord *record) {
  bool chunked = record_is(record, "MTEXT");
  const char *last = field_text(record, 1, "");
  size_t size = strlen(last) + 1;
  for (size_t i = 0; chunked && i < record->tags.count; i++)
    size += record->tags.items[i].code == 3 ? strlen(record->tags.items[i].value) : 0;
  char *string = malloc(size);
  char *end = string;
  for (size_t i = 0; string && chunked && i < record->tags.count; i++)
    end = record->tags.items[i].code == 3 ? stpcpy(end, record->tags.items[i].value) : end;
  if (string)
    stpcpy(end, last);
  return string;
}

hp_status text_entity_draw(Entity *entity, const Pen *pen, hp_error *error) {
  char *string = join_chunks(entity->record);
  if (!string)
    return FAIL_MEMORY(error);
  hp_status status;
  if (record_is(entity->record, "MTEXT")) {
    double height = field_number(entity->record, 40, DEFAULT_HEIGHT);
    mtext_decode(string, &height);
    status = paragraph_draw(entity, pen, string, height, error);
  } else {
    dtext_decode(string);
    status = single_draw(entity, pen, string, error);
  }
  free(string);
  return status;
}
