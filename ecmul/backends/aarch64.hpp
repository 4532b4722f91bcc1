// The back end for 64-bit Arm, which works on one item at a time.
#pragma once

#include "backends/backends.hpp"
#include "backends/choose_kernels.hpp"
#include "field/arm.hpp"

namespace sternmul::detail::aarch64 {

template <class C>
struct BackendTraits : ScalarTraits<C, ArmField> {
  static constexpr Backend backend = Backend::aarch64;
};

}  // namespace sternmul::detail::aarch64
