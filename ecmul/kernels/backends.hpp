// Each back end's kernels for a curve. Each is defined in a translation unit of its own, so that no
// other code is compiled for its instruction set.
#pragma once

#include <sternmul/ecmul/detail/kernels.hpp>

namespace sternmul::detail {

namespace portable {
template <class C>
const Kernels<C>& kernels();
}

namespace adx {
template <class C>
const Kernels<C>& kernels();
}

namespace ifma {
template <class C>
const Kernels<C>& kernels();
}

/// The code of the IFMA back end on lanes of plain C++. Only tests link it.
namespace plain_lanes {
template <class C>
const Kernels<C>& kernels();
}

}  // namespace sternmul::detail
