// The MULX/ADX back end.
#pragma once

#include "field/adx.hpp"
#include "kernels/backends.hpp"
#include "kernels/scalar_backend.hpp"

namespace sternmul::detail {

template <class C>
const Kernels<C>& adx::kernels() {
  static const Kernels<C> table = ScalarBackend<C, AdxField>::kernels(Backend::adx);
  return table;
}

}  // namespace sternmul::detail
