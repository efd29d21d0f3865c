#include "formats/document.h"

#include "base/memory.h"
#include "formats/keyhole.h"
#include "formats/limits.h"
#include "geometry/vec.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* An item, with what it owns. */
typedef struct OwnedItem {
  hp_item item;
  hp_part *part;
  char *id;
} OwnedItem;

typedef struct DocumentNote {
  char *text;
  const char *format; /* if it stands for all of its kind */
  size_t others;
} DocumentNote;

struct hp_document {
  char *name;
  hp_units units;
  bool units_stated; /* by the file itself */
  LIST_OF(OwnedItem) entries;
  OwnedItem **by_id; /* sorted */
  size_t vertex_count;
  LIST_OF(hp_stock) stocks;
  hp_job_terms terms;
  LIST_OF(DocumentNote) notes;
  size_t notes_unsaid;
  bool note_lost;
  void *kept;
  void (*release)(void *kept);
};

hp_document *document_new(const char *name, hp_units units) {
  hp_document *document = calloc(1, sizeof *document);
  if (!document)
    return NULL;
  document->units = units;
  document->name = strdup(name);
  if (document->name)
    return document;
  free(document);
  return NULL;
}

void document_keep(hp_document *document, void *thing, void (*release)(void *thing)) {
  document->kept = thing;
  document->release = release;
}

void hp_document_free(hp_document *document) {
  if (!document)
    return;
  for (size_t i = 0; i < document->entries.count; i++) {
    hp_part_free(document->entries.items[i].part);
    free(document->entries.items[i].id);
  }
  for (size_t i = 0; i < document->notes.count; i++)
    free(document->notes.items[i].text);
  document_drop_stock(document);
  if (document->release)
    document->release(document->kept);
  free(document->entries.items);
  free((void *)document->by_id);
  free(document->notes.items);
  free(document->stocks.items);
  free(document->name);
  free(document);
}

/* ---- Notes ---- */

static void push_note(hp_document *document, const char *sentence, const char *format) {
  hp_error line;
  error_set(&line, HP_OK, "%s: %s", document->name, sentence);
  DocumentNote note = {strdup(line.message), format, 0};
  if (note.text && LIST_PUSH(&document->notes, note))
    return;
  free(note.text);
  document->note_lost = true;
}

PRINTF_LIKE(3, 0)
static void add_note(hp_document *document, bool once, const char *format, va_list arguments) {
  for (size_t i = 0; once && i < document->notes.count; i++)
    if (document->notes.items[i].format == format) {
      document->notes.items[i].others++;
      return;
    }
  if (document->notes.count >= LIMIT_NOTES) {
    document->notes_unsaid++;
    return;
  }
  hp_error sentence;
  vsnprintf(sentence.message, sizeof sentence.message, format, arguments);
  push_note(document, sentence.message, once ? format : NULL);
}

void document_note(hp_document *document, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  add_note(document, false, format, arguments);
  va_end(arguments);
}

void document_note_once(hp_document *document, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  add_note(document, true, format, arguments);
  va_end(arguments);
}

static void tell_counts(hp_document *document) {
  for (size_t i = 0; i < document->notes.count; i++) {
    DocumentNote *note = &document->notes.items[i];
    if (note->others == 0)
      continue;
    hp_error line;
    error_set(&line, HP_OK, "%s (and %zu more like it)", note->text, note->others);
    free(note->text);
    note->text = strdup(line.message);
    document->note_lost = document->note_lost || !note->text;
  }
}

/* ---- Units ---- */

double document_set_units(hp_document *document, hp_units units) {
  if (!units.name)
    return 1;
  document->units_stated = true;
  if (!document->units.name)
    document->units = units;
  if (units.millimetres == document->units.millimetres)
    return 1;
  document_note(document, "converted from %s to %s", units.name, document->units.name);
  return units.millimetres / document->units.millimetres;
}

hp_units document_units(const hp_document *document) { return document->units; }

