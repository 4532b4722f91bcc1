// Fixed powers and square roots, in constant time, over any field type.
//
// Operators may return lazy types that convert to F, so every result is bound to F before use.
#pragma once

#include <array>
#include <cstddef>

#include "field/constant_chain.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class F, Limb Value>
inline constexpr F small_constant = F::constant({Value});

/// a^(2^count), for a field that has no overload of its own.
template <class F>
F square_repeatedly(F a, std::size_t count) {
  for (; count > 0; --count) a = square(a);
  return a;
}

/// A field's products, as the group in which a chain runs.
template <class F>
struct MultiplicativeGroup {
  static void double_repeatedly(F& a, std::size_t count) { a = square_repeatedly(a, count); }
  [[gnu::noinline]] static void add(F& a, const F& b) { a = a * b; }
};

/// base^Exponent::value.
template <class Exponent, class F>
F power(const F& base) {
  if constexpr (bit_length(Exponent::value) == 0) {
    return small_constant<F, 1>;
  } else {
    constexpr const auto& chain = chain_for<Exponent>();
    static_assert(!chain.subtracts, "a root_chain cannot subtract");
    std::array<F, chain.slots> slots;
    slots[0] = base;
    MultiplicativeGroup<F> group;
    return run_slot_steps(group, chain.steps, slots.data());
  }
}

/// Stands for a curve that gives no chain.
struct NoRootChain {
  static constexpr std::string_view root_chain{};
};

/// The exponent floor(p / 2^Shift) + Addend, whose chain is the curve's `root_chain`.
template <class M, std::size_t Shift, Limb Addend = 0, class C = NoRootChain>
struct ShiftedModulus {
  static constexpr std::string_view chain = C::root_chain;
  static constexpr auto value = [] {
    auto sum = shift_right(M::value, Shift);
    add_carry(sum, sum, {Addend});
    return sum;
  }();
};

/// The greatest s such that 2^s divides p - 1.
template <std::size_t N>
constexpr std::size_t two_adicity(const Natural<N>& p) {
  std::size_t s = 1;
  while ((word_at(p, s) & 1) == 0) ++s;
  return s;
}

/// The power that a square root takes: (p + 1) / 4 if that is whole, and else (q - 1) / 2 for the
/// odd part q of p - 1.
template <class M, class C = NoRootChain>
using RootExponent = ShiftedModulus<M, two_adicity(M::value) + 1, M::value[0] % 4 == 3 ? 1 : 0, C>;

/// The least non-square modulo a prime p = 1 mod 8. It is an odd prime z, and by quadratic
/// reciprocity the first odd number modulo which p is not a square.
template <std::size_t N>
constexpr Limb least_non_square(const Natural<N>& p) {
  for (Limb z = 3;; z += 2) {
    const Limb residue = reduce_mod(p, Natural<1>{z})[0];
    Limb root = 0;
    while (root < z && root * root % z != residue) ++root;
    if (root == z) return z;
  }
}

/// Tonelli-Shanks with a fixed schedule, for p - 1 = 2^s q with q odd and s above 2.
template <class C, class F>
F tonelli_shanks(const F& a) {
  using M = typename F::Modulus;
  constexpr std::size_t s = two_adicity(M::value);
  F unity = power<ShiftedModulus<M, s>>(small_constant<F, least_non_square(M::value)>);
  const F partial = power<RootExponent<M, C>>(a);
  F root = partial * a;
  F error = partial * root;
  // root^2 = a error, unity has order 2^order, and for a square the order of error is less.
  for (std::size_t order = s; order > 1; --order) {
    const F sign = square_repeatedly(error, order - 2);
    const F difference = sign - small_constant<F, 1>;
    const typename F::Mask keep = is_zero(difference);
    const F next_root = root * unity;
    unity = square(unity);
    const F next_error = error * unity;
    root = select(keep, root, next_root);
    error = select(keep, error, next_error);
  }
  return root;
}

/// A square root of `a` if it has one. The caller squares the result to find out.
template <class C = NoRootChain, class F>
F sqrt_candidate(const F& a) {
  using M = typename F::Modulus;
  if constexpr (M::value[0] % 4 == 3) {
    return power<RootExponent<M, C>>(a);
  } else if constexpr (M::value[0] % 8 == 5) {
    // Atkin's method: 2 is not a square, so i = (2 a)^((p - 1) / 4) is a root of -1.
    const F twice = a + a;
    const F v = power<RootExponent<M, C>>(twice);
    const F v_squared = square(v);
    const F i = twice * v_squared;
    const F i_less_one = i - small_constant<F, 1>;
    const F av = a * v;
    return av * i_less_one;
  } else {
    return tonelli_shanks<C>(a);
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
