#include "pack/polish.h"

#include "nest/exact/check.h"

/* Trust radii, in the nesting's units, where a typical part is about 1 across. */
#define FEW_COPIES_TRUST 0.08
#define MANY_COPIES_TRUST 0.03
#define LAST_TRUST 1e-7 /* a step this short ends well within TOLERANCE_OPTIMAL of its optimum */

/* An edge of the hull may move by this many trust radii, as no point moves further in a step. */
#define EDGE_TRAVEL 3.0

/* Copies whose overlaps no step can mend are spread by this share, up to SPREADS times. */
#define SPREAD 0.05

enum { SPREADS = 3, STEPS_TIMES_COPIES = 800, CHECK_WORK = 2000 };

void pack_polisher_free(PackPolisher *polisher) {
  contacts_free(&polisher->contacts);
  finder_free(&polisher->finder);
  free(polisher->near.items);
  free(polisher->cluster.copies.items);
}

/* ---- A box or a square ---- */

/* Opposite walls move as one, about the middle. */
static void add_box(PackPolisher *polisher, const Window *window) {
  const Nesting *nesting = &polisher->job->nesting;
  Contacts *contacts = &polisher->contacts;
  Box box = copies_box(nesting, &window->copies);
  Vec middle = vec_lerp(box.low, box.high, 0.5), span = box_span(box);
  bool square = polisher->job->objective == HP_OBJECTIVE_SQUARE;
  double size = size_of_box(polisher->job->objective, span);
  span = square ? (Vec){size, size} : span;
  int x = program_add_variable(&contacts->program, -1, 1, square ? 2 : span.y / size);
  int y = square ? x : program_add_variable(&contacts->program, -1, 1, span.x / size);
  for (int sign = -1; sign <= 1; sign += 2) {
    contacts_keep_within(contacts, nesting, window, (Vec){sign, 0}, sign * middle.x - span.x / 2,
                         x);
    contacts_keep_within(contacts, nesting, window, (Vec){0, sign}, sign * middle.y - span.y / 2,
                         y);
  }
}

/* ---- A hull ----
 *
 * Each edge is a wall whose two ends move along its normal. When an end moves by d, the area grows
 * by d times half the edge, and the perimeter by d times the tangent of half the turn there. */

typedef struct HullWall {
  Vec ends[2], normal;
  double costs[2];
} HullWall;

static double half_turn_tangent(Vec before, Vec corner, Vec after) {
  Vec in = vec_unit(vec_sub(corner, before)), out = vec_unit(vec_sub(after, corner));
  return vec_cross(in, out) / greater(1 + vec_dot(in, out), 1e-3);
}

static HullWall wall_along(Ring hull, size_t edge, hp_objective objective, double size) {
  size_t next = ring_next(hull, edge);
  Vec from = hull.points[edge], to = hull.points[next];
  HullWall wall = {{from, to}, .normal = vec_unit(vec_left(vec_sub(from, to)))};
  if (objective == HP_OBJECTIVE_HULL) {
    wall.costs[0] = wall.costs[1] = vec_distance(from, to) / (4 * size);
  } else {
    wall.costs[0] = half_turn_tangent(hull.points[ring_previous(hull, edge)], from, to) / 4;
    wall.costs[1] = half_turn_tangent(from, to, hull.points[ring_next(hull, next)]) / 4;
  }
  return wall;
}

static NearPoint seen_from(const HullWall *wall, size_t copy, Vec point) {
  Vec run = vec_sub(wall->ends[1], wall->ends[0]), offset = vec_sub(point, wall->ends[0]);
  return (NearPoint){copy, point, clamp(vec_dot(offset, run) / vec_dot(run, run), 0, 1),
                     vec_dot(offset, wall->normal)};
}

static bool is_near(const HullWall *wall, NearPoint near, double reach) {
  Vec offset = vec_sub(near.point, vec_lerp(wall->ends[0], wall->ends[1], near.share));
  return vec_dot(offset, offset) < reach * reach;
}

/* The points that might get beyond a wall in one step. */
static void find_near_points(PackPolisher *polisher, const Window *window, const HullWall *wall) {
  double reach = 1.5 * EDGE_TRAVEL * polisher->contacts.trust;
  polisher->near.count = 0;
  for (size_t i = 0; i < window->movable_count; i++) {
    const Copy *copy = &window->copies.items[i];
    const NestKind *kind = &polisher->job->nesting.kinds[copy->kind];
    Ring envelope = kind->envelope.rings[0];
    polisher->finder.work += 3;
    if (!is_near(wall, seen_from(wall, i, copy->shift), reach + 1.01 * kind->radius))
      continue;
    polisher->finder.work += 3 * envelope.count;
    for (size_t j = 0; j < envelope.count; j++) {
      NearPoint near = seen_from(wall, i, copy_apply(copy, envelope.points[j]));
      if (is_near(wall, near, reach))
        polisher->finder.failed |= !LIST_PUSH(&polisher->near, near);
    }
  }
}

