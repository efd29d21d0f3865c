#include "nest/exact/compact.h"

#include "geometry/tolerance.h"

/* Trust radii, in the nesting's units, where a typical part is about 1 across. */
#define SETTLING_TRUST 0.001
#define FIRST_TRUST 0.03
#define LAST_TRUST 1e-6 /* what turns this small leave out is below TOLERANCE_SETTLED */

/* A turn may move a point by this share of the trust radius. */
#define TURN_SHARE 0.7

/* How near to its optimum a step must come, as a share of the trust radius. */
#define STEP_ACCURACY 1e-3

void compactor_free(Compactor *compactor) {
  contacts_free(&compactor->contacts);
  window_free(&compactor->saved);
}

static int compare_across(const void *first, const void *second) {
  Vec a = ((const Copy *)first)->shift, b = ((const Copy *)second)->shift;
  return a.y != b.y ? doubles_compare(&a.y, &b.y) : doubles_compare(&a.x, &b.x);
}

/* Neighbours then have variables with close numbers, which keeps the program's envelope narrow. */
static void sort_lengthwise(Window *window) {
  Vec span = box_span(window->walls);
  qsort(window->copies.items, window->movable_count, sizeof(Copy),
        span.x >= span.y ? copies_compare_along : compare_across);
}

static MovingCopy add_variables(SparseProgram *program, const NestKind *kind,
                                const Rotation *rotation, double turn_trust) {
  MovingCopy moving = {.turn = -1};
  moving.x = program_add_variable(program, -1, 1, 0);
  moving.y = program_add_variable(program, -1, 1, 0);
  if (!kind->turns || turn_trust == 0)
    return moving;
  double radians = turn_trust / greater(kind->radius, 0.5);
  hp_angle_range leeway = rules_leeway(kind->rules, rotation);
  double low = greater(leeway.from * DEGREE / radians, -1),
         high = lesser(leeway.to * DEGREE / radians, 1);
  if (high - low > STEP_ACCURACY) {
    moving.turn = program_add_variable(program, low, high, 0);
    moving.radians = radians;
  }
  return moving;
}

static void set_up(CompactionGoal *goal, Contacts *contacts, const Nesting *nesting,
                   const Window *window, bool turning) {
  SparseProgram *program = &contacts->program;
  program_clear(program);
  if ((program->failed |= !LIST_RESERVE(&contacts->copies, window->copies.count)))
    return;
  for (size_t i = 0; i < window->movable_count; i++) {
    const Copy *copy = &window->copies.items[i];
    contacts->copies.items[i] = add_variables(program, &nesting->kinds[copy->kind], &copy->rotation,
                                              turning ? TURN_SHARE * contacts->trust : 0);
  }
  for (size_t i = window->movable_count; i < window->copies.count; i++)
    contacts->copies.items[i] = (MovingCopy){.x = -1, .y = -1, .turn = -1};
  goal->add_walls(goal, contacts, nesting, window);
  contacts_keep_apart(contacts, nesting, window);
}

/* False if no motion within the trust radius parts the copies; they are then as they were. */
static bool take_step(CompactionGoal *goal, Contacts *contacts, const Nesting *nesting,
                      Window *window, double trust, bool turning) {
  contacts->trust = trust;
  set_up(goal, contacts, nesting, window, turning);
  double least_radius = INFINITY;
  for (size_t i = 0; i < window->movable_count; i++)
    least_radius = lesser(least_radius, nesting->kinds[window->copies.items[i].kind].radius);
  double slack = greater(2 * TOLERANCE_SETTLED * least_radius, turning ? trust * trust / 64 : 0);
  if (!program_solve(&contacts->program, slack / trust, STEP_ACCURACY))
    return false;
  const double *x = contacts->program.x;
  for (size_t i = 0; i < window->movable_count; i++) {
    Copy *copy = &window->copies.items[i];
    MovingCopy moving = contacts->copies.items[i];
    copy->shift = vec_add(copy->shift, vec_scale((Vec){x[moving.x], x[moving.y]}, trust));
    if (moving.turn >= 0)
      copy->rotation =
          rotation_nearest(nesting->kinds[copy->kind].rules, copy->rotation.flip,
                           copy->rotation.degrees + x[moving.turn] * moving.radians / DEGREE);
  }
  goal->follow(goal, contacts, window);
  return true;
}

