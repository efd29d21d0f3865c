/* A DXF is a row of tags, each a group code on one line and a value on the next. A tag with the
 * code 0 starts a record: an entity, an entry of a table, or the mark of a section. */
#ifndef HULLPACK_FORMATS_DXF_TAGS_H
#define HULLPACK_FORMATS_DXF_TAGS_H

#include "base/error.h"
#include "base/memory.h"
#include "geometry/vec.h"
#include "text/decode.h"

/* A place in the text. Copy it to come back there. */
typedef struct Cursor {
  const char *at, *end;
  size_t line;
} Cursor;

typedef struct Tag {
  int code;
  uint32_t line;
  const char *value;
} Tag;

/* Start from {0}, use it for one record after another, and free tags.items. */
typedef struct DxfRecord {
  const char *type; /* "" at the end of the text */
  size_t line;
  LIST_OF(Tag) tags;
  const Tag *bad; /* the first that was asked for as a number and is none */
} DxfRecord;

/* Ends each line with a NUL, trims it, and turns escapes such as \U+00E9 into UTF-8. */
Cursor cursor_open(Text *text);

hp_status record_read(Cursor *cursor, DxfRecord *record, hp_error *error);

bool record_is(const DxfRecord *record, const char *type);

/* The first value with this code, or else `otherwise`. A value that is no number yields 0, and
 * makes record_check fail. */
const char *field_text(const DxfRecord *record, int code, const char *otherwise);
double field_number(DxfRecord *record, int code, double otherwise);
int field_integer(DxfRecord *record, int code, int otherwise);

/* The x has this code, and the y that plus 10. */
Vec field_point(DxfRecord *record, int code);

double tag_number(DxfRecord *record, const Tag *tag);

hp_status record_check(const DxfRecord *record, hp_error *error);

#endif
