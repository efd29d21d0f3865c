/* Decides what is noded. A closed chain is a loop as it stands, so that parts which touch or
 * overlap stay what they were drawn as. Only a shared cut line breaks it up: an open chain that
 * meets it, is drawn alike, and rests on something at both ends. Any other line that meets it, such
 * as a centre line or a tick, is a marking. Open chains that meet no loop are noded together. */
#include "formats/drawing/polygonizer.h"

#include "formats/limits.h"
#include "geometry/predicates.h"

static hp_status mark_tangles(Polygonizer *polygonizer, bool *any_noded, hp_error *error) {
  for (size_t i = 0; i < polygonizer->chains.count; i++) {
    CurveChain *chain = &polygonizer->chains.items[i];
    bool simple = false;
    if (chain->closed) {
      Ring ring;
      TRY(polygonizer_ring(polygonizer, chain->first, chain->count, &ring, error));
      TRY(rings_settle(polygonizer->points.items, &ring, 1, &simple, error));
      simple = simple && ring_width(ring) > polygonizer->tolerances.weld;
    }
    chain->noded = !simple;
    *any_noded = *any_noded || chain->noded;
  }
  return HP_OK;
}

/* One end of an open chain, and the chords that are too near along the chain to be rested on. */
typedef struct ChainEnd {
  Vec point;
  size_t own_first, own_end;
} ChainEnd;

static double reach_of(const Polygonizer *polygonizer) {
  return polygonizer->tolerances.join + polygonizer->tolerances.polyline;
}

static ChainEnd tip_of(const Polygonizer *polygonizer, const CurveChain *chain, bool finish) {
  const Chord *chords = &polygonizer->chords.items[chain->first];
  Vec point = finish ? chords[chain->count - 1].to : chords[0].from;
  size_t own = 0;
  for (double way = 0; own < chain->count && way <= 2 * reach_of(polygonizer); own++) {
    const Chord *chord = &chords[finish ? chain->count - 1 - own : own];
    way += vec_distance(chord->to, chord->from);
  }
  size_t first = chain->first + (finish ? chain->count - own : 0);
  return (ChainEnd){point, first, first + own};
}

static hp_status bridge_onto(Polygonizer *polygonizer, size_t chain, Vec tip, Chord target,
                             hp_error *error) {
  double share = chord_share(&target, tip);
  Vec foot = share == 0 ? target.from : target.to;
  if (share > 0 && share < 1) {
    /* A point along a chord is rounded to one side of it, so go on far enough to cross. */
    int side = orientation(target.from, target.to, tip);
    Vec across = vec_unit(vec_left(vec_sub(target.to, target.from)));
    Vec beyond = vec_scale(across, -side * polygonizer->tolerances.weld);
    foot = side ? vec_add(vec_lerp(target.from, target.to, share), beyond) : tip;
  }
  if (vec_equal(foot, tip))
    return HP_OK;
  return polygonizer_add_chord(polygonizer, (Chord){tip, foot, 0, 0, BRIDGE, (uint32_t)chain},
                               error);
}

/* Bridges a tip to each of the first few chains within reach, at its nearest chord. The nearest
 * chain alone would not do: it may be a rough copy of this one. */
static hp_status rest_tip(Polygonizer *polygonizer, size_t chain, bool finish, hp_error *error) {
  ChainEnd tip = tip_of(polygonizer, &polygonizer->chains.items[chain], finish);
  Chord nearest[4];
  size_t count = 0;
  BoxSearch search;
  boxtree_search(&search, &polygonizer->chord_tree, (Box){tip.point, tip.point},
                 reach_of(polygonizer));
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *chord = &polygonizer->chords.items[id];
    double distance = chord_distance(chord, tip.point);
    bool exact = fabs(chord->end - chord->start) == 1;
    if ((id >= tip.own_first && id < tip.own_end) ||
        distance > (exact ? polygonizer->tolerances.join : reach_of(polygonizer)))
      continue;
    size_t slot = 0;
    while (slot < count && nearest[slot].chain != chord->chain)
      slot++;
    if (slot == count && count < COUNT_OF(nearest))
      nearest[count++] = *chord;
    else if (slot < count && distance < chord_distance(&nearest[slot], tip.point))
      nearest[slot] = *chord;
  }
  polygonizer->chains.items[chain].loose |= count == 0;
  for (size_t i = 0; i < count; i++) {
    polygonizer->chains.items[chain].met = polygonizer->chains.items[nearest[i].chain].met = true;
    TRY(bridge_onto(polygonizer, chain, tip.point, nearest[i], error));
  }
  return HP_OK;
}