/* A wall that only one copy can reach moves with it, and needs no variables. */
static void charge_to_copy(Contacts *contacts, const Window *window, const HullWall *wall,
                           size_t copy) {
  for (int end = 0; end < 2; end++) {
    Constraint motion = {0};
    contacts_add_motion(contacts, window, copy, wall->ends[end], wall->normal, &motion);
    for (int i = 0; i < motion.count; i++)
      contacts->program.costs.items[motion.variables[i]] += wall->costs[end] * motion.factors[i];
  }
}

static void add_hull_wall(PackPolisher *polisher, const Window *window, const HullWall *wall) {
  Contacts *contacts = &polisher->contacts;
  find_near_points(polisher, window, wall);
  const NearPoint *near = polisher->near.items;
  size_t count = polisher->near.count;
  if (count == 0 || contacts->program.failed)
    return;
  if (near[0].copy == near[count - 1].copy) {
    charge_to_copy(contacts, window, wall, near[0].copy);
    return;
  }
  int from = program_add_variable(&contacts->program, -1, 1, EDGE_TRAVEL * wall->costs[0]);
  int to = program_add_variable(&contacts->program, -1, 1, EDGE_TRAVEL * wall->costs[1]);
  for (size_t i = 0; i < count; i++) {
    Constraint inside = {.constant = -near[i].height / contacts->trust};
    contacts_add_motion(contacts, window, near[i].copy, near[i].point, vec_neg(wall->normal),
                        &inside);
    constraint_add(&inside, from, EDGE_TRAVEL * (1 - near[i].share));
    constraint_add(&inside, to, EDGE_TRAVEL * near[i].share);
    program_add(&contacts->program, &inside);
  }
}

/* A corner that one step could flatten gains nothing by going further in. So it is left out, and
 * its two edges are one wall. */
static void add_hull(PackPolisher *polisher, const Window *window) {
  const PackJob *job = polisher->job;
  for (const Copy *copy = window->copies.items; copy < window->copies.items + job->count; copy++)
    finder_add(&polisher->finder, job->nesting.kinds[copy->kind].envelope.rings[0], copy);
  Ring hull = finder_finish(&polisher->finder);
  Simplified walls;
  if ((polisher->finder.failed |=
       !simplify(&walls, &hull, 1, SIMPLIFY_INWARD, polisher->contacts.trust / 4)))
    return;
  polisher->finder.work += 400 * hull.count;
  double size = size_of_ring(job->objective, hull);
  for (size_t i = 0; i < walls.rings[0].count; i++) {
    HullWall wall = wall_along(walls.rings[0], i, job->objective, size);
    add_hull_wall(polisher, window, &wall);
  }
  simplified_free(&walls);
}

/* ---- The goal ---- */

static void add_container(CompactionGoal *goal, Contacts *contacts, const Nesting *nesting,
                          const Window *window) {
  (void)nesting;
  PackPolisher *polisher = (PackPolisher *)goal;
  (objective_has_axes(polisher->job->objective) ? add_box : add_hull)(polisher, window);
  contacts->program.failed |= polisher->finder.failed;
}

static void measure_container(CompactionGoal *goal, const Contacts *contacts, Window *window) {
  (void)contacts;
  PackPolisher *polisher = (PackPolisher *)goal;
  goal->length = copies_size(polisher->job, &window->copies, &polisher->finder);
  if (polisher->reports)
    deadline_report(polisher->deadline, (hp_progress){0});
}

bool pack_polisher_run(PackPolisher *polisher, const Copies *copies, double cutoff) {
  const PackJob *job = polisher->job;
  Cluster *cluster = &polisher->cluster;
  if ((polisher->finder.failed |= !copies_assign(&cluster->copies, copies->items, job->count)))
    return false;
  double trust = job->count <= MANY_COPIES ? FEW_COPIES_TRUST : MANY_COPIES_TRUST;
  polisher->goal =
      (CompactionGoal){add_container, measure_container, INFINITY, cutoff, trust, LAST_TRUST};
  for (int spreads = 0; spreads <= SPREADS && isinf(polisher->goal.length); spreads++) {
    Window window = copies_window(&job->nesting, &cluster->copies);
    if (compact_towards(&polisher->goal, &polisher->contacts, &job->nesting, &window,
                        (int)(STEPS_TIMES_COPIES / (double)job->count), polisher->deadline)) {
      cluster->size = polisher->goal.length;
      return !pack_polisher_failed(polisher);
    }
    for (size_t i = 0; i < job->count; i++)
      cluster->copies.items[i].shift = vec_scale(cluster->copies.items[i].shift, 1 + SPREAD);
  }
  return false;
}

bool pack_polisher_offer(PackPolisher *polisher, const Cluster *cluster, Cluster *best) {
  const Nesting *nesting = &polisher->job->nesting;
  if (pack_polisher_failed(polisher) || !(cluster_size(cluster) < cluster_size(best)))
    return false;
  Window window = copies_window(nesting, &cluster->copies);
  LayoutFault fault = check_window(nesting, &window);
  polisher->finder.work += CHECK_WORK * cluster->copies.count;
  polisher->finder.failed |=
      fault == FAULT_MEMORY || (fault == FAULT_NONE && !cluster_assign(best, cluster));
  return fault == FAULT_NONE && !polisher->finder.failed;
}
