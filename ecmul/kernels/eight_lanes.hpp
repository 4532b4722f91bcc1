// The design of the IFMA back end, over either eight-lane type.
#pragma once

#include "kernels/lane_backend.hpp"
#include "spread/group.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// `Fields<M>` is a scalar field, and `Lesser()` gives the kernels of a back end with such fields.
template <class C, template <class> class Fields, const Kernels<C>& (*Lesser)()>
struct EightLanes {
  using F = Field52<PrimeOf<C>>;
  using S = Fields<OrderOf<C>>;
  using CombField = F;

  static constexpr Backend backend = Backend::ifma;
  static constexpr std::size_t secret_stack_bytes = 1024 * (12 + 4 * limb_count<C>);
  static constexpr Thresholds thresholds{.vector = limb_count<C> <= 4 ? 3 : 4,
                                         .straus = HasEndomorphism<C> ? 5 : 7,
                                         .buckets = (Weierstrass<C> ? 128 : 64) / Split<C>::count};

  static Kernels<C> narrow_kernels() {
    Kernels<C> kernels = Lesser();
    if constexpr (Spreadable<C>) VariableBase<Spread<C, Fields<PrimeOf<C>>>, S>::install(kernels);
    return kernels;
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
