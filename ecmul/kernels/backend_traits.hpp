// What a back end tells the kernels: which groups to compute in, and when lanes pay.
#pragma once

#include <tuple>

#include "kernels/basics.hpp"
#include "mul/glv.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Measured: the fewest items for which a vector beats single calls, the fewest points for which
/// Straus's method is faster on lanes, and the fewest for which buckets are faster still.
struct Thresholds {
  std::size_t vector;
  std::size_t straus;
  std::size_t buckets;
};

/// Traits without lanes, where `Fields<M>` is the field of the integers modulo M. Each back end
/// derives from it, adds its `backend`, and replaces what it does better.
template <class C, template <class> class Fields>
struct ScalarTraits {
  using Curve = C;
  /// That of the coordinates.
  using PrimeField = Extended<C, Fields<PrimeOf<C>>>;
  using OrderField = Fields<OrderOf<C>>;

  /// The groups for one item, for a vector of items, for fixed-window tables, and for large
  /// sums.
  using SingleGroup = GroupOver<C, PrimeField>;
  using VectorGroup = SingleGroup;
  using FixedBaseGroup = SingleGroup;
  using SumGroup = SingleGroup;

  /// Edwards curves have projective buckets, which pay later than affine ones.
  static constexpr std::size_t least_buckets = ShortWeierstrass<C> ? 48 / Split<C>::count : 128;
  static constexpr Thresholds thresholds{
      .vector = 1, .straus = least_buckets, .buckets = least_buckets};
  static constexpr std::size_t secret_stack_bytes = 1024 * (10 + 2 * coordinate_limbs<C>);

  static const BasicKernels<C>& basics() { return Basics<C, PrimeField, OrderField>::kernels; }
};

template <class T>
std::span<T> part_of(std::span<T> items, std::size_t first, std::size_t size) {
  return items.subspan(first, size);
}

template <class T>
const T& part_of(const T& shared, std::size_t /*first*/, std::size_t /*size*/) {
  return shared;
}

/// Gives whole vectors to one kernel and a short remainder to the other. The last argument is a
/// span with an entry for each item.
template <class Traits, auto VectorKernel, auto SingleKernel, class... Arguments>
void vectors_then_singles(Arguments... arguments) {
  constexpr std::size_t lanes = lane_count<typename Traits::VectorGroup::Word>;
  if constexpr (lanes == 1) {
    SingleKernel(arguments...);
  } else {
    const std::size_t count = std::get<sizeof...(Arguments) - 1>(std::tie(arguments...)).size();
    const std::size_t rest = count % lanes < Traits::thresholds.vector ? count % lanes : 0;
    // Out of line, so that neither sits below the other's stack frame.
    if (count > rest) out_of_line<VectorKernel>(part_of(arguments, 0, count - rest)...);
    if (rest > 0) out_of_line<SingleKernel>(part_of(arguments, count - rest, rest)...);
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
