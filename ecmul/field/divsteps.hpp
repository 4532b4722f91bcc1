// Batches of Bernstein and Yang's divsteps, which need only the lowest word of f and g.
//
// With f odd and delta starting at 1/2, a divstep takes (delta, f, g) to
//   (1 - delta, g, (g - f) / 2)   if g is odd and delta > 0,
//   (1 + delta, f, (g + f) / 2)   if g is odd and delta < 0,
//   (1 + delta, f, g / 2)         if g is even.
// The code holds the integer eta = 1/2 - delta, which is at most zero when delta is positive.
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
// It doubles the first word where a divstep halves g, so step i finds g's parity in bit 44 + i. The
// second word also has `row_bias` added, so that a negative row does not borrow from that bit.
inline constexpr std::size_t round_steps = 20;
inline constexpr std::size_t entry_bits = 22;
inline constexpr std::size_t row_bits = 2 * entry_bits;
inline constexpr Limb row_bias = Limb{1} << (row_bits - 1);

template <std::size_t Bit>
STERNMUL_INLINE void packed_divstep_plain(Limb& eta, Limb& f, Limb& g) {
  const Limb positive = sign_word(eta - 1);
  const Limb odd = sign_word(g << (limb_bits - 1 - Bit));
  const Limb swap = positive & odd;
  const Limb addend = ((f ^ positive) - positive) & odd;
  f = 2 * (f ^ ((f ^ (g - row_bias)) & swap));
  g += addend;
  eta = (eta ^ swap) - (swap | 1);
}

template <std::size_t Bit>
STERNMUL_INLINE void packed_divstep(Limb& eta, Limb& f, Limb& g) {
#ifdef __x86_64__
  // Prepares the outcome for an odd g, and then takes it or not: three cycles from g to g.
  Limb odd_f = 2 * g + opaque(0 - 2 * row_bias), odd_g = g + f, odd_eta = 0 - eta;
  const Limb difference = g - f;
  f *= 2;
  asm("subq $1, %[eta]\n"
      "cmovsq %[difference], %[odd_g]\n"
      "cmovnsq %[f], %[odd_f]\n"
      "cmovnsq %[eta], %[odd_eta]\n"
      "btq %[bit], %[g]\n"
      "cmovcq %[odd_g], %[g]\n"
      "cmovcq %[odd_f], %[f]\n"
      "cmovcq %[odd_eta], %[eta]"
      : [eta] "+&r"(eta), [f] "+&r"(f), [g] "+&r"(g), [odd_f] "+&r"(odd_f), [odd_g] "+&r"(odd_g),
        [odd_eta] "+&r"(odd_eta)
      : [difference] "r"(difference), [bit] "n"(Bit)
      : "cc");
#else
  packed_divstep_plain<Bit>(eta, f, g);
#endif
}

template <std::size_t... Step>
STERNMUL_INLINE Transition divstep_round(Limb& eta, Limb f, Limb g, std::index_sequence<Step...>) {
  f = (f << row_bits) + 1;
  g = (g << row_bits) + (Limb{1} << entry_bits) + row_bias;
  (packed_divstep<row_bits + Step>(eta, f, g), ...);
  // Both words have shed their top 20 bits by now, which leaves the rows.
  const auto first = [](Limb row) {
    return as_unsigned(as_signed(row << (limb_bits - entry_bits)) >> (limb_bits - entry_bits));
  };
  const auto second = [](Limb row) {
    return as_unsigned(as_signed(row + (Limb{1} << (entry_bits - 1))) >> entry_bits);
  };
  return {first(f), second(f), first(g), second(g - row_bias)};
}

/// A batch in constant time, from the lowest 60 bits of f and g. If fewer than 60 `steps` are
/// wanted, it stops after the round that reaches them, and scales the matrix to suit a full batch.
[[gnu::noinline]] inline Transition divstep_batch(Limb& eta_io, Limb f, Limb g, std::size_t steps) {
  Limb eta = eta_io;
  Transition all;
  for (std::size_t done = 0; done < batch_steps; done += round_steps) {
    constexpr Transition idle = {.u = Limb{1} << round_steps, .r = Limb{1} << round_steps};
    const auto [u, v, q, r] =
        done < steps ? divstep_round(eta, f, g, std::make_index_sequence<round_steps>()) : idle;
    const Limb next_f = (u * f + v * g) >> round_steps;
    g = (q * f + r * g) >> round_steps;
    f = next_f;
    all = {u * all.u + v * all.q, u * all.v + v * all.r, q * all.u + r * all.q,
           q * all.v + r * all.r};
  }
  eta_io = eta;
  return all;
}

/// A full batch that, on x86-64, passes each run of even values of g at once.
inline Transition divstep_batch_vartime(Limb& eta, Limb f, Limb g) {
#ifdef __x86_64__
  Limb zeta = eta - 1;  // Negative when delta is positive.
  Limb u = 1, v = 0, q = 0, r = 1;
  Limb rest = low_bits(batch_steps);  // A bit for each step still to take.
  const auto halve = [&](Limb times) {
    g >>= times;
    rest >>= times;
    u <<= times;
    v <<= times;
    zeta -= times;
  };
  while ((g & rest) != 0) {
    halve(static_cast<unsigned>(__builtin_ctzll(g)));
    // g is odd, and its halving is left to the next pass. A branch on delta would be a coin toss.
    const Limb swap = sign_word(zeta);
    const Limb q_addend = (u ^ swap) - swap, r_addend = (v ^ swap) - swap;
    Limb odd_g = g + f;
    asm("testq %[zeta], %[zeta]\n"
        "cmovsq %[difference], %[odd_g]\n"
        "cmovsq %[g], %[f]\n"
        "cmovsq %[q], %[u]\n"
        "cmovsq %[r], %[v]"
        : [odd_g] "+&r"(odd_g), [f] "+&r"(f), [u] "+&r"(u), [v] "+&r"(v)
        : [zeta] "r"(zeta), [difference] "r"(g - f), [g] "r"(g), [q] "r"(q), [r] "r"(r)
        : "cc");
    g = odd_g;
    q += q_addend;
    r += r_addend;
    zeta ^= swap;
  }
  halve(static_cast<unsigned>(std::countr_one(rest)));
  eta = zeta + 1;
  return {u, v, q, r};
#else
  return divstep_batch(eta, f, g, batch_steps);
#endif
}

}  // namespace sternmul::detail::STERNMUL_ISA
