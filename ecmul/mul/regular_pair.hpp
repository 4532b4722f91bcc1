// u G + v Q for different public scalars in each lane. The generator's digits are twice as wide as
// Q's, and share its doublings.
#pragma once

#include <sternmul/recoding/detail/built_once.hpp>

#include "mul/cells.hpp"
#include "mul/regular.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// A multiple of the generator in each lane, as a companion for `regular_sum`.
template <CurveGroup G>
class GeneratorTerm {
  using C = typename G::Curve;
  using Word = typename G::Word;
  using Addend = typename G::Addend;
  static constexpr std::size_t parts = Split<C>::count;

 public:
  template <class Source>
  explicit GeneratorTerm(const Source& scalar_at)
      : table_(built_once<Table::build>()), scalars_(split_lanes<C, Word>(scalar_at)) {}

  [[nodiscard]] std::size_t bits_vartime() const { return longest_vartime(scalars_); }

  /// Adds what belongs at a place of the narrow form, which has `length` digits.
  void add_place_vartime(typename G::Element& sum, std::size_t length, std::size_t place) const {
    if (place % 2 != 0) return;
    for (std::size_t part = 0; part < parts; ++part) {
      const auto& [magnitude, negative] = scalars_[part];
      const auto digit = regular_digit<Word>(magnitude, width, (length + 1) / 2, place / 2);
      G::add(sum, multiple(part, digit.index, digit.negative ^ negative), Timing::variable);
      if (place != 0) continue;
      subtract_where<G>(~is_odd(magnitude[0]), sum, multiple(part, Word{0}, negative),
                        Timing::variable);
    }
  }

 private:
  static constexpr Width width{2 * RegularTerm<G>::width.bits()};
  static constexpr std::size_t entries = std::size_t{1} << (width.bits() - 1);
  static_assert(order_bits<C> > width.bits(), "the table would reach the identity");

  /// The odd multiples, built on first use.
  struct Table {
    std::array<Cell<Word, Addend>, parts * entries> cells;

    static Table build() { return {}; }

    /// A vector at a time, so that it needs no heap: lane i starts at (2 i + 1) G, and all lanes
    /// step by the same multiple.
    Table() {
      constexpr std::size_t lanes = lane_count<Word>;
      const Addend generator = Base<G>::load(Point<C>::generator()).addend;
      typename G::Element vector = G::lift(generator);
      typename G::Element step = vector;
      for (std::size_t multiple = 2; multiple <= 2 * lanes; ++multiple) {
        G::add(step, generator, Timing::variable);
        assign_where<Word>(equal(Word::indices() + Word::indices() + Word{1}, Word{multiple}),
                           vector, step);
      }
      for (std::size_t first = 0; first < entries; first += lanes) {
        Addend addend = G::addend(to_affine(G::fraction(vector), Timing::variable));
        for (std::size_t part = 0; part < parts; ++part) {
          Cell<Word, Addend>::store(
              addend, [&](std::size_t lane) -> auto& {
                return cells[part * entries + first + lane];
              });
          if constexpr (HasEndomorphism<C>) addend = G::endomorphism(addend);
        }
        G::add(vector, step, Timing::variable);
      }
    }
  };

  [[gnu::noinline]] Addend multiple(std::size_t part, const Word& index,
                                    const Word& negative) const {
    Addend addend = Cell<Word, Addend>::load([&](std::size_t lane) -> const auto& {
      return table_.cells[part * entries + lane_of(index, lane)];
    });
    G::negate_where(is_odd(negative), addend);
    return addend;
  }

  const Table& table_;
  std::array<Signed<Word, limb_count<C>>, parts> scalars_;
};

/// u[i] G + v[i] Q[i] in lane i.
template <CurveGroup G, class C = typename G::Curve>
typename G::Element regular_pair_vartime(const SignedLimbs<C>* u, const SignedLimbs<C>* v,
                                         In<Point<C>> q) {
  const Run run{0, q.size()};
  const Base<G> base = Base<G>::load(q, run);
  const GeneratorTerm<G> generator([&](std::size_t lane) { return u[run.item(lane)]; });
  RegularTerm<G> term;
  term.set_scalars([&](std::size_t lane) {
    return base.is_finite(lane) ? v[run.item(lane)] : SignedLimbs<C>{};
  });
  term.set_base(base.addend, Timing::variable);
  const std::size_t bits = std::max(term.bits_vartime(), generator.bits_vartime());
  return regular_sum<G>({&term, 1}, bits, Timing::variable, generator);
}

}  // namespace sternmul::detail::STERNMUL_ISA
