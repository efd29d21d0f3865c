/* The panels for print, laid out as in the paper's Figs. 20 to 25, with the profile below them. */
#include "explanation/figure.h"
#include "explanation/chart.h"
#include "picture/packing.h"

#define WIDTH 1000.0
#define MARGIN 32.0
#define HEADING 84.0 /* the height of the heading, and below those of the rows of panels */
#define ROW 400.0
#define PROFILE_ROW 270.0

enum { MOST_NUMBERED = 24 }; /* vertices */

typedef struct PrintedFigure {
  Out *out;
  const Explanation *explanation;
  const hp_mosaic *mosaic; /* or NULL */
  const hp_state *answer;  /* NULL unless it lies on that map */
  char letter;             /* of the next panel */
} PrintedFigure;

/* Writes a panel's caption, and returns the room under it. */
static Box begin_panel(PrintedFigure *figure, Box box, const char *caption) {
  svg_text_begin(figure->out, vec_add(box.low, (Vec){0, 16}),
                 (Font){14, COLOUR_INK, true, ANCHOR_START});
  out_print(figure->out, "(%s) %s", (char[]){figure->letter++, '\0'}, caption);
  svg_text_end(figure->out);
  return (Box){vec_add(box.low, (Vec){0, 28}), vec_sub(box.high, (Vec){0, 20})};
}

static Box inset(Box box, double by) {
  return (Box){vec_add(box.low, (Vec){by, by}), vec_sub(box.high, (Vec){by, by})};
}

/* The point `distance` beyond `point`, as seen from `from`. */
static Vec beyond(Vec from, Vec point, double distance) {
  return vec_lerp(from, point, 1 + distance / greater(vec_length(vec_sub(point, from)), 1));
}

static Ring hull_of(const PrintedFigure *figure, size_t part) {
  return hp_part_describe(figure->explanation->packed.parts[part])->hull;
}

static Vec mean_of(Ring ring) {
  Vec mean = {0, 0};
  for (size_t i = 0; i < ring.count; i++)
    mean = vec_lerp(mean, ring.points[i], 1 / (double)(i + 1));
  return mean;
}

/* ---- The parts ---- */

static void draw_contact(const PrintedFigure *figure, const View *view, size_t part) {
  Out *out = figure->out;
  const hp_contact *contact = &figure->mosaic->contact;
  Ring hull = hull_of(figure, part);
  Vec middle = view_point(view, mean_of(hull));
  const char *colour = colours_of_part(part).line;
  bool is_p = contact->part == part;
  size_t chosen = is_p ? contact->vertex : contact->edge;
  if (is_p)
    chart_dot(out, view_point(view, hull.points[chosen]), 4.5, colour);
  else
    svg_line(out, view_point(view, hull.points[chosen]),
             view_point(view, hull.points[ring_next(hull, chosen)]), colour, 3.5);
  for (size_t i = 0; i < hull.count; i++) {
    if (hull.count > MOST_NUMBERED && i != chosen)
      continue;
    Vec at = beyond(middle, view_point(view, hull.points[i]), 13);
    svg_text_begin(out, vec_add(at, (Vec){0, 4}), (Font){11, COLOUR_MUTED, false, ANCHOR_MIDDLE});
    out_print(out, "%zu", i);
    svg_text_end(out);
  }
  svg_label(out, vec_add(middle, (Vec){0, 4}), (Font){13, colour, true, ANCHOR_MIDDLE}, INFINITY,
            is_p ? "P" : "Q");
}

/* Half of a panel, for one part: side by side, or one over the other. */
static Box half_of(Box panel, size_t part, bool stacked) {
  Vec size = vec_sub(panel.high, panel.low);
  Vec shift = stacked ? (Vec){0, size.y / 2} : (Vec){size.x / 2, 0};
  return inset(part ? (Box){vec_add(panel.low, shift), panel.high}
                    : (Box){panel.low, vec_sub(panel.high, shift)},
               24);
}

static View part_view(const PrintedFigure *figure, Box panel, size_t part, bool stacked) {
  View view = view_fit(ring_box(hull_of(figure, part)), half_of(panel, part, stacked));
  View other = view_fit(ring_box(hull_of(figure, !part)), half_of(panel, !part, stacked));
  view.scale = lesser(view.scale, other.scale);
  return view;
}

static void draw_parts(const PrintedFigure *figure, Box panel) {
  bool stacked = part_view(figure, panel, 0, true).scale > part_view(figure, panel, 0, false).scale;
  for (size_t part = 0; part < PACKED_PARTS; part++) {
    View view = part_view(figure, panel, part, stacked);
    Colours paint = colours_of_part(part);
    svg_part(figure->out, &view, figure->explanation->packed.parts[part], NULL, paint);
    if (!figure->mosaic)
      continue;
    svg_ring_begin(figure->out, &view, hull_of(figure, part), NULL);
    out_print(figure->out, " fill=\"none\" stroke=\"%s\" stroke-dasharray=\"4 3\"/>\n", paint.line);
    draw_contact(figure, &view, part);
  }
}

/* ---- The packing ---- */

static Vec placed(const View *view, const hp_placement *placement, Vec point) {
  hp_place(placement, (Ring){&point, 1}, &point);
  return view_point(view, point);
}

