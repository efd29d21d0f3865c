#include "convex/screen.h"

#include "convex/slide.h"
#include "convex/survey.h"
#include "geometry/tolerance.h"

enum {
  MOST_MAPS = 256, /* beyond which the sieve is faster */
  MOST_PLOTS = 512,
  WORTH_A_SURVEY = 3 /* zones; fewer are searched at once */
};

/* A map, or a range of its angles, that waits for a survey. */
typedef struct Plot {
  int steps[2];
  float from, to;
} Plot;

typedef struct Screen {
  Search *search;
  const Couple *couple;
  double unit; /* the area that is 1 in the survey */
  Survey survey;
  int next, count;
  Plot plots[MOST_PLOTS];
} Screen;

static const Sketch *sketch_of(const Search *search, const Couple *couple, int part) {
  return &search->parts[part]->sketches[part_is_mirrored(part, couple->flip, false)];
}

bool screen_suits(const Search *search, const Couple *couple) {
  int roles = couple->twins ? 1 : 2;
  int maps = roles * sketch_of(search, couple, 0)->period * sketch_of(search, couple, 1)->period;
  return couple->unruled && couple->gap == 0 && maps > 0 && maps <= MOST_MAPS;
}

static float record_of(const Screen *screen) {
  return (float)(screen->search->record.area / screen->unit);
}

/* ---- Searching a zone ---- */

/* Through the turn at a vertex, as `share` goes from 0 to 1, and exact at both. It is the square of
 * a point on the chord of half the turn, over the square of its length. */
static Vec tangent_at(const Step *turn, Vec halfway, double share) {
  double rest = 1 - share;
  double both = 2 * share * rest;
  Vec ends = vec_add(vec_scale(turn->start.tangent, rest * rest),
                     vec_scale(turn->end.tangent, share * share));
  double bend = 1 - vec_dot(turn->start.tangent, halfway);
  return vec_scale(vec_add(ends, vec_scale(halfway, both)), 1 / (1 - both * bend));
}

static void search_zone(Screen *screen, Zone zone) {
  const Survey *survey = &screen->survey;
  Step steps[2];
  Guess guess = {.backwards = zone.third == ZONES - 1};
  for (int part = 0; part < 2; part++) {
    const Polygon *polygon = &screen->couple->polygons[0][part];
    int step = survey->steps[part][zone.map];
    int first = step / 2;
    int last = step - first;
    steps[part] =
        (Step){station_before(polygon, step), station_before(polygon, step + 1), first, last};
    for (int i = 0; i < 2; i++) {
      int ends = survey->ends[zone.third][i][zone.map] >> 8 * part;
      int top = ends & 255;
      int bottom = ends >> 16 & 255;
      guess.quadruples[i].ends[0][part] = top + (top < last) * polygon->count;
      guess.quadruples[i].ends[1][part] = (1 + (bottom > first)) * polygon->count - bottom;
    }
  }
  int turning = steps[0].first < steps[0].last;
  Step *turn = &steps[turning];
  Vec halfway = survey->sketches[turning]->halfways[turn->first];
  Vec from = tangent_at(turn, halfway, survey->shares[zone.third][zone.map]);
  turn->end.tangent = tangent_at(turn, halfway, survey->shares[zone.third + 1][zone.map]);
  turn->start.tangent = from;
  slide_search(screen->search, screen->couple, steps, &guess, screen->search->least);
}

/* ---- Surveys ---- */

/* A part that repeats itself can touch within its first period, and twins can trade roles. */
static void plot_maps(Screen *screen) {
  Plot *next = screen->plots;
  for (int a = 0; a < 2 * screen->survey.sketches[0]->period; a += 2)
    for (int b = 0; b < 2 * screen->survey.sketches[1]->period; b += 2) {
      *next++ = (Plot){{a + 1, b}, 0, 1};
      *next = (Plot){{a, b + 1}, 0, 1};
      next += !screen->couple->twins;
    }
  screen->next = 0;
  screen->count = (int)(next - screen->plots);
}

