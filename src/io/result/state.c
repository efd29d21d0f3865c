#include "result/state.h"

#include "base/memory.h"
#include "output/json.h"

static const char *const EXTREMES[] = {"P_L", "P_R", "Q_L", "Q_R"};
static const char *const TYPES[] = {"I", "II", "III", "IV", "V"};

const char *extreme_name(hp_extreme kind) {
  size_t bit = 0;
  while (bit + 1 < COUNT_OF(EXTREMES) && !(kind >> bit & 1))
    bit++;
  return EXTREMES[bit];
}

static void write_bits(Out *out, unsigned bits, const char *const *names, size_t count) {
  out_text(out, "[");
  for (size_t bit = 0, written = 0; bit < count; bit++)
    if (bits >> bit & 1)
      out_print(out, "%s\"%s\"", json_comma(written++), names[bit]);
  out_text(out, "]");
}

void json_write_types(Out *out, unsigned types) { write_bits(out, types, TYPES, COUNT_OF(TYPES)); }

void json_write_contact(Out *out, const hp_contact *contact) {
  out_print(out, "{\"part\": %zu, \"vertex\": %zu, \"edge\": %zu, \"mirror\": [%s, %s]}",
            contact->part, contact->vertex, contact->edge, json_bool(contact->mirror[0]),
            json_bool(contact->mirror[1]));
}

void json_write_quadruple(Out *out, hp_quadruple quadruple) {
  out_print(out, "{\"p_left\": %zu, \"p_right\": %zu, \"q_left\": %zu, \"q_right\": %zu}",
            quadruple.p_left, quadruple.p_right, quadruple.q_left, quadruple.q_right);
}

void json_write_state(Out *out, const hp_state *state) {
  out_print(out, "{\"hold\": \"%s\", \"words\": \"%s\", \"types\": ", hp_hold_name(state->hold),
            state->words);
  json_write_types(out, state->types);
  if (state->touching) {
    out_text(out, ", \"contact\": ");
    json_write_contact(out, &state->contact);
    out_print(out, ", \"theta\": %g, \"t\": %g, \"quadruple\": ", state->theta, state->t);
    json_write_quadruple(out, state->quadruple);
    out_text(out, ", \"flush\": ");
    write_bits(out, state->flush, EXTREMES, COUNT_OF(EXTREMES));
  }
  out_text(out, "}");
}