static bool chords_meet(const Chord *a, const Chord *b, double slack) {
  if (orientation(a->from, a->to, b->from) * orientation(a->from, a->to, b->to) < 0 &&
      orientation(b->from, b->to, a->from) * orientation(b->from, b->to, a->to) < 0)
    return true;
  return chord_distance(a, b->from) <= slack || chord_distance(a, b->to) <= slack ||
         chord_distance(b, a->from) <= slack || chord_distance(b, a->to) <= slack;
}

typedef enum MeetPass {
  SET_ASIDE,  /* open chains that are no cut line of a loop which they meet */
  DRAW_IN,    /* the loops that the other open chains meet */
  COUNT_NODES /* before GEOS is asked to make them */
} MeetPass;

static size_t meet(Polygonizer *polygonizer, size_t index, MeetPass pass) {
  const Chord *chord = &polygonizer->chords.items[index];
  CurveChain *chain = &polygonizer->chains.items[chord->chain];
  size_t nodes = 0;
  BoxSearch search;
  boxtree_search(&search, &polygonizer->chord_tree, box_between(chord->from, chord->to),
                 polygonizer->tolerances.weld);
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *other = &polygonizer->chords.items[id];
    CurveChain *met = &polygonizer->chains.items[other->chain];
    bool later = id > index + (met == chain); /* a chord always meets the next of its chain */
    bool matters = pass == COUNT_NODES ? met->noded && later : met->closed;
    if (!matters || !chords_meet(chord, other, polygonizer->tolerances.weld))
      continue;
    nodes++;
    chain->met = met->met = true;
    if (pass == DRAW_IN)
      met->noded = true;
    if (pass == SET_ASIDE && (chain->loose || !pens_match(chain->pen, met->pen)))
      chain->noded = false;
  }
  return nodes;
}

static hp_status meet_all(Polygonizer *polygonizer, MeetPass pass, hp_error *error) {
  size_t nodes = 0;
  for (size_t i = 0; i < polygonizer->chords.count; i++) {
    const CurveChain *chain = &polygonizer->chains.items[polygonizer->chords.items[i].chain];
    if (chain->noded && (pass == COUNT_NODES || !chain->closed))
      nodes += meet(polygonizer, i, pass);
    if (pass == COUNT_NODES && nodes > LIMIT_CROSSINGS)
      return FAIL(error, HP_ERROR_LIMIT,
                  "lines cross or meet at more than the limit of %d places; remove any hatching, "
                  "or choose what is cut with --layers or --colours",
                  LIMIT_CROSSINGS);
  }
  return boxtree_check(&polygonizer->chord_tree, error);
}

hp_status noding_choose(Polygonizer *polygonizer, hp_error *error) {
  bool any_noded = false;
  TRY(mark_tangles(polygonizer, &any_noded, error));
  if (any_noded) {
    TRY(polygonizer_index_chords(polygonizer, error));
    for (size_t i = 0; i < 2 * polygonizer->chains.count; i++)
      if (!polygonizer->chains.items[i / 2].closed)
        TRY(rest_tip(polygonizer, i / 2, i % 2, error));
    TRY(meet_all(polygonizer, SET_ASIDE, error));
    TRY(meet_all(polygonizer, DRAW_IN, error));
    TRY(meet_all(polygonizer, COUNT_NODES, error));
  }
  for (size_t i = 0; i < polygonizer->chains.count; i++) {
    CurveChain *chain = &polygonizer->chains.items[i];
    chain->noded = chain->noded && (chain->closed || chain->met); /* a lone line bounds nothing */
    if (chain->closed && !chain->noded)
      TRY(polygonizer_add_loop(polygonizer, chain->first, chain->count, error));
  }
  return HP_OK;
}
