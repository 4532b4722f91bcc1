// Replaces the back end that the library chose, for tests that must reach another in one process.
#pragma once

#include <sternmul/ecmul/curves.hpp>

#include "backends/backends.hpp"

namespace sternmul::test {

template <class Visitor>
void for_each_group(const Visitor& visit) {
  for_each_curve(visit);
  for_each_pairing_group(visit);
}

/// Whether this build has the back end, and this processor runs it.
inline bool is_runnable(Backend backend) {
  const Backend best = supported_backend();
  if (best == Backend::aarch64) return backend == best || backend == Backend::portable;
  return backend <= best;
}

/// The processor must support it. Prepared points made before do not carry over.
inline void use_backend(Backend backend) {
  for_each_group([&]<Curve C>(C) { detail::choose_tables<C>(backend); });
}

/// The code of the IFMA back end on lanes of plain C++. Link sternmul_plain_lanes.
inline void use_plain_lanes() {
  for_each_group([]<Curve C>(C) { detail::plain_lanes::choose_tables<C>(); });
}

}  // namespace sternmul::test
