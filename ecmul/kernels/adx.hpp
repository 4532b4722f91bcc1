// The back end for MULX and ADX on one item, and AVX2 on four.
#pragma once

#include "field/adx.hpp"
#include "kernels/backends.hpp"
#include "kernels/lane_backend.hpp"
#include "kernels/scalar_kernels.hpp"
#include "lanes/field29.hpp"

namespace sternmul::detail {
namespace adx {

template <class C>
struct FourLanes {
  using F = Field29<PrimeOf<C>>;
  using S = AdxField<OrderOf<C>>;
  /// A comb in the lanes' short limbs is over twice the size, and reading it costs more than they
  /// save.
  using CombField = AdxField<PrimeOf<C>>;

  static constexpr Backend backend = Backend::adx;
  static constexpr std::size_t secret_stack_bytes = ScalarKernels<C, AdxField>::secret_stack_bytes;
  /// Straus's method never gains from four lanes.
  static constexpr Thresholds thresholds{
      .vector = Weierstrass<C> ? 3 : 4, .straus = 104, .buckets = 104};

  static Kernels<C> narrow_kernels() { return ScalarKernels<C, AdxField>::without_combs(); }
};

template <class C>
const Kernels<C>& kernels() {
  static const Kernels<C> table = LaneBackend<C, FourLanes<C>>::kernels();
  return table;
}

}  // namespace adx
}  // namespace sternmul::detail
