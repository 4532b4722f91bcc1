// Multiplication of a fixed base B without doublings, from a fixed-window table.
//
// Most of the work in k B is doubling. If B is known beforehand, that can be done once. The scalar
// is cut into windows of w bits, and each window gets its own table of multiples of B, already
// shifted to its place. A product is then one entry from each table, added up.
//
// The digits are odd and signed. None is zero, so every scalar takes the same steps, and a table
// needs only the 2^(w - 1) positive odd multiples. Take w = 2 and k = 45 = 1 - 1 * 4 + 3 * 16:
//
//     window   table          digit   term
//     0        B, 3 B         1       B
//     1        4 B, 12 B      -1      -4 B
//     2        16 B, 48 B     3       48 B
//
// Such digits only give odd numbers. So 44 is computed as 45, and B is subtracted under a mask.
//
// With several lanes, the windows are cut into one piece for each lane. Every lane sums its own
// piece, a window in each step, and the lanes are then added up in pairs.
//
// On P-256, w = 6 gives 43 tables of 32 points, and a product takes 42 additions. Eight lanes take
// 5 additions for their pieces and 3 to join them. The masked subtraction is one more. For a secret
// scalar, each look-up reads its whole table.
#pragma once

#include <new>

#include <sternmul/ecmul/prepared.hpp>
#include <sternmul/recoding/detail/built_once.hpp>

#include "mul/regular.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// A view of a fixed-window table: the base, the entries for each step, and scratch for building
/// them.
template <CurveGroup G>
class FixedWindow {
  using C = typename G::Curve;
  using Word = typename G::Word;
  using Element = typename G::Element;
  using Addend = typename G::Addend;
  static constexpr std::size_t lanes = lane_count<Word>;

 public:
  explicit FixedWindow(WindowTables windows)
      : base_(std::launder(reinterpret_cast<const Base<G>*>(windows.blocks))),
        tables_(std::launder(reinterpret_cast<const Addend*>(windows.blocks + base_blocks))),
        width_(windows.width) {}

  static constexpr std::size_t blocks(Width width) {
    const std::size_t row = steps(width) * sizeof(Addend) + sizeof(typename G::Scratch);
    return base_blocks + blocks_for(entries(width) * row);
  }

  static void build(const Point<C>& point, Width width, Block* storage) {
    const auto* base = new (storage) Base<G>(Base<G>::load(point));
    auto* tables = new (storage + base_blocks) Addend[steps(width) * entries(width)];
    auto* scratch =
        new (tables + steps(width) * entries(width)) typename G::Scratch[entries(width)];

    Element start = G::lift(base->addend);
    if constexpr (lanes > 1) {
      Element shifted = start;
      for (std::size_t piece = 1; piece < lanes; ++piece) {
        double_repeatedly<G>(shifted, steps(width) * width.bits());
        assign_where<Word>(equal(Word::indices(), Word{piece}), start, shifted);
      }
    }
    for (std::size_t step = 0; step < steps(width); ++step) {
      G::odd_multiples(G::addend(to_affine(G::fraction(start), Timing::variable)),
                       {tables + step * entries(width), entries(width)}, scratch, Timing::variable);
      double_repeatedly<G>(start, width.bits());
    }
  }

  /// The generator's table, built on first use.
  static WindowTables of_generator() { return built_once<build_for_generator>(); }

  /// Lane i gets scalars[i] times the base, for at most one reduced scalar a lane.
  [[gnu::noinline]] Element multiply(std::span<const Limbs<C>> scalars, Timing timing) const {
    Element sum;
    sum_pieces<lanes>(sum, scalars, timing);
    const Word low_limbs = gather_word<Word>(
        [&](std::size_t lane) { return scalars[source(lane, scalars.size())][0]; });
    subtract_where<G>(~is_odd(low_limbs), sum, base_->addend, timing);
    base_->correct(sum);
    return sum;
  }

  [[gnu::noinline]] Element multiply_vartime(std::span<const SignedLimbs<C>> scalars) const {
    std::array<Limbs<C>, lanes> residues;
    std::ranges::transform(scalars, residues.begin(), residue_vartime<C>);
    return multiply({residues.data(), scalars.size()}, Timing::variable);
  }

 private:
  static WindowTables build_for_generator() {
    // A secret reads every entry, so large entries and cheap additions favour a narrower table.
    constexpr bool is_narrow = 6 < coordinate_limbs<C> || (lanes > 1 && !ShortWeierstrass<C>);
    static constexpr Width width{is_narrow ? 5 : 6};
    static constinit std::array<Block, blocks(width)> storage{};
    build(Point<C>::generator(), width, storage.data());
    return {storage.data(), width};
  }

  static constexpr std::size_t base_blocks = blocks_for(sizeof(Base<G>));

