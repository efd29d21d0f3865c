/* Noding splits lines only where they truly cross. Where an open chain ends just short of a line, a
 * short chord, a bridge, is added to make it cross. */
#include "formats/drawing/polygonizer.h"

#include "geometry/predicates.h"

/* A chain that turns by more than this (as a cosine) has a corner. */
#define CORNER 0.95

/* The first few chains near a point, each by its nearest chord. The nearest chain alone would not
 * do: it may be a rough copy of the one that is to be bridged. */
typedef struct NearChords {
  Chord chords[4];
  size_t count;
} NearChords;

static void keep_if_nearer(NearChords *near, const Chord *chord, Vec point) {
  size_t slot = 0;
  while (slot < near->count && near->chords[slot].chain != chord->chain)
    slot++;
  if (slot == near->count && slot < COUNT_OF(near->chords))
    near->chords[near->count++] = *chord;
  else if (slot < near->count &&
           chord_distance(chord, point) < chord_distance(&near->chords[slot], point))
    near->chords[slot] = *chord;
}

/* What lies within a distance of a vertex, but for its own chain's way to it and from it. Vertex i
 * is the start of the chain's chord i, or else its finish. */
static NearChords find_near(Polygonizer *polygonizer, const CurveChain *chain, size_t vertex,
                            double distance) {
  const Chord *chords = polygonizer->chords.items;
  size_t own_first = chain->first + vertex;
  size_t own_end = own_first;
  Vec point = vertex < chain->count ? chords[own_first].from : chain_tip(polygonizer, chain, true);
  double reach = distance + polygonizer->tolerances.polyline; /* a curve is off its chords */
  for (double way = 0; own_first > chain->first && way <= 2 * reach; own_first--)
    way += vec_distance(chords[own_first - 1].from, chords[own_first - 1].to);
  for (double way = 0; own_end < chain->first + chain->count && way <= 2 * reach; own_end++)
    way += vec_distance(chords[own_end].from, chords[own_end].to);
  NearChords near = {0};
  BoxSearch search;
  boxtree_search(&search, &polygonizer->chord_tree, (Box){point, point}, reach);
  for (size_t id; boxtree_next(&search, &id);) {
    bool exact = fabs(chords[id].end - chords[id].start) == 1;
    if ((id < own_first || id >= own_end) &&
        chord_distance(&chords[id], point) <= (exact ? distance : reach))
      keep_if_nearer(&near, &chords[id], point);
  }
  return near;
}

static hp_status bridge_onto(Polygonizer *polygonizer, size_t chain, Vec from, Chord target,
                             hp_error *error) {
  double share = chord_share(&target, from);
  Vec foot = share == 0 ? target.from : target.to;
  if (share > 0 && share < 1) {
    /* A point along a chord is rounded to one side of it, so go on far enough to cross. */
    int side = orientation(target.from, target.to, from);
    Vec across = vec_unit(vec_left(vec_sub(target.to, target.from)));
    Vec beyond = vec_scale(across, -side * polygonizer->tolerances.weld);
    foot = side ? vec_add(vec_lerp(target.from, target.to, share), beyond) : from;
  }
  if (vec_equal(foot, from))
    return HP_OK;
  return polygonizer_add_chord(polygonizer, (Chord){from, foot, 0, 0, BRIDGE, (uint32_t)chain},
                               error);
}

static hp_status bridge_tip(Polygonizer *polygonizer, size_t index, bool finish, hp_error *error) {
  CurveChain *chains = polygonizer->chains.items;
  CurveChain *chain = &chains[index];
  NearChords near =
      find_near(polygonizer, chain, finish ? chain->count : 0, polygonizer->tolerances.join);
  chain->free[finish] = near.count == 0;
  for (size_t i = 0; i < near.count; i++) {
    CurveChain *other = &chains[near.chords[i].chain];
    chain->met = other->met = true;
    if (other->closed)
      chain->rests_on[finish] = near.chords[i].chain;
    TRY(bridge_onto(polygonizer, index, chain_tip(polygonizer, chain, finish), near.chords[i],
                    error));
  }
  return HP_OK;
}

/* A line that ends on another may have been chained to a stub there. The corner between the two is
 * then no tip, but must still meet the other line:
 *
 *     ------+====---      one chain comes up, and turns right into the stub
 *           |
 */
static hp_status bridge_corners(Polygonizer *polygonizer, size_t index, hp_error *error) {
  CurveChain *chains = polygonizer->chains.items;
  for (size_t vertex = 1; vertex < chains[index].count; vertex++) {
    const Chord *after = &polygonizer->chords.items[chains[index].first + vertex];
    Vec corner = after->from;
    Vec in = vec_sub(corner, after[-1].from);
    Vec out = vec_sub(after->to, corner);
    if (vec_dot(in, out) >= CORNER * vec_length(in) * vec_length(out))
      continue;
    NearChords near =
        find_near(polygonizer, &chains[index], vertex, polygonizer->tolerances.polyline);
    for (size_t i = 0; i < near.count; i++) {
      chains[index].met = chains[near.chords[i].chain].met = true;
      TRY(bridge_onto(polygonizer, index, corner, near.chords[i], error));
    }
  }
  return HP_OK;
}

hp_status bridges_add(Polygonizer *polygonizer, hp_error *error) {
  for (size_t i = 0; i < polygonizer->chains.count; i++) {
    CurveChain *chain = &polygonizer->chains.items[i];
    if (chain->closed)
      continue;
    TRY(bridge_tip(polygonizer, i, false, error));
    TRY(bridge_tip(polygonizer, i, true, error));
    TRY(bridge_corners(polygonizer, i, error));
    double span =
        vec_distance(chain_tip(polygonizer, chain, false), chain_tip(polygonizer, chain, true));
    chain->bare = chain->free[0] && chain->free[1] &&
                  chain_length(polygonizer, chain) <= span + polygonizer->tolerances.polyline;
  }
  return HP_OK;
}
