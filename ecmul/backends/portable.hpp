// The portable back end, which works on one item at a time.
#pragma once

#include "backends/choose_kernels.hpp"
#include "backends/dispatch.hpp"
#include "field/portable.hpp"

namespace sternmul::detail::portable {

template <class C>
struct BackendTraits : ScalarTraits<C, PortableField> {
  static constexpr Backend backend = Backend::portable;
};

}  // namespace sternmul::detail::portable