  static constexpr std::size_t entries(Width width) { return std::size_t{1} << (width.bits() - 1); }
  static constexpr std::size_t steps(Width width) {
    return (regular_length(scalar_bits<C>, width) + lanes - 1) / lanes;
  }

  /// Which of `count` scalars `sum_pieces` leaves in a lane.
  static std::size_t source(std::size_t lane, std::size_t count) {
    std::size_t item = 0;
    for (std::size_t bit = lanes / 2; bit > 0; bit /= 2) {
      if ((lane & bit) != 0 && item + bit < count) item += bit;
    }
    return item;
  }

  /// Adds the sums of two adjacent runs of digits, `digits` in all. The cheaper addition fails on
  /// equal or opposite points. Up to a power of two, the operands' sum and difference are odd
  /// multiples of the base below 2^(w digits). While that is below the order, neither is the
  /// identity, so the cheaper addition is safe.
  template <class Term>
  void add_stretch(Element& sum, const Term& term, std::size_t digits, Timing timing) const {
    if (digits * width_.bits() < order_bits<C>) {
      G::add_distinct(sum, term);
    } else {
      G::add(sum, term, timing);
    }
  }

  /// Lane i gets k from bit i `piece_bits` up. A digit's sign comes from the bit above its window,
  /// so a bit is set above the last piece, and the top digit is positive with no special case. The
  /// cutting is done in the lanes because in general registers Zen 5 does the same steps a little
  /// faster when their results are zero, which would leak.
  static auto cut_into_pieces(const Limbs<C>& k, std::size_t piece_bits) {
    constexpr std::size_t most_bits = scalar_bits<C> / lanes + PreparedPoint<C>::max_width.bits();
    Words<Word, limb_count<C>> whole;
    for (std::size_t i = 0; i < whole.size(); ++i) whole[i] = Word{k[i]};
    Words<Word, limbs_for(most_bits + 1)> cut;
    for (std::size_t i = 0; i < cut.size(); ++i) cut[i] = word_at(whole, i * limb_bits);
    Word mark{Limb{1} << piece_bits % limb_bits};
    if constexpr (lanes > 1) {
      for (std::size_t lane = 1; lane < lanes; ++lane) {
        const auto is_own = equal(Word::indices(), Word{lane});
        for (std::size_t i = 0; i < cut.size(); ++i) {
          cut[i] = select(is_own, word_at(whole, lane * piece_bits + i * limb_bits), cut[i]);
        }
      }
      mark = select(equal(Word::indices(), Word{lanes - 1}), mark, Word{0});
    }
    cut[piece_bits / limb_bits] = cut[piece_bits / limb_bits] | mark;
    return cut;
  }

  /// Each lane gets the sum of the table entries for its piece of k | 1.
  [[gnu::noinline]] void pieces(Element& sum, const Limbs<C>& k, Timing timing) const {
    const std::size_t count = steps(width_);
    const auto cut = cut_into_pieces(k, count * width_.bits());
    // A term is looked up two steps before it is added, and signed one step before, so that the
    // processor waits for neither.
    std::array<Addend, 2> terms;
    std::array<Word, 2> signs;
    for (std::size_t step = 0; step < count + 2; ++step) {
      Addend& term = terms[step % 2];
      if (step == 2) sum = G::lift(term);
      if (step > 2) add_stretch(sum, term, step - 1, timing);
      if (step < count) {
        const auto digit = regular_digit<Word>(cut, width_, count + 1, step);
        new (&term) Addend(
            entry_at<G>({tables_ + step * entries(width_), entries(width_)}, digit.index, timing));
        signs[step % 2] = digit.negative;
      }
      if (step == 0 || step > count) continue;
      G::negate_where(is_odd(signs[(step - 1) % 2]), terms[(step - 1) % 2]);
    }
  }

  /// Leaves each of up to `Count` scalars with lanes / Count partial sums. Each level of the
  /// recursion adds neighbouring pieces, and packs the halved results of two vectors into one.
  template <std::size_t Count>
  [[gnu::noinline]] void sum_pieces(Element& sum, std::span<const Limbs<C>> scalars,
                                    Timing timing) const {
    if constexpr (Count == 1) {
      pieces(sum, scalars[0], timing);
    } else {
      constexpr std::size_t half = Count / 2;
      sum_pieces<half>(sum, scalars.first(std::min(half, scalars.size())), timing);
      Element other = sum;
      if (scalars.size() > half) sum_pieces<half>(other, scalars.subspan(half), timing);
      unzip(sum, other);
      add_stretch(sum, other, Count * steps(width_), timing);
    }
  }

  const Base<G>* base_;
  const Addend* tables_;
  Width width_;
};

}  // namespace sternmul::detail::STERNMUL_ISA
