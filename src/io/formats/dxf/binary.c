/* A binary DXF has the tags of a text one: a group code of one byte (R12) or two, then a value
 * whose type the code implies. All is little-endian. */
#include "formats/dxf/dxf.h"

#include "base/memory.h"
#include "formats/limits.h"
#include "text/number.h"

#include <math.h>
#include <string.h>

#define SENTINEL "AutoCAD Binary DXF\r\n\x1A"

typedef enum TagType { STRING, CHUNK, REAL, INT8, INT16, INT32, INT64 } TagType;

static TagType type_of(unsigned code) {
  static const struct {
    unsigned first, last;
    TagType type;
  } ranges[] = {{10, 59, REAL},     {60, 79, INT16},     {90, 99, INT32},    {110, 149, REAL},
                {160, 169, INT64},  {170, 179, INT16},   {210, 239, REAL},   {270, 289, INT16},
                {290, 299, INT8},   {310, 319, CHUNK},   {370, 389, INT16},  {400, 409, INT16},
                {420, 429, INT32},  {440, 459, INT32},   {460, 469, REAL},   {1004, 1004, CHUNK},
                {1010, 1059, REAL}, {1060, 1070, INT16}, {1071, 1071, INT32}};
  for (size_t i = 0; i < COUNT_OF(ranges); i++)
    if (code >= ranges[i].first && code <= ranges[i].last)
      return ranges[i].type;
  return STRING;
}

typedef struct Unpacker {
  const char *at, *end;
  bool wide_codes, cut_short, ended;
  LIST_OF(char) text;
} Unpacker;

/* NULL past the end. */
static const char *take(Unpacker *unpacker, size_t size) {
  unpacker->cut_short = unpacker->cut_short || size > (size_t)(unpacker->end - unpacker->at);
  if (unpacker->cut_short)
    return NULL;
  unpacker->at += size;
  return unpacker->at - size;
}

static uint64_t take_bits(Unpacker *unpacker, size_t size) {
  const char *bytes = take(unpacker, size);
  uint64_t bits = 0;
  for (size_t i = 0; bytes && i < size; i++)
    bits |= (uint64_t)(unsigned char)bytes[i] << 8 * i;
  return bits;
}

static double take_number(Unpacker *unpacker, TagType type) {
  size_t size = type == REAL ? sizeof(double) : (size_t)1 << (type - INT8);
  uint64_t bits = take_bits(unpacker, size);
  double number = (double)bits;
  if (type == REAL)
    memcpy(&number, &bits, sizeof number);
  else if (bits >> (8 * size - 1))
    number -= ldexp(1, 8 * (int)size);
  return number;
}

static hp_status put_line(Unpacker *unpacker, const char *line, hp_error *error) {
  size_t size = strlen(line);
  if (unpacker->text.count + size > (size_t)LIMIT_FILE_MEGABYTES * MEGABYTE)
    return FAIL(error, HP_ERROR_LIMIT,
                "as text it would be past the limit of %d MB; split the file",
                LIMIT_FILE_MEGABYTES);
  if (!LIST_RESERVE(&unpacker->text, unpacker->text.count + size + 2))
    return FAIL_MEMORY(error);
  char *out = unpacker->text.items + unpacker->text.count;
  for (size_t i = 0; i < size; i++)
    out[i] = (char)(line[i] == '\n' || line[i] == '\r' ? ' ' : line[i]);
  out[size] = '\n';
  out[size + 1] = '\0';
  unpacker->text.count += size + 1;
  return HP_OK;
}

static hp_status unpack_tag(Unpacker *unpacker, hp_error *error) {
  unsigned code = (unsigned)take_bits(unpacker, unpacker->wide_codes ? 2 : 1);
  if (!unpacker->wide_codes && code == UINT8_MAX)
    code = (unsigned)take_bits(unpacker, 2);
  char number[HP_NUMBER_SIZE];
  number_print(code, number);
  TRY(put_line(unpacker, number, error));
  TagType type = type_of(code);
  const char *value = "";
  if (type == STRING) {
    value = take(unpacker, strlen(unpacker->at) + 1);
  } else if (type == CHUNK) {
    take(unpacker, take_bits(unpacker, 1));
  } else {
    number_print(take_number(unpacker, type), number);
    value = number;
  }
  if (unpacker->cut_short || !value)
    return FAIL(error, HP_ERROR_INPUT, "this binary DXF is damaged or cut short; export it again");
  unpacker->ended = code == 0 && strcmp(value, "EOF") == 0;
  return put_line(unpacker, value, error);
}

hp_status dxf_unpack(Text *text, hp_error *error) {
  if (text->size < sizeof SENTINEL || memcmp(text->bytes, SENTINEL, sizeof SENTINEL) != 0)
    return HP_OK;
  Unpacker unpacker = {.at = text->bytes + sizeof SENTINEL, .end = text->bytes + text->size};
  /* The first tag is 0 SECTION, whose second byte is a letter unless the code has two. */
  unpacker.wide_codes = unpacker.end - unpacker.at > 1 && unpacker.at[1] == '\0';
  hp_status status = HP_OK;
  while (status == HP_OK && !unpacker.ended)
    status = unpack_tag(&unpacker, error);
  free(text->bytes);
  *text = (Text){.bytes = unpacker.text.items, .size = unpacker.text.count, .unpacked = true};
  return status;
}
