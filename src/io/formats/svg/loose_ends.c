#include "formats/svg/loose_ends.h"

#include "formats/limits.h"

hp_status loose_ends_add(BoxTree *ends, const Drawing *drawing, size_t first, hp_error *error) {
  for (size_t i = drawing->paths.count; i-- > 0 && drawing->paths.items[i].first >= first;) {
    const Path *path = &drawing->paths.items[i];
    if (path->closed || !path->count)
      continue;
    Vec from = drawing->curves.items[path->first].from;
    Vec to = drawing->curves.items[path->first + path->count - 1].to;
    TRY(boxtree_add(ends, (Box){from, from}, i, error));
    TRY(boxtree_add(ends, (Box){to, to}, i, error));
  }
  return HP_OK;
}

static bool meets_another(BoxTree *ends, BoxItem end, double reach) {
  BoxSearch search;
  boxtree_search(&search, ends, end.box, reach);
  for (size_t path; boxtree_next(&search, &path);)
    if (path != end.id)
      return true;
  return false;
}

hp_status loose_ends_prevail(BoxTree *ends, bool *prevail, hp_error *error) {
  TRY(boxtree_build(ends, error));
  Box all = BOX_EMPTY;
  for (size_t i = 0; i < ends->boxes.count; i++)
    all = box_join(all, ends->boxes.items[i].box);
  size_t loose = 0;
  for (size_t i = 0; i < ends->boxes.count; i++)
    loose += !meets_another(ends, ends->boxes.items[i], TOLERANCE_JOIN_MOST * box_diagonal(all));
  *prevail = loose > 0 && 2 * loose >= ends->boxes.count;
  boxtree_free(ends);
  return HP_OK;
}
