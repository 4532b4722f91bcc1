// The traits of the IFMA back end, over either eight-lane type.
#pragma once

#include "backends/choose_kernels.hpp"
#include "spread/any_b.hpp"
#include "spread/group.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// One point across the lanes, where the curve has formulas for that.
template <class C, Field F>
struct SpreadOrScalar {
  using Group = GroupOver<C, F>;
};

template <Spreadable C, Field F>
struct SpreadOrScalar<C, F> {
  using Group = Spread<C, F>;
};

/// `LesserBasics()` gives the kernels of a back end with the same scalar fields.
template <class C, template <class> class Fields, const BasicKernels<C>& (*LesserBasics)()>
struct EightLanes : ScalarTraits<C, Fields> {
  using SingleGroup = typename SpreadOrScalar<C, Extended<C, Fields<PrimeOf<C>>>>::Group;
  using VectorGroup = GroupOver<C, Extended<C, Field52<LanePrimeOf<C>>>>;
  using FixedBaseGroup = VectorGroup;
  using SumGroup = VectorGroup;
  /// For curves with a = 0.
  using AnyB = SpreadAnyB<C, Fields<PrimeOf<C>>>;

  static constexpr Backend backend = Backend::ifma;
  static constexpr std::size_t secret_stack_bytes = single_stack_bytes<C> - 4096;
  static constexpr Thresholds thresholds{
      .vector = C::p.size() <= 4 ? 3 : 4,
      .straus = HasEndomorphism<C> ? 5 : 7,
      .buckets = ShortWeierstrass<C> ? 192 >> (Split<C>::count - 1) : 64};

  static const BasicKernels<C>& basics() { return LesserBasics(); }
};

}  // namespace sternmul::detail::STERNMUL_ISA
