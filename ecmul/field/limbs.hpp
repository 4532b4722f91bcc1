// Constant-time arithmetic on fixed-size integers. Results may alias arguments.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include <sternmul/ecmul/detail/natural.hpp>
#include <sternmul/ecmul/detail/out_of_line.hpp>

#include "field/mask.hpp"

// Where speed is not the point, as under a sanitizer, unrolling and inlining only slow the
// compiler.
#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define STERNMUL_COMPACT 1
#endif
#elif defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define STERNMUL_COMPACT 1
#endif

#if defined(__OPTIMIZE__) && !defined(STERNMUL_COMPACT)
/// Unrolls a loop over limbs, so that they can stay in registers.
#define STERNMUL_UNROLL _Pragma("GCC unroll 24")
/// For the pieces of a field operation, which pass limbs to each other in registers.
#define STERNMUL_INLINE [[gnu::always_inline]] inline
/// The same for a lambda.
#define STERNMUL_LAMBDA __attribute__((always_inline))
#else
#define STERNMUL_UNROLL
#define STERNMUL_INLINE inline
#define STERNMUL_LAMBDA
#endif

namespace sternmul::detail::STERNMUL_ISA {

__extension__ using DoubleLimb = unsigned __int128;

constexpr Limb low(DoubleLimb a) { return static_cast<Limb>(a); }
constexpr Limb high(DoubleLimb a) { return static_cast<Limb>(a >> limb_bits); }

/// The 64 bits of `a` from bit `shift` up, for a shift of 1 to 63. The barrier keeps compilers from
/// using SHRD, which is slow on AMD processors.
constexpr Limb middle(DoubleLimb a, std::size_t shift) {
  return low(a) >> shift | opaque(high(a) << (limb_bits - shift));
}

/// A word whose lowest `bits` bits are set, for `bits` below 64.
constexpr Limb low_bits(std::size_t bits) { return (Limb{1} << bits) - 1; }

/// out = a + b modulo 2^(64 N). Returns the carry.
template <std::size_t N>
STERNMUL_INLINE constexpr Limb add_limbs(Limb* out, const Limb* a, const Limb* b) {
  Limb carry = 0;
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    const DoubleLimb sum = DoubleLimb{a[i]} + b[i] + carry;
    out[i] = low(sum);
    carry = high(sum);
  }
  return carry;
}

/// out = a - b - borrow modulo 2^(64 N). Returns the borrow.
template <std::size_t N>
STERNMUL_INLINE constexpr Limb sub_limbs(Limb* out, const Limb* a, const Limb* b, Limb borrow) {
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    const DoubleLimb difference = DoubleLimb{a[i]} - b[i] - borrow;
    out[i] = low(difference);
    borrow = high(difference) & 1;
  }
  return borrow;
}

template <std::size_t N>
constexpr Limb add_carry(Natural<N>& out, const Natural<N>& a, const Natural<N>& b) {
  return add_limbs<N>(out.data(), a.data(), b.data());
}

template <std::size_t N>
constexpr Limb sub_borrow(Natural<N>& out, const Natural<N>& a, const Natural<N>& b) {
  return sub_limbs<N>(out.data(), a.data(), b.data(), 0);
}

template <std::size_t N>
constexpr Mask less(const Natural<N>& a, const Natural<N>& b) {
  Natural<N> difference{};
  return Mask::from_bit(sub_borrow(difference, a, b));
}

template <std::size_t N>
constexpr Mask equal(const Natural<N>& a, const Natural<N>& b) {
  Limb differing = 0;
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < N; ++i) differing |= a[i] ^ b[i];
  return is_zero(differing);
}

template <std::size_t N>
constexpr Mask is_zero(const Natural<N>& a) {
  return equal(a, Natural<N>{});
}

template <std::size_t N>
STERNMUL_INLINE constexpr Natural<N> select(Mask mask, const Natural<N>& if_set,
                                            const Natural<N>& if_clear) {
  Natural<N> out{};
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < N; ++i) out[i] = select(mask, if_set[i], if_clear[i]);
  return out;
}

/// Each limb of `a`, and `word`.
template <std::size_t N>
STERNMUL_INLINE constexpr Natural<N> masked(const Natural<N>& a, Limb word) {
  Natural<N> out{};
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < N; ++i) out[i] = a[i] & word;
  return out;
}

/// The 64 bits of `a` from the public `position` up, with zeros beyond its end. A `Word` is a limb,
/// or one in each lane.
template <class Word, std::size_t N>
STERNMUL_INLINE constexpr Word word_at(const std::array<Word, N>& a, std::size_t position) {
  const std::size_t index = position / limb_bits;
  const std::size_t offset = position % limb_bits;
  Word word = index < N ? a[index] >> offset : Word{0};
  if (offset != 0 && index + 1 < N) word = word | a[index + 1] << (limb_bits - offset);
  return word;
}

/// `bits` is public, and of any size.
template <std::size_t N>
STERNMUL_INLINE constexpr Natural<N> shift_right(const Natural<N>& a, std::size_t bits) {
  Natural<N> out{};
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < N; ++i) out[i] = word_at(a, bits + i * limb_bits);
  return out;
}

/// a 2^bits modulo 2^(64 N). `bits` is public, and of any size.
template <std::size_t N>
constexpr Natural<N> shift_left(const Natural<N>& a, std::size_t bits) {
  Natural<N> out{};
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    if (i == bits / limb_bits) out[i] = a[0] << (bits % limb_bits);
    if (i > bits / limb_bits) out[i] = word_at(a, i * limb_bits - bits);
  }
  return out;
}

