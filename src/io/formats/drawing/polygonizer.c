#include "formats/drawing/polygonizer.h"

#include "formats/limits.h"
#include "geometry/predicates.h"
#include "geometry/segment.h"
#include "geometry/validity.h"

#define LIST_CLEAR(list)                                                                           \
  (free((void *)(list)->items), (list)->items = NULL, (list)->count = (list)->capacity = 0)

void polygonizer_clear(Polygonizer *polygonizer) {
  for (size_t i = 0; i < polygonizer->loops.count; i++)
    prepared_free(polygonizer->planar, &polygonizer->loops.items[i].region);
  LIST_CLEAR(&polygonizer->cut);
  LIST_CLEAR(&polygonizer->chords);
  LIST_CLEAR(&polygonizer->corner_chords);
  LIST_CLEAR(&polygonizer->corner_loops);
  LIST_CLEAR(&polygonizer->chains);
  LIST_CLEAR(&polygonizer->loops);
  LIST_CLEAR(&polygonizer->runs);
  LIST_CLEAR(&polygonizer->points);
  boxtree_free(&polygonizer->chord_tree);
  boxtree_free(&polygonizer->corner_tree);
  boxtree_free(&polygonizer->loop_tree);
}

hp_status polygonizer_add_chord(Polygonizer *polygonizer, Chord chord, hp_error *error) {
  if (polygonizer->chords.count >= LIMIT_VERTICES)
    return FAIL(error, HP_ERROR_LIMIT, TOO_MANY_VERTICES, LIMIT_VERTICES);
  return LIST_PUSH(&polygonizer->chords, chord) ? HP_OK : FAIL_MEMORY(error);
}

hp_status polygonizer_index_chords(Polygonizer *polygonizer, hp_error *error) {
  if (polygonizer->chord_tree.nodes)
    return HP_OK;
  for (size_t i = 0; i < polygonizer->chords.count; i++) {
    const Chord *chord = &polygonizer->chords.items[i];
    TRY(boxtree_add(&polygonizer->chord_tree, box_between(chord->from, chord->to), i, error));
  }
  return boxtree_build(&polygonizer->chord_tree, error);
}

hp_status polygonizer_ring(Polygonizer *polygonizer, size_t first, size_t count, Ring *ring,
                           hp_error *error) {
  polygonizer->points.count = 0;
  for (size_t i = first; i < first + count; i++)
    TRY(points_push(&polygonizer->points, polygonizer->chords.items[i].from, error));
  *ring = (Ring){polygonizer->points.items, count};
  return HP_OK;
}

hp_status polygonizer_add_loop(Polygonizer *polygonizer, size_t first, size_t count, bool traced,
                               hp_error *error) {
  Ring ring;
  TRY(polygonizer_ring(polygonizer, first, count, &ring, error));
  Loop loop = {first, count, NONE, ring_box(ring), .area = ring_area(ring), .traced = traced};
  for (size_t i = first; i < first + count; i++) {
    uint32_t curve = polygonizer->chords.items[i].curve;
    if (curve == BRIDGE)
      continue;
    polygonizer->used[curve] = true;
    loop.curve = curve < loop.curve ? curve : loop.curve;
  }
  if (loop.curve == NONE)
    return HP_OK;
  loop.weight = polygonizer_pen(polygonizer, loop.curve)->weight;
  return LIST_PUSH(&polygonizer->loops, loop) ? HP_OK : FAIL_MEMORY(error);
}

hp_status polygonizer_prepare(Polygonizer *polygonizer, Loop *loop, hp_error *error) {
  if (loop->region.prepared)
    return HP_OK;
  Ring ring;
  TRY(polygonizer_ring(polygonizer, loop->first, loop->count, &ring, error));
  return prepared_init(polygonizer->planar, &loop->region,
                       planar_polygon(polygonizer->planar, &ring, 1), error);
}

