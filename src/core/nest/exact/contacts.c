#include "nest/exact/contacts.h"

void contacts_free(Contacts *contacts) {
  program_free(&contacts->program);
  free(contacts->copies.items);
  free(contacts->pieces.items);
  free(contacts->corners.items);
}

/* ---- Placing the pieces ---- */

static bool place_piece(Contacts *contacts, const Copy *copy, Ring ring) {
  PlacedPiece piece = {contacts->corners.count, ring.count, rotation_box(&copy->rotation, ring)};
  piece.box = box_moved(piece.box, copy->shift);
  for (size_t i = 0; i < ring.count; i++) {
    Vec normal = ring_normal(ring, i);
    if (!LIST_PUSH(&contacts->corners, (PlacedCorner){copy_apply(copy, ring.points[i]),
                                                      rotation_apply(&copy->rotation, normal)}))
      return false;
  }
  return LIST_PUSH(&contacts->pieces, piece);
}

static bool place_pieces(Contacts *contacts, const Nesting *nesting, const Window *window) {
  contacts->pieces.count = contacts->corners.count = 0;
  for (size_t i = 0; i < window->copies.count; i++) {
    const Copy *copy = &window->copies.items[i];
    const Cover *cover = &nesting->kinds[copy->kind].covers[DETAIL_FINE];
    MovingCopy *moving = &contacts->copies.items[i];
    moving->first_piece = contacts->pieces.count;
    moving->piece_count = cover->partition.count;
    moving->box = box_moved(rotation_box(&copy->rotation, cover->outline.rings[0]), copy->shift);
    for (size_t j = 0; j < cover->partition.count; j++)
      if (!place_piece(contacts, copy, cover->partition.pieces[j]))
        return false;
  }
  contacts->program.work += 20 * contacts->corners.count;
  return true;
}

/* ---- Separating lines ---- */

typedef struct PieceCorners {
  const PlacedCorner *items;
  size_t count;
} PieceCorners;

/* A line through a corner of one of two pieces, with that piece behind it. */
typedef struct SeparatingLine {
  int owner; /* 0 or 1 */
  Vec point, normal;
  double distance; /* from the line to the other piece */
} SeparatingLine;

/* The least distance of a piece beyond a line, or any value that is no more than `floor`. */
static double distance_beyond(PieceCorners piece, Vec point, Vec normal, double floor) {
  double least = INFINITY;
  for (size_t i = 0; i < piece.count && least > floor; i++)
    least = lesser(least, vec_dot(vec_sub(piece.items[i].point, point), normal));
  return least;
}

/* When corner faces corner, the gap is widest across the line between them. */
static void try_between_corners(const PieceCorners pieces[2], SeparatingLine *line) {
  Vec from = {0, 0}, run = {INFINITY, 0};
  for (size_t i = 0; i < pieces[0].count; i++)
    for (size_t j = 0; j < pieces[1].count; j++) {
      Vec between = vec_sub(pieces[1].items[j].point, pieces[0].items[i].point);
      if (vec_dot(between, between) < vec_dot(run, run)) {
        from = pieces[0].items[i].point;
        run = between;
      }
    }
  Vec normal = vec_unit(run);
  double behind = distance_beyond(pieces[0], from, vec_neg(normal), -INFINITY);
  from = vec_sub(from, vec_scale(normal, behind));
  double distance = distance_beyond(pieces[1], from, normal, line->distance);
  if (distance > line->distance)
    *line = (SeparatingLine){0, from, normal, distance};
}

/* The line that parts two pieces the most, or any that parts them by `enough`. */
static SeparatingLine separating_line(const PieceCorners pieces[2], double enough) {
  SeparatingLine line = {.distance = -INFINITY};
  for (int owner = 0; owner < 2; owner++)
    for (size_t i = 0; i < pieces[owner].count && line.distance < enough; i++) {
      PlacedCorner side = pieces[owner].items[i];
      double distance = distance_beyond(pieces[!owner], side.point, side.normal, line.distance);
      if (distance > line.distance)
        line = (SeparatingLine){owner, side.point, side.normal, distance};
    }
  return line;
}

/* ---- Constraints ---- */

/* One side of a contact. */
typedef struct ContactSide {
  const MovingCopy *moving;
  Vec centre; /* that it turns about */
} ContactSide;

/* Adds how fast a point of a copy moves along a direction. */
static void add_motion(Constraint *constraint, ContactSide side, Vec point, Vec direction,
                       double trust) {
  constraint_add(constraint, side.moving->x, direction.x);
  constraint_add(constraint, side.moving->y, direction.y);
  constraint_add(constraint, side.moving->turn,
                 vec_cross(vec_sub(point, side.centre), direction) * side.moving->radians / trust);
}

void contacts_add_motion(const Contacts *contacts, const Window *window, size_t copy, Vec point,
                         Vec direction, Constraint *constraint) {
  ContactSide side = {&contacts->copies.items[copy], window->copies.items[copy].shift};
  add_motion(constraint, side, point, direction, contacts->trust);
}

/* The most that the variables can take from a constraint. */
static double greatest_fall(const Constraint *constraint) {
  double fall = 0;
  for (int i = 0; i < constraint->count; i++)
    fall += fabs(constraint->factors[i]);
  return fall;
}