template <std::size_t A, std::size_t B>
STERNMUL_INLINE constexpr Natural<A + B> mul_wide(const Natural<A>& a, const Natural<B>& b) {
  Natural<A + B> out{};
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < A; ++i) {
    Limb carry = 0;
    STERNMUL_UNROLL
    for (std::size_t j = 0; j < B; ++j) {
      const DoubleLimb sum = DoubleLimb{a[i]} * b[j] + out[i + j] + carry;
      out[i + j] = low(sum);
      carry = high(sum);
    }
    out[i + B] = carry;
  }
  return out;
}

/// The lowest K limbs of `a`, extended with zeros.
template <std::size_t K, std::size_t N>
STERNMUL_INLINE constexpr Natural<K> resize(const Natural<N>& a) {
  Natural<K> out{};
  constexpr std::size_t common = std::min(K, N);
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < common; ++i) out[i] = a[i];
  return out;
}

/// K limbs of `a`, from limb `From` up, each by way of a register. GCC makes a plain copy with wide
/// loads, which stall on limbs that were just stored one by one.
template <std::size_t From, std::size_t K, std::size_t N>
STERNMUL_INLINE constexpr Natural<K> slice(const Natural<N>& a) {
  Natural<K> out;
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < K; ++i) out[i] = opaque(a[From + i]);
  return out;
}

template <std::size_t N>
STERNMUL_INLINE constexpr Natural<N> load(const Natural<N>& a) {
  return slice<0, N>(a);
}

/// The sum of digits[i] 2^(Width i), where no two terms overlap. The last starts below limb N - 1.
template <std::size_t N, std::size_t Width, class Digit, std::size_t Count>
constexpr Natural<N> join_digits(const std::array<Digit, Count>& digits) {
  Natural<N> out{};
  STERNMUL_UNROLL
  for (std::size_t i = 0; i < Count; ++i) {
    const DoubleLimb placed = DoubleLimb{static_cast<Limb>(digits[i])} << (i * Width % limb_bits);
    out[i * Width / limb_bits] |= low(placed);
    out[i * Width / limb_bits + 1] |= high(placed);
  }
  return out;
}

/// The inverse of an odd word modulo 2^64.
constexpr Limb word_inverse(Limb odd) {
  Limb inverse = odd;  // Right to three bits, and each Newton step doubles that.
  for (int step = 0; step < 5; ++step) inverse *= 2 - odd * inverse;
  return inverse;
}

// Derived constants. These branch on their arguments, so they are for compile time only. The top
// limb of p is not zero, and the other arguments need not be reduced.

template <std::size_t A, std::size_t N>
constexpr Natural<N> reduce_mod(const Natural<A>& a, const Natural<N>& p) {
  // Long division by limbs. With the divisor's top bit set, each estimate is at most three short.
  const std::size_t shift = N * limb_bits - bit_length(p);
  const Natural<N + 1> divisor = resize<N + 1>(shift_left(p, shift));
  const Natural<A + 1> dividend = shift_left(resize<A + 1>(a), shift);
  Natural<N + 1> rest{};
  for (std::size_t i = A + 1; i-- > 0;) {
    for (std::size_t j = N; j > 0; --j) rest[j] = rest[j - 1];
    rest[0] = dividend[i];
    const Limb estimate =
        low((DoubleLimb{rest[N]} << limb_bits | rest[N - 1]) / (DoubleLimb{divisor[N - 1]} + 1));
    if (estimate != 0) sub_borrow(rest, rest, mul_wide(Natural<1>{estimate}, resize<N>(divisor)));
    for (Natural<N + 1> next{}; sub_borrow(next, rest, divisor) == 0;) rest = next;
  }
  return resize<N>(shift_right(rest, shift));
}

template <std::size_t N>
constexpr Natural<N> mul_mod(const Natural<N>& a, const Natural<N>& b, const Natural<N>& p) {
  return reduce_mod(mul_wide(a, b), p);
}

template <std::size_t N>
constexpr Natural<N> add_mod(const Natural<N>& a, const Natural<N>& b, const Natural<N>& p) {
  Natural<N + 1> sum{};
  add_carry(sum, resize<N + 1>(a), resize<N + 1>(b));
  return reduce_mod(sum, p);
}

template <std::size_t N>
constexpr Natural<N> sub_mod(const Natural<N>& a, const Natural<N>& b, const Natural<N>& p) {
  Natural<N> negated{};
  sub_borrow(negated, p, reduce_mod(b, p));
  return add_mod(a, negated, p);
}

template <std::size_t N>
constexpr Natural<N> small_residue(int value, const Natural<N>& p) {
  const Natural<N> magnitude{static_cast<Limb>(value < 0 ? -value : value)};
  return value < 0 ? sub_mod({}, magnitude, p) : reduce_mod(magnitude, p);
}

/// 2^k - p, where k is the length of p.
template <std::size_t N>
constexpr Natural<N> prime_gap(const Natural<N>& p) {
  Natural<N> gap{};
  sub_borrow(gap, shift_left(Natural<N>{1}, bit_length(p)), p);
  return gap;
}

/// a 2^bits mod p.
template <std::size_t N>
constexpr Natural<N> shift_left_mod(Natural<N> a, std::size_t bits, const Natural<N>& p) {
  for (; bits > N * limb_bits; bits -= N * limb_bits) a = shift_left_mod(a, N * limb_bits, p);
  return reduce_mod(shift_left(resize<2 * N>(a), bits), p);
}

}  // namespace sternmul::detail::STERNMUL_ISA
