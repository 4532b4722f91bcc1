// One thread's share of a large sum of products, by Pippenger's bucket method on affine points.
//
// Multiplying each point on its own would repeat the doublings for every term. Instead the scalars
// are cut into windows of w bits, with signed digits. Each window has a bucket for every magnitude
// m of a digit, and a point is added to the bucket of its digit, or subtracted from it. What
// remains is to count bucket m a total of m times.
//
// The usual way keeps running sums over the buckets, in which each addition waits for the last, so
// they cannot share an inversion. We write m = row 2^k + column, for k = w / 2, and add the bucket
// to a sum for its row and a sum for its column. Each of those is then added to one slot for every
// bit that is set in its number. Bit slot i counts 2^i times. The additions of each stage are
// independent, and slot_sums.hpp does them in batches.
//
// Take 11 P + 29 Q with w = 3 and k = 1. The digits are 11 = 3 + 1 * 8 and 29 = -3 + 4 * 8.
//
//     window from bit   bucket   holds   goes to              and then to bit
//     0                 3        P - Q   column 1 and row 1   0 and 1
//     3                 1        P       column 1             3
//     3                 4        Q       row 2                5
//
// The bit slots give (1 + 2) (P - Q) + 8 P + 32 Q, which is the sum.
//
// A window costs at most one affine addition for each term, and two for each of its 2^(w - 1)
// buckets. Its rows and columns are few beside those. Only the last pass, over the bit slots,
// doubles.
#pragma once

#include "mul/buckets.hpp"
#include "mul/slot_sums.hpp"
#include "runtime/sum_plan.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// One of the short parts into which an endomorphism splits a scalar. On a curve with no
/// endomorphism there is one part: the scalar's residue that is nearest to zero.
template <class C>
struct ShortPart {
  static constexpr std::size_t bits = Split<C>::bits;

  Natural<limbs_for(bits)> magnitude;
  Limb negative;
};

template <class G>
class AffineBuckets {
  using C = typename G::Curve;
  using Word = typename G::Word;
  using Sums = SlotSums<G>;
  using Term = typename Sums::Term;

 public:
  using Stored = typename Sums::Stored;

  /// Prepared bases keep copies of each point, multiplied by powers of two, whose digits share the
  /// buckets. Copy j of the point for parts[i] is cells[j `copy_size` + i].
  struct Terms {
    const ShortPart<C>* parts;
    const Stored* cells;
    std::size_t copy_size;
  };

  /// The sum of one task of the plan, in the first lane.
  [[gnu::noinline]] static typename G::Element sum_vartime(const Terms& terms, const SumPlan& plan,
                                                           std::size_t task) {
    const std::size_t parts = plan.shape().parts;
    const std::size_t start = plan.start_of(task);
    const std::size_t end = plan.start_of(task + 1);
    if (start >= end) return G::identity();
    const std::size_t first = start / parts;
    const std::size_t windows = (end - 1) / parts + 1 - first;

    AffineBuckets buckets(plan, first, windows);
    for (std::size_t i = 0; i < windows; ++i) {
      const std::size_t offset = (first + i) * parts;
      buckets.fill(terms, i, std::max(start, offset) - offset, std::min(end - offset, parts));
      // The window before this one has few additions still pending. Emptying its buckets now frees
      // their cells, which keeps the pool small enough for the cache.
      if (i > 0) buckets.empty_buckets(i - 1);
    }
    buckets.sums_.finish_vartime();
    for (std::size_t i = 0; i < windows; ++i) buckets.empty_buckets(i);
    buckets.sums_.finish_vartime();
    for (std::size_t i = 0; i < windows; ++i) buckets.empty_rows_and_columns(i);
    buckets.sums_.finish_vartime();
    return buckets.sum_bits();
  }

 private:
  AffineBuckets(const SumPlan& plan, std::size_t first_window, std::size_t windows)
      : plan_(plan),
        first_window_(first_window),
        column_bits_(plan.widest() / 2),
        side_((std::size_t{1} << column_bits_) + 1),
        window_slots_((std::size_t{1} << (plan.widest() - 1)) + 1 + 2 * side_),
        // At most two windows have full buckets at once. An earlier window holds only its rows, its
        // columns, and the results of additions that were pending when it was emptied.
        sums_(columns(windows),
              std::min(columns(windows), columns(2) + windows * (2 * side_ + Sums::capacity))) {}

