// The AVX-512 IFMA back end.
#pragma once

#include "field/adx.hpp"
#include "kernels/backends.hpp"
#include "kernels/eight_lanes.hpp"

namespace sternmul::detail {

template <class C>
const Kernels<C>& ifma::kernels() {
  static const Kernels<C> table =
      LaneBackend<C, EightLanes<C, AdxField, adx::kernels<C>>>::kernels();
  return table;
}

}  // namespace sternmul::detail
