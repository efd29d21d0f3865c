/* Sequential linear programming with a trust region, as in Li and Milenkovic's compaction (1995).
 * Each pair of pieces that is near gets the half-plane that best separates it. Overlap is allowed
 * at a price (an exact penalty), so a start need not be valid, and an exact fit needs no room to
 * spare. A pattern is called valid only after it has been measured. */
#include "repeat/polish.h"

#include "geometry/tolerance.h"

enum { MOST_STEPS = 100, MOST_RAISES = 2 };

#define FIRST_PRICE 40 /* of overlap; well above the area that it saves, about the perimeter */

typedef struct MeasuredLattice {
  Lattice lattice;
  double area;    /* of a cell */
  double overlap; /* the deepest, or the excess of the coil's area over its greatest width's */
} MeasuredLattice;

bool polisher_init(Polisher *polisher, const PatternFamily *family, Partition pieces,
                   Ticker *ticker) {
  *polisher = (Polisher){.model.family = family, .pieces = pieces, .ticker = ticker};
  polisher->neighbours = array_new(MOST_NEIGHBOURS, sizeof(Neighbour));
  return polisher->neighbours &&
         sums_init(&polisher->sums[0], pieces, pieces, (Pose){.turn = {1, 0}}) &&
         (family->kind != HP_PATTERN_HALF_TURN ||
          sums_init(&polisher->sums[1], pieces, pieces, family_second_pose(family, (Vec){1, 0})));
}

void polisher_free(Polisher *polisher) {
  sums_free(&polisher->sums[0]);
  sums_free(&polisher->sums[1]);
  free(polisher->contacts.items);
  free(polisher->trial_contacts.items);
  free(polisher->neighbours);
  free(polisher->model.lp.rows.items);
}

/* Lists the pairs of pieces that are within `reach` of the gap. Returns the deepest overlap. */
static double touch(Polisher *polisher, Neighbour at, Vec place, double reach) {
  Sums *sums = &polisher->sums[at.unlike];
  double gap = polisher->model.family->gap;
  double near = gap + reach;
  double overlap = 0;
  for (size_t a = 0; a < sums->a.count; a++)
    for (size_t b = 0; b < sums->b.count; b++) {
      Box box = sums_box(sums, a, b);
      if (place.x < box.low.x - near || place.x > box.high.x + near || place.y < box.low.y - near ||
          place.y > box.high.y + near)
        continue;
      HalfPlane clear = sum_separator(sums_get(sums, a, b), place, near);
      clear.offset += gap;
      double height = half_plane_height(clear, place);
      overlap = greater(overlap, -height);
      polisher->work++;
      if (height < reach)
        polisher->failed |= !LIST_PUSH(&polisher->trial_contacts, (PatternContact){at, clear});
    }
  polisher->work += 8 + sums->a.count * sums->b.count / 16;
  polisher->failed |= sums->failed;
  return overlap;
}

static MeasuredLattice measure(Polisher *polisher, Lattice lattice, bool keep_u, double step) {
  const PatternFamily *family = polisher->model.family;
  MeasuredLattice measured = {lattice, lattice_value(family, &lattice) * family_up(family),
                              INFINITY};
  polisher->trial_contacts.count = 0;
  if (!(measured.area > family->floor / 4))
    return measured;
  lattice_reduce(family, &measured.lattice, keep_u);
  double reach = 3 * step;
  size_t count =
      lattice_neighbours(family, &measured.lattice, reach, MOST_NEIGHBOURS, polisher->neighbours);
  if (count == MOST_NEIGHBOURS)
    return measured;
  measured.overlap = family->coil ? measured.area - family->max_width * vec_length(lattice.u) : 0;
  for (size_t i = 0; i < count; i++) {
    Neighbour at = polisher->neighbours[i];
    measured.overlap =
        greater(measured.overlap, touch(polisher, at, lattice_place(&measured.lattice, at), reach));
  }
  measured.overlap = greater(measured.overlap, 0);
  return measured;
}

static void keep_contacts(Polisher *polisher) {
  PatternContacts old = polisher->contacts;
  polisher->contacts = polisher->trial_contacts;
  polisher->trial_contacts = old;
}

/* The directions as two unit vectors around `row`, less than half a turn apart. */
static void wedge_around(hp_angle_range directions, Vec row, Vec wedge[2]) {
  double now = turn_to_degrees(row);
  double turns = 180 * nearbyint((now - (directions.from + directions.to) / 2) / 180);
  wedge[0] = turn_from_degrees(clamp(now - 45, directions.from + turns, directions.to + turns));
  wedge[1] = turn_from_degrees(clamp(now + 45, directions.from + turns, directions.to + turns));
}

