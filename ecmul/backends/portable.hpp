// The portable back end, which works on one item at a time.
#pragma once

#include "backends/dispatch.hpp"
#include "field/portable.hpp"
#include "backends/choose_kernels.hpp"

namespace sternmul::detail::portable {

template <class C>
struct BackendTraits : ScalarDesign<C, PortableField> {
  static constexpr Backend backend = Backend::portable;
};

}  // namespace sternmul::detail::portable