  // The slots start with one for each bit. Then each window has its columns, rows and buckets, and
  // these functions give the first slot of each.
  [[nodiscard]] std::size_t columns(std::size_t window) const {
    return plan_.bits() + window * window_slots_;
  }
  [[nodiscard]] std::size_t rows(std::size_t window) const { return columns(window) + side_; }
  [[nodiscard]] std::size_t buckets(std::size_t window) const { return rows(window) + side_; }

  [[nodiscard]] std::size_t first_bit(std::size_t window) const {
    return plan_.first_bit(first_window_ + window);
  }
  [[nodiscard]] std::size_t width(std::size_t window) const {
    return first_bit(window + 1) - first_bit(window);
  }

  [[gnu::noinline]] void fill(const Terms& terms, std::size_t window, std::size_t from,
                              std::size_t to) {
    const std::size_t bits = width(window);
    const std::size_t slots = buckets(window);
    for (std::size_t copy = 0; copy < plan_.copies(); ++copy) {
      const std::size_t bit = copy * plan_.shape().stride + first_bit(window);
      const Stored* cells = terms.cells + copy * terms.copy_size;
      for (std::size_t i = from; i < to; ++i) {
        const ShortPart<C>& part = terms.parts[i];
        const auto digit = booth_window<Limb>(part.magnitude, bit, bits);
        if (digit.magnitude == 0) continue;
        sums_.add_vartime(slots + digit.magnitude, Term(cells[i], digit.negative ^ part.negative));
      }
    }
  }

  [[gnu::noinline]] void empty_buckets(std::size_t window) {
    const std::size_t largest = std::size_t{1} << (width(window) - 1);
    const std::size_t slots = buckets(window);
    for (std::size_t m = 1; m <= largest; ++m) {
      const Term term = sums_.take(slots + m);
      if (!term.exists()) continue;
      const std::size_t row = m >> column_bits_;
      const std::size_t column = m & low_bits(column_bits_);
      if (row != 0) sums_.add_vartime(rows(window) + row, column != 0 ? sums_.copy_of(term) : term);
      if (column != 0) sums_.add_vartime(columns(window) + column, term);
    }
  }

  void empty_rows_and_columns(std::size_t window) {
    for (std::size_t m = 1; m < side_; ++m) {
      add_to_bits(sums_.take(columns(window) + m), m, first_bit(window));
      add_to_bits(sums_.take(rows(window) + m), m, first_bit(window) + column_bits_);
    }
  }

  /// Adds m 2^shift times the term.
  [[gnu::noinline]] void add_to_bits(Term term, std::size_t m, std::size_t shift) {
    while (term.exists() && m != 0) {
      const auto bit = static_cast<std::size_t>(std::countr_zero(m));
      m &= m - 1;
      sums_.add_vartime(shift + bit, m != 0 ? sums_.copy_of(term) : term);
    }
  }

  /// The sum of 2^i times bit slot i, by Horner's rule. Each lane takes its own range of bits.
  typename G::Element sum_bits() {
    constexpr std::size_t lanes = lane_count<Word>;
    static constexpr Stored nothing{};
    const std::size_t steps = (plan_.bits() + lanes - 1) / lanes;
    typename G::Element sum = G::identity();
    for (std::size_t step = steps; step-- > 0;) {
      std::array<Term, lanes> terms;
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const std::size_t bit = lane * steps + step;
        terms[lane] = bit < plan_.bits() ? sums_.take(bit) : Term{};
        if (!terms[lane].exists()) terms[lane] = Term(nothing, 0);
      }
      auto addend = Stored::load([&](std::size_t lane) -> auto& { return terms[lane].cell(); });
      G::negate_where(
          is_odd(gather_word<Word>([&](std::size_t lane) { return terms[lane].negative(); })),
          addend);
      G::twice(sum);
      const typename G::Element before = sum;
      G::add(sum, addend, Timing::variable);
      assign_where<Word>(is_zero(addend.y), sum, before);
    }
    sum_lanes<G>(sum, steps, Timing::variable);
    return sum;
  }

  const SumPlan& plan_;
  std::size_t first_window_;
  std::size_t column_bits_;
  /// Room for the rows, and for the columns.
  std::size_t side_;
  std::size_t window_slots_;
  Sums sums_;
};

}  // namespace sternmul::detail::STERNMUL_ISA