/* ---- The job ---- */

hp_status document_add_stock(hp_document *document, hp_stock stock, hp_error *error) {
  if (document->stocks.count == HP_MAX_STOCKS) {
    hp_part_free((hp_part *)stock.remnant);
    return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d kinds of sheet", HP_MAX_STOCKS);
  }
  if (LIST_PUSH(&document->stocks, stock))
    return HP_OK;
  hp_part_free((hp_part *)stock.remnant);
  return FAIL_MEMORY(error);
}

void document_drop_stock(hp_document *document) {
  while (document->stocks.count)
    hp_part_free((hp_part *)document->stocks.items[--document->stocks.count].remnant);
}

void document_require_spacing(hp_document *document, double gap, double margin) {
  document->terms.gap = greater(gap, document->terms.gap);
  document->terms.margin = greater(margin, document->terms.margin);
}

const hp_job_terms *hp_document_terms(const hp_document *document) {
  return document ? &document->terms : NULL;
}

/* ---- Items ---- */

hp_status document_expect(const hp_document *document, size_t count, hp_error *error) {
  if (count <= LIMIT_PARTS - document->entries.count)
    return HP_OK;
  return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d parts; split the file",
              LIMIT_PARTS);
}

static hp_status check_limits(hp_document *document, const Draft *draft, hp_error *error) {
  TRY(document_expect(document, 1, error));
  for (size_t i = 0; i < draft->ring_count; i++)
    document->vertex_count += draft->rings[i].count;
  if (document->vertex_count > LIMIT_VERTICES)
    return FAIL(error, HP_ERROR_LIMIT, TOO_MANY_VERTICES, LIMIT_VERTICES);
  if (draft->id && strlen(draft->id) > LIMIT_NAME_BYTES)
    return FAIL(error, HP_ERROR_LIMIT, "a part's name is past the limit of %d bytes; shorten it",
                LIMIT_NAME_BYTES);
  return HP_OK;
}

static hp_status make_part(const Draft *draft, hp_part **part, hp_error *error) {
  if (!draft->rules)
    return keyhole_part_create(draft->rings, draft->ring_count, part, error);
  hp_part *plain;
  TRY(keyhole_part_create(draft->rings, draft->ring_count, &plain, error));
  hp_status status = hp_part_with_rules(plain, draft->rules, part, error);
  hp_part_free(plain);
  return status;
}

hp_status document_add(hp_document *document, const Draft *draft, hp_error *error) {
  TRY(check_limits(document, draft, error));
  char index[HP_NUMBER_SIZE];
  hp_number_print((double)document->entries.count, index);
  OwnedItem entry = {.id = strdup(draft->id && *draft->id ? draft->id : index)};
  if (!entry.id || !LIST_RESERVE(&document->entries, document->entries.count + 1)) {
    free(entry.id);
    return FAIL_MEMORY(error);
  }
  text_make_printable(entry.id);
  hp_status status = make_part(draft, &entry.part, error);
  if (status != HP_OK) {
    error_locate(error, "part %s", entry.id);
    free(entry.id);
    return status;
  }
  entry.item = (hp_item){.id = entry.id,
                         .source = document->name,
                         .part = entry.part,
                         .quantity = draft->quantity ? draft->quantity : 1,
                         .curve_tolerance = draft->curve_tolerance,
                         .artwork = draft->artwork};
  document->entries.items[document->entries.count++] = entry;
  return HP_OK;
}

static int compare_ids(const void *a, const void *b) {
  return strcmp((*(OwnedItem *const *)a)->id, (*(OwnedItem *const *)b)->id);
}

static int compare_ids_then_places(const void *a, const void *b) {
  const OwnedItem *first = *(OwnedItem *const *)a;
  const OwnedItem *second = *(OwnedItem *const *)b;
  int order = compare_ids(a, b);
  return order ? order : (first > second) - (first < second);
}

