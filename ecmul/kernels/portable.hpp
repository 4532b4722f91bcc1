// The portable back end.
#pragma once

#include "field/portable.hpp"
#include "kernels/backends.hpp"
#include "kernels/scalar_backend.hpp"

namespace sternmul::detail {

template <class C>
const Kernels<C>& portable::kernels() {
  static const Kernels<C> table = ScalarBackend<C, PortableField>::kernels(Backend::portable);
  return table;
}

}  // namespace sternmul::detail
