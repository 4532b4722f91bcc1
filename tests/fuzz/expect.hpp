#pragma once

#include <cstdio>
#include <cstdlib>

/// Stops the fuzzer unless the property holds.
inline void expect(bool holds, const char* property) {
  if (holds) return;
  std::fprintf(stderr, "violated: %s\n", property);
  std::abort();
}
