#include "nest/start/crop.h"

#include "geometry/tolerance.h"

enum {
  LEAST_COPIES = 6,
  LEAST_ROWS = 100000, /* of lattices, that are counted for one band */
  MOST_ROWS = 3000000, /* if the band is the whole job */
};

#define LEAST_AREA_SHARE 0.004

void cropper_init(Cropper *cropper, Filler *filler, Deadline *deadline) {
  const Nesting *nesting = filler->nesting;
  *cropper = (Cropper){.filler = filler, .deadline = deadline, .random = {1}};
  cropper->tilings = calloc((size_t)nesting->kind_count + 1, sizeof *cropper->tilings);
  filler->failed |= !cropper->tilings;
  for (int i = 0; i < nesting->kind_count; i++)
    cropper->job_area += nesting->kinds[i].area * (double)nesting->kinds[i].quantity;
}

void cropper_free(Cropper *cropper) {
  for (int i = 0; cropper->tilings && i < cropper->filler->nesting->kind_count; i++)
    free(cropper->tilings[i].items);
  free(cropper->tilings);
  free(cropper->spare.items);
}

static double area_share(const Cropper *cropper, int index) {
  const NestKind *kind = &cropper->filler->nesting->kinds[index];
  return kind->area * (double)kind->quantity / cropper->job_area;
}

bool cropper_suits(const Cropper *cropper, int kind) {
  return cropper->filler->nesting->kinds[kind].quantity >= LEAST_COPIES &&
         area_share(cropper, kind) >= LEAST_AREA_SHARE;
}

/* ---- The copies of a tiling that lie in a box ---- */

typedef struct Crop {
  const Tiling *tiling;
  Vec origin;
  Box box;
} Crop;

/* Whole numbers, from `first` to `last`. They are doubles so that they cannot overflow. */
typedef struct IndexRange {
  double first, last;
} IndexRange;

/* Where a lattice point may be, for the cell's copy k to lie in the box. */
static Box allowed_points(const Crop *crop, int k) {
  Box own = box_moved(crop->tiling->boxes[k], crop->origin);
  Vec slack = vec_scale(box_span(crop->box), TOLERANCE_STOCK / 2);
  return (Box){vec_sub(vec_sub(crop->box.low, own.low), slack),
               vec_add(vec_sub(crop->box.high, own.high), slack)};
}

/* The j of the rows i u + j v that meet a box. */
static IndexRange rows_meeting(const Tiling *tiling, Box box) {
  Vec across = vec_scale(vec_left(tiling->u), 1 / vec_cross(tiling->u, tiling->v)),
      span = box_span(box);
  double middle = vec_dot(vec_lerp(box.low, box.high, 0.5), across);
  double reach = (fabs(across.x) * span.x + fabs(across.y) * span.y) / 2;
  return span.x < 0 || span.y < 0 ? (IndexRange){0, -1}
                                  : (IndexRange){ceil(middle - reach), floor(middle + reach)};
}

/* The i of a row's points in a box. A row along x gives infinite limits in y, which do no harm. */
static IndexRange row_within(const Tiling *tiling, Box box, double j) {
  Vec u = tiling->u, low = vec_sub(box.low, vec_scale(tiling->v, j)),
      high = vec_sub(box.high, vec_scale(tiling->v, j));
  double first = greater(lesser(low.y / u.y, high.y / u.y), lesser(low.x / u.x, high.x / u.x));
  double last = lesser(greater(low.y / u.y, high.y / u.y), greater(low.x / u.x, high.x / u.x));
  return first <= last ? (IndexRange){ceil(first), floor(last)} : (IndexRange){0, -1};
}

/* Adds the rows that it looks at to `work`. */
static double count_copies(const Crop *crop, double *work) {
  double count = 0;
  for (int k = 0; k < crop->tiling->up; k++) {
    Box allowed = allowed_points(crop, k);
    IndexRange rows = rows_meeting(crop->tiling, allowed);
    for (int64_t j = (int64_t)rows.first; j <= (int64_t)rows.last; j++) {
      IndexRange row = row_within(crop->tiling, allowed, (double)j);
      count += row.last - row.first + 1;
    }
    *work += rows.last - rows.first + 8;
  }
  return count;
}

static bool list_copies(const Crop *crop, Copies *copies) {
  const Tiling *tiling = crop->tiling;
  copies->count = 0;
  for (int k = 0; k < tiling->up; k++) {
    Box allowed = allowed_points(crop, k);
    IndexRange rows = rows_meeting(tiling, allowed);
    for (int64_t j = (int64_t)rows.first; j <= (int64_t)rows.last; j++) {
      IndexRange row = row_within(tiling, allowed, (double)j);
      for (int64_t i = (int64_t)row.first; i <= (int64_t)row.last; i++) {
        Copy copy = tiling->cell[k];
        Vec point = vec_add(vec_scale(tiling->u, (double)i), vec_scale(tiling->v, (double)j));
        copy.shift = vec_add(vec_add(copy.shift, crop->origin), point);
        if (!LIST_PUSH(copies, copy))
          return false;
      }
    }
  }
  return true;
}

