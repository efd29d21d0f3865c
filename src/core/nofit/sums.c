#include "nofit/sums.h"

#include "nofit/minkowski.h"

#include <string.h>

enum { BLOCK_EDGES = 1024, MOST_BLOCKS = 1024 /* some 40 MB; then all are forgotten */ };

size_t half_plane_clip(HalfPlane plane, Ring ring, Vec *kept) {
  size_t count = 0;
  if (ring.count == 0)
    return 0;
  Vec from = ring.points[ring.count - 1];
  double before = half_plane_height(plane, from);
  /* Rounding could make a flat ring cross more than twice; the room is all that limits it. */
  for (size_t i = 0; i < ring.count && count <= ring.count; i++) {
    Vec to = ring.points[i];
    double after = half_plane_height(plane, to);
    if ((before < 0 && after > 0) || (before > 0 && after < 0))
      kept[count++] = vec_lerp(from, to, before / (before - after));
    if (after >= 0 && count <= ring.count)
      kept[count++] = to;
    from = to;
    before = after;
  }
  return count;
}

static size_t most_points(Partition partition, size_t *total) {
  size_t most = 0;
  for (size_t i = 0; i < partition.count; i++) {
    *total += partition.pieces[i].count;
    most = partition.pieces[i].count > most ? partition.pieces[i].count : most;
  }
  return most;
}

bool sums_init(Sums *sums, Partition a, Partition b, Pose b_pose) {
  size_t total = 0;
  size_t most = most_points(b, &total) + most_points(a, &(size_t){0});
  *sums = (Sums){.a = a,
                 .b = {array_new(b.count * sizeof(Ring) + (total + 1) * sizeof(Vec), 1), b.count},
                 .boxes = array_new(a.count + b.count, sizeof(Box)),
                 .made = calloc(a.count * b.count + 1, sizeof(ConvexSum)),
                 .scratch = array_new(2 * most + 1, sizeof(Vec))};
  if (!sums->b.pieces || !sums->boxes || !sums->made || !sums->scratch)
    return false;
  for (size_t i = 0; i < a.count; i++)
    sums->boxes[i] = ring_box(a.pieces[i]);
  Vec *room = (Vec *)(sums->b.pieces + b.count);
  for (size_t i = 0; i < b.count; i++) {
    for (size_t k = 0; k < b.pieces[i].count; k++)
      sums->scratch[k] = pose_apply(&b_pose, b.pieces[i].points[k]);
    sums->b.pieces[i] = (Ring){room, points_hull(sums->scratch, b.pieces[i].count, room)};
    sums->boxes[a.count + i] = ring_box(sums->b.pieces[i]);
    room += sums->b.pieces[i].count;
  }
  return true;
}

static void free_blocks(Sums *sums) {
  for (; sums->blocks.count > 0; sums->blocks.count--)
    free(sums->blocks.items[sums->blocks.count - 1]);
  sums->block_used = sums->block_size = 0;
}

void sums_free(Sums *sums) {
  free_blocks(sums);
  free(sums->blocks.items);
  partition_free(&sums->b);
  free(sums->boxes);
  free(sums->made);
  free(sums->scratch);
  *sums = (Sums){0};
}

static SumEdge *take_edges(Sums *sums, size_t count) {
  if (sums->block_used + count > sums->block_size) {
    if (sums->blocks.count == MOST_BLOCKS) {
      free_blocks(sums);
      memset(sums->made, 0, sums->a.count * sums->b.count * sizeof *sums->made);
    }
    SumEdge *block = array_new(count + BLOCK_EDGES, sizeof *block);
    if (!block || !LIST_PUSH(&sums->blocks, block)) {
      free(block);
      return NULL;
    }
    sums->block_used = 0;
    sums->block_size = count + BLOCK_EDGES;
  }
  sums->block_used += count;
  return sums->blocks.items[sums->blocks.count - 1] + sums->block_used - count;
}