static void sort_by_id(hp_document *document) {
  qsort((void *)document->by_id, document->entries.count, sizeof(OwnedItem *),
        compare_ids_then_places);
}

const hp_item *hp_document_find(const hp_document *document, const char *id) {
  if (!document || !id)
    return NULL;
  const OwnedItem *key = &(OwnedItem){.id = (char *)id};
  OwnedItem *const *found =
      (OwnedItem *const *)bsearch((const void *)&key, (const void *)document->by_id,
                                  document->entries.count, sizeof(OwnedItem *), compare_ids);
  return found ? &(*found)->item : NULL;
}

/* The second "leg" becomes "leg-2", or whichever such id is free. Each new id waits in item.id, so
 * that the index stays sorted meanwhile. */
static bool rename_repeats(hp_document *document) {
  size_t suffix = 1;
  for (size_t i = 1; i < document->entries.count; i++) {
    OwnedItem *entry = document->by_id[i];
    if (strcmp(entry->id, document->by_id[i - 1]->id) != 0) {
      suffix = 1;
      continue;
    }
    char id[LIMIT_NAME_BYTES + HP_NUMBER_SIZE];
    do
      snprintf(id, sizeof id, "%s-%zu", entry->id, ++suffix);
    while (hp_document_find(document, id));
    const char *copy = strdup(id);
    if (!copy)
      return false;
    entry->item.id = copy;
  }
  return true;
}

static hp_status index_ids(hp_document *document, hp_error *error) {
  document->by_id = (OwnedItem **)array_new(document->entries.count, sizeof(OwnedItem *));
  if (!document->by_id)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < document->entries.count; i++)
    document->by_id[i] = &document->entries.items[i];
  sort_by_id(document);
  bool renamed = rename_repeats(document);
  size_t repeats = 0;
  for (size_t i = 0; i < document->entries.count; i++) {
    OwnedItem *entry = &document->entries.items[i];
    if (entry->item.id == entry->id)
      continue;
    if (repeats++ == 0)
      document_note(document, "parts that share a name are numbered, as in '%s'", entry->item.id);
    free(entry->id);
    entry->id = (char *)entry->item.id;
  }
  if (repeats)
    sort_by_id(document);
  return renamed ? HP_OK : FAIL_MEMORY(error);
}

hp_status document_finish(hp_document *document, hp_error *error) {
  tell_counts(document);
  if (document->entries.count == 0) {
    /* The notes die with the document, and they may be the reason. */
    const char *note = hp_document_note(document, document->notes.count - 1);
    size_t name_size = strlen(document->name) + strlen(": ");
    return FAIL(error, HP_ERROR_INPUT, "no part found: %s",
                note && strlen(note) > name_size ? note + name_size : "a part is a closed outline");
  }
  TRY(index_ids(document, error));
  if (document->units.name && !document->units_stated)
    document_note(document, "it states no units, and is taken to be in %s", document->units.name);
  for (size_t i = 0; i < document->entries.count; i++)
    document->entries.items[i].item.units = document->units;
  document->terms.stock_count = document->stocks.count;
  document->terms.stocks = document->stocks.count ? document->stocks.items : NULL;
  if (document->notes_unsaid) {
    char sentence[2 * HP_NUMBER_SIZE];
    snprintf(sentence, sizeof sentence, "%zu more notes are left out", document->notes_unsaid);
    push_note(document, sentence, NULL);
  }
  return document->note_lost ? FAIL_MEMORY(error) : HP_OK;
}

size_t hp_document_item_count(const hp_document *document) {
  return document ? document->entries.count : 0;
}

const hp_item *hp_document_item(const hp_document *document, size_t index) {
  return index < hp_document_item_count(document) ? &document->entries.items[index].item : NULL;
}

size_t hp_document_note_count(const hp_document *document) {
  return document ? document->notes.count : 0;
}

const char *hp_document_note(const hp_document *document, size_t index) {
  return index < hp_document_note_count(document) ? document->notes.items[index].text : NULL;
}
