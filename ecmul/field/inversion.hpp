// Modular inversion by divsteps (Bernstein and Yang, "Fast constant-time gcd computation and
// modular inversion").
#pragma once

#include <array>
#include <cstddef>

#include "field/divsteps.hpp"
#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// From 0 <= g <= f <= 2^bits, g is zero after n divsteps if 9437 bits + 1 <= 4096 n. This is the
/// theorem DIVSTEP_ENDTOEND_BITS_SIMPLE of the HOL Light library.
constexpr std::size_t divstep_bound(std::size_t bits) { return 9437 * bits / 4096 + 1; }

/// Runs divsteps on (f, g) = (p, a), keeping f = d a and g = e a modulo p, with d and e in
/// (-2 p, p). When g reaches zero, f is 1 or -1, or else a is zero and so is d.
template <std::size_t N, std::size_t Count>
class DivstepInverter {
 public:
  /// In radix 2^60. The top digit has the sign, and the others are not negative.
  using Digits = std::array<SignedLimb, Count>;

  [[gnu::noinline]] static Natural<N> invert(const Natural<N>& a, const Natural<N>& p,
                                             Limb p_inverse, std::size_t steps) {
    DivstepInverter state(a, p, p_inverse);
    for (std::size_t done = 0; done < steps; done += batch_steps) {
      state.apply(divstep_batch(state.zeta_, as_unsigned(state.f_[0]), as_unsigned(state.g_[0])));
    }
    return state.inverse();
  }

  [[gnu::noinline]] static Natural<N> invert_vartime(const Natural<N>& a, const Natural<N>& p,
                                                     Limb p_inverse) {
    DivstepInverter state(a, p, p_inverse);
    while (state.g_[0] != 0 || state.g_ != Digits{}) {
      state.apply(
          divstep_batch_vartime(state.zeta_, as_unsigned(state.f_[0]), as_unsigned(state.g_[0])));
    }
    return state.inverse();
  }

 private:
  __extension__ using SignedWide = __int128;
  static constexpr Limb digit_mask = low_bits(batch_steps);

  DivstepInverter(const Natural<N>& a, const Natural<N>& p, Limb p_inverse)
      : p_(split(p)), f_(p_), g_(split(a)), p_inverse_(p_inverse) {}

  static Digits split(const Natural<N>& a) {
    Digits digits;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < Count; ++i)
      digits[i] = as_signed(word_at(a, i * batch_steps) & digit_mask);
    return digits;
  }

  /// (u x + v y + m p) / 2^60, which must be whole.
  STERNMUL_INLINE Digits combine(Limb u, const Digits& x, Limb v, const Digits& y, Limb m) const {
    Digits out;
    SignedWide sum = 0;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < Count; ++i) {
      sum += SignedWide{as_signed(u)} * x[i] + SignedWide{as_signed(v)} * y[i] +
             SignedWide{as_signed(m)} * p_[i];
      if (i > 0) out[i - 1] = as_signed(static_cast<Limb>(sum) & digit_mask);
      sum >>= batch_steps;
    }
    out[Count - 1] = static_cast<SignedLimb>(sum);
    return out;
  }

  /// (u d + v e) / 2^60 mod p. Adding p to a negative d or e puts the sum within 2^60 p of zero,
  /// and less than 2^60 p is then taken off to make it divisible.
  STERNMUL_INLINE Digits combine_cofactors(Limb u, Limb v) const {
    Limb m = (u & sign_word(as_unsigned(d_.back()))) + (v & sign_word(as_unsigned(e_.back())));
    m -= (p_inverse_ * (u * as_unsigned(d_[0]) + v * as_unsigned(e_[0])) + m) & digit_mask;
    return combine(u, d_, v, e_, m);
  }

  STERNMUL_INLINE void apply(const Transition& t) {
    const Digits d = combine_cofactors(t.u, t.v);
    e_ = combine_cofactors(t.q, t.r);
    d_ = d;
    const Digits f = combine(t.u, f_, t.v, g_, 0);
    g_ = combine(t.q, f_, t.r, g_, 0);
    f_ = f;
  }

  /// d / f mod p.
  Natural<N> inverse() const {
    const Limb sign = sign_word(as_unsigned(f_.back())) | 1;
    // factor (x + p) if x is negative, and otherwise factor x.
    const auto lift = [this](const Digits& x, Limb factor) {
      const Limb m = factor & sign_word(as_unsigned(x.back()));
      return combine(factor << batch_steps, x, 0, x, m << batch_steps);
    };
    const Digits digits = lift(lift(d_, sign), 1);
    return resize<N>(join_digits<N + 1, batch_steps>(digits));
  }

  Digits p_, f_, g_, d_{}, e_{1};
  Limb p_inverse_;
  Limb zeta_ = ~Limb{0};
};

template <class M>
using InverterFor = DivstepInverter<M::value.size(), bit_length(M::value) / batch_steps + 1>;

/// The inverse of a residue below p. Zero gives zero.
template <class M>
Natural<M::value.size()> invert_mod(const Natural<M::value.size()>& a) {
  constexpr std::size_t steps = divstep_bound(bit_length(M::value));
  return InverterFor<M>::invert(a, M::value, word_inverse(M::value[0]), steps);
}

template <class M>
Natural<M::value.size()> invert_mod_vartime(const Natural<M::value.size()>& a) {
  return InverterFor<M>::invert_vartime(a, M::value, word_inverse(M::value[0]));
}

}  // namespace sternmul::detail::STERNMUL_ISA
