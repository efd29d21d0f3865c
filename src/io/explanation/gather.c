#include "explanation/gather.h"

#include "base/error.h"
#include "geometry/vec.h"

/* A page takes further maps while it is within all of these, which keep it near three megabytes. */
enum { PAGE_MAPS = 400, PAGE_CELLS = 3000, PAGE_VERTICES = 20000 };

static bool is_same_contact(const hp_contact *a, const hp_contact *b) {
  return a->part == b->part && a->vertex == b->vertex && a->edge == b->edge &&
         a->mirror[0] == b->mirror[0] && a->mirror[1] == b->mirror[1];
}

static size_t find_contact(const Explanation *explanation, const hp_contact *contact) {
  size_t i = 0;
  while (i < explanation->mosaics.count &&
         !is_same_contact(&explanation->mosaics.items[i]->contact, contact))
    i++;
  return i;
}

size_t explanation_find(const Explanation *explanation, const hp_state *state) {
  return state->touching ? find_contact(explanation, &state->contact) : explanation->mosaics.count;
}

static hp_status add_map(Explanation *explanation, const hp_contact *contact, hp_error *error) {
  const hp_part *const *parts = explanation->packed.parts;
  if (find_contact(explanation, contact) < explanation->mosaics.count)
    return HP_OK;
  if (!LIST_RESERVE(&explanation->mosaics, explanation->mosaics.count + 1))
    return FAIL_MEMORY(error);
  TRY(hp_mosaic_create(parts[0], parts[1], contact,
                       &explanation->mosaics.items[explanation->mosaics.count], error));
  explanation->mosaics.count++;
  return HP_OK;
}

/* A map that nobody asked for by name is left out if it is too large. */
static hp_status add_own_map(Explanation *explanation, hp_error *error) {
  if (!explanation->state->touching)
    return HP_OK;
  hp_status status = add_map(explanation, &explanation->state->contact, &explanation->refusal);
  return status == HP_ERROR_MEMORY ? FAIL_MEMORY(error) : HP_OK;
}

/* ---- The further maps of a page ---- */

static size_t hull_count(const Explanation *explanation, size_t part) {
  return hp_part_describe(explanation->packed.parts[part])->hull.count;
}

typedef struct Filling {
  Explanation *explanation;
  size_t cells; /* of the further maps */
  bool full;
} Filling;

static hp_status offer_map(Filling *filling, const hp_contact *contact, hp_error *error) {
  Explanation *explanation = filling->explanation;
  size_t before = explanation->mosaics.count;
  hp_status status = add_map(explanation, contact, NULL);
  if (explanation->mosaics.count > before)
    filling->cells += explanation->mosaics.items[before]->cell_count;
  if (filling->cells > PAGE_CELLS)
    hp_mosaic_free(explanation->mosaics.items[--explanation->mosaics.count]);
  filling->full = status == HP_ERROR_LIMIT || filling->cells > PAGE_CELLS ||
                  explanation->mosaics.count >= PAGE_MAPS;
  return status == HP_ERROR_MEMORY ? FAIL_MEMORY(error) : HP_OK;
}

/* The first part is mirrored as it is in the packing, so that equal contacts have equal maps. */
static hp_status name_samples(Explanation *explanation, hp_error *error) {
  const hp_part *const *parts = explanation->packed.parts;
  bool flip = explanation->packed.packing->placements[0].mirror;
  if (!LIST_RESERVE(&explanation->sample_states, explanation->profile->count))
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < explanation->profile->count; i++) {
    hp_placement b = explanation->profile->samples[i].placement;
    if (flip)
      b = (hp_placement){!b.mirror, -b.angle, vec_mirror(b.translation)};
    TRY(hp_state_create(parts[0], parts[1], (hp_placement[]){{.mirror = flip}, b},
                        &explanation->sample_states.items[i], error));
    explanation->sample_states.count++;
  }
  return HP_OK;
}

typedef struct Ranked {
  double area;
  size_t sample;
} Ranked;

static int compare_ranked(const void *first, const void *second) {
  const Ranked *a = first;
  const Ranked *b = second;
  if (a->area != b->area)
    return a->area < b->area ? -1 : 1;
  return (a->sample > b->sample) - (a->sample < b->sample);
}

/* The contacts that are best at some angle, from the least area up. */
static hp_status offer_samples(Filling *filling, hp_error *error) {
  const Explanation *explanation = filling->explanation;
  size_t count = explanation->sample_states.count;
  Ranked *ranks = array_new(count, sizeof *ranks);
  if (!ranks)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < count; i++)
    ranks[i] = (Ranked){explanation->profile->samples[i].hull_area, i};
  qsort(ranks, count, sizeof *ranks, compare_ranked);
  hp_status status = HP_OK;
  for (size_t i = 0; i < count && status == HP_OK && !filling->full; i++) {
    const hp_state *state = explanation->sample_states.items[ranks[i].sample];
    if (state->touching)
      status = offer_map(filling, &state->contact, error);
  }
  free(ranks);
  return status;
}

static hp_status offer_the_rest(Filling *filling, hp_error *error) {
  const Explanation *explanation = filling->explanation;
  hp_contact contact = explanation->mosaics.items[0]->contact;
  size_t pairs = hull_count(explanation, 0) * hull_count(explanation, 1);
  for (size_t i = 0; i < explanation->contact_count && !filling->full; i++) {
    if (i == 2 * pairs)
      contact.mirror[1] = !contact.mirror[1];
    contact.part = i / pairs % 2;
    contact.vertex = i % pairs / hull_count(explanation, !contact.part);
    contact.edge = i % hull_count(explanation, !contact.part);
    TRY(offer_map(filling, &contact, error));
  }
  return HP_OK;
}

static hp_status fill_page(Explanation *explanation, hp_error *error) {
  TRY(add_own_map(explanation, error));
  if (explanation->mosaics.count == 0 ||
      hull_count(explanation, 0) + hull_count(explanation, 1) > PAGE_VERTICES)
    return HP_OK;
  Filling filling = {.explanation = explanation};
  if (explanation->profile) {
    TRY(name_samples(explanation, error));
    TRY(offer_samples(&filling, error));
  }
  return offer_the_rest(&filling, error);
}

/* ---- The whole ---- */

hp_status explanation_gather(Explanation *explanation, hp_format format, const hp_contact *contact,
                             hp_error *error) {
  const hp_part *const *parts = explanation->packed.parts;
  bool flips = hp_part_describe(parts[0])->rules.mirror || hp_part_describe(parts[1])->rules.mirror;
  explanation->contact_count =
      (flips ? 4 : 2) * hull_count(explanation, 0) * hull_count(explanation, 1);
  TRY(hp_state_create(parts[0], parts[1], explanation->packed.packing->placements,
                      &explanation->state, error));
  if (contact)
    TRY(add_map(explanation, contact, error));
  if (format == HP_FORMAT_HTML)
    return fill_page(explanation, error);
  return contact ? HP_OK : add_own_map(explanation, error);
}

void explanation_free(Explanation *explanation) {
  hp_state_free(explanation->state);
  for (size_t i = 0; i < explanation->sample_states.count; i++)
    hp_state_free(explanation->sample_states.items[i]);
  for (size_t i = 0; i < explanation->mosaics.count; i++)
    hp_mosaic_free(explanation->mosaics.items[i]);
  free(explanation->sample_states.items);
  free(explanation->mosaics.items);
}
