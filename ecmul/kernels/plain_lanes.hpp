// The code of the IFMA back end, on any processor.
#pragma once

#include "field/portable.hpp"
#include "kernels/backends.hpp"
#include "kernels/eight_lanes.hpp"

namespace sternmul::detail {

template <class C>
const Kernels<C>& plain_lanes::kernels() {
  static const Kernels<C> table =
      LaneBackend<C, EightLanes<C, PortableField, portable::kernels<C>>>::kernels();
  return table;
}

}  // namespace sternmul::detail
