/* Jobs whose best layout is known, and random jobs whose layouts must at least be sound. */
#include "geometry/ring.h"
#include "support/check.h"
#include "support/nest_jobs.h"
#include "support/packed.h"

/* Nests a job, frees it, and requires this value. */
static void nests_to(NestJob *job, double value, hp_proof proof) {
  hp_layout *layout = nest_job_solve(job);
  assert_near(layout->value, value, 1e-9 * value);
  assert_int_equal(layout->proof, proof);
  hp_layout_free(layout);
  nest_job_free(job);
}

static Outline askew(Outline outline) {
  return outline_placed(&outline, (hp_placement){false, 31.7, {500, -80}});
}

static const Outline ELL = {6, 0, {{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}};

TEST(rectangles_fill_their_sheets_with_gap_and_margin) {
  NestJob job = nest_job(0.2);
  nest_job_add(&job, askew(outline_rectangle(0, 0, 7, 3)), 4 * 5 * 3, NULL, false);
  job.options.gap = 0.5;
  job.nest_options.margin = 2;
  nest_job_add_sheet(&job, 4 * 7.5 - 0.5 + 4, 5 * 3.5 - 0.5 + 4, 0);
  nests_to(&job, 3, HP_PROOF_OPTIMAL);
}

TEST(triangles_fill_a_sheet) {
  NestJob job = nest_job(0.2);
  nest_job_add(&job, askew(OUTLINE({0, 0}, {13, 0}, {0, 4})), 2 * 3 * 5, NULL, false);
  nest_job_add_sheet(&job, 39, 20, 0);
  nests_to(&job, 1, HP_PROOF_OPTIMAL);
}

TEST(unlike_parts_fit_a_roll_exactly) {
  NestJob job = nest_job(1);
  nest_job_add(&job, ELL, 3, "0,90,180,270", false);
  nest_job_add(&job, OUTLINE({0, 0}, {3, 0}, {3, 1}, {2, 1}, {2, 2}, {1, 2}, {1, 1}, {0, 1}), 2,
               "0,90,180,270", false);
  nest_job_add(&job, outline_rectangle(0, 0, 3, 1), 1, "0,90", false);
  nest_job_add_sheet(&job, INFINITY, 4, 0);
  nests_to(&job, 5, HP_PROOF_OPTIMAL);
}

TEST(parts_go_in_holes_unless_that_is_forbidden) {
  for (int forbid = 0; forbid < 2; forbid++) {
    NestJob job = nest_job(0.05);
    Outline window = outline_rectangle(1, 1, 6, 3);
    nest_job_add(&job, outline_with_hole(outline_rectangle(0, 0, 8, 5), &window), 2, NULL, false);
    nest_job_add(&job, askew(outline_rectangle(0, 0, 5.5, 2.5)), 2, NULL, false);
    job.options.gap = 0.2;
    job.options.forbid_holes = forbid;
    nest_job_add_sheet(&job, 16.2, 5, 0);
    nests_to(&job, 1 + forbid, HP_PROOF_OPTIMAL);
  }
}

TEST(a_flip_is_used_only_where_it_is_allowed) {
  for (int mirror = 0; mirror < 2; mirror++) {
    NestJob job = nest_job(0.05);
    nest_job_add(&job, OUTLINE({0, 0}, {4, 0}, {0, 2}), 1, "0", false);
    nest_job_add(&job, OUTLINE({0, 0}, {4, 0}, {4, 2}), 1, "0", mirror);
    nest_job_add_sheet(&job, INFINITY, 2, 0);
    nests_to(&job, mirror ? 4 : 8, mirror ? HP_PROOF_OPTIMAL : HP_PROOF_STOPPED);
  }
}

TEST(the_gap_is_round_at_corners) {
  NestJob job = nest_job(0.05);
  nest_job_add(&job, outline_rectangle(0, 0, 1, 1), 2, "0", false);
  job.options.gap = 5;
  nest_job_add_sheet(&job, INFINITY, 5, 0); /* corner to corner, 3 across and 4 along */
  hp_layout *layout = nest_job_solve(&job);
  assert_near(layout->value, 6, 1e-3);
  hp_layout_free(layout);
  nest_job_free(&job);
}

TEST(a_long_part_lies_along_the_diagonal) {
  NestJob job = nest_job(0.02);
  nest_job_add(&job, outline_rectangle(0, 0, 13.1, 1), 2, NULL, false);
  nest_job_add_sheet(&job, 10, 10, 0);
  nests_to(&job, 2, HP_PROOF_STOPPED);
}

TEST(a_sheet_that_repeats_stands_once) {
  NestJob job = nest_job(0.02);
  nest_job_add(&job, outline_rectangle(0, 0, 5, 2), HP_MAX_COPIES, "0", false);
  nest_job_add_sheet(&job, 25.5, 8.5, 0);
  hp_layout *layout = nest_job_solve(&job);
  assert_near(layout->value, HP_MAX_COPIES / 20.0, 0);
  assert_true(layout->sheet_count <= 2);
  hp_layout_free(layout);
  nest_job_free(&job);
}

TEST(a_long_roll_is_a_block_that_repeats) {
  NestJob job = nest_job(0.2);
  nest_job_add(&job, ELL, 2501, "0,180", false);
  nest_job_add(&job, outline_rectangle(0, 0, 2, 1), 1700, "0,90", false);
  job.options.gap = 0.01;
  nest_job_add_sheet(&job, INFINITY, 12.2, 0);
  hp_layout *layout = nest_job_solve(&job);
  assert_true(layout->parts_area > 0.85 * layout->stock_area);
  hp_layout_free(layout);
  nest_job_free(&job);
}

TEST(the_cheapest_of_unlike_sheets_is_chosen) {
  NestJob job = nest_job(0.05);
  nest_job_add(&job, outline_rectangle(0, 0, 2, 2), 13, "0", false);
  nest_job_add_sheet(&job, 20, 20, 0);
  nest_job_add_sheet(&job, 6, 4, 2);
  nest_job_add_sheet(&job, 2, 2, 0);
  nests_to(&job, 13 * 4, HP_PROOF_OPTIMAL);
}

TEST(a_remnant_is_filled_around_its_flaw) {
  NestJob job = nest_job(0.2);
  Outline flaw = outline_rectangle(102, 52, 2, 2);
  Outline ell = OUTLINE({100, 50}, {110, 50}, {110, 54}, {106, 54}, {106, 56}, {100, 56});
  nest_job_add_remnant(&job, outline_with_hole(ell, &flaw), 1);
  nest_job_add(&job, outline_rectangle(0, 0, 1.9, 1.9), 15, NULL, false);
  hp_layout *layout = nest_job_solve(&job);
  assert_int_equal(layout->unplaced_count, 3);
  assert_int_equal(layout->proof, HP_PROOF_STOPPED);
  hp_layout_free(layout);
  nest_job_free(&job);
}

TEST(a_part_follows_a_slanting_remnant) {
  NestJob job = nest_job(0.02);
  nest_job_add_remnant(&job, askew(outline_rectangle(0, 0, 30, 3)), 0);
  nest_job_add(&job, outline_rectangle(0, 0, 28, 2), 2, NULL, false);
  nests_to(&job, 2, HP_PROOF_OPTIMAL);
}

TEST(stock_that_is_vast_or_far_away_is_no_trouble) {
  NestJob job = nest_job(0.02);
  nest_job_add(&job, ELL, 8, NULL, false);
  nest_job_add_sheet(&job, HP_MAX_LENGTH, HP_MAX_LENGTH, 0);
  nests_to(&job, 1, HP_PROOF_OPTIMAL);

  job = nest_job(0.2);
  nest_job_add(&job, ELL, 8, NULL, false);
  nest_job_add_remnant(&job, outline_rectangle(4e6, -5e6, 6.1, 4.1), 0);
  nests_to(&job, 1, HP_PROOF_OPTIMAL);
}

TEST(a_scarce_sheet_goes_to_the_part_that_needs_it) {
  NestJob job = nest_job(0.02);
  nest_job_add(&job, outline_rectangle(0, 0, 90, 90), 2, NULL, false);
  nest_job_add(&job, outline_rectangle(0, 0, 185, 20), 1, NULL, false);
  nest_job_add_sheet(&job, 190, 100, 1);
  nest_job_add_sheet(&job, 100, 100, 0);
  nests_to(&job, 39000, HP_PROOF_STOPPED);
}

TEST(the_smallest_of_many_sheets_ends_the_job) {
  NestJob job = nest_job(0.02);
  nest_job_add(&job, outline_rectangle(0, 0, 1, 1), 1, NULL, false);
  for (int i = NEST_JOB_STOCKS; i > 0; i--)
    nest_job_add_sheet(&job, 5 * i, 5, 0);
  nests_to(&job, 25, HP_PROOF_OPTIMAL);
}

TEST(the_room_beside_a_long_part_is_filled) {
  NestJob job = nest_job(0.02);
  nest_job_add(&job, outline_rectangle(0, 0, 1500, 20), 1, "0", false);
  nest_job_add(&job, outline_rectangle(0, 0, 10, 10), 400, "0", false);
  nest_job_add_sheet(&job, INFINITY, 55, 0);
  nests_to(&job, 1500, HP_PROOF_OPTIMAL);
}

TEST(a_part_fits_the_leg_of_a_remnant_closely) {
  NestJob job = nest_job(0.001);
  nest_job_add_remnant(&job, OUTLINE({0, 0}, {100, 0}, {100, 30}, {20, 30}, {20, 100}, {0, 100}),
                       1);
  nest_job_add(&job, outline_rectangle(0, 0, 90, 29.9), 1, NULL, false);
  nests_to(&job, 1, HP_PROOF_OPTIMAL);
}

/* ---- Random jobs ---- */

static Outline random_outline(Random *random) {
  switch (random_int(random, 0, 3)) {
  case 0:
    return outline_blob(random, (size_t)random_int(random, 12, 120));
  case 1: {
    Outline hole = outline_star(random, 5, 0.5, 1.1);
    return outline_with_hole(outline_star(random, 12, 1.6, 2), &hole);
  }
  case 2:
    return outline_columns(random, random_int(random, 1, 4));
  default:
    return outline_star(random, (size_t)random_int(random, 4, 12), 0.3, 1);
  }
}

static NestJob random_job(Random *random) {
  static const char *const RULES[] = {NULL, NULL, "0", "0,180", "-4..4,176..184", "17,90..120"};
  NestJob job = nest_job(0.01);
  for (int i = random_int(random, 1, 4); i > 0; i--)
    nest_job_add(&job, random_outline(random), (uint64_t)random_int(random, 0, 9),
                 RULES[random_int(random, 0, 5)], random_chance(random, 0.3));
  job.options.gap = random_chance(random, 0.5) ? random_real(random, 0, 0.5) : 0;
  job.options.convex = random_chance(random, 0.1);
  job.options.forbid_holes = random_chance(random, 0.2);
  job.nest_options.margin = random_chance(random, 0.5) ? random_real(random, 0, 0.5) : 0;
  job.nest_options.seed = random_bits(random);
  int stock = random_int(random, 0, 3);
  nest_job_add_sheet(&job, stock == 0 ? INFINITY : random_real(random, 9, 14),
                     random_real(random, 9, 12), stock == 1);
  Outline flaw = outline_star(random, 4, 0.2, 1);
  if (stock == 3)
    nest_job_add_remnant(&job, outline_with_hole(outline_star(random, 9, 4, 7), &flaw), 2);
  return job;
}

TEST(random_jobs_give_sound_layouts) {
  Random random = {14};
  for (long i = 0; i < case_count(40); i++) {
    NestJob job = random_job(&random);
    hp_layout_free(nest_job_solve(&job));
    nest_job_free(&job);
  }
}

/* Cuts a box into pieces across its longer side, and adds each, turned, as a part. */
static void cut_up(NestJob *job, Random *random, Box box, int pieces, double gap) {
  Vec span = box_span(box);
  if (pieces == 1) {
    Outline piece = outline_rectangle(0, 0, span.x - gap, span.y - gap);
    nest_job_add(job, outline_placed(&piece, (hp_placement){.angle = random_real(random, 0, 360)}),
                 1, NULL, false);
    return;
  }
  double share = random_real(random, 0.3, 0.7);
  Vec cut = span.x > span.y ? (Vec){share * span.x, 0} : (Vec){0, share * span.y};
  Vec rest = span.x > span.y ? (Vec){span.x - cut.x, 0} : (Vec){0, span.y - cut.y};
  cut_up(job, random, (Box){box.low, vec_sub(box.high, rest)}, pieces / 2, gap);
  cut_up(job, random, (Box){vec_add(box.low, cut), box.high}, pieces - pieces / 2, gap);
}

TEST(no_bound_is_above_the_stock_that_the_parts_were_cut_from) {
  Random random = {15};
  for (long i = 0; i < case_count(30); i++) {
    NestJob job = nest_job(0.001);
    double gap = job.options.gap = i % 3 ? random_real(&random, 0, 1) : 0;
    double margin = job.nest_options.margin = random_real(&random, 0, 1);
    cut_up(&job, &random, (Box){{0, 0}, {30 + gap, 20 + gap}},
           random_int(&random, 1, NEST_JOB_PARTS), gap);
    nest_job_add_sheet(&job, i % 2 ? INFINITY : 30 + 2 * margin, 20 + 2 * margin, 0);
    hp_layout *layout = nest_job_solve(&job);
    assert_true(layout->lower_bound <= (i % 2 ? 30 + 2 * margin : 1) * (1 + 1e-12));
    assert_true(layout->lower_bound > (i % 2 ? 29 : 0));
    hp_layout_free(layout);
    nest_job_free(&job);
  }
}

TEST(the_unit_of_length_changes_nothing) {
  double lengths[3];
  for (int i = 0; i < 3; i++) {
    double unit = ldexp(1, 60 * (i - 1));
    NestJob job = nest_job(0.01);
    Outline star = outline_star(&(Random){3}, 8, 0.4 * unit, unit);
    nest_job_add(&job, star, 5, NULL, false);
    nest_job_add_sheet(&job, INFINITY, 3 * unit, 0);
    hp_layout *layout = nest_job_solve(&job);
    lengths[i] = layout->value / unit;
    hp_layout_free(layout);
    nest_job_free(&job);
  }
  assert_near(lengths[0], lengths[1], 0);
  assert_near(lengths[2], lengths[1], 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(rectangles_fill_their_sheets_with_gap_and_margin),
      cmocka_unit_test(triangles_fill_a_sheet),
      cmocka_unit_test(unlike_parts_fit_a_roll_exactly),
      cmocka_unit_test(parts_go_in_holes_unless_that_is_forbidden),
      cmocka_unit_test(a_flip_is_used_only_where_it_is_allowed),
      cmocka_unit_test(the_gap_is_round_at_corners),
      cmocka_unit_test(a_long_part_lies_along_the_diagonal),
      cmocka_unit_test(a_sheet_that_repeats_stands_once),
      cmocka_unit_test(a_long_roll_is_a_block_that_repeats),
      cmocka_unit_test(the_cheapest_of_unlike_sheets_is_chosen),
      cmocka_unit_test(a_remnant_is_filled_around_its_flaw),
      cmocka_unit_test(a_part_follows_a_slanting_remnant),
      cmocka_unit_test(stock_that_is_vast_or_far_away_is_no_trouble),
      cmocka_unit_test(a_scarce_sheet_goes_to_the_part_that_needs_it),
      cmocka_unit_test(the_smallest_of_many_sheets_ends_the_job),
      cmocka_unit_test(the_room_beside_a_long_part_is_filled),
      cmocka_unit_test(a_part_fits_the_leg_of_a_remnant_closely),
      cmocka_unit_test(random_jobs_give_sound_layouts),
      cmocka_unit_test(no_bound_is_above_the_stock_that_the_parts_were_cut_from),
      cmocka_unit_test(the_unit_of_length_changes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