/* What a step's turns leave out is about its square, and the next step must mend that. So the trust
 * radius can fall fast, and it rises again if a step finds no way. */
bool compact_towards(CompactionGoal *goal, Contacts *contacts, const Nesting *nesting,
                     Window *window, int steps, Deadline *deadline) {
  sort_lengthwise(window);
  int setbacks = 0;
  for (double trust = goal->first_trust; deadline_allows(deadline);) {
    double before = goal->length;
    if (!take_step(goal, contacts, nesting, window, trust, true)) {
      trust *= 3;
      if (++setbacks > 2 || trust > goal->first_trust)
        return false;
    } else if (trust <= goal->last_trust) {
      return true;
    } else if (before - goal->length < 0.05 * trust || --steps <= 0) {
      if (goal->length - trust > goal->cutoff)
        return false;
      trust = greater(lesser(trust / 5, 50 * trust * trust), goal->last_trust);
    }
  }
  return false;
}

/* ---- The far wall ---- */

typedef struct FarWall {
  CompactionGoal goal; /* first, so that the two have one address */
  int variable;
} FarWall;

static void add_window_walls(CompactionGoal *goal, Contacts *contacts, const Nesting *nesting,
                             const Window *window) {
  Box walls = window->walls;
  double low = greater((window->least_end - walls.high.x) / contacts->trust, -1);
  double high = lesser((window->to - walls.high.x) / contacts->trust, 1);
  int end =
      high - low > STEP_ACCURACY ? program_add_variable(&contacts->program, low, high, 1) : -1;
  ((FarWall *)goal)->variable = end;
  for (size_t i = window->rider_start; i < window->copies.count; i++)
    contacts->copies.items[i].x = end;
  contacts_keep_within(contacts, nesting, window, (Vec){1, 0}, walls.low.x, -1);
  contacts_keep_within(contacts, nesting, window, (Vec){0, 1}, walls.low.y, -1);
  contacts_keep_within(contacts, nesting, window, (Vec){0, -1}, -walls.high.y, -1);
  contacts_keep_within(contacts, nesting, window, (Vec){-1, 0}, -walls.high.x, end);
}

static void move_far_wall(CompactionGoal *goal, const Contacts *contacts, Window *window) {
  int end = ((FarWall *)goal)->variable;
  if (end >= 0)
    window_move_end(
        window,
        lesser(window->walls.high.x + contacts->program.x[end] * contacts->trust, window->to));
  goal->length = window->walls.high.x;
}

static FarWall far_wall_of(const Window *window) {
  return (FarWall){.goal = {add_window_walls, move_far_wall, window->walls.high.x, INFINITY,
                            FIRST_TRUST, LAST_TRUST}};
}

bool compact_settle(Compactor *compactor, const Nesting *nesting, Window *window) {
  FarWall wall = far_wall_of(window);
  sort_lengthwise(window);
  return take_step(&wall.goal, &compactor->contacts, nesting, window, SETTLING_TRUST, false);
}

bool compact_fully(Compactor *compactor, const Nesting *nesting, Window *window, int steps,
                   Deadline *deadline) {
  if ((compactor->contacts.program.failed |= !window_assign(&compactor->saved, window)))
    return false;
  FarWall wall = far_wall_of(window);
  if (compact_towards(&wall.goal, &compactor->contacts, nesting, window, steps, deadline) &&
      window->walls.high.x < compactor->saved.walls.high.x)
    return true;
  window_assign(window, &compactor->saved); /* which has the room */
  return false;
}