const Path *polygonizer_path(const Polygonizer *polygonizer, size_t curve) {
  const Path *paths = polygonizer->drawing->paths.items;
  size_t low = 0;
  for (size_t high = polygonizer->drawing->paths.count; high - low > 1;) {
    size_t middle = (low + high) / 2;
    *(paths[middle].first <= curve ? &low : &high) = middle;
  }
  return &paths[low];
}

void polygonizer_note(const Polygonizer *polygonizer, Finding *finding, const Loop *loop) {
  finding_add(finding, polygonizer->chords.items[loop->first].from, 0,
              polygonizer_pen(polygonizer, loop->curve));
}

double polygonizer_clearance(Polygonizer *polygonizer, Vec point, double reach) {
  BoxSearch search;
  boxtree_search(&search, &polygonizer->chord_tree, (Box){point, point}, reach);
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *chord = &polygonizer->chords.items[id];
    if (chord->curve != BRIDGE && polygonizer->used[chord->curve])
      search.reach = lesser(search.reach, chord_distance(chord, point));
  }
  return search.reach;
}

Vec chain_tip(const Polygonizer *polygonizer, const CurveChain *chain, bool finish) {
  const Chord *chords = &polygonizer->chords.items[chain->first];
  return finish ? chords[chain->count - 1].to : chords[0].from;
}

double chain_length(const Polygonizer *polygonizer, const CurveChain *chain) {
  double length = 0;
  for (size_t i = chain->first; i < chain->first + chain->count; i++)
    length += vec_distance(polygonizer->chords.items[i].from, polygonizer->chords.items[i].to);
  return length;
}

bool loop_fills_box(const Loop *loop, double share) {
  Vec size = vec_sub(loop->box.high, loop->box.low);
  return fabs(fabs(loop->area) / (size.x * size.y) - share) <= TOLERANCE_SHAPE;
}

double chord_share(const Chord *chord, Vec point) {
  return segment_project(chord->from, chord->to, point);
}

double chord_distance(const Chord *chord, Vec point) {
  return vec_distance(point, vec_lerp(chord->from, chord->to, chord_share(chord, point)));
}

double ring_length(Ring ring) {
  double length = 0;
  for (size_t i = 0; i < ring.count; i++)
    length += vec_distance(ring.points[i], ring.points[ring_next(ring, i)]);
  return length;
}

static int turn_at_leftmost(Ring ring) {
  size_t at = 0;
  for (size_t i = 1; i < ring.count; i++)
    at = vec_before(ring.points[i], ring.points[at]) ? i : at;
  return orientation(ring.points[ring_previous(ring, at)], ring.points[at],
                     ring.points[ring_next(ring, at)]);
}

hp_status rings_settle(Vec *points, Ring *rings, size_t count, bool *valid, hp_error *error) {
  *valid = true;
  for (size_t i = 0; i < count; i++) {
    size_t room = rings[i].count;
    rings[i] = (Ring){points, points_tidy(points, room)};
    int turn = rings[i].count < 3 ? 0 : turn_at_leftmost(rings[i]);
    *valid = *valid && turn != 0;
    if (turn == (i ? 1 : -1))
      points_reverse(points, rings[i].count);
    points += room;
  }
  hp_status status = *valid ? validity_check(rings, count, NULL) : HP_ERROR_GEOMETRY;
  *valid = status == HP_OK;
  return status == HP_ERROR_MEMORY ? FAIL_MEMORY(error) : HP_OK;
}

hp_status polygonizer_part_rings(Polygonizer *polygonizer, const Loop *outline, Rings *rings,
                                 bool *valid, hp_error *error) {
  polygonizer->points.count = rings->count = 0;
  for (const Loop *loop = outline; loop; loop = polygonizer_next_ring(polygonizer, loop)) {
    for (size_t i = loop->first; i < loop->first + loop->count; i++)
      TRY(points_push(&polygonizer->points, polygonizer->chords.items[i].from, error));
    if (!LIST_PUSH(rings, (Ring){NULL, loop->count}))
      return FAIL_MEMORY(error);
  }
  return rings_settle(polygonizer->points.items, rings->items, rings->count, valid, error);
}
