#include "repeat/lattice.h"

#include <stdlib.h>

Pose family_second_pose(const PatternFamily *family, Vec row) {
  if (!family_mirrors(family))
    return (Pose){.turn = {-1, 0}};
  Vec twice = vec_turn(row, row);
  return (Pose){true, family->kind == HP_PATTERN_MIRROR_ALONG ? twice : vec_neg(twice), {0, 0}};
}

void ring_flanks(Ring ring, Vec direction, Vec flanks[2]) {
  double low = INFINITY;
  double high = -INFINITY;
  flanks[0] = flanks[1] = ring.points[0];
  for (size_t i = 0; i < ring.count; i++) {
    double across = vec_cross(direction, ring.points[i]);
    if (across < low) {
      low = across;
      flanks[0] = ring.points[i];
    }
    if (across > high) {
      high = across;
      flanks[1] = ring.points[i];
    }
  }
}

double lattice_width(const PatternFamily *family, const Lattice *lattice) {
  Vec row = vec_unit(lattice->u);
  Vec flanks[2];
  ring_flanks(family->hull, row, flanks);
  double low = vec_cross(row, flanks[0]);
  double high = vec_cross(row, flanks[1]);
  /* The second copy is as wide as the first. Only a mirror across the row leaves it upright. */
  double level = family->kind == HP_PATTERN_MIRROR_ACROSS ? 0 : low + high;
  double stagger = family_up(family) == 2 ? fabs(vec_cross(row, lattice->w) - level) : 0;
  return high - low + stagger + 2 * family->margin;
}

double lattice_value(const PatternFamily *family, const Lattice *lattice) {
  double cell = family->coil ? vec_length(lattice->u) * lattice_width(family, lattice)
                             : vec_cross(lattice->u, lattice->v);
  return cell / family_up(family);
}

/* ---- Neighbours ---- */

/* The box, with x along the family's axis, beyond which a copy is clear of the first. */
static Box reach_box(const PatternFamily *family, bool unlike, double reach) {
  Box box = family->box;
  Vec size = box_span(box);
  Vec both = {2 * family->radius, 2 * family->radius};
  Vec more = {family->gap + reach, family->gap + reach};
  box = !unlike                  ? (Box){vec_neg(size), size}
        : family_mirrors(family) ? (Box){vec_neg(both), both}
                                 : (Box){vec_scale(box.low, 2), vec_scale(box.high, 2)};
  return (Box){vec_sub(box.low, more), vec_add(box.high, more)};
}

/* Narrows `range` to the k for which start + k * step is from low to high. */
static void narrow(double range[2], double start, double step, double low, double high) {
  if (step != 0) {
    range[0] = greater(range[0], ((step > 0 ? low : high) - start) / step);
    range[1] = lesser(range[1], ((step > 0 ? high : low) - start) / step);
  } else if (start < low || start > high) {
    range[1] = -INFINITY;
  }
}

size_t lattice_neighbours(const PatternFamily *family, const Lattice *lattice, double reach,
                          int order, Neighbour *neighbours) {
  Vec u = vec_unturn(lattice->u, family->axis);
  Vec v = vec_unturn(lattice->v, family->axis);
  size_t count = 0;
  for (int unlike = 0; unlike < family_up(family); unlike++) {
    Vec w = unlike ? vec_unturn(lattice->w, family->axis) : (Vec){0, 0};
    Box box = reach_box(family, unlike, reach);
    Vec flanks[2];
    Vec corners[4] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    ring_flanks((Ring){corners, 4}, u, flanks);
    double rows[2] = {unlike && !family->coil ? -order : 0, family->coil ? 0 : order};
    narrow(rows, vec_cross(u, w), vec_cross(u, v), vec_cross(u, flanks[0]),
           vec_cross(u, flanks[1]));
    for (int j = (int)ceil(lesser(rows[0], order + 1)); j <= rows[1]; j++) {
      Vec start = vec_add(w, vec_scale(v, j));
      double steps[2] = {unlike || j > 0 ? -order : 1, order};
      narrow(steps, start.x, u.x, box.low.x, box.high.x);
      narrow(steps, start.y, u.y, box.low.y, box.high.y);
      for (int i = (int)ceil(lesser(steps[0], order + 1)); i <= steps[1]; i++) {
        neighbours[count++] = (Neighbour){i, j, unlike};
        if (count == MOST_NEIGHBOURS || abs(i) == MOST_NEIGHBOURS || abs(j) == MOST_NEIGHBOURS)
          return MOST_NEIGHBOURS;
      }
    }
  }
  return count;
}

/* ---- Equal patterns ---- */

static Vec less_steps(Vec point, Vec step) {
  return vec_sub(point, vec_scale(step, nearbyint(vec_dot(point, step) / vec_dot(step, step))));
}

/* What is left of a vector after whole steps of the lattice. */
static Vec remainder_of(const PatternFamily *family, const Lattice *lattice, Vec point) {
  if (!family->coil) {
    double rows = vec_cross(lattice->u, point) / vec_cross(lattice->u, lattice->v);
    point = vec_sub(point, vec_scale(lattice->v, nearbyint(rows)));
  }
  return less_steps(point, lattice->u);
}

/* Lagrange's reduction. A swap must gain something, or rounding could go on swapping. */
void lattice_reduce(const PatternFamily *family, Lattice *lattice, bool keep_u) {
  while (!family->coil) {
    lattice->v = less_steps(lattice->v, lattice->u);
    if (keep_u || !(vec_dot(lattice->v, lattice->v) < 0.999 * vec_dot(lattice->u, lattice->u)))
      break;
    *lattice = (Lattice){lattice->v, vec_neg(lattice->u), lattice->w};
  }
  if (family_up(family) == 2)
    lattice->w = remainder_of(family, lattice, lattice->w);
}

bool lattices_alike(const PatternFamily *family, const Lattice *a, const Lattice *b, double slack) {
  Vec differences[3] = {b->u, b->v, vec_sub(a->w, b->w)};
  for (int i = 0; i < 3; i++)
    if (vec_length(remainder_of(family, a, differences[i])) > slack)
      return false;
  return fabs(lattice_value(family, b) / lattice_value(family, a) - 1) < 0.3;
}
