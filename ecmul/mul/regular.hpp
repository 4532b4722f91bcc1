// Variable-base multiplication by regular signed digits. The sequence of operations does not depend
// on the scalars, so it serves secrets, and lanes whose scalars differ.
#pragma once

#include <utility>

#include "group/points.hpp"
#include "mul/glv.hpp"
#include "mul/lookup.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The regular form recodes k | 1. This takes the surplus off again where k is even.
template <CurveGroup G>
[[gnu::noinline]] void subtract_where(typename G::Mask is_even, typename G::Element& sum,
                                      const typename G::Addend& base, Timing timing) {
  if (!needed<typename G::Word>(is_even, timing)) return;
  typename G::Element difference = sum;
  G::add(difference, G::negated(base), timing);
  assign_where<typename G::Word>(is_even, sum, difference);
}

/// A scalar and a base in each lane, ready for `regular_sum`.
template <CurveGroup G>
class RegularTerm {
  using C = typename G::Curve;
  using Word = typename G::Word;
  using Addend = typename G::Addend;

 public:
  static constexpr std::size_t parts = Split<C>::count;
  /// Each part needs a table, and has fewer digits to pay for it.
  static constexpr Width width{parts < 4 ? 5 : 4};

  /// `scalar_at(lane)` gives a lane's scalar.
  template <class Source>
  void set_scalars(const Source& scalar_at) {
    scalars_ = split_lanes<C, Word>(scalar_at);
  }

  [[gnu::noinline]] void set_base(const Addend& base, Timing timing) {
    std::array<typename G::Scratch, entries> scratch;
    tabulate_parts<G>(base, parts, tables_.data(), entries, scratch.data(), timing);
  }

  [[nodiscard]] std::size_t bits_vartime() const { return longest_vartime(scalars_); }

  [[nodiscard]] Addend multiple(std::size_t part, std::size_t length, std::size_t place,
                                Timing timing) const {
    // One point across the lanes also cuts its digits there: in general registers, Zen 5 does the
    // same steps a little faster when their results are zero.
    using Index = typename G::Index;
    Words<Index, limb_count<C>> magnitude;
    STERNMUL_UNROLL
    for (std::size_t i = 0; i < magnitude.size(); ++i) {
      magnitude[i] = Index{scalars_[part].magnitude[i]};
    }
    auto digit = regular_digit<Index>(magnitude, width, length, place);
    digit.negative = digit.negative ^ Index { scalars_[part].negative };
    return multiple_for<G>({&tables_[part * entries], entries}, digit, timing);
  }

  void subtract_surplus(typename G::Element& sum, Timing timing) const {
    for (std::size_t part = 0; part < parts; ++part) {
      Addend base = tables_[part * entries];
      G::negate_where(is_odd(scalars_[part].negative), base);
      subtract_where<G>(~is_odd(scalars_[part].magnitude[0]), sum, base, timing);
    }
  }

 private:
  static constexpr std::size_t entries = std::size_t{1} << (width.bits() - 1);

  std::array<Signed<Word, limb_count<C>>, parts> scalars_;
  std::array<Addend, parts * entries> tables_;
};

/// The sum of the terms, lane by lane, for parts below 2^bits. A companion adds its own term at
/// each place. In constant time there is no companion.
///
/// With one base, the operands of an addition are multiples of it whose sum and difference have an
/// odd, so non-zero, coefficient below 2^reach. While that is within `safe_bits` they cannot
/// coincide or cancel, and the cheap formula is right. The last window or two pay for the full one.
template <CurveGroup G, class... Companion>
[[gnu::noinline]] typename G::Element regular_sum(std::span<const RegularTerm<G>> terms,
                                                  std::size_t bits, Timing timing,
                                                  const Companion&... companion) {
  constexpr Width width = RegularTerm<G>::width;
  const std::size_t length = regular_length(bits, width);
  typename G::Element sum = G::lift(terms[0].multiple(0, length, length - 1, timing));
  for (std::size_t place = length; place-- > 0;) {
    const std::size_t reach = std::max(bits - width.bits() * place, width.bits() + 1) + 1;
    const bool distinct =
        terms.size() + sizeof...(companion) == 1 && reach <= Split<typename G::Curve>::safe_bits;
    // The top place's first multiple started the sum.
    std::size_t first_part = place + 1 == length ? 1 : 0;
    std::size_t doublings = place + 1 == length ? 0 : width.bits();
    for (const RegularTerm<G>& term : terms) {
      for (std::size_t part = std::exchange(first_part, 0); part < RegularTerm<G>::parts; ++part) {
        const typename G::Addend multiple = term.multiple(part, length, place, timing);
        // After a place's first look-up, so that its addition does not wait for it.
        double_repeatedly<G>(sum, std::exchange(doublings, 0));
        if (distinct) {
          G::add_distinct(sum, multiple);
        } else {
          G::add(sum, multiple, timing);
        }
      }
    }
    (companion.add_place_vartime(sum, length, place), ...);
  }
  for (const RegularTerm<G>& term : terms) term.subtract_surplus(sum, timing);
  return sum;
}

/// `scalar_at(lane)` times the base. In constant time the scalars must be reduced.
template <CurveGroup G, class Source>
typename G::Element regular_product(const Source& scalar_at, const Base<G>& base, Timing timing) {
  RegularTerm<G> term;
  term.set_scalars(scalar_at);
  term.set_base(base.addend, timing);
  const std::size_t bits =
      timing == Timing::constant ? Split<typename G::Curve>::bits : term.bits_vartime();
  typename G::Element multiple = regular_sum<G>({&term, 1}, bits, timing);
  base.correct(multiple);
  return multiple;
}

}  // namespace sternmul::detail::STERNMUL_ISA
