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

static bool chords_meet(const Chord *a, const Chord *b, double slack) {
  if (orientation(a->from, a->to, b->from) * orientation(a->from, a->to, b->to) < 0 &&
      orientation(b->from, b->to, a->from) * orientation(b->from, b->to, a->to) < 0)
    return true;
  return chord_distance(a, b->from) <= slack || chord_distance(a, b->to) <= slack ||
         chord_distance(b, a->from) <= slack || chord_distance(b, a->to) <= slack;
}

/* Whether an open chain may be a shared cut line of an outline that it meets. One that is drawn
 * with stubs or overshoots may have such a line overshoot too. */
static bool may_divide(const CurveChain *line, const CurveChain *outline) {
  bool tidy = outline->closed && !outline->branched;
  bool sticks_out = tidy ? line->free[0] || line->free[1] : line->free[0] && line->free[1];
  return pens_match(line->pen, outline->pen) && (!sticks_out || outline->bare);
}

/* Whether an open chain has a closed one noded. An outline of its own needs that only where it
 * borrows a side, or goes on beyond that outline to end on the closed one. */
static bool draws_in(const CurveChain *line, const CurveChain *closed, size_t index) {
  return !line->independent || closed->lends ||
         (!line->spent && may_divide(line, closed) &&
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
         !(pass == SET_ASIDE && chain->independent);
}

/* What a pass makes of a meeting. Any closed chain sets a line aside, but the pieces of an outline
 * of open chains must agree to. */
static void on_meeting(CurveChain *line, CurveChain *met, size_t met_index, MeetPass pass) {
  line->met = met->met = true;
  if (pass == DRAW_IN && draws_in(line, met, met_index))
    met->noded = true;
  if (pass == SET_ASIDE && met->closed)
    line->noded = line->noded && may_divide(line, met);
  else if (pass == SET_ASIDE)
    *(may_divide(line, met) ? &line->welcome : &line->unwelcome) = true;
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
    on_meeting(chain, met, other->chain, pass);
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

static bool has_open_chain_at(Polygonizer *polygonizer, Vec point) {
  double reach = polygonizer->tolerances.join + polygonizer->tolerances.polyline;
  BoxSearch search;
  boxtree_search(&search, &polygonizer->chord_tree, (Box){point, point}, reach);
  for (size_t id; boxtree_next(&search, &id);) {
    const Chord *chord = &polygonizer->chords.items[id];
    if (!polygonizer->chains.items[chord->chain].closed && chord_distance(chord, point) <= reach)
      return true;
  }
  return false;
}

/* Where two outlines of loose lines have a side in common, one copy of it has been dropped. If one
 * of them has closed on the other copy, it must lend that side to its neighbour. */
static void find_lenders(Polygonizer *polygonizer) {
  for (size_t i = 0; i < polygonizer->chords.count; i++) {
    const Chord *chord = &polygonizer->chords.items[i];
    CurveChain *chain = &polygonizer->chains.items[chord->chain];
    if (chain->closed && !chain->lends && chord_is_duplicated(polygonizer, chord))
      chain->lends = has_open_chain_at(polygonizer, chord->from);
  }
}

static void set_aside(Polygonizer *polygonizer) {
  meet_all(polygonizer, SET_ASIDE);
  for (size_t i = 0; i < polygonizer->chains.count; i++) {
    CurveChain *chain = &polygonizer->chains.items[i];
    if (chain->unwelcome && !chain->welcome && !chain->encloses)
      chain->noded = false;
  }
}

static hp_status choose_among_open(Polygonizer *polygonizer, hp_error *error) {
  TRY(polygonizer_index_chords(polygonizer, error));
  find_lenders(polygonizer);
  TRY(bridges_add(polygonizer, error));
  /* Hatching may cross past the limit, and still all be set aside. */
  if (meet_all(polygonizer, COUNT_OPEN) <= LIMIT_CROSSINGS) {
    TRY(boxtree_check(&polygonizer->chord_tree, error));
    TRY(enclosures_find(polygonizer, error));
  }
  set_aside(polygonizer);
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
      TRY(polygonizer_add_loop(polygonizer, chain->first, chain->count, false, error));
  }
  return HP_OK;
}