/* Whether a corner can come nearer to a line than the one that is nearest now, by turning. */
static bool may_overtake(Vec point, Vec nearest, Vec normal, double radians) {
  Vec run = vec_sub(point, nearest);
  return vec_dot(run, normal) < radians * vec_extent(run) || vec_equal(point, nearest);
}

static void keep_beyond(Contacts *contacts, const SeparatingLine *line, PieceCorners piece,
                        const ContactSide sides[2], double clearance) {
  ContactSide owner = sides[line->owner], other = sides[!line->owner];
  Vec nearest = piece.items[0].point;
  for (size_t i = 1; i < piece.count; i++)
    if (vec_dot(vec_sub(piece.items[i].point, nearest), line->normal) < 0)
      nearest = piece.items[i].point;
  for (size_t i = 0; i < piece.count; i++) {
    Vec point = piece.items[i].point;
    if (!may_overtake(point, nearest, line->normal, owner.moving->radians + other.moving->radians))
      continue;
    double room = vec_dot(vec_sub(point, line->point), line->normal) - clearance;
    Constraint constraint = {.constant = room / contacts->trust};
    add_motion(&constraint, other, point, line->normal, contacts->trust);
    add_motion(&constraint, owner, point, vec_neg(line->normal), contacts->trust);
    if (constraint.constant < greatest_fall(&constraint))
      program_add(&contacts->program, &constraint);
  }
}

static PieceCorners corners_of(const Contacts *contacts, const PlacedPiece *piece) {
  return (PieceCorners){contacts->corners.items + piece->first, piece->count};
}

static void keep_pair_apart(Contacts *contacts, const ContactSide sides[2], double clearance,
                            double reach) {
  const PlacedPiece *a = contacts->pieces.items + sides[0].moving->first_piece;
  const PlacedPiece *b = contacts->pieces.items + sides[1].moving->first_piece;
  for (size_t i = 0; i < sides[0].moving->piece_count; i++) {
    if (!boxes_within(a[i].box, sides[1].moving->box, reach))
      continue;
    for (size_t j = 0; j < sides[1].moving->piece_count; j++) {
      if (!boxes_within(a[i].box, b[j].box, reach))
        continue;
      PieceCorners pieces[2] = {corners_of(contacts, &a[i]), corners_of(contacts, &b[j])};
      SeparatingLine line = separating_line(pieces, reach);
      contacts->program.work += 30 + 2 * a[i].count * b[j].count;
      if (line.distance >= reach)
        continue;
      if (clearance > 0 && line.distance > 0)
        try_between_corners(pieces, &line);
      keep_beyond(contacts, &line, pieces[!line.owner], sides, clearance);
    }
  }
}

void contacts_keep_apart(Contacts *contacts, const Nesting *nesting, const Window *window) {
  if ((contacts->program.failed |= !place_pieces(contacts, nesting, window)))
    return;
  const Copy *copies = window->copies.items;
  for (size_t i = 0; i < window->movable_count; i++)
    for (size_t j = i + 1; j < window->copies.count; j++) {
      const NestKind *a = &nesting->kinds[copies[i].kind], *b = &nesting->kinds[copies[j].kind];
      ContactSide sides[2] = {{&contacts->copies.items[i], copies[i].shift},
                              {&contacts->copies.items[j], copies[j].shift}};
      double clearance = nesting_clearance(nesting, a, b);
      double reach = clearance + 2 * M_SQRT2 * contacts->trust +
                     sides[0].moving->radians * a->radius + sides[1].moving->radians * b->radius;
      if (boxes_within(sides[0].moving->box, sides[1].moving->box, reach))
        keep_pair_apart(contacts, sides, clearance, reach);
    }
}

void contacts_keep_within(Contacts *contacts, const Nesting *nesting, const Window *window,
                          Vec inward, double offset, int variable) {
  for (size_t i = 0; i < window->movable_count; i++) {
    const Copy *copy = &window->copies.items[i];
    const NestKind *kind = &nesting->kinds[copy->kind];
    if (vec_dot(copy->shift, inward) - kind->radius - offset > 4 * contacts->trust)
      continue;
    ContactSide side = {&contacts->copies.items[i], copy->shift};
    Ring envelope = kind->envelope.rings[0];
    Vec nearest = copy_apply(copy, envelope.points[0]);
    for (size_t j = 1; j < envelope.count; j++)
      if (vec_dot(vec_sub(copy_apply(copy, envelope.points[j]), nearest), inward) < 0)
        nearest = copy_apply(copy, envelope.points[j]);
    for (size_t j = 0; j < envelope.count; j++) {
      Vec point = copy_apply(copy, envelope.points[j]);
      if (!may_overtake(point, nearest, inward, side.moving->radians))
        continue;
      Constraint constraint = {.constant = (vec_dot(point, inward) - offset) / contacts->trust};
      add_motion(&constraint, side, point, inward, contacts->trust);
      constraint_add(&constraint, variable, 1);
      if (constraint.constant < greatest_fall(&constraint))
        program_add(&contacts->program, &constraint);
    }
  }
}
