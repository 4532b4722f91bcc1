// Products in the quadratic extension of the eight-lane field.
#pragma once

#include "field/fp2.hpp"
#include "field/moduli.hpp"
#include "lanes/operand52.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The same prime, for the parts of an Fp2 element. Karatsuba's method adds operands, so they keep
/// a spare bit and are fully carried. A field that is not extended saves that work.
template <class M>
struct WithSummedOperands : M {
  static constexpr bool sums_operands = true;
};

/// The modulus of the lanes that hold C's coordinates.
template <class C>
using LanePrimeOf = std::conditional_t<C::degree == 2, WithSummedOperands<PrimeOf<C>>, PrimeOf<C>>;

template <class M, class Value = typename Radix52<M>::Value>
[[gnu::noinline]] Fp2<Unreduced<M, 0, 2>, -1> multiply_parts(const Value& a, const Value& b,
                                                             const Value& c, const Value& d) {
  const std::array<Value, 2> parts = Radix52<M>::mul_fp2(a, b, c, d);
  return {{parts[0]}, {parts[1]}};
}

template <LaneValue A, LaneValue B, int Beta, class M = typename A::Modulus>
STERNMUL_INLINE Fp2<Unreduced<M, 0, 2>, Beta> operator*(const Fp2<A, Beta>& a,
                                                        const Fp2<B, Beta>& b) {
  if constexpr (Beta == -1) {
    return multiply_parts<M>(operand(a.c0), operand(a.c1), operand(b.c0), operand(b.c1));
  } else {
    return schoolbook_product<Field52<M>>(a, b);
  }
}

template <class M, class Value = typename Radix52<M>::Value>
[[gnu::noinline]] Fp2<Unreduced<M, 0, 2>, -1> square_parts(const Value& a, const Value& b) {
  const auto parts = Radix52<M>::square_fp2(a, b);
  return {{parts[0]}, {parts[1]}};
}

template <LaneValue T, int Beta>
STERNMUL_INLINE auto square(const Fp2<T, Beta>& a) {
  if constexpr (Beta == -1) {
    return square_parts<typename T::Modulus>(operand(a.c0), operand(a.c1));
  } else {
    return a * a;
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
