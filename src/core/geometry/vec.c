#include "geometry/vec.h"

double degrees_wrap(double degrees) {
  if (degrees >= 360 || degrees < -360)
    degrees = fmod(degrees, 360);
  if (degrees < 0)
    degrees += 360;
  return degrees < 360 ? degrees + 0.0 : 0; /* adding 0 turns -0 into 0 */
}

Vec turn_from_degrees(double degrees) {
  if (degrees == 0)
    return (Vec){1, 0};
  if (fabs(degrees) > 360)
    degrees = fmod(degrees, 360);
  int quarters = (int)(degrees / 90 + 4.5) - 4;
  double rest = (degrees - 90 * quarters) * DEGREE;
  Vec turn = rest == 0 ? (Vec){1, 0} : (Vec){cos(rest), sin(rest)};
  if (quarters & 1)
    turn = vec_left(turn);
  return quarters & 2 ? vec_neg(turn) : turn;
}

double turn_to_degrees(Vec turn) { return degrees_wrap(atan2(turn.y, turn.x) / PI * 180); }