/* ---- The best crop ---- */

/* One copy touches the band's start, and one that is chosen by chance touches its lower edge. */
static Crop random_crop(const Tilings *tilings, Box band, Random *random) {
  const Tiling *tiling = &tilings->items[random_int(random, 0, (int)tilings->count - 1)];
  double x = tiling->boxes[random_int(random, 0, tiling->up - 1)].low.x;
  double y = tiling->boxes[random_int(random, 0, tiling->up - 1)].low.y;
  y += random_int(random, -6, 6) * tiling->u.y;
  y += random_int(random, -6, 6) * tiling->v.y;
  return (Crop){tiling, vec_sub(band.low, (Vec){x, y}), band};
}

/* Brings the end of the crop's box as close as it can while it holds so many copies. */
static void trim(Crop *crop, double count, double *work) {
  double too_close = crop->box.low.x, enough = crop->box.high.x;
  for (int i = 0; i < 24; i++) {
    crop->box.high.x = (too_close + enough) / 2;
    *(count_copies(crop, work) >= count ? &enough : &too_close) = crop->box.high.x;
  }
  crop->box.high.x = enough;
}

/* The crop with the most copies, up to `wanted`, and then the shortest. Gives their number. */
static double find_crop(Cropper *cropper, int kind, Box band, double wanted, Crop *best) {
  double most = 0, work = 0, limit = greater(MOST_ROWS * area_share(cropper, kind), LEAST_ROWS);
  limit = lesser(limit, 10000 * wanted);
  while (work < limit) {
    Crop crop = random_crop(&cropper->tilings[kind], band, &cropper->random);
    double count = most < wanted ? lesser(count_copies(&crop, &work), wanted) : 0;
    if (count <= most && most > 0) {
      crop.box.high.x = best->box.high.x - 1e-6 * box_span(best->box).x;
      count = count_copies(&crop, &work) >= most ? most : 0;
    }
    if (count > 0) {
      trim(&crop, most = count, &work);
      *best = crop;
    }
  }
  cropper->filler->work += 2 * work;
  return most;
}

/* ---- Onto the sheet ---- */

/* The pattern goes on backwards into the ragged end of what is there. The fill's rows cannot tell
 * its copies from each other, so all are tested before any is put down. */
static uint64_t put_crop(Cropper *cropper, Crop crop, uint64_t wanted) {
  Filler *filler = cropper->filler;
  Copies *copies = &cropper->spare;
  double radius = filler->nesting->kinds[crop.tiling->cell[0].kind].radius;
  crop.box.low.x = greater(crop.box.low.x - 4 * radius - 2, filler->floor);
  if ((filler->failed |= !list_copies(&crop, copies)) || copies->count == 0)
    return 0;
  qsort(copies->items, copies->count, sizeof *copies->items, copies_compare_along);
  size_t kept = 0;
  for (size_t i = 0; i < copies->count && kept < wanted; i++)
    if (filler_has_room(filler, &copies->items[i]))
      copies->items[kept++] = copies->items[i];
  for (size_t i = 0; i < kept; i++)
    filler_put(filler, &copies->items[i]);
  return kept;
}

uint64_t cropper_add(Cropper *cropper, int index, uint64_t count, double utilization) {
  Filler *filler = cropper->filler;
  const Nesting *nesting = filler->nesting;
  const NestKind *kind = &nesting->kinds[index];
  if (filler->failed || count < LEAST_COPIES || !cropper_suits(cropper, index) ||
      !deadline_report(cropper->deadline, (hp_progress){0}))
    return 0;
  Box band = nesting->stocks[filler->sheet->stock].inner;
  if (filler->sheet->copies.count > 0)
    band.low.x = filler->sheet->end + nesting->gap;
  double pitch =
      2 * kind->radius + nesting->gap; /* the band need hold no more than all the copies */
  band.high.y = lesser(band.high.y, band.low.y + (double)count * pitch);
  double width = box_span(band).y;
  band.high.x = lesser(band.high.x, band.low.x + pitch * (2 + (double)count * pitch /
                                                                  greater(width - pitch, pitch)));
  if (box_span(band).x * width < LEAST_COPIES * kind->area * 0.999)
    return 0;
  if (cropper->tilings[index].count == 0)
    filler->failed = !tilings_find(&cropper->tilings[index], nesting, index);
  Crop crop = {0};
  double found =
      cropper->tilings[index].count ? find_crop(cropper, index, band, (double)count, &crop) : 0;
  if (!crop.tiling || found * kind->area < utilization * box_span(crop.box).x * width)
    return 0;
  return put_crop(cropper, crop, count);
}
