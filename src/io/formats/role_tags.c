#include "formats/role_tags.h"

#include "text/ascii.h"

static const char *const TAGS[] = {
    [ROLE_UNKNOWN] = "", [ROLE_CUT] = "cut", [ROLE_SLIT] = "slit", [ROLE_MARKING] = "marking"};

const char *role_tag(PathRole role) { return TAGS[role]; }

PathRole role_of_tag(const char *tag) {
  for (size_t role = 0; tag && role < COUNT_OF(TAGS); role++)
    if (ascii_equal(tag, TAGS[role]))
      return (PathRole)role;
  return ROLE_UNKNOWN;
}
