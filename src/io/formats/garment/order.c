#include "formats/garment/order.h"

#include "formats/drawing/names.h"
#include "formats/limits.h"
#include "text/ascii.h"
#include "text/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define UNNAMED "none" /* what the user calls the fabric or size of a piece that states none */

/* The fabrics or the sizes of a file, with how many garments of each are wanted. */
typedef struct Assortment {
  const char *kind, *option; /* for messages */
  const char *choice;        /* the user's list, or NULL */
  Names names;
  uint64_t *wanted;
} Assortment;

typedef struct NameListing {
  char text[400];
} NameListing;

static const char *shown(const char *name) { return name && *name ? name : UNNAMED; }

static NameListing list_names(const Names *names) {
  NameListing list = {""};
  for (size_t i = 0, used = 0; i < names->texts.count; i++) {
    bool fits = used + sizeof ", , ..." + 40 < sizeof list.text;
    used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s%.40s", i ? ", " : "",
                             fits ? names->texts.items[i] : "...");
    if (!fits)
      break;
  }
  return list;
}

/* One entry of the user's list: NAME or NAME=N. */
static hp_status want(Assortment *assortment, char *entry, hp_error *error) {
  double garments = 1;
  size_t found = names_find(&assortment->names, ascii_trim(entry));
  char *equals = found == NO_NAME ? strrchr(entry, '=') : NULL;
  if (equals) {
    *equals = '\0';
    if (!number_parse(equals + 1, &garments) || garments < 0 || garments > LIMIT_QUANTITY ||
        garments != floor(garments))
      return FAIL(error, HP_ERROR_ARGUMENT,
                  "'%.40s' is not a number of garments; write one as in M=2", equals + 1);
    found = names_find(&assortment->names, ascii_trim(entry));
  }
  if (found == NO_NAME)
    return FAIL(error, HP_ERROR_INPUT, "it has no %s '%.60s'; choose with %s from: %s",
                assortment->kind, ascii_trim(entry), assortment->option,
                list_names(&assortment->names).text);
  assortment->wanted[found] += (uint64_t)garments;
  return HP_OK;
}

static hp_status read_choice(Assortment *assortment, hp_error *error) {
  size_t count = assortment->names.texts.count;
  assortment->wanted = array_new(count, sizeof *assortment->wanted);
  if (!assortment->wanted)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < count; i++)
    assortment->wanted[i] = !assortment->choice;
  for (const char *at = assortment->choice; at;) {
    /* A name may have commas of its own, if it is the last in the list. */
    size_t length = names_find(&assortment->names, at) != NO_NAME ? strlen(at) : strcspn(at, ",");
    char entry[LIMIT_NAME_BYTES + HP_NUMBER_SIZE];
    snprintf(entry, sizeof entry, "%.*s", (int)(length < sizeof entry ? length : sizeof entry), at);
    TRY(want(assortment, entry, error));
    at = at[length] ? at + length + 1 : NULL;
  }
  return HP_OK;
}

static uint64_t wanted_of(const Assortment *assortment, const char *name) {
  return assortment->wanted[names_find(&assortment->names, shown(name))];
}

/* Some systems write 0 for every piece, and so state no quantities. */
static void settle_quantities(PieceData *pieces, size_t count, hp_document *document) {
  bool all_zero = true;
  for (size_t i = 0; i < count; i++)
    all_zero = all_zero && pieces[i].has_quantity && pieces[i].quantity + pieces[i].mirrored == 0;
  if (all_zero)
    document_note(document, "every piece has the quantity 0, so each is taken once");
  for (PieceData *piece = pieces; piece < pieces + count; piece++)
    if (all_zero || !piece->has_quantity)
      piece->quantity = 1;
    else if (piece->quantity + piece->mirrored == 0)
      document_note_once(document, "left out piece '%.60s', whose quantity is 0",
                         piece->name ? piece->name : "");
}

static hp_status multiply(PieceData *piece, uint64_t factor, hp_error *error) {
  if (factor > 0 &&
      (piece->quantity > LIMIT_QUANTITY / factor || piece->mirrored > LIMIT_QUANTITY / factor))
    return FAIL(error, HP_ERROR_LIMIT,
                "a quantity is above the limit of %d; ask for fewer garments", LIMIT_QUANTITY);
  piece->quantity *= factor;
  piece->mirrored *= factor;
  return HP_OK;
}

static hp_status choose(PieceData *pieces, size_t count, Assortment *fabrics, Assortment *sizes,
                        hp_error *error) {
  for (PieceData *piece = pieces; piece < pieces + count; piece++) {
    piece->fabric = piece->fabric ? piece->fabric : "";
    piece->size = piece->size ? piece->size : "";
    if (piece->quantity + piece->mirrored > 0 &&
        (names_add(&fabrics->names, shown(piece->fabric)) == NO_NAME ||
         names_add(&sizes->names, shown(piece->size)) == NO_NAME))
      return FAIL_MEMORY(error);
  }
  TRY(read_choice(fabrics, error));
  TRY(read_choice(sizes, error));
  bool any = false;
  for (PieceData *piece = pieces; piece < pieces + count; piece++) {
    if (piece->quantity + piece->mirrored == 0)
      continue;
    uint64_t garments = wanted_of(sizes, piece->size);
    /* A piece without a size serves them all. */
    garments = garments == 0 && !*piece->size ? 1 : garments;
    TRY(multiply(piece, garments, error));
    TRY(multiply(piece, wanted_of(fabrics, piece->fabric), error));
    any = any || piece->quantity + piece->mirrored > 0;
  }
  return any ? HP_OK
             : FAIL(error, HP_ERROR_INPUT, "no piece has both a chosen fabric and a chosen size");
}

static void tell(const Assortment *assortment, const char *fate, hp_document *document) {
  if (!assortment->choice && assortment->names.texts.count > 1)
    document_note(document, "its %zu %ss are %s, unless %s chooses: %s",
                  assortment->names.texts.count, assortment->kind, fate, assortment->option,
                  list_names(&assortment->names).text);
}

hp_status order_settle(PieceData *pieces, size_t count, const hp_read_options *options,
                       hp_document *document, hp_error *error) {
  Assortment fabrics = {"fabric", "--fabric", options->fabrics, {.any_case = true}, NULL};
  Assortment sizes = {"size", "--size", options->sizes, {.any_case = true}, NULL};
  settle_quantities(pieces, count, document);
  hp_status status = choose(pieces, count, &fabrics, &sizes, error);
  tell(&fabrics, "all read, and kept apart", document);
  tell(&sizes, "all read, one garment of each", document);
  names_free(&fabrics.names);
  names_free(&sizes.names);
  free(fabrics.wanted);
  free(sizes.wanted);
  return status;
}
