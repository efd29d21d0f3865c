/* A byte-order mark is believed first. Next comes valid UTF-8, which other encodings all but never
 * produce by chance, whatever the file declares: editors and new DXF versions leave stale
 * declarations behind. Then the declaration, and last Windows-1252. */
#include "text/decode.h"

#include "base/error.h"
#include "base/memory.h"
#include "text/ascii.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>

#define UTF8_MARK "\xEF\xBB\xBF"
#define UTF8_REPLACEMENT "\xEF\xBF\xBD"
#define SAVE_AS_UTF8 "save it as UTF-8"

enum { NAME_SIZE = 40 };

size_t text_line_at(const char *start, const char *at) {
  size_t line = 1;
  for (; (start = memchr(start, '\n', (size_t)(at - start))) != NULL; start++)
    line++;
  return line;
}

int text_excerpt_size(const char *at) {
  enum { LONGEST = 40 };
  int size = 0;
  while (at[size] && at[size] != '\n' && (size < LONGEST || (at[size] & 0xC0) == 0x80))
    size++;
  return size;
}

static bool starts_with(const Text *text, const char *bytes, size_t size) {
  return text->size >= size && memcmp(text->bytes, bytes, size) == 0;
}

/* ---- Which encoding ---- */

/* Without a mark, wide text shows in the zero bytes of its first characters, which are ASCII. */
static const char *wide_encoding(const Text *text) {
  static const struct {
    const char *name, *mark;
    size_t width, low_byte;
  } encodings[] = {{"UTF-32LE", "\xFF\xFE\0\0", 4, 0},
                   {"UTF-32BE", "\0\0\xFE\xFF", 4, 3},
                   {"UTF-16LE", "\xFF\xFE", 2, 0},
                   {"UTF-16BE", "\xFE\xFF", 2, 1}};
  enum { SAMPLE = 8 };
  for (size_t i = 0; i < COUNT_OF(encodings); i++) {
    bool fits = text->size >= SAMPLE;
    for (size_t at = 0; fits && at < SAMPLE; at++)
      fits = (text->bytes[at] != 0) == (at % encodings[i].width == encodings[i].low_byte);
    if (fits || starts_with(text, encodings[i].mark, encodings[i].width))
      return encodings[i].name;
  }
  return NULL;
}

static bool is_utf8(const Text *text) {
  for (size_t at = 0; at < text->size;) {
    uint64_t word = UINT64_MAX;
    if (text->size - at >= sizeof word)
      memcpy(&word, text->bytes + at, sizeof word);
    size_t size = word & 0x8080808080808080U ? utf8_character_size(text->bytes + at) : sizeof word;
    if (size == 0)
      return false;
    at += size;
  }
  return true;
}

/* The name that iconv has for a DXF's code page, such as ANSI_1251, dos850 or iso8859_2. */
static bool code_page_encoding(const char *page, char name[NAME_SIZE]) {
  static const struct {
    const char *pages, *encoding;
  } named[] = {{"gb2312 gbk", "CP936"},
               {"big5", "CP950"},
               {"ksc5601", "CP949"},
               {"johab ansi_1361", "JOHAB"},
               {"macintosh mac-roman", "MACINTOSH"},
               {"iso8859_1 iso8859-1 iso-8859-1", "WINDOWS-1252"}}; /* which holds all of it */
  for (size_t i = 0; i < COUNT_OF(named); i++)
    if (ascii_among(page, named[i].pages))
      return snprintf(name, NAME_SIZE, "%s", named[i].encoding) > 0;
  char number[sizeof "12345"];
  const char *part = strstr(page, "8859");
  if (part)
    return sscanf(part, "8859%*[-_]%2[0-9]", number) == 1 &&
           snprintf(name, NAME_SIZE, "ISO-8859-%s", number) > 0;
  /* 1200 is Unicode and 8 is of "UTF-8", which the text is not. */
  return sscanf(page, "%*[A-Za-z_-]%5[0-9]", number) == 1 && !ascii_among(number, "1200 8") &&
         snprintf(name, NAME_SIZE, "CP%s", number) > 0;
}

/* Whether the file names an encoding of one byte or more, other than UTF-8. */
static bool declared_encoding(const Text *text, char name[NAME_SIZE]) {
  const char *start = skip_spaces(text->bytes);
  if (ascii_after(start, "<?xml")) {
    const char *key = strstr(start, "encoding");
    return key && key < start + strcspn(start, ">") &&
           sscanf(key, "encoding%*[ =]%*[\"']%39[A-Za-z0-9_.-]", name) == 1 &&
           !ascii_after(name, "utf") && !ascii_among(name, "ascii us-ascii");
  }
  const char *key = strstr(start, "$DWGCODEPAGE");
  char page[NAME_SIZE];
  return key && sscanf(key, "$DWGCODEPAGE 3 %39s", page) == 1 && code_page_encoding(page, name);
}

/* ---- Conversion ---- */

