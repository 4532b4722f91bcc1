// Signs and square roots modulo 2^255 - 19, as RFC 9496, section 4.2, defines them.
#pragma once

#include "field/power.hpp"
#include "group/field_helpers.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <Field F>
[[gnu::noinline]] typename F::Mask is_negative(const F& a) {
  return is_odd(a.to_natural()[0]);
}

template <Field F>
[[gnu::noinline]] F negated_where(typename F::Mask mask, const F& a) {
  return select(mask, F(-a), a);
}

template <Field F>
F absolute(const F& a) {
  return negated_where(is_negative(a), a);
}

template <Field F>
struct Root {
  F value;
  typename F::Mask exists;
};

/// Values that go through the same steps together. One squaring waits for the one before it, so the
/// processor has time for several.
template <Field F, std::size_t Count>
struct Bundle {
  std::array<F, Count> values;

  friend Bundle operator*(const Bundle& a, const Bundle& b) {
    Bundle result;
    for (std::size_t i = 0; i < Count; ++i) result.values[i] = product(a.values[i], b.values[i]);
    return result;
  }

  [[gnu::noinline]] friend Bundle square_repeatedly(Bundle a, std::size_t count) {
    for (; count > 0; --count) {
      STERNMUL_UNROLL
      for (std::size_t i = 0; i < Count; ++i) a.values[i] = square(a.values[i]);
    }
    return a;
  }
};

/// Square roots of ratios, each with one exponentiation, for p = 5 modulo 8.
template <class C, Field F>
class RatioRoots {
  static_assert(C::p[0] % 8 == 5);

 public:
  /// For each run, `ratio(run, state)` gives u and v and may fill a `State`. Then
  /// `finish(run, state, root)` gets the non-negative root of u / v, or if there is none that of
  /// i u / v.
  template <class State, class GiveRatio, class Finish>
  static void for_each(std::size_t items, const GiveRatio& ratio, const Finish& finish) {
    for (std::size_t first = 0; first < items; first += together * F::lanes) {
      std::array<Run, together> runs;
      std::array<State, together> states;
      std::array<Ratio<F>, together> ratios;
      Bundle<F, together> powers;
      std::size_t count = 0;
      for (std::size_t i = first; i < items && count < together; i += F::lanes, ++count) {
        runs[count] = {i, std::min(F::lanes, items - i)};
        ratios[count] = ratio(runs[count], states[count]);
        powers.values[count] = product(ratios[count].u, ratios[count].v);
      }
      raise(powers, count);
      for (std::size_t i = 0; i < count; ++i) {
        finish(runs[i], states[i], root_from(ratios[i], powers.values[i]));
      }
    }
  }

 private:
  using Exponent = RootExponent<typename F::Modulus, C>;
  static constexpr std::size_t together = 2;

  [[gnu::noinline]] static void raise(Bundle<F, together>& bases, std::size_t count) {
    if (count == 1) {
      bases.values[0] = power<Exponent>(bases.values[0]);
    } else {
      bases = power<Exponent>(bases);
    }
  }

  /// From (u v)^((p - 5) / 8).
  [[gnu::noinline]] static Root<F> root_from(const Ratio<F>& ratio, const F& raised) {
    static constexpr F i = F::constant(C::i);
    const F root = product(ratio.u, raised);
    const F check = product(ratio.v, root, root);
    const auto is_right = is_zero(F(check - ratio.u));
    const auto is_flipped = is_zero(F(check + ratio.u));
    const auto needs_i = is_flipped | is_zero(F(check + product(ratio.u, i)));
    return {absolute(select(needs_i, product(root, i), root)), is_right | is_flipped};
  }
};

}  // namespace sternmul::detail::STERNMUL_ISA
