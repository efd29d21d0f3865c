/* What each fuzz/NAME.c defines. It fails by a cmocka assertion, or by a sanitizer's report. */
#ifndef HULLPACK_FUZZ_TARGET_H
#define HULLPACK_FUZZ_TARGET_H

#include "support/check.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
