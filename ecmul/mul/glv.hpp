// Splitting a scalar into short parts, one for each power of a curve's endomorphism: two (Gallant,
// Lambert and Vanstone, 2001) or, on G2, four (Galbraith, Lin and Scott, 2009). On other curves a
// scalar has a single part, which saves one bit.
#pragma once

#include "mul/lattice.hpp"
#include "mul/scalars.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class C>
struct Split {
  static constexpr std::size_t count = 1;
  using Parts = std::array<SignedLimbs<C>, count>;

  /// The parts of a reduced scalar are below 2^bits.
  static constexpr std::size_t bits = scalar_bits<C> - 1;
  /// Parts below 2^safe_bits, not all zero, never give the identity.
  static constexpr std::size_t safe_bits = order_bits<C> - 1;

  /// Constant time. A magnitude in the upper half of the residues gives way to the order less it.
  static Parts of(const SignedLimbs<C>& k) {
    Limbs<C> rest;
    const Mask is_past = Mask::from_bit(sub_borrow(rest, group_order<C>, k.magnitude));
    const Mask is_nearer = less(rest, k.magnitude) & ~is_past;
    return {{{select(is_nearer, rest, k.magnitude), k.negative ^ (is_nearer.word() & 1)}}};
  }
};

/// k = k0 + k1 lambda + ... modulo n, by rounding (k, 0, ...) to the lattice.
template <HasEndomorphism C>
struct Split<C> {
  static constexpr std::size_t count = Lattice<C>::size;
  using Parts = std::array<SignedLimbs<C>, count>;

  static constexpr std::size_t bits = Lattice<C>::bits;
  /// lambda is a third or twelfth root of unity, so a lattice vector is a cyclotomic integer whose
  /// norm n divides. That norm is at most (count times its largest entry)^count.
  static constexpr std::size_t safe_bits = (order_bits<C> - 1) / count - count / 2;

  /// Constant time, for any magnitude.
  [[gnu::noinline]] static Parts of(const SignedLimbs<C>& k) {
    // The parts are short, so two's complement arithmetic on few limbs gives them exactly.
    std::array<Short, count> rest{resize<short_limbs>(k.magnitude)};
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < count; ++i) {
      const Short multiple = rounded_product(k.magnitude, rows[i].weight);
      STERNMUL_UNROLL
      for (std::size_t j = 0; j < count; ++j) {
        sub_borrow(rest[j], rest[j], resize<short_limbs>(mul_wide(multiple, rows[i].entries[j])));
      }
    }
    Parts parts;
    STERNMUL_UNROLL
    for (std::size_t j = 0; j < count; ++j) parts[j] = with_sign(rest[j], k.negative);
    return parts;
  }

 private:
  static constexpr std::size_t short_limbs = limbs_for(bits + 1);
  static constexpr std::size_t precision = Lattice<C>::precision;
  using Short = Natural<short_limbs>;

  struct Row {
    Natural<precision> weight;
    std::array<Short, count> entries;
  };

  static constexpr std::array<Row, count> rows = [] {
    std::array<Row, count> all{};
    for (std::size_t i = 0; i < count; ++i) {
      all[i].weight = Lattice<C>::weight(i);
      for (std::size_t j = 0; j < count; ++j) {
        all[i].entries[j] = Lattice<C>::oriented(i, j).template low_limbs<short_limbs>();
      }
    }
    return all;
  }();

  STERNMUL_INLINE static Short rounded_product(const Limbs<C>& k,
                                               const Natural<precision>& weight) {
    const auto exact = mul_wide(k, weight);
    Short rounded;
    add_carry(rounded, slice<precision, short_limbs>(exact),
              {exact[precision - 1] >> (limb_bits - 1)});
    return rounded;
  }

  STERNMUL_INLINE static SignedLimbs<C> with_sign(const Short& twos_complement, Limb flip) {
    const Limb negative = twos_complement.back() >> (limb_bits - 1);
    Short negated;
    sub_borrow(negated, {}, twos_complement);
    return {resize<limb_count<C>>(select(Mask::from_bit(negative), negated, twos_complement)),
            negative ^ flip};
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
    for (std::size_t i = entries; i < parts * entries; ++i) {
      tables[i] = G::endomorphism(tables[i - entries]);
    }
  }
}

}  // namespace sternmul::detail::STERNMUL_ISA
