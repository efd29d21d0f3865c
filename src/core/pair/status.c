/* The library's fixed words. */
#include <hullpack/hullpack.h>

const char *hp_version(void) { return HP_VERSION; }

const char *hp_status_message(hp_status status) {
  switch (status) {
  case HP_OK:
    return "no error";
  case HP_ERROR_ARGUMENT:
    return "an argument or option is not valid";
  case HP_ERROR_GEOMETRY:
    return "the rings do not make a part";
  case HP_ERROR_INPUT:
    return "the input cannot be read";
  case HP_ERROR_LIMIT:
    return "the input is past a limit";
  case HP_ERROR_MEMORY:
    return "out of memory";
  case HP_ERROR_OUTPUT:
    return "the output cannot be written";
  case HP_ERROR_CANCELLED:
    return "cancelled";
  }
  return "unknown status";
}

const char *hp_proof_name(hp_proof proof) {
  switch (proof) {
  case HP_PROOF_OPTIMAL:
    return "optimal";
  case HP_PROOF_WITHIN_TOLERANCE:
    return "within_tolerance";
  case HP_PROOF_STOPPED:
    break;
  }
  return "stopped";
}