static void draw_link(const PrintedFigure *figure, const View *view, const hp_placement *placements,
                      bool left) {
  static const char *const NAMES[2][2] = {{"P_R", "Q_R"}, {"P_L", "Q_L"}};
  const hp_state *state = figure->answer;
  size_t parts[] = {state->contact.part, !state->contact.part};
  size_t vertices[] = {left ? state->quadruple.p_left : state->quadruple.p_right,
                       left ? state->quadruple.q_left : state->quadruple.q_right};
  unsigned flush = state->flush & (left ? HP_EXTREME_P_LEFT | HP_EXTREME_Q_LEFT
                                        : HP_EXTREME_P_RIGHT | HP_EXTREME_Q_RIGHT);
  Vec ends[2];
  Vec middle = {0, 0};
  for (int i = 0; i < 2; i++) {
    Ring hull = hull_of(figure, parts[i]);
    ends[i] = placed(view, &placements[parts[i]], hull.points[vertices[i]]);
    middle = vec_add(middle, vec_scale(placed(view, &placements[parts[i]], mean_of(hull)), 0.5));
  }
  svg_line(figure->out, ends[0], ends[1], flush ? extreme_colour(flush) : COLOUR_INK, 3);
  Vec inward = vec_left(left ? vec_sub(ends[0], ends[1]) : vec_sub(ends[1], ends[0]));
  bool crowded = vec_length(inward) < 18;
  for (int i = 0; i < 2; i++) {
    const char *colour = colours_of_part(parts[i]).line;
    Vec at = beyond(crowded ? middle : vec_add(ends[i], inward), ends[i], 15);
    at.y += crowded ? 16 * i - 8 : 0;
    chart_dot(figure->out, ends[i], 3.2, colour);
    chart_symbol(figure->out, at, NAMES[left][i], colour);
  }
}

/* With a map, the packing is turned to match it: the contact edge is level, with Q below. */
static void draw_packing(const PrintedFigure *figure, Box panel) {
  const Packed *packed = &figure->explanation->packed;
  hp_placement placements[] = {packed->packing->placements[0], packed->packing->placements[1]};
  if (figure->answer)
    hp_mosaic_place(figure->mosaic, figure->answer->theta, figure->answer->t, placements);
  Scene scene = packed_scene(packed, placements);
  View view = scene_draw(figure->out, &scene, inset(panel, 26));
  for (int left = 0; left < 2 && figure->answer; left++)
    draw_link(figure, &view, placements, left);
}

/* ---- The whole ---- */

/* As FILE#ID, since an id alone is often just 0. */
static void draw_name(Out *out, Vec at, const hp_item *item) {
  Font font = {17, COLOUR_INK, true, ANCHOR_START};
  double half = (WIDTH / 2 - 3 * MARGIN) / 2;
  svg_text_begin(out, at, font);
  svg_words(out, source_name(item), font, half);
  out_text(out, *source_name(item) ? "#" : "");
  svg_words(out, item->id, font, half);
  svg_text_end(out);
}

static void draw_heading(Out *out, const Explanation *explanation) {
  const Packed *packed = &explanation->packed;
  for (size_t part = 0; part < PACKED_PARTS; part++) {
    Vec at = {MARGIN + 11 + (WIDTH - MARGIN) / 2 * (double)part, 32};
    scene_mark_letter(out, at, part);
    draw_name(out, vec_add(at, (Vec){19, 6}), packed->items[part]);
  }
  svg_text_begin(out, (Vec){MARGIN, 66}, (Font){14, COLOUR_MUTED, false, ANCHOR_START});
  out_text(out, "Hull area ");
  svg_area(out, packed->packing->hull_area, 7, packed->units);
  if (packed->packing->proof == HP_PROOF_OPTIMAL) {
    out_text(out, ", proved optimal");
  } else {
    out_text(out, ", at most ");
    svg_percent(out, packed->packing->hull_area / packed->packing->lower_bound - 1);
    out_text(out, " above the least");
  }
  out_print(out, ". The packing is %s.", explanation->state->words);
  svg_text_end(out);
}

/* Panels are two to a row. */
static Box next_panel(PrintedFigure *figure, const char *caption) {
  int index = figure->letter - 'a';
  int row = index / 2;
  Vec low = {MARGIN + (WIDTH - MARGIN) / 2 * (index % 2), HEADING + ROW * row};
  return begin_panel(figure, (Box){low, vec_add(low, (Vec){(WIDTH - 3 * MARGIN) / 2, ROW})},
                     caption);
}

void explanation_write_figure(Out *out, const Explanation *explanation) {
  PrintedFigure figure = {.out = out, .explanation = explanation, .letter = 'a'};
  if (explanation->mosaics.count > 0) {
    figure.mosaic = explanation->mosaics.items[0];
    figure.answer =
        explanation_find(explanation, explanation->state) == 0 ? explanation->state : NULL;
  }
  double foot = HEADING + ROW * (figure.mosaic ? 2 : 1);
  svg_begin(out, WIDTH, foot + (explanation->profile ? PROFILE_ROW : 0), "A packing, explained");
  draw_heading(out, explanation);
  draw_parts(&figure, next_panel(&figure, "The parts"));
  if (figure.mosaic) {
    chart_draw_map(out, next_panel(&figure, "The mosaic map"), figure.mosaic, figure.answer);
    chart_draw_surface(out, next_panel(&figure, "The area over the map"), figure.mosaic,
                       figure.answer);
  }
  draw_packing(&figure, next_panel(&figure, "The packing"));
  if (explanation->profile)
    chart_draw_profile(out,
                       begin_panel(&figure,
                                   (Box){{MARGIN, foot}, {WIDTH - MARGIN, foot + PROFILE_ROW}},
                                   "The best area at each angle"),
                       explanation->profile);
  svg_end(out);
}
