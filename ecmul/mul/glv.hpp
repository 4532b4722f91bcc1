// Splitting a scalar in two of half the length, on curves with the endomorphism (beta x, y)
// (Gallant, Lambert and Vanstone, 2001). On other curves a scalar is its own single part.
#pragma once

#include "mul/scalars.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C>
concept HasEndomorphism = requires {
  C::beta;
};

template <class C>
struct Split {
  static constexpr std::size_t count = 1;
  using Parts = std::array<SignedLimbs<C>, count>;

  /// The parts of a reduced scalar are below 2^bits.
  static constexpr std::size_t bits = scalar_bits<C>;
  /// Parts below 2^safe_bits, not all zero, never give the identity.
  static constexpr std::size_t safe_bits = order_bits<C> - 1;

  static Parts of(const SignedLimbs<C>& k) { return {k}; }
};

/// k = k1 + k2 lambda modulo n, by rounding (k, 0) to the lattice of (u, -v) and (u + v, u).
template <HasEndomorphism C>
struct Split<C> {
  static constexpr std::size_t count = 2;
  using Parts = std::array<SignedLimbs<C>, count>;

  /// Rounding leaves at most half of each basis vector, so |k1| and |k2| are below u + v/2 + 2.
  static constexpr std::size_t bits =
      bit_length(add_mod(add_mod(C::u, shift_right(C::v, 1), C::n), {2}, C::n));
  /// A lattice vector (x, y) has x^2 - x y + y^2 >= n, so |x| or |y| is at least sqrt(n / 3).
  static constexpr std::size_t safe_bits = (order_bits<C> - 3) / 2;

  /// Constant time, for any magnitude.
  [[gnu::noinline]] static Parts of(const SignedLimbs<C>& k) {
    static constexpr Natural<2 * n> u_over_n = over_order(C::u);
    static constexpr Natural<2 * n> v_over_n = over_order(C::v);
    static constexpr Limbs<C> u_plus_v = add_mod(C::u, C::v, C::n);
    const Limbs<C> first = rounded_product(k.magnitude, u_over_n);
    const Limbs<C> second = rounded_product(k.magnitude, v_over_n);

    // Both parts are small, so two's complement arithmetic gives them exactly.
    Limbs<C> k1;
    Limbs<C> k2;
    sub_borrow(k1, k.magnitude, low_product(first, C::u));
    sub_borrow(k1, k1, low_product(second, u_plus_v));
    sub_borrow(k2, low_product(first, C::v), low_product(second, C::u));
    return {with_sign(k1, k.negative), with_sign(k2, k.negative)};
  }

 private:
  static constexpr std::size_t n = limb_count<C>;

  /// value / n, to 2 N limbs after the point.
  static constexpr Natural<2 * n> over_order(const Limbs<C>& value) {
    Natural<2 * n> quotient{};
    Natural<n + 1> rest = resize<n + 1>(value);
    for (std::size_t bit = 2 * n * limb_bits; bit-- > 0;) {
      add_carry(rest, rest, rest);
      Natural<n + 1> reduced{};
      if (sub_borrow(reduced, rest, resize<n + 1>(C::n)) != 0) continue;
      rest = reduced;
      quotient[bit / limb_bits] |= Limb{1} << (bit % limb_bits);
    }
    return quotient;
  }

  static Limbs<C> rounded_product(const Limbs<C>& k, const Natural<2 * n>& fraction) {
    const Natural<3 * n> exact = mul_wide(k, fraction);
    Limbs<C> rounded;
    add_carry(rounded, slice<2 * n, n>(exact), {exact[2 * n - 1] >> (limb_bits - 1)});
    return rounded;
  }

  static Limbs<C> low_product(const Limbs<C>& a, const Limbs<C>& b) {
    return resize<n>(mul_wide(a, b));
  }

  static SignedLimbs<C> with_sign(const Limbs<C>& twos_complement, Limb flip) {
    const Limb negative = twos_complement[n - 1] >> (limb_bits - 1);
    Limbs<C> negated;
    sub_borrow(negated, {}, twos_complement);
    return {select(Mask::from_bit(negative), negated, twos_complement), negative ^ flip};
  }
};

/// The parts of `scalar_at(lane)` in each lane.
template <class C, class Word, class Source>
std::array<Signed<Word, limb_count<C>>, Split<C>::count> split_lanes(const Source& scalar_at) {
  std::array<typename Split<C>::Parts, lane_count<Word>> split;
  for (std::size_t lane = 0; lane < split.size(); ++lane)
    split[lane] = Split<C>::of(scalar_at(lane));
  std::array<Signed<Word, limb_count<C>>, Split<C>::count> parts;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    parts[i] = {
        gather<Word, limb_count<C>>([&](std::size_t lane) { return split[lane][i].magnitude; }),
        gather_word<Word>([&](std::size_t lane) { return split[lane][i].negative; })};
  }
  return parts;
}

/// The most bits in any part and any lane, and at least one.
template <class Word, std::size_t N, std::size_t Count>
std::size_t longest_vartime(const std::array<Signed<Word, N>, Count>& parts) {
  Natural<N> united{1};
  for (const auto& part : parts) {
    for (std::size_t i = 0; i < N; ++i) {
      for (std::size_t lane = 0; lane < lane_count<Word>; ++lane) {
        united[i] |= lane_of(part.magnitude[i], lane);
      }
    }
  }
  return bit_length_vartime(united);
}

/// Fills one table of odd multiples for each of `parts` parts, one after the other.
template <class G>
void tabulate_parts(const typename G::Addend& base, std::size_t parts, typename G::Addend* tables,
                    std::size_t entries, typename G::Scratch* scratch, Timing timing) {
  G::odd_multiples(base, {tables, entries}, scratch, timing);
  if constexpr (HasEndomorphism<typename G::Curve>) {
    if (parts == 1) return;
    for (std::size_t i = 0; i < entries; ++i) tables[entries + i] = G::endomorphism(tables[i]);
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
