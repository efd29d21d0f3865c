/* Each near contact of a vertex and an edge is one linear equation in the shift and the turn, and
 * one Gauss-Newton step solves them by least squares. The errors are so small that their squares
 * are lost in rounding. */
#include "concave/contact.h"

/* The normal equations, each with its right side last. The unknowns are the shift, and the turn
 * times the moving part's radius. */
typedef struct ContactEquations {
  double rows[3][4];
} ContactEquations;

/* Asks the moving part's point at `arm` from its centre to move by `distance` along `direction`. */
static void ask(ContactEquations *equations, Vec arm, Vec direction, double distance,
                double lever) {
  double row[4] = {direction.x, direction.y, vec_cross(arm, direction) * lever, distance};
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 4; j++)
      equations->rows[i][j] += row[i] * row[j];
}

/* Whether `point` is within `reach` of being the gap from an edge. If so, `shortfall` is how far it
 * has to go along `away`. Round a corner, the gap is measured from the corner. */
static bool touches(const EdgeTree *boundary, uint32_t index, Vec point, double gap, double reach,
                    Vec *away, double *shortfall) {
  Vec from = boundary->edges[index].given;
  Vec to = boundary->edges[boundary->edges[index].next].given;
  double length = vec_length(vec_sub(to, from));
  Vec axis = vec_scale(vec_sub(to, from), 1 / length);
  Vec local = vec_unturn(vec_sub(point, from), axis);
  double past = local.x - clamp(local.x, 0, length);
  if (fabs(past) <= reach) {
    *away = vec_neg(vec_left(axis));
    *shortfall = gap + local.y;
  } else {
    Vec offset = vec_turn((Vec){past, local.y}, axis);
    *away = vec_unit(offset);
    *shortfall = gap - vec_length(offset);
  }
  return fabs(*shortfall) <= reach;
}

/* The contacts of the moving part's vertices with the fixed edges, or else the other way round. */
static void gather(ContactEquations *equations, const ShapePair *pair, const Pose *pose,
                   bool vertices_move, double lever) {
  const EdgeTree *own = &(vertices_move ? pair->moving : pair->fixed)->boundary;
  const EdgeTree *other = &(vertices_move ? pair->fixed : pair->moving)->boundary;
  double reach = TOLERANCE_CONTACT * pair->fixed->radius;
  for (uint32_t i = 0; i < own->edge_count; i++) {
    Vec vertex = own->edges[i].given;
    Vec arm = vertices_move ? vec_turn(vertex, pose->turn) : vec_sub(vertex, pose->shift);
    Vec point = vertices_move ? vec_add(arm, pose->shift) : vec_unturn(arm, pose->turn);
    uint32_t nearest = edge_tree_nearest(other, point, pair->gap + reach).edge;
    const uint32_t edges[] = {other->edges[nearest].previous, nearest, other->edges[nearest].next};
    for (int k = 0; k < 3; k++) {
      Vec away;
      double shortfall;
      if (touches(other, edges[k], point, pair->gap, reach, &away, &shortfall))
        ask(equations, arm, vertices_move ? away : vec_neg(vec_turn(away, pose->turn)), shortfall,
            lever);
    }
  }
}

/* The slight damping leaves the moving part where it is in any direction that no contact holds. */
static void solve(ContactEquations *equations, double unknowns[3]) {
  double(*rows)[4] = equations->rows;
  double damping = TOLERANCE_DAMPING * (1 + rows[0][0] + rows[1][1] + rows[2][2]);
  for (int i = 0; i < 3; i++) {
    rows[i][i] += damping;
    for (int k = i + 1; k < 3; k++)
      for (int j = 3; j >= i; j--)
        rows[k][j] -= rows[k][i] / rows[i][i] * rows[i][j];
  }
  for (int i = 2; i >= 0; i--) {
    unknowns[i] = rows[i][3] / rows[i][i];
    for (int k = 0; k < i; k++)
      rows[k][3] -= rows[k][i] * unknowns[i];
  }
}

Configuration contacts_close(const ShapePair *pair, Configuration configuration, bool may_turn) {
  Pose pose = {false, turn_from_degrees(configuration.angle), configuration.shift};
  double lever = may_turn ? 1 / pair->moving->radius : 0;
  ContactEquations equations = {{{0}}};
  gather(&equations, pair, &pose, true, lever);
  gather(&equations, pair, &pose, false, lever);
  double step[3];
  solve(&equations, step);
  return (Configuration){vec_add(configuration.shift, (Vec){step[0], step[1]}),
                         configuration.angle + step[2] * lever / DEGREE};
}
