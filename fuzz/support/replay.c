/* Stands in for libFuzzer: runs a target on each file that is named, as a test of its own. */
#include "support/target.h"

#include <stdio.h>
#include <stdlib.h>

static void replay(void **state) {
  static uint8_t bytes[1 << 16];
  FILE *file = fopen(*state, "rb");
  assert_non_null(file);
  size_t size = fread(bytes, 1, sizeof bytes, file);
  assert_true(feof(file));
  fclose(file);
  LLVMFuzzerTestOneInput(bytes, size);
}

int main(int count, char **paths) {
  int failures = count < 2;
  for (int i = 1; i < count; i++) {
    const struct CMUnitTest tests[] = {{paths[i], replay, NULL, NULL, paths[i]}};
    failures += cmocka_run_group_tests(tests, NULL, NULL);
  }
  return failures > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