/* In a code page a byte without a meaning becomes U+FFFD. In wide text it means damage. */
static hp_status run_converter(iconv_t converter, bool wide, size_t megabytes, Text *text,
                               hp_error *error) {
  enum { SPARE = 16 }; /* so that there is always room for one more character */
  LIST_OF(char) utf8 = {0};
  char *in = text->bytes;
  size_t in_left = text->size;
  hp_status status = HP_OK;
  do {
    if (!array_reserve(&utf8.items, &utf8.capacity, utf8.count + in_left + SPARE, 1)) {
      status = FAIL_MEMORY(error);
      break;
    }
    char *out = utf8.items + utf8.count;
    size_t room = utf8.capacity - utf8.count - sizeof UTF8_REPLACEMENT;
    if (iconv(converter, &in, &in_left, &out, &room) == (size_t)-1 && errno != E2BIG) {
      if (wide)
        status = FAIL(error, HP_ERROR_INPUT, "line %zu: damaged or cut short; " SAVE_AS_UTF8,
                      text_line_at(utf8.items, out));
      out = stpcpy(out, UTF8_REPLACEMENT);
      in++;
      in_left--;
    }
    *out = '\0';
    utf8.count = (size_t)(out - utf8.items);
    if (utf8.count > megabytes * MEGABYTE)
      status = FAIL(error, HP_ERROR_LIMIT,
                    "as UTF-8 it would be past the limit of %zu MB; split the file", megabytes);
  } while (status == HP_OK && in_left > 0);
  free(text->bytes);
  text->bytes = utf8.items;
  text->size = utf8.count;
  return status;
}

/* musl, the C library of the web page, knows some code pages only by the standards behind them. */
static iconv_t open_converter(const char *encoding) {
  static const struct {
    const char *pages, *standard;
  } nearest[] = {{"cp874 windows-874", "TIS-620"},
                 {"cp932 windows-31j", "SHIFT_JIS"},
                 {"cp936 windows-936", "GBK"}};
  iconv_t converter = iconv_open("UTF-8", encoding);
  for (size_t i = 0; i < COUNT_OF(nearest) && (intptr_t)converter == -1; i++)
    if (ascii_among(encoding, nearest[i].pages))
      converter = iconv_open("UTF-8", nearest[i].standard);
  return converter;
}

static hp_status convert(Text *text, const char *encoding, bool wide, size_t megabytes,
                         hp_error *error) {
  iconv_t converter = open_converter(encoding);
  if ((intptr_t)converter == -1)
    return errno == ENOMEM ? FAIL_MEMORY(error)
                           : FAIL(error, HP_ERROR_INPUT,
                                  "its encoding, %s, is unknown here; " SAVE_AS_UTF8, encoding);
  hp_status status = run_converter(converter, wide, megabytes, text, error);
  iconv_close(converter);
  return status;
}

/* ---- Tidying ---- */

static hp_status refuse_binary(const Text *text, hp_error *error) {
  static const struct {
    const char *signature, *advice;
  } kinds[] = {
      {"AC10", "a DWG drawing; save it as DXF"},
      {"PK\3\4",
       "an XLSX or ODS workbook, or a ZIP archive; save the sheet as CSV, or unpack the archive"},
      {"\xD0\xCF\x11\xE0", "an XLS workbook or a CAD model; save it as CSV or DXF"},
      {"\x1F\x8B", "compressed with gzip; unpack it first"},
      {"%PDF-", "a PDF or Illustrator (AI) file; save it as SVG or DXF"},
      {"%!PS", "PostScript (EPS, or an old Illustrator AI file); save it as SVG or DXF"},
      {"ISO-10303-21", "a STEP model; export its flat pattern as DXF"},
      {"\x89PNG", "a picture of pixels; trace it to SVG"},
      {"\xFF\xD8\xFF", "a picture of pixels; trace it to SVG"},
  };
  for (size_t i = 0; i < COUNT_OF(kinds); i++) {
    bool could_be_a_name = kinds[i].signature[0] == 'A' && strlen(text->bytes) != strlen("AC1032");
    if (starts_with(text, kinds[i].signature, strlen(kinds[i].signature)) && !could_be_a_name)
      return FAIL(error, HP_ERROR_INPUT, "it is %s", kinds[i].advice);
  }
  if (strlen(text->bytes) == text->size)
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT,
              "line %zu: a zero byte, so the file is damaged or is not text; export it again",
              text_line_at(text->bytes, strchr(text->bytes, '\0')));
}

/* Old programs pad a file with zeros, or end it with Ctrl-Z. */
static void drop_padding(Text *text) {
  while (text->size > 0 && strchr("\x1A", text->bytes[text->size - 1]))
    text->bytes[--text->size] = '\0';
}

/* CR, CR LF and CR CR LF each end one line. A mark may start any line of files that were joined. */
static void tidy_lines(Text *text) {
  if (!strchr(text->bytes, '\r') && !strstr(text->bytes, UTF8_MARK))
    return;
  char *out = text->bytes;
  for (const char *in = text->bytes; *in;) {
    if (*in == '\r') {
      in += in[1] == '\r' && in[2] == '\n' ? 3 : 1 + (in[1] == '\n');
      *out++ = '\n';
    } else if (*in == UTF8_MARK[0] && ascii_after(in, UTF8_MARK)) {
      in += strlen(UTF8_MARK);
    } else {
      *out++ = *in++;
    }
  }
  *out = '\0';
  text->size = (size_t)(out - text->bytes);
}

hp_status text_decode(Text *text, size_t megabytes, hp_error *error) {
  const char *wide = wide_encoding(text);
  if (wide)
    TRY(convert(text, wide, true, megabytes, error));
  drop_padding(text);
  TRY(refuse_binary(text, error));
  tidy_lines(text);
  if (is_utf8(text))
    return HP_OK;
  char name[NAME_SIZE];
  text->guessed = !declared_encoding(text, name);
  return convert(text, text->guessed ? "WINDOWS-1252" : name, false, megabytes, error);
}
