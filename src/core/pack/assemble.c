#include "pack/assemble.h"

#include "geometry/tolerance.h"
#include "nest/exact/check.h"
#include "pack/axes.h"

/* Corners meet, and edges are in line, to this much: a drawing's rounding, and far less than
 * chance. */
#define COINCIDENCE_SLACK 1e-6

enum {
  FIRST_ROTATIONS = 8, /* of the first copy, if rules or axes make them differ */
  KINDS_IN_HAND = 10,  /* the largest that are left; only these are tried next */
  PLACE_WORK = 100,
  COLLISION_WORK = 200,
};

void assembler_free(Assembler *assembler) {
  free(assembler->beam.items);
  free(assembler->offspring.items);
  free(assembler->copies.items);
  free(assembler->spare.items);
  free(assembler->edges.items);
  free(assembler->outline.items);
  free(assembler->places);
  finder_free(&assembler->finder);
}

double assembler_least_work(const Assembler *assembler) {
  const PackJob *job = assembler->joints->job;
  double edges = 0, points = 0, count = (double)job->count;
  for (int i = 0; i < job->nesting.kind_count; i++) {
    const NestKind *kind = &job->nesting.kinds[i];
    edges += (double)kind->quantity * assembler->joints->edges[i].count / count;
    points += (double)(kind->quantity * kind->envelope.rings[0].count) / count;
  }
  double kinds = lesser(job->nesting.kind_count, lesser(count / 2, KINDS_IN_HAND));
  return count * count * kinds * edges * edges * (500 + 30 * points);
}

/* ---- Scoring one more copy ---- */

/* The cluster that is being extended. */
typedef struct Forebear {
  size_t index;
  const Copy *copies;
  size_t count;
} Forebear;

static bool collides(Assembler *assembler, const Forebear *parent, size_t first, const Copy *copy) {
  const Nesting *nesting = &assembler->joints->job->nesting;
  for (size_t i = 0; i < parent->count; i++) {
    const Copy *other = &parent->copies[(first + i) % parent->count];
    if (vec_distance(other->shift, copy->shift) >=
        nesting->kinds[other->kind].radius + nesting->kinds[copy->kind].radius + nesting->gap)
      continue;
    assembler->work += COLLISION_WORK;
    LayoutFault fault = check_pair(nesting, other, copy);
    assembler->failed |= fault == FAULT_MEMORY;
    if (fault != FAULT_NONE)
      return true;
  }
  return false;
}

static int count_coincidences(Assembler *assembler, const Copy *copy) {
  double gap = assembler->joints->job->nesting.gap;
  JointEdges own = joints_edges_of(assembler->joints, copy);
  int count = 0;
  for (const JointEdge *a = own.items; a < own.items + own.count; a++)
    for (size_t i = 0; i < assembler->edges.count; i++) {
      const JointEdge *b = &assembler->edges.items[i];
      if (fabs(vec_cross(a->along, b->along)) > COINCIDENCE_SLACK)
        continue;
      bool facing = vec_dot(a->along, b->along) < 0;
      Vec offset = vec_sub(a->from, b->from);
      if (fabs(vec_cross(offset, b->along) - (facing ? gap : 0)) > COINCIDENCE_SLACK)
        continue;
      double start = vec_dot(offset, b->along) - (facing ? a->length : 0);
      double shared = lesser(start + a->length, b->length) - greater(start, 0);
      if (!facing)
        count += shared > -gap - COINCIDENCE_SLACK;
      else if (shared > COINCIDENCE_SLACK)
        count += 1 + (fabs(start) + fabs(a->length - b->length) < COINCIDENCE_SLACK);
    }
  assembler->work += (uint64_t)own.count * assembler->edges.count;
  return count;
}

static void add_offspring(Assembler *assembler, const Forebear *parent, const Copy *copy) {
  const PackJob *job = assembler->joints->job;
  const NestKind *kind = &job->nesting.kinds[copy->kind];
  PartialCluster child =
      parent->count > 0 ? assembler->beam.items[parent->index] : (PartialCluster){0};
  child.parent = parent->index;
  child.order = assembler->offspring.count;
  child.copy = *copy;
  child.area += kind->area;
  child.coincidences += count_coincidences(assembler, copy);
  finder_add(&assembler->finder, (Ring){assembler->outline.items, assembler->outline.count}, NULL);
  finder_add(&assembler->finder, kind->envelope.rings[0], copy);
  Ring hull = finder_finish(&assembler->finder);
  double size = kind->rules->angle_count > 0 ? size_of_ring(job->objective, hull)
                                             : size_at_any_angle(job->objective, hull);
  child.perimeter = ring_perimeter(hull);
  child.score = greater(size * size - assembler->target * assembler->target, 0);
  if (parent->count + 1 == job->count)
    child.score = size;
  else if (job->objective == HP_OBJECTIVE_PERIMETER)
    child.score += size * size - child.area;
  else
    child.score += ring_area(hull) - child.area - assembler->coincidence_worth * child.coincidences;
  assembler->work += 30 * hull.count;
  assembler->failed |= assembler->finder.failed || !LIST_PUSH(&assembler->offspring, child);
}

/* ---- One level ---- */

/* Sets the outline and the edges to those of a cluster. */
static void take_in_hand(Assembler *assembler, const Forebear *parent) {
  const Nesting *nesting = &assembler->joints->job->nesting;
  assembler->edges.count = assembler->outline.count = 0;
  for (const Copy *copy = parent->copies; copy < parent->copies + parent->count; copy++) {
    finder_add(&assembler->finder, nesting->kinds[copy->kind].envelope.rings[0], copy);
    JointEdges edges = joints_edges_of(assembler->joints, copy);
    for (int i = 0; i < edges.count; i++)
      assembler->failed |= !LIST_PUSH(&assembler->edges, edges.items[i]);
  }
  Ring hull = finder_finish(&assembler->finder);
  for (size_t i = 0; i < hull.count; i++)
    assembler->failed |= !LIST_PUSH(&assembler->outline, hull.points[i]);
}

