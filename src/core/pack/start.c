#include "pack/start.h"

#include "base/error.h"
#include "geometry/tolerance.h"
#include "nest/exchange.h"

#include <assert.h>

/* Writes how many more of each kind the job wants, and drops the copies that it does not. */
static void take_demand(const Nesting *nesting, Copies *copies, uint64_t *demand) {
  assert(nesting->kind_count <= HP_MAX_PACK_COPIES);
  layout_demand(&(Layout){0}, nesting, demand);
  Sheet sheet = {.copies = *copies};
  sheet_drop_unwanted(&sheet, demand);
  *copies = sheet.copies;
  for (size_t i = 0; i < copies->count; i++)
    demand[copies->items[i].kind]--;
}

bool copies_complete(const PackJob *job, Copies *copies) {
  const Nesting *nesting = &job->nesting;
  uint64_t demand[HP_MAX_PACK_COPIES];
  take_demand(nesting, copies, demand);
  double x = 0;
  if (copies->count > 0)
    x = (copies_to_corner(nesting, copies).x + nesting->gap) * (1 + TOLERANCE_TIE);
  for (int i = 0; i < nesting->kind_count; i++)
    for (uint64_t k = 0; k < demand[i]; k++) {
      Copy copy = {i, nesting->kinds[i].rotations.items[0], {0, 0}};
      Box box = copy_box(nesting, &copy);
      copy.shift = vec_sub((Vec){x, 0}, box.low);
      x = (x + box_span(box).x + nesting->gap) * (1 + TOLERANCE_TIE);
      if (!LIST_PUSH(copies, copy))
        return false;
    }
  return true;
}

hp_status cluster_import(Cluster *cluster, const PackJob *job, const hp_copy *given, size_t count,
                         HullFinder *finder, hp_error *error) {
  /* The stock is the whole plane. Its origin is among the copies, because the check forgives more
   * the further they are from it. */
  Box everywhere = {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
  NestStock plane = {everywhere, everywhere, .origin = given->placement.translation};
  Nesting nesting = job->nesting;
  nesting.stocks = &plane;
  Sheet sheet = {0};
  hp_status status =
      sheet_import(&sheet, &nesting, &(hp_sheet){.copies = given, .copy_count = count}, error);
  cluster->copies = sheet.copies;
  if (status == HP_ERROR_ARGUMENT)
    error_locate(error, "the pack to start from");
  TRY(status);
  if (!copies_complete(job, &cluster->copies))
    return FAIL_MEMORY(error);
  cluster->size = copies_size(job, &cluster->copies, finder);
  return HP_OK;
}
