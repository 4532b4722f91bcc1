// Fixed powers and square roots, in constant time, over any field type.
//
// Operators may return lazy types that convert to F, so every result is bound to F before use.
#pragma once

#include <array>
#include <cstddef>

#include "field/limbs.hpp"
#include "field/written_chain.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class Exponent>
concept BringsChain = !Exponent::chain.empty();

template <class Exponent>
inline constexpr auto chain_for = [] {
  if constexpr (BringsChain<Exponent>) {
    constexpr auto chain = read_chain(Exponent::chain, Exponent::value);
    static_assert(chain.has_value(),
                  "a curve's root_chain or seed_chain is no chain for its integer");
    return chain.value_or(PowerChain<Exponent::value.size()>{});
  } else {
    return plan_chain(Exponent::value);
  }
}();

/// The steps of that chain, without its spare room.
template <class Exponent>
inline constexpr auto steps_for = [] {
  std::array<PowerStep, chain_for<Exponent>.size> steps{};
  for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = chain_for<Exponent>.steps[i];
  return steps;
}();

template <class F, Limb Value>
inline constexpr F small_constant = F::constant({Value});

/// a^(2^count), for a field that has no overload of its own.
template <class F>
F square_repeatedly(F a, std::size_t count) {
  for (; count > 0; --count) a = square(a);
  return a;
}

/// base^Exponent::value.
template <class Exponent, class F>
F power(const F& base) {
  if constexpr (bit_length(Exponent::value) == 0) {
    return small_constant<F, 1>;
  } else {
    static_assert(std::ranges::none_of(steps_for<Exponent>, &PowerStep::divides));
    constexpr std::size_t result = chain_for<Exponent>.result;
    std::array<F, chain_for<Exponent>.slots> slots;
    slots[0] = base;
    for (const PowerStep& step : steps_for<Exponent>) {
      F value = square_repeatedly(slots[step.from], std::size_t{step.squarings});
      if (step.factor != PowerStep::no_factor) value = value * slots[step.factor];
      slots[step.to] = value;
    }
    return slots[result];
  }
}

/// The exponent floor(p / 2^Shift) + Addend.
template <class M, std::size_t Shift, Limb Addend = 0>
struct ShiftedModulus {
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
template <class M>
struct RootExponent : ShiftedModulus<M, two_adicity(M::value) + 1, M::value[0] % 4 == 3 ? 1 : 0> {
  static constexpr std::string_view chain = [] {
    // An extension's chain is for the power that its own roots take.
    if constexpr (requires { requires M::degree == 1; }) return M::root_chain;
    return std::string_view();
  }();
};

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
template <class F>
F tonelli_shanks(const F& a) {
  using M = typename F::Modulus;
  constexpr std::size_t s = two_adicity(M::value);
  F unity = power<ShiftedModulus<M, s>>(small_constant<F, least_non_square(M::value)>);
  const F partial = power<RootExponent<M>>(a);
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
template <class F>
F sqrt_candidate(const F& a) {
  using M = typename F::Modulus;
  if constexpr (M::value[0] % 4 == 3) {
    return power<RootExponent<M>>(a);
  } else if constexpr (M::value[0] % 8 == 5) {
    // Atkin's method: 2 is not a square, so i = (2 a)^((p - 1) / 4) is a root of -1.
    const F twice = a + a;
    const F v = power<RootExponent<M>>(twice);
    const F v_squared = square(v);
    const F i = twice * v_squared;
    const F i_less_one = i - small_constant<F, 1>;
    const F av = a * v;
    return av * i_less_one;
  } else {
    return tonelli_shanks(a);
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