static void take_plots(Screen *screen) {
  Survey *survey = &screen->survey;
  int waiting = screen->count - screen->next;
  survey->count = waiting < SURVEY_MAPS ? waiting : SURVEY_MAPS;
  for (int map = 0; map < survey->count; map++) {
    const Plot *plot = &screen->plots[screen->next + map];
    survey->steps[0][map] = plot->steps[0];
    survey->steps[1][map] = plot->steps[1];
    survey->shares[0][map] = plot->from;
    survey->shares[ZONES][map] = plot->to;
  }
  screen->next += survey->count;
}

/* A zone of a whole map gets a closer survey, unless it ties with the record: then none will do. */
static bool deserves_survey(const Screen *screen, Zone zone) {
  const Survey *survey = &screen->survey;
  bool whole = survey->shares[ZONES][zone.map] - survey->shares[0][zone.map] == 1;
  bool ties =
      fabsf(survey->estimates[zone.third][zone.map] - record_of(screen)) <= TOLERANCE_SURVEY;
  return whole & !ties;
}

static void plot_zone(Screen *screen, Zone zone) {
  const Survey *survey = &screen->survey;
  screen->plots[screen->count++] = (Plot){{survey->steps[0][zone.map], survey->steps[1][zone.map]},
                                          survey->shares[zone.third][zone.map],
                                          survey->shares[zone.third + 1][zone.map]};
}

/* Searches each open zone, or plots it for another survey. */
static void follow_up(Screen *screen, const uint64_t open[ZONES]) {
  Zone zones[ZONES * SURVEY_MAPS];
  int count = 0;
  int wanted = screen->count - screen->next;
  for (int third = 0; third < ZONES; third++)
    for (uint64_t maps = open[third]; maps; maps &= maps - 1) {
      zones[count] = (Zone){__builtin_ctzll(maps), third};
      wanted += deserves_survey(screen, zones[count++]);
    }
  for (const Zone *zone = zones; zone < zones + count; zone++)
    if (wanted >= WORTH_A_SURVEY && screen->count < MOST_PLOTS && deserves_survey(screen, *zone))
      plot_zone(screen, *zone);
    else
      search_zone(screen, *zone);
}

/* The likeliest zone is searched first, so that the rest are sifted against a good record. */
static void survey_plots(Screen *screen, const Surveyor *surveyor) {
  Search *search = screen->search;
  Survey *survey = &screen->survey;
  Zone best = surveyor->glance(survey);
  bool promising = survey->estimates[best.third][best.map] < record_of(screen) - TOLERANCE_SURVEY;
  if (promising)
    search_zone(screen, best);
  if (search_dismisses(search, search->least)) {
    screen->next = screen->count;
    return;
  }
  uint64_t open[ZONES];
  surveyor->sift(survey, record_of(screen) + TOLERANCE_SURVEY, open);
  open[best.third] &= ~((uint64_t)promising << best.map);
  search->record.pruned += (uint64_t)survey->count;
  follow_up(screen, open);
}

void screen(Search *search, const Couple *couple) {
  static const Surveyor *const SURVEYORS[] = {[LANES_PORTABLE] = &SURVEYOR_PORTABLE,
                                              [LANES_AVX2] = &SURVEYOR_AVX2,
                                              [LANES_AVX512] = &SURVEYOR_AVX512};
  Screen screen;
  screen.search = search;
  screen.couple = couple;
  Survey *survey = &screen.survey;
  double reach = sketch_of(search, couple, 0)->radius + sketch_of(search, couple, 1)->radius;
  screen.unit = reach * reach / 2;
  for (int part = 0; part < 2; part++) {
    survey->sketches[part] = sketch_of(search, couple, part);
    sketch_draw(survey->sketches[part], reach, &survey->figures[part]);
  }
  memset(survey->steps, 0, sizeof survey->steps);
  memset(survey->shares, 0, sizeof survey->shares);
  for (plot_maps(&screen); screen.next < screen.count;) {
    take_plots(&screen);
    survey_plots(&screen, SURVEYORS[search->lanes]);
  }
}