/* Solves the linear model within `step` of a lattice. Returns the cost that it expects. */
static double plan_step(Polisher *polisher, const MeasuredLattice *base, const Vec *wedge,
                        double step, double price) {
  PatternModel *model = &polisher->model;
  const PatternFamily *family = model->family;
  LinearProgram *lp = &model->lp;
  Vec row = vec_unit(base->lattice.u);
  model->axes = (ModelAxes){row, vec_left(row)};
  Vec vectors[3] = {base->lattice.u, base->lattice.v, base->lattice.w};
  LpBounds here = {{0}, {0}};
  for (int k = 0; k < VAR_AREA; k++) {
    Vec own = axes_from_part(model->axes, vectors[k / 2]);
    double room = k / 2 == 0                             ? lesser(step, own.x / 2)
                  : k / 2 == 1 || family_up(family) == 2 ? step
                                                         : 0;
    if (family->coil && k / 2 == 1)
      room = 4 * vec_length(vectors[0]);
    here.low[k] = here.high[k] = k % 2 ? own.y : own.x;
    lp->bounds.low[k] = here.low[k] - room;
    lp->bounds.high[k] = here.high[k] + room;
  }
  lp->bounds.low[VAR_AREA] = lp->bounds.low[VAR_OVERLAP] = 0;
  lp->bounds.high[VAR_AREA] = 4 * base->area + 4;
  lp->bounds.high[VAR_OVERLAP] = base->overlap + 1;
  lp->rows.count = 0;
  model_add_area(model, &here);
  if (wedge)
    model_add_wedge(model, wedge[0], wedge[1]);
  for (size_t i = 0; i < polisher->contacts.count; i++)
    lp_add(lp, model_row(model, polisher->contacts.items[i].at, polisher->contacts.items[i].clear));
  model_solve(model, (double[LP_SIZE]){[VAR_AREA] = 1, [VAR_OVERLAP] = price});
  polisher->failed |= lp->failed;
  return lp->x[VAR_AREA] + price * lp->x[VAR_OVERLAP];
}

static Lattice lattice_between(const Lattice *a, const Lattice *b, double share) {
  return (Lattice){vec_lerp(a->u, b->u, share), vec_lerp(a->v, b->v, share),
                   vec_lerp(a->w, b->w, share)};
}

/* Between two valid patterns of one model all are valid, and the value is about a parabola. */
static Lattice search_line(const PatternFamily *family, const Lattice *from, const Lattice *to) {
  Lattice middle = lattice_between(from, to, 0.5);
  double start = lattice_value(family, from);
  double end = lattice_value(family, to);
  double bend = 2 * (start + end - 2 * lattice_value(family, &middle));
  double share = (start - end + bend) / (2 * bend);
  if (!(bend > 0 && share > 0 && share < 1))
    return *to;
  middle = lattice_between(from, to, share);
  return lattice_value(family, &middle) < end ? middle : *to;
}

/* Turns u into its directions, and sets up what depends on that. */
static bool begin(Polisher *polisher, Lattice *lattice, hp_angle_range *directions) {
  const PatternFamily *family = polisher->model.family;
  double pitch = vec_length(lattice->u);
  if (!(pitch > 0 && isfinite(lattice_value(family, lattice))))
    return false;
  double now = turn_to_degrees(lattice->u);
  now -= 180 * nearbyint((now - (directions->from + directions->to) / 2) / 180);
  double allowed = clamp(now, directions->from, directions->to);
  lattice->u = vec_turn(lattice->u, turn_from_degrees(allowed - now));
  if (!family_mirrors(family))
    return true;
  *directions = (hp_angle_range){allowed, allowed};
  sums_free(&polisher->sums[1]);
  polisher->failed |= !sums_init(&polisher->sums[1], polisher->pieces, polisher->pieces,
                                 family_second_pose(family, turn_from_degrees(allowed)));
  return !polisher->failed;
}

double polish(Polisher *polisher, Lattice *lattice, hp_angle_range directions, double step,
              double precision) {
  const PatternFamily *family = polisher->model.family;
  if (polisher->failed || !begin(polisher, lattice, &directions))
    return INFINITY;
  bool bounded = directions.to - directions.from < 180;
  double width = box_span(family->box).y + family->gap;
  double longest = greater(4 * step, 0.1) * width;
  double price = FIRST_PRICE * (1 + family->margin);
  double best = INFINITY;
  step *= width;
  MeasuredLattice base = measure(polisher, *lattice, bounded, step);
  keep_contacts(polisher);
  for (int steps = 0, raises = 0; base.overlap < INFINITY && !polisher->failed; steps++) {
    bool valid = base.overlap <= TOLERANCE_PATTERN;
    if (valid) {
      *lattice = base.lattice;
      best = base.area / family_up(family);
    }
    if (steps == MOST_STEPS || !ticker_allows(polisher->ticker))
      break;
    Vec wedge[2];
    wedge_around(directions, base.lattice.u, wedge);
    double cost = base.area + price * base.overlap;
    double hope = cost - plan_step(polisher, &base, bounded ? wedge : NULL, step, price);
    if (!(hope > (valid ? precision * cost : 0.01 * price * base.overlap))) {
      if (valid || raises++ == MOST_RAISES)
        break;
      price *= 30;
      continue;
    }
    Lattice next = model_lattice(&polisher->model);
    if (valid)
      next = search_line(family, &base.lattice, &next);
    double moved = greater(
        vec_distance(next.u, base.lattice.u),
        greater(vec_distance(next.v, base.lattice.v), vec_distance(next.w, base.lattice.w)));
    double next_step = moved >= step ? lesser(2 * step, longest) : greater(2 * moved, step / 4);
    MeasuredLattice trial = measure(polisher, next, bounded, next_step);
    if (trial.area + price * trial.overlap < cost) {
      base = trial;
      step = next_step;
      keep_contacts(polisher);
    } else if ((step = lesser(step, moved) / 4) < TOLERANCE_PROGRAM) {
      break;
    }
  }
  return polisher->failed ? INFINITY : best;
}