/* The largest kind with a copy left, which is then struck off; -1 if there is none. */
static int take_largest(const Nesting *nesting, uint64_t *left) {
  int largest = -1;
  for (int i = 0; i < nesting->kind_count; i++)
    if (left[i] > 0 && (largest < 0 || nesting->kinds[i].size > nesting->kinds[largest].size))
      largest = i;
  if (largest >= 0)
    left[largest] = 0;
  return largest;
}

static void count_left(const Nesting *nesting, const Forebear *parent, uint64_t *left) {
  for (int i = 0; i < nesting->kind_count; i++)
    left[i] = nesting->kinds[i].quantity;
  for (size_t i = 0; i < parent->count; i++)
    left[parent->copies[i].kind]--;
}

static void extend(Assembler *assembler, const Forebear *parent) {
  const Nesting *nesting = &assembler->joints->job->nesting;
  uint64_t left[HP_MAX_PACK_COPIES];
  count_left(nesting, parent, left);
  take_in_hand(assembler, parent);
  for (int tried = 0, kind; tried < KINDS_IN_HAND && (kind = take_largest(nesting, left)) >= 0;
       tried++)
    for (size_t i = 0; i < parent->count && !assembler->failed; i++) {
      size_t count = joints_against(assembler->joints, &parent->copies[i], kind, assembler->places);
      assembler->work += PLACE_WORK * (count + 20);
      for (size_t j = 0; j < count; j++)
        if (!collides(assembler, parent, i, &assembler->places[j]))
          add_offspring(assembler, parent, &assembler->places[j]);
    }
}

/* The largest copy comes first. */
static void begin(Assembler *assembler) {
  const Nesting *nesting = &assembler->joints->job->nesting;
  uint64_t left[HP_MAX_PACK_COPIES];
  Forebear none = {0};
  count_left(nesting, &none, left);
  int kind = take_largest(nesting, left);
  bool all_free = true;
  for (int i = 0; i < nesting->kind_count; i++)
    all_free &= nesting->kinds[i].rules->angle_count == 0;
  const Rotations *rotations = &nesting->kinds[kind].rotations;
  assembler->edges.count = assembler->outline.count = 0;
  for (int i = 0; i < rotations->count && i < FIRST_ROTATIONS; i++)
    if (!all_free || i == 0 || (i == 1 && rotations->items[i].flip))
      add_offspring(assembler, &none, &(Copy){kind, rotations->items[i], {0, 0}});
}

static int compare_scores(const void *first, const void *second) {
  const PartialCluster *a = first, *b = second;
  return a->score != b->score ? doubles_compare(&a->score, &b->score)
                              : (a->order > b->order) - (a->order < b->order);
}

/* The same cluster comes about in many orders, and in turned forms. */
static bool is_in_beam(const PartialClusters *beam, const PartialCluster *child) {
  for (size_t i = beam->count; i-- > 0 && child->score - beam->items[i].score < TOLERANCE_OPTIMAL;)
    if (fabs(child->perimeter - beam->items[i].perimeter) < TOLERANCE_OPTIMAL &&
        fabs(child->area - beam->items[i].area) < TOLERANCE_OPTIMAL)
      return true;
  return false;
}

/* The best of the offspring, whose parents have `count` copies, become the beam. */
static void select_offspring(Assembler *assembler, size_t count, size_t width) {
  PartialClusters *offspring = &assembler->offspring;
  if (offspring->count > 1)
    qsort(offspring->items, offspring->count, sizeof *offspring->items, compare_scores);
  assembler->work += 150 * offspring->count;
  assembler->beam.count = assembler->spare.count = 0;
  for (size_t i = 0; i < offspring->count && assembler->beam.count < width; i++) {
    const PartialCluster *child = &offspring->items[i];
    if (count > 0 && is_in_beam(&assembler->beam, child))
      continue;
    for (size_t j = 0; j < count; j++)
      assembler->failed |=
          !LIST_PUSH(&assembler->spare, assembler->copies.items[child->parent * count + j]);
    assembler->failed |=
        !LIST_PUSH(&assembler->spare, child->copy) || !LIST_PUSH(&assembler->beam, *child);
  }
  offspring->count = 0;
  Copies parents = assembler->copies;
  assembler->copies = assembler->spare;
  assembler->spare = parents;
}

size_t assembler_run(Assembler *assembler, size_t width) {
  if (!assembler->places)
    assembler->places = array_new(MOST_JOINTS, sizeof *assembler->places);
  if ((assembler->failed |= !assembler->places))
    return 0;
  assembler->offspring.count = 0;
  begin(assembler);
  select_offspring(assembler, 0, FIRST_ROTATIONS);
  for (size_t count = 1; count < assembler->joints->job->count; count++) {
    for (size_t i = 0; i < assembler->beam.count; i++) {
      if (assembler->failed || !deadline_allows(assembler->deadline) ||
          !deadline_report(assembler->deadline, (hp_progress){0}))
        return 0;
      extend(assembler, &(Forebear){i, assembler->copies.items + i * count, count});
    }
    select_offspring(assembler, count, width);
  }
  assembler->work += assembler->finder.work;
  assembler->finder.work = 0;
  return assembler->failed ? 0 : assembler->beam.count;
}
