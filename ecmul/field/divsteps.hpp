// Batches of Bernstein and Yang's divsteps, which need only the lowest word of f and g.
//
// With f odd and delta starting at 1/2, a divstep takes (delta, f, g) to
//   (1 - delta, g, (g - f) / 2)   if g is odd and delta > 0,
//   (1 + delta, f, (g + f) / 2)   if g is odd and delta < 0,
//   (1 + delta, f, g / 2)         if g is even.
// The code holds zeta = -(delta + 1/2), an integer that is negative when delta is positive.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

using SignedLimb = std::int64_t;

constexpr SignedLimb as_signed(Limb a) { return static_cast<SignedLimb>(a); }
constexpr Limb as_unsigned(SignedLimb a) { return static_cast<Limb>(a); }

/// All ones if the top bit of `a` is set.
constexpr Limb sign_word(Limb a) { return opaque(as_unsigned(as_signed(a) >> (limb_bits - 1))); }

/// The effect of k divsteps: 2^k (f', g') = (u f + v g, q f + r g), in two's complement.
/// Both |u| + |v| and |q| + |r| are at most 2^k.
struct Transition {
  Limb u = 1, v = 0, q = 0, r = 1;
};

inline constexpr std::size_t batch_steps = 60;

// A round is 20 steps on two packed words, each a row of the matrix below 20 bits of f or g:
//   u + v 2^22 + f 2^44   and   q + r 2^22 + g 2^44.
// It doubles the first word where a divstep halves g, so step i finds g's parity in bit 44 + i,
// once `row_bias` has undone the borrow of a negative row.
inline constexpr std::size_t round_steps = 20;
inline constexpr std::size_t entry_bits = 22;
inline constexpr std::size_t row_bits = 2 * entry_bits;
inline constexpr Limb row_bias = Limb{1} << (row_bits - 1);

template <std::size_t Bit>
STERNMUL_INLINE void packed_divstep_plain(Limb& zeta, Limb& f, Limb& g) {
  const Limb positive = sign_word(zeta);
  const Limb odd = sign_word((g + row_bias) << (limb_bits - 1 - Bit));
  const Limb swap = positive & odd;
  const Limb addend = ((f ^ positive) - positive) & odd;
  f = 2 * (f ^ ((f ^ g) & swap));
  g += addend;
  zeta = (zeta ^ swap) - 1;
}

template <std::size_t Bit>
STERNMUL_INLINE void packed_divstep(Limb& zeta, Limb& f, Limb& g) {
#ifdef __x86_64__
  // Prepares the outcome for an odd g, and then takes it or not: three cycles from g to g.
  Limb odd_f = 2 * g, odd_g = g + f, odd_zeta = ~Limb{1} - zeta;
  const Limb difference = g - f, biased = g + row_bias;
  f *= 2;
  asm("testq %[zeta], %[zeta]\n"
      "leaq -1(%[zeta]), %[zeta]\n"
      "cmovsq %[difference], %[odd_g]\n"
      "cmovnsq %[f], %[odd_f]\n"
      "cmovnsq %[zeta], %[odd_zeta]\n"
      "btq %[bit], %[biased]\n"
      "cmovcq %[odd_g], %[g]\n"
      "cmovcq %[odd_f], %[f]\n"
      "cmovcq %[odd_zeta], %[zeta]"
      : [zeta] "+&r"(zeta), [f] "+&r"(f), [g] "+&r"(g), [odd_f] "+&r"(odd_f), [odd_g] "+&r"(odd_g),
        [odd_zeta] "+&r"(odd_zeta)
      : [difference] "r"(difference), [biased] "r"(biased), [bit] "n"(Bit)
      : "cc");
#else
  packed_divstep_plain<Bit>(zeta, f, g);
#endif
}

template <std::size_t... Step>
STERNMUL_INLINE Transition divstep_round(Limb& zeta, Limb f, Limb g, std::index_sequence<Step...>) {
  f = (f << row_bits) + 1;
  g = (g << row_bits) + (Limb{1} << entry_bits);
  (packed_divstep<row_bits + Step>(zeta, f, g), ...);
  // Both words have shed their top 20 bits by now, which leaves the rows.
  const auto first = [](Limb row) {
    return as_unsigned(as_signed(row << (limb_bits - entry_bits)) >> (limb_bits - entry_bits));
  };
  const auto second = [](Limb row) {
    return as_unsigned(as_signed(row + (Limb{1} << (entry_bits - 1))) >> entry_bits);
  };
  return {first(f), second(f), first(g), second(g)};
}

/// A batch of divsteps in constant time, from the lowest 60 bits of f and g.
[[gnu::noinline]] inline Transition divstep_batch(Limb& zeta_io, Limb f, Limb g) {
  Limb zeta = zeta_io;
  Transition all;
  for (std::size_t done = 0; done < batch_steps; done += round_steps) {
    const auto [u, v, q, r] = divstep_round(zeta, f, g, std::make_index_sequence<round_steps>());
    const Limb next_f = (u * f + v * g) >> round_steps;
    g = (q * f + r * g) >> round_steps;
    f = next_f;
    all = {u * all.u + v * all.q, u * all.v + v * all.r, q * all.u + r * all.q,
           q * all.v + r * all.r};
  }
  zeta_io = zeta;
  return all;
}

/// The same batch, passing each run of even values of g at once.
inline Transition divstep_batch_vartime(Limb& zeta_io, Limb f, Limb g) {
  Limb zeta = zeta_io;
  Transition t;
  for (Limb end = Limb{1} << batch_steps;;) {
    const int zeros = std::countr_zero(g | end);
    g >>= zeros;
    end >>= zeros;
    t.u <<= zeros;
    t.v <<= zeros;
    zeta -= static_cast<Limb>(zeros);
    if (end == 1) break;
    // Masks, since a branch here is a coin toss. The halving is left to the next pass.
    const Limb swap = sign_word(zeta);
    const auto combine = [swap](Limb& upper, Limb& lower) {
      lower = lower - swap + (upper ^ swap);
      upper += lower & swap;
    };
    combine(f, g);
    combine(t.u, t.q);
    combine(t.v, t.r);
    zeta ^= swap;
  }
  zeta_io = zeta;
  return t;
}

}  // namespace sternmul::detail::STERNMUL_ISA
