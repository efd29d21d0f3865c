/* The ring is walked with a stack. Coming back to a point on the stack closes a loop, which is
 * taken off. A channel leaves loops of no area, or spikes on the loops that it joined. O(n log n).
 */
#include "formats/keyhole.h"

#include "base/error.h"
#include "base/memory.h"
#include "geometry/predicates.h"
#include "geometry/ring.h"

typedef struct RingVisit {
  Vec point;
  size_t index; /* in the ring */
} RingVisit;

typedef struct KeyholeWalk {
  Ring ring;
  RingVisit *sorted;
  size_t *first_visit; /* for each point of the ring, the index of the first at its place */
  size_t *height;      /* for each first visit, the stack's height when that place was pushed */
  Vec *stack;
  Vec *loops; /* the points of the loops so far */
  size_t loops_size;
  double winding;      /* the sign of the whole ring's area, and so of its outline's */
  LIST_OF(Ring) rings; /* the outline, and then the holes */
  size_t outline_count;
} KeyholeWalk;

static int compare_visits(const void *first, const void *second) {
  const RingVisit *a = first;
  const RingVisit *b = second;
  int order = doubles_compare(&a->point.x, &b->point.x);
  order = order ? order : doubles_compare(&a->point.y, &b->point.y);
  return order ? order : (a->index > b->index) - (a->index < b->index);
}

static void find_first_visits(KeyholeWalk *walk) {
  Ring ring = walk->ring;
  for (size_t i = 0; i < ring.count; i++)
    walk->sorted[i] = (RingVisit){ring.points[i], i};
  qsort(walk->sorted, ring.count, sizeof *walk->sorted, compare_visits);
  for (size_t i = 0, first = 0; i < ring.count; i++) {
    first = vec_equal(walk->sorted[i].point, walk->sorted[first].point) ? first : i;
    walk->first_visit[walk->sorted[i].index] = walk->sorted[first].index;
  }
}

/* The loop without the points at which it goes straight on or straight back. */
static Ring without_spikes(Ring loop, Vec *kept) {
  size_t count = 0;
  for (size_t i = 0; i < loop.count; i++) {
    while (count >= 2 && orientation(kept[count - 2], kept[count - 1], loop.points[i]) == 0)
      count--;
    kept[count++] = loop.points[i];
  }
  while (count >= 3) {
    if (orientation(kept[count - 1], kept[0], kept[1]) == 0)
      kept++;
    else if (orientation(kept[count - 2], kept[count - 1], kept[0]) != 0)
      break;
    count--;
  }
  return (Ring){kept, count};
}

static hp_status take_loop(KeyholeWalk *walk, size_t from, size_t to, hp_error *error) {
  Ring loop = without_spikes((Ring){walk->stack + from, to - from}, walk->loops + walk->loops_size);
  if (loop.count < 3)
    return HP_OK;
  walk->loops_size += to - from;
  if (ring_area(loop) * walk->winding < 0)
    return LIST_PUSH(&walk->rings, loop) ? HP_OK : FAIL_MEMORY(error);
  walk->rings.items[0] = loop;
  walk->outline_count++;
  return HP_OK;
}

static hp_status take_loops(KeyholeWalk *walk, hp_error *error) {
  find_first_visits(walk);
  size_t top = 0;
  for (size_t i = 0; i < walk->ring.count; i++) {
    Vec point = walk->ring.points[i];
    size_t *height = &walk->height[walk->first_visit[i]];
    if (walk->first_visit[i] < i && *height < top && vec_equal(walk->stack[*height], point)) {
      TRY(take_loop(walk, *height, top, error));
      top = *height;
    }
    *height = top;
    walk->stack[top++] = point;
  }
  return take_loop(walk, 0, top, error);
}

/* Leaves `error` alone if the ring is no keyhole polygon: its own fault is the one to report. */
static hp_status create_split(KeyholeWalk *walk, const Ring *rings, size_t count, hp_part **part,
                              hp_error *error) {
  for (size_t i = 0; i < count; i++)
    if (!LIST_PUSH(&walk->rings, rings[i]))
      return FAIL_MEMORY(error);
  TRY(take_loops(walk, error));
  if (walk->outline_count != 1 || walk->rings.count == count)
    return HP_ERROR_GEOMETRY;
  hp_status status = hp_part_create(walk->rings.items, walk->rings.count, part, NULL);
  return status == HP_ERROR_MEMORY ? FAIL_MEMORY(error) : status;
}

static bool is_in_range(Ring ring) {
  for (size_t i = 0; i < ring.count; i++)
    if (!(vec_extent(ring.points[i]) <= HP_MAX_LENGTH))
      return false;
  return ring.count > 0;
}

hp_status keyhole_part_create(const hp_ring *rings, size_t count, hp_part **part, hp_error *error) {
  hp_status status = hp_part_create(rings, count, part, error);
  if (status != HP_ERROR_GEOMETRY || count == 0 || !is_in_range(rings[0]))
    return status;
  Ring ring = rings[0];
  KeyholeWalk walk = {.ring = ring,
                      .sorted = array_new(ring.count, sizeof(RingVisit)),
                      .first_visit = array_new(ring.count, sizeof(size_t)),
                      .height = array_new(ring.count, sizeof(size_t)),
                      .stack = array_new(ring.count, sizeof(Vec)),
                      .loops = array_new(ring.count, sizeof(Vec)), /* each is popped once */
                      .winding = ring_area(ring) > 0 ? 1 : -1};
  status = walk.sorted && walk.first_visit && walk.height && walk.stack && walk.loops
               ? create_split(&walk, rings, count, part, error)
               : FAIL_MEMORY(error);
  free(walk.sorted);
  free(walk.first_visit);
  free(walk.height);
  free(walk.stack);
  free(walk.loops);
  free(walk.rings.items);
  return status;
}
