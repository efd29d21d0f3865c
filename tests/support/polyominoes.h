/* Random pairs of parts, made by cutting a polyomino in two. They are full of exact fits, slots and
 * ties. The tests and a benchmark share them. */
#ifndef HULLPACK_TESTS_POLYOMINOES_H
#define HULLPACK_TESTS_POLYOMINOES_H

#include "base/random.h"
#include "geometry/ring.h"

enum { BOARD = 14, POLYOMINO_MAX_SQUARES = 36, POLYOMINO_MAX_POINTS = 4 * POLYOMINO_MAX_SQUARES };

/* Each square is empty (0), or of the first piece (1) or the second (2). The rim stays empty. */
typedef struct Board {
  int squares[BOARD][BOARD];
} Board;

typedef struct PolyominoPair {
  Vec points[2][POLYOMINO_MAX_POINTS];
  size_t counts[2];
  double uncut_area; /* of the hull of the two, as they lay */
} PolyominoPair;

/* Adds up to `count` squares to a piece, beside those that it has, from those marked `from`.
 * Squares with few neighbours are preferred, which makes arms and notches. */
static inline void board_grow(Board *board, Random *random, int piece, int from, int count) {
  for (int tries = 0, size = 0; size < count && tries < 20000; tries++) {
    int x = random_int(random, 1, BOARD - 2);
    int y = random_int(random, 1, BOARD - 2);
    int beside = (board->squares[x - 1][y] == piece) + (board->squares[x + 1][y] == piece) +
                 (board->squares[x][y - 1] == piece) + (board->squares[x][y + 1] == piece);
    if (board->squares[x][y] == from &&
        (size == 0 || beside == 1 || (beside > 1 && random_int(random, 0, 2) == 0))) {
      board->squares[x][y] = piece;
      size++;
    }
  }
}

/* Walks round a piece with its squares on the left. Returns the number of points, or 0 if the piece
 * is not one simple polygon. */
static inline size_t board_trace(const Board *board, int piece, Vec *points) {
  static const int STEPS[4][2] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  static const int ON_LEFT[4][2] = {{0, 0}, {-1, 0}, {-1, -1}, {0, -1}};
  int size = 0;
  int x = 0;
  int y = 0;
  for (int i = BOARD * BOARD - 1; i >= 0; i--)
    if (board->squares[i / BOARD][i % BOARD] == piece) {
      size++;
      x = i / BOARD;
      y = i % BOARD;
    }
  size_t count = 0;
  while (size > 0 && (count == 0 || !vec_equal(points[0], (Vec){x, y}))) {
    points[count++] = (Vec){x, y};
    int ways = 0;
    int way = 0;
    for (int k = 0; k < 4; k++) {
      const int *left = ON_LEFT[k];
      const int *right = ON_LEFT[(k + 3) % 4];
      if (board->squares[x + left[0]][y + left[1]] == piece &&
          board->squares[x + right[0]][y + right[1]] != piece) {
        ways++;
        way = k;
      }
    }
    if (ways != 1)
      return 0;
    x += STEPS[way][0];
    y += STEPS[way][1];
  }
  return ring_area((Ring){points, count}) == size ? points_tidy(points, count) : 0;
}

/* The second piece has up to 4 squares in half the pairs, and is moved and turned at random. */
static inline void polyomino_pair(uint64_t seed, PolyominoPair *pair) {
  Random random = {seed};
  do {
    Board board = {{{0}}};
    int size = random_int(&random, 6, POLYOMINO_MAX_SQUARES);
    board_grow(&board, &random, 1, 0, size);
    board_grow(&board, &random, 2, 1, random_int(&random, 1, seed % 2 ? 4 : size / 2));
    for (int k = 0; k < 2; k++)
      pair->counts[k] = board_trace(&board, k + 1, pair->points[k]);
  } while (!pair->counts[0] || !pair->counts[1]);

  Vec both[2 * POLYOMINO_MAX_POINTS];
  Vec hull[2 * POLYOMINO_MAX_POINTS + 1];
  size_t count = 0;
  for (int k = 0; k < 2; k++)
    for (size_t i = 0; i < pair->counts[k]; i++)
      both[count++] = pair->points[k][i];
  pair->uncut_area = ring_area((Ring){hull, points_hull(both, count, hull)});

  Pose pose = {false, turn_from_degrees(random_real(&random, 0, 360)), {20, -7}};
  for (size_t i = 0; i < pair->counts[1]; i++)
    pair->points[1][i] = pose_apply(&pose, pair->points[1][i]);
}

#endif
