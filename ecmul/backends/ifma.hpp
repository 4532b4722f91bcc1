// The AVX-512 IFMA back end.
#pragma once

#include "backends/backends.hpp"
#include "backends/eight_lanes.hpp"
#include "field/adx.hpp"

namespace sternmul::detail::ifma {

template <class C>
using BackendTraits = EightLanes<C, AdxField, adx::basic_kernels<C>>;

}  // namespace sternmul::detail::ifma
