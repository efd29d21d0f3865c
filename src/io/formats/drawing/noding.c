/* Decides what is noded. A closed chain is a loop as it stands, so that parts which touch or
 * overlap stay what they were drawn as. Only a shared cut line breaks it up: an open chain that
 * meets it, is drawn alike, and rests on something at both ends. Any other line that meets it, such
 * as a centre line or a tick, is set aside.
 *
 * Open chains that make an outline among themselves (enclosures.c) are treated like a closed one,
 * whatever they touch. They, and all open chains that are not set aside, are noded together. */
#include "formats/drawing/polygonizer.h"

#include "formats/limits.h"
#include "geometry/predicates.h"

/* Marks as noded the chains that are open, or that cross or touch themselves. */
static hp_status mark_tangles(Polygonizer *polygonizer, bool *any_noded, hp_error *error) {
  *any_noded = false;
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
  Vec point = chain_tip(polygonizer, chain, finish);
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
  CurveChain *chains = polygonizer->chains.items;
  chains[chain].free[finish] = count == 0;
  for (size_t i = 0; i < count; i++) {
    chains[chain].met = chains[nearest[i].chain].met = true;
    if (chains[nearest[i].chain].closed)
      chains[chain].rests_on[finish] = nearest[i].chain;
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

static hp_status rest_tips(Polygonizer *polygonizer, hp_error *error) {
  for (size_t i = 0; i < polygonizer->chains.count; i++) {
    CurveChain *chain = &polygonizer->chains.items[i];
    if (chain->closed)
      continue;
    TRY(rest_tip(polygonizer, i, false, error));
    TRY(rest_tip(polygonizer, i, true, error));
    double span =
        vec_distance(chain_tip(polygonizer, chain, false), chain_tip(polygonizer, chain, true));
    chain->bare = chain->free[0] && chain->free[1] &&
                  chain_length(polygonizer, chain) <= span + polygonizer->tolerances.polyline;
  }
  return HP_OK;
}

/* Whether an open chain may be a shared cut line of an outline that it meets. One that is drawn
 * with stubs or overshoots may have such a line overshoot too. */
static bool may_divide(const CurveChain *line, const CurveChain *outline) {
  bool tidy = outline->closed && !outline->branched;
  bool sticks_out = tidy ? line->free[0] || line->free[1] : line->free[0] && line->free[1];
  return pens_match(line->pen, outline->pen) && (!sticks_out || outline->bare);
}

/* Whether an open chain has a closed one noded. An outline of its own needs that only where a piece
 * of it goes on beyond that outline, and ends on the closed one. */
static bool draws_in(const CurveChain *line, const CurveChain *closed, size_t index) {
  return !line->encloses || (!line->spent && may_divide(line, closed) &&
                             (line->rests_on[0] == index || line->rests_on[1] == index));
}

typedef enum MeetPass {
  COUNT_OPEN, /* the nodes among the open chains, before GEOS is asked to make them */
  SET_ASIDE,  /* open chains that are no cut line of an outline which they meet */
  DRAW_IN,    /* the closed chains that the other open chains meet */
  COUNT_ALL   /* the nodes among all that is to be noded */
} MeetPass;

/* Whether a pass looks at what this chain meets. */
static bool is_active(const CurveChain *chain, MeetPass pass) {
  return chain->noded && (pass == COUNT_ALL || !chain->closed) &&
         !(pass == SET_ASIDE && chain->encloses);
}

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
    bool matters = pass == SET_ASIDE ? met->closed || met->encloses
                   : pass == DRAW_IN ? met->closed
                                     : later && is_active(met, pass);
    if (!matters || !chords_meet(chord, other, polygonizer->tolerances.weld))
      continue;
    nodes++;
    chain->met = met->met = true;
    if (pass == DRAW_IN && draws_in(chain, met, other->chain))
      met->noded = true;
    if (pass == SET_ASIDE && !may_divide(chain, met))
      chain->noded = false;
  }
  return nodes;
}

/* A pass that counts stops once it is past the limit on crossings. */
static size_t meet_all(Polygonizer *polygonizer, MeetPass pass) {
  size_t most = pass == COUNT_OPEN || pass == COUNT_ALL ? LIMIT_CROSSINGS : SIZE_MAX;
  size_t nodes = 0;
  for (size_t i = 0; i < polygonizer->chords.count && nodes <= most; i++)
    if (is_active(&polygonizer->chains.items[polygonizer->chords.items[i].chain], pass))
      nodes += meet(polygonizer, i, pass);
  return nodes;
}

static hp_status choose_among_open(Polygonizer *polygonizer, hp_error *error) {
  TRY(polygonizer_index_chords(polygonizer, error));
  TRY(rest_tips(polygonizer, error));
  /* Hatching may cross past the limit, and still all be set aside. */
  if (meet_all(polygonizer, COUNT_OPEN) <= LIMIT_CROSSINGS) {
    TRY(boxtree_check(&polygonizer->chord_tree, error));
    TRY(enclosures_find(polygonizer, error));
  }
  for (size_t i = 0; i < polygonizer->chains.count; i++) {
    CurveChain *chain = &polygonizer->chains.items[i];
    chain->noded = chain->noded && (!chain->spare || chain->encloses);
  }
  meet_all(polygonizer, SET_ASIDE);
  meet_all(polygonizer, DRAW_IN);
  if (meet_all(polygonizer, COUNT_ALL) > LIMIT_CROSSINGS)
    return FAIL(error, HP_ERROR_LIMIT,
                "lines cross or meet at more than the limit of %d places; remove any hatching, "
                "or choose what is cut with --layers or --colours",
                LIMIT_CROSSINGS);
  return boxtree_check(&polygonizer->chord_tree, error);
}

hp_status noding_choose(Polygonizer *polygonizer, hp_error *error) {
  bool any_noded = false;
  bool any_lifted = false;
  TRY(mark_tangles(polygonizer, &any_noded, error));
  if (any_noded)
    TRY(corner_loops_lift(polygonizer, &any_lifted, error));
  if (any_lifted)
    TRY(mark_tangles(polygonizer, &any_noded, error));
  if (any_noded)
    TRY(choose_among_open(polygonizer, error));
  for (size_t i = 0; i < polygonizer->chains.count; i++) {
    CurveChain *chain = &polygonizer->chains.items[i];
    chain->noded = chain->noded && (chain->closed || chain->met); /* a lone line bounds nothing */
    if (chain->closed && !chain->noded)
      TRY(polygonizer_add_loop(polygonizer, chain->first, chain->count, error));
  }
  return HP_OK;
}
