// The code of the IFMA back end, on any processor.
#pragma once

#include "backends/backends.hpp"
#include "backends/eight_lanes.hpp"
#include "field/portable.hpp"

namespace sternmul::detail::plain_lanes {

template <class C>
using BackendTraits = EightLanes<C, PortableField, portable::basic_kernels<C>>;

}  // namespace sternmul::detail::plain_lanes
