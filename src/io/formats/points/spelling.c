/* Labels are compared by a key: their letters made small, and decomposed as in Unicode's NFD. That
 * is done for the Latin, Greek and Cyrillic letters of living languages. */
#include "formats/points/spelling.h"

#include "formats/drawing/names.h"
#include "formats/limits.h"

#include <string.h>

typedef struct SpellingKey {
  char text[12 * LIMIT_NAME_BYTES]; /* a code point takes three bytes, none of them 0 */
  size_t size;
} SpellingKey;

/* Each letter that has the mark, and then that letter without it. */
static const struct {
  uint_least32_t mark;
  const uint_least32_t *pairs;
} ACCENTS[] = {
    {0x0300, U"àaèeìiòoùuѐеѝиầâằăềêồôờơừưỳy"},
    {0x0301, U"áaéeíióoúuýyćcĺlńnŕrśsźzΐϊάαέεήηίιΰϋόούυώωѓгќкấâắăếêốôớơứư"},
    {0x0302, U"âaêeîiôoûuĉcĝgĥhĵjŝsŵwŷyậạệẹộọ"},
    {0x0303, U"ãañnõoĩiũuẫâẵăẽeễêỗôỡơữưỹy"},
    {0x0304, U"āaēeīiōoūu"},
    {0x0306, U"ăaĕeğgĭiŏoŭuйиўуặạ"},
    {0x0307, U"ċcėeġgżz"},
    {0x0308, U"äaëeïiöoüuÿyϊιϋυёеїі"},
    {0x0309, U"ảaẩâẳăẻeểêỉiỏoổôởơủuửưỷy"},
    {0x030A, U"åaůu"},
    {0x030B, U"őoűu"},
    {0x030C, U"čcďděeľlňnřršsťtžz"},
    {0x031B, U"ơoưu"},
    {0x0323, U"ạaẹeịiọoợơụuựưỵy"},
    {0x0326, U"șsțt"},
    {0x0327, U"çcģgķkļlņnŗrşsţt"},
    {0x0328, U"ąaęeįiųu"},
};

/* Runs of capitals. Where the small letter is the next code point, the two alternate. */
static const struct {
  uint_least32_t first, last, to_small;
} CAPITALS[] = {{U'A', U'Z', 32}, {U'À', U'Ö', 32}, {U'Ø', U'Þ', 32}, {U'Ā', U'Į', 1},
                {U'Ĳ', U'Ķ', 1},  {U'Ĺ', U'Ň', 1},  {U'Ŋ', U'Ŷ', 1},  {U'Ź', U'Ž', 1},
                {U'Ơ', U'Ơ', 1},  {U'Ư', U'Ư', 1},  {U'Ș', U'Ț', 1},  {U'Ά', U'Ά', 38},
                {U'Έ', U'Ί', 37}, {U'Ό', U'Ό', 64}, {U'Ύ', U'Ώ', 63}, {U'Α', U'Ϋ', 32},
                {U'ς', U'ς', 1},  {U'Ѐ', U'Џ', 80}, {U'А', U'Я', 32}, {U'Ạ', U'Ỹ', 1}};

static uint_least32_t small_letter(uint_least32_t letter) {
  for (size_t i = 0; i < COUNT_OF(CAPITALS); i++)
    if (letter >= CAPITALS[i].first && letter <= CAPITALS[i].last &&
        (CAPITALS[i].to_small > 1 || (letter - CAPITALS[i].first) % 2 == 0))
      return letter + CAPITALS[i].to_small;
  return letter;
}

static void key_add(SpellingKey *key, uint_least32_t letter) {
  for (size_t i = 0; letter >= U'à' && i < COUNT_OF(ACCENTS); i++)
    for (const uint_least32_t *pair = ACCENTS[i].pairs; *pair; pair += 2)
      if (pair[0] == letter) {
        key_add(key, pair[1]); /* a letter has two marks at most */
        key_add(key, ACCENTS[i].mark);
        return;
      }
  for (int shift = 0; shift < 21 && key->size + 1 < sizeof key->text; shift += 7)
    key->text[key->size++] = (char)(0x80 | (letter >> shift));
}

static void key_make(SpellingKey *key, const char *label) {
  key->size = 0;
  for (size_t size; *label && key->size + 1 < sizeof key->text; label += size) {
    size = utf8_character_size(label);
    size = size ? size : 1;
    uint_least32_t letter = (unsigned char)label[0] & (size == 1 ? 0xFFU : 0x7FU >> size);
    for (size_t i = 1; i < size; i++)
      letter = letter << 6 | ((unsigned char)label[i] & 0x3FU);
    key_add(key, small_letter(letter));
  }
  key->text[key->size] = '\0';
}

/* The end of the rows from `first` on that have its label, or none. */
static size_t run_end(const Rows *rows, size_t first) {
  size_t end = first + 1;
  while (end < rows->count && (!*rows->items[end].label ||
                               strcmp(rows->items[end].label, rows->items[first].label) == 0))
    end++;
  return end;
}

#define ALIKE                                                                                      \
  "line %u: '%.60s' differs from '%.60s' only in letter case or in how an accent is encoded"

/* `starts` has, for each key, the first row of the latest part with it. */
static hp_status reconcile(Rows *rows, Names *keys, size_t *starts, hp_document *document,
                           hp_error *error) {
  size_t previous = NO_NAME;
  for (size_t first = 0, end; first < rows->count && keys->texts.count < LIMIT_PARTS; first = end) {
    end = run_end(rows, first);
    Row *row = &rows->items[first];
    SpellingKey key;
    key_make(&key, row->label);
    size_t known = keys->texts.count;
    size_t number = names_add(keys, key.text);
    if (number == NO_NAME)
      return FAIL_MEMORY(error);
    const char *earlier = number < known ? rows->items[starts[number]].label : row->label;
    bool differs = strcmp(row->label, earlier) != 0;
    bool too_short = end - first < FEWEST_POINTS || first - starts[number] < FEWEST_POINTS;
    if (number == previous && (too_short || !differs)) {
      if (differs)
        document_note_once(document, ALIKE "; they are taken as one", row->line, row->label,
                           earlier);
      for (; row < rows->items + end; row++)
        row->label = earlier;
      continue;
    }
    if (differs)
      document_note_once(document,
                         ALIKE "; they are read as two parts, so spell them alike if they are one",
                         row->line, row->label, earlier);
    starts[number] = first;
    previous = number;
  }
  return HP_OK;
}

hp_status spelling_reconcile(Rows *rows, hp_document *document, hp_error *error) {
  Names keys = {0};
  size_t *starts =
      calloc(rows->count < LIMIT_PARTS ? rows->count + 1 : LIMIT_PARTS, sizeof *starts);
  hp_status status = starts ? reconcile(rows, &keys, starts, document, error) : FAIL_MEMORY(error);
  names_free(&keys);
  free(starts);
  return status;
}
