#include "nest/start/vacancies.h"

#include "geometry/tolerance.h"

bool vacancies_reset(Vacancies *vacancies, Box box, double row_height) {
  int rows = (int)((box.high.y - box.low.y) / row_height) + 2;
  vacancies->grid = (RowGrid){box.low.y, row_height};
  vacancies->row_count = rows;
  if (!LIST_RESERVE(&vacancies->nodes, 2 * (size_t)rows))
    return false;
  vacancies->nodes.count = 2 * (size_t)rows;
  double end = box.high.x + TOLERANCE_STOCK * (box.high.x - box.low.x);
  for (int row = 0; row < rows; row++) {
    vacancies->nodes.items[row].next = rows + row;
    vacancies->nodes.items[rows + row] = (Vacancy){box.low.x, end, -1};
  }
  return true;
}

void vacancies_free(Vacancies *vacancies) {
  free(vacancies->nodes.items);
  free(vacancies->cursors.items);
}

/* What is left of a vacancy is dropped if it is shorter than half a row is high. */
static void take_span(Vacancies *vacancies, int row, double from, double to) {
  Vacancy *nodes = vacancies->nodes.items;
  double least = vacancies->grid.height / 2;
  for (int *link = &nodes[row].next; *link >= 0 && nodes[*link].from < to;) {
    Vacancy *vacancy = &nodes[*link];
    bool keeps_left = from - vacancy->from >= least, keeps_right = vacancy->to - to >= least;
    if (vacancy->to <= from) {
      link = &vacancy->next;
    } else if (keeps_left && keeps_right) {
      nodes[vacancies->nodes.count] = (Vacancy){to, vacancy->to, vacancy->next};
      *vacancy = (Vacancy){vacancy->from, from, (int)vacancies->nodes.count++};
      return;
    } else if (keeps_left) {
      vacancy->to = from;
    } else if (keeps_right) {
      vacancy->from = to;
    } else {
      *link = vacancy->next;
    }
  }
}

bool vacancies_take(Vacancies *vacancies, const Silhouette *silhouette, double x, int rows) {
  if (!LIST_RESERVE(&vacancies->nodes, vacancies->nodes.count + silhouette->count))
    return false;
  for (size_t i = 0; i < silhouette->count; i++) {
    RowSpan span = silhouette->items[i];
    double rounding = TOLERANCE_COORDINATE * fabs(x + span.to);
    if (span.row + rows >= 0 && span.row + rows < vacancies->row_count)
      take_span(vacancies, span.row + rows, x + span.from - rounding, x + span.to + rounding);
  }
  return true;
}

void vacancies_forget(Vacancies *vacancies, double x) {
  Vacancy *nodes = vacancies->nodes.items;
  for (int row = 0; row < vacancies->row_count; row++)
    while (nodes[row].next >= 0 && nodes[nodes[row].next].to < x)
      nodes[row].next = nodes[nodes[row].next].next;
}

/* The spans are tried in turn. Each pushes x on to its next vacancy, until all agree. */
double vacancies_first_fit(Vacancies *vacancies, const Silhouette *silhouette, int rows,
                           double from, double limit, double slack) {
  size_t count = silhouette->count;
  if (!LIST_RESERVE(&vacancies->cursors, count))
    return NAN;
  const Vacancy *nodes = vacancies->nodes.items;
  int *cursors = vacancies->cursors.items;
  double x = from;
  for (size_t i = 0, agreed = 0, begun = 0; agreed < count && x <= limit;
       i = i + 1 < count ? i + 1 : 0) {
    RowSpan span = silhouette->items[i];
    int row = span.row + rows;
    if (row < 0 || row >= vacancies->row_count)
      return INFINITY;
    int at = i < begun ? cursors[i] : nodes[row].next;
    begun += i == begun;
    while (at >= 0 && greater(x, nodes[at].from - span.from) + span.to > nodes[at].to + slack)
      at = nodes[at].next;
    if (at < 0)
      return INFINITY;
    cursors[i] = at;
    if (x + slack < nodes[at].from - span.from) {
      x = nodes[at].from - span.from;
      agreed = 0;
    }
    agreed++;
  }
  return x;
}