ConvexSum sums_get(Sums *sums, size_t a, size_t b) {
  ConvexSum *sum = &sums->made[a * sums->b.count + b];
  if (sum->edges)
    return *sum;
  Ring ring = {sums->scratch,
               minkowski_difference(sums->a.pieces[a], sums->b.pieces[b], sums->scratch)};
  /* The line of even the shortest edge must have the whole sum on one side. */
  if (!ring_is_convex(ring))
    ring = (Ring){sums->scratch + ring.count,
                  points_hull(sums->scratch, ring.count, sums->scratch + ring.count)};
  SumEdge *edges = take_edges(sums, ring.count + 1);
  sums->failed |= !edges;
  if (!edges || ring.count < 2)
    return *sum;
  for (size_t i = 0; i < ring.count; i++) {
    Vec from = ring.points[i];
    Vec normal = vec_unit(vec_left(vec_sub(from, ring.points[ring_next(ring, i)])));
    edges[i] = (SumEdge){from, {normal, vec_dot(normal, from)}};
  }
  edges[ring.count] = edges[0];
  return *sum = (ConvexSum){edges, ring.count};
}

HalfPlane sum_separator(ConvexSum sum, Vec point, double enough) {
  HalfPlane best = {{1, 0}, -INFINITY};
  double highest = -INFINITY;
  size_t at = 0;
  for (size_t i = 0; i < sum.count && highest <= enough; i++) {
    double height = half_plane_height(sum.edges[i].outside, point);
    if (height > highest) {
      highest = height;
      best = sum.edges[at = i].outside;
    }
  }
  if (highest <= 0 || highest > enough)
    return best;
  Vec along = vec_left(best.normal);
  if (vec_dot(vec_sub(point, sum.edges[at].from), along) >= 0 &&
      vec_dot(vec_sub(point, sum.edges[at + 1].from), along) <= 0)
    return best;
  /* A corner is nearest. It need not be an end of that edge, if others are in line with it. */
  for (size_t i = 0; i < sum.count; i++) {
    const SumEdge *before = &sum.edges[i];
    const SumEdge *after = before + 1;
    Vec way = vec_sub(point, after->from);
    if (vec_cross(before->outside.normal, way) > 0 && vec_cross(way, after->outside.normal) > 0 &&
        vec_dot(way, vec_add(before->outside.normal, after->outside.normal)) > 0) {
      Vec normal = vec_unit(way);
      return (HalfPlane){normal, vec_dot(normal, after->from)};
    }
  }
  return best;
}

/* The shrunken sum is the inside of all its edges, each moved inward. */
static bool shrunken_chord(ConvexSum sum, double radius, Vec from, Vec direction, double chord[2]) {
  double low = -INFINITY;
  double high = INFINITY;
  for (size_t i = 0; i < sum.count && low < high; i++) {
    double room = radius - half_plane_height(sum.edges[i].outside, from);
    double rate = vec_dot(sum.edges[i].outside.normal, direction);
    if (rate > 0)
      high = lesser(high, room / rate);
    else if (rate < 0)
      low = greater(low, room / rate);
    else if (room <= 0)
      return false;
  }
  chord[0] = low;
  chord[1] = high;
  return low < high && sum.count > 0;
}

/* The grown sum is bounded by its edges, each moved outward, and by a circle at each corner. */
static bool grown_chord(ConvexSum sum, double radius, Vec from, Vec direction, double chord[2]) {
  double low = INFINITY;
  double high = -INFINITY;
  for (size_t i = 0; i < sum.count; i++) {
    /* In the line's own frame, x is along it and y across. */
    Vec start = vec_unturn(vec_sub(sum.edges[i].from, from), direction);
    Vec end = vec_unturn(vec_sub(sum.edges[i + 1].from, from), direction);
    if (fabs(start.y) < radius) {
      double half = sqrt((radius - start.y) * (radius + start.y));
      low = lesser(low, start.x - half);
      high = greater(high, start.x + half);
    }
    Vec out = vec_scale(vec_unturn(sum.edges[i].outside.normal, direction), radius);
    if ((start.y + out.y < 0) != (end.y + out.y < 0) && start.y != end.y) {
      double share = clamp((start.y + out.y) / (start.y - end.y), 0, 1);
      double x = start.x + out.x + share * (end.x - start.x);
      low = lesser(low, x);
      high = greater(high, x);
    }
  }
  chord[0] = low;
  chord[1] = high;
  return low < high;
}

bool sum_chord(ConvexSum sum, double radius, Vec from, Vec direction, double chord[2]) {
  return (radius > 0 ? grown_chord : shrunken_chord)(sum, radius, from, direction, chord);
}
