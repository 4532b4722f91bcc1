// Many running sums of affine points, whose additions share one inversion.
//
// Adding two affine points takes the slope between them, rise / run, and a division costs far more
// than the rest. Montgomery's trick inverts many runs at once. A forward pass multiplies them
// together, that product is inverted, and a backward pass peels the factors off again. Modulo 13,
// the runs 2, 3 and 5 have the running products 2, 6 and 4, and 1/4 is 10. Then
//
//     1/5 = 10 * 6 = 8      1/6 = 10 * 5 = 11      1/3 = 11 * 2 = 9      1/2 = 11 * 3 = 7
//
// The trick needs additions that are independent, and two additions to one running sum are not. So
// each sum has a slot, which holds at most one point. A point that finds the slot empty waits
// there. A point that finds it full leaves with the waiting one, as a pair. When a batch of pairs
// has been added, each result arrives at its slot like any other point. With A, B, C, D and E for
// one slot:
//
//     the batch adds            and the slot holds
//     A + B and C + D           E
//     E + (A + B)               C + D
//     (C + D) + (E + A + B)     nothing, until this result arrives
//
// Five points take four additions, as they would one by one. So a crowded slot costs no more than a
// quiet one, and the other slots fill the rest of each batch.
//
// An addition costs 5M + 1S and its share of the inversion, where a Jacobian one takes 11 products.
#pragma once

#include <cstdint>
#include <utility>

#include "group/jacobian.hpp"
#include "mul/cells.hpp"
#include "runtime/arena.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// `G` is a `Jacobian`, of which only the addends are used. The time depends on everything.
template <class G>
class SlotSums {
  using F = typename G::Coordinate;
  using Word = typename G::Word;
  using Mask = typename G::Mask;
  using Addend = typename G::Addend;
  static constexpr std::size_t lanes = lane_count<Word>;

 public:
  using Stored = Cell<Word, Addend>;

  /// A point or its negative, or nothing, which stands for the identity. It is the address of a
  /// cell, with two flags in the low bits: 1 negates the point, and 2 marks a cell of our own pool.
  class Term {
   public:
    Term() = default;
    /// The cell must last as long as the sums.
    Term(const Stored& cell, Limb negative)
        : address_(reinterpret_cast<const char*>(&cell) + negative) {}

    [[nodiscard]] bool exists() const { return address_ != nullptr; }
    [[nodiscard]] Limb negative() const { return flags() & 1; }
    [[nodiscard]] const Stored& cell() const {
      return *reinterpret_cast<const Stored*>(address_ - flags());
    }

   private:
    friend SlotSums;

    static Term pooled(const Stored& cell, Limb negative) { return {cell, negative + 2}; }
    [[nodiscard]] Limb is_pooled() const { return flags() >> 1; }
    [[nodiscard]] Limb flags() const { return reinterpret_cast<std::uintptr_t>(address_) & 3; }

    const char* address_;
  };

  /// The vectors of pairs in a batch. With this many, the inversion takes a few percent of the
  /// time, and the batch still fits in the level 2 cache.
  static constexpr std::size_t vectors = lanes == 1 ? 512 : 128;
  /// The most additions that are pending.
  static constexpr std::size_t capacity = vectors * lanes;

  /// At most `most_filled` of the slots may hold a term at once.
  SlotSums(std::size_t slots, std::size_t most_filled)
      : arena_(Arena::room<Term>(slots) + Arena::room<Batch>(1) +
               Arena::room<Stored*>(pool_size(most_filled) + 1) +
               Arena::room<Stored>(pool_size(most_filled))),
        slots_(arena_.take<Term>(slots)),
        batch_(arena_.take<Batch>(1)),
        spares_(arena_.take<Stored*>(pool_size(most_filled) + 1)),
        pool_(arena_.take<Stored>(pool_size(most_filled))) {
    std::fill_n(slots_, slots, Term{});
  }

  STERNMUL_INLINE void add_vartime(std::size_t slot, Term term) {
    arrive(slot, term, pending_);
    while (pending_ == capacity) add_pairs();
  }

  /// Does every pending addition. Each slot then holds its whole sum.
  void finish_vartime() {
    while (pending_ > 0) add_pairs();
  }

  /// Empties a slot. The term may be added once, and so may each `copy_of` it.
  Term take(std::size_t slot) { return std::exchange(slots_[slot], Term{}); }

  Term copy_of(Term term) {
    if (term.is_pooled() == 0) return term;
    return Term::pooled(allocate() = term.cell(), term.negative());
  }

 private:
  struct Pair {
    Term first, second;
    std::size_t slot;
  };

  /// Saved for a vector of pairs on the forward pass of the shared inversion, to finish each
  /// addition on the backward pass. The slope is `rise` over `run`, and `rise` has been multiplied
  /// by all earlier runs. `cancels` is 1 in a lane whose sum is the identity.
  struct Chord {
    Addend first;
    F second_x, run, rise;
    Word cancels;
  };

  static constexpr std::size_t vectors_in_step = 8;
  /// How many pairs ahead the points are prefetched.
  static constexpr std::size_t lead = lanes == 1 ? 4 : 2 * lanes;

  struct Batch {
    std::array<Chord, vectors> chords;
    std::array<Pair, capacity + lanes + lead> pairs;
    Stored scrap;
  };

  /// The most cells in use at once: one for each filled slot, two for each pending pair, and two
  /// for a term and its copy that the caller has taken out.
  static std::size_t pool_size(std::size_t filled) { return filled + 2 * capacity + 2; }

  /// The term waits in its slot, or leaves as a pair with the term that waits there. A branch on
  /// that would often be mispredicted, so the pair is always written, and only counted if it is
  /// one.
  STERNMUL_INLINE void arrive(std::size_t slot, Term term, std::size_t& pending) {
    const std::array<Term, 2> outcomes{term, Term{}};
    const Term waiting = slots_[slot];
    const std::size_t pairs_off = waiting.exists() ? 1 : 0;
    batch_->pairs[pending] = {waiting, term, slot};
    slots_[slot] = outcomes[pairs_off];
    pending += pairs_off;
  }

  STERNMUL_INLINE Stored& allocate() {
    return spare_count_ > 0 ? *spares_[--spare_count_] : pool_[used_++];
  }

  [[gnu::noinline]] void add_pairs() {
    const std::size_t count = pending_;
    Pair* pairs = batch_->pairs.data();
    Chord* chords = batch_->chords.data();
    std::fill_n(pairs + count, lanes + lead, pairs[count - 1]);
    const std::size_t filled = (count + lanes - 1) / lanes;

    F running = unit<F>;
    for (std::size_t i = 0; i < filled; ++i) draw_chord(pairs + i * lanes, chords[i], running);
    release_operands(count);
    running = inverse(running, Timing::variable);
    // The backward pass. Each step is done for several vectors before the next step, so that the
    // processor has independent products to overlap.
    for (std::size_t end = filled; end > 0;) {
      const std::size_t first = end - std::min(end, vectors_in_step);
      for (std::size_t i = end; i-- > first;) find_slope(chords[i], running);
      for (std::size_t i = first; i < end; ++i) find_x(chords[i]);
      for (std::size_t i = first; i < end; ++i) {
        store_sums(chords[i], pairs + i * lanes, std::min(lanes, count - i * lanes));
      }
      end = first;
    }

    // The sums arrive at their slots. A pair that this forms overwrites one that has been read.
    std::size_t pending = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (pairs[i].first.exists()) arrive(pairs[i].slot, pairs[i].first, pending);
    }
    pending_ = pending;
  }

  void release_operands(std::size_t count) {
    std::size_t spare_count = spare_count_;
    for (const Pair& pair : std::span(batch_->pairs).first(count)) {
      for (const Term term : {pair.first, pair.second}) {
        spares_[spare_count] = const_cast<Stored*>(&term.cell());
        spare_count += term.is_pooled();
      }
    }
    spare_count_ = spare_count;
  }

  /// The forward pass for one vector of pairs. The sum keeps the first term's sign as its flag, so
  /// only the second term may need negating.
  STERNMUL_INLINE static void draw_chord(const Pair* pairs, Chord& chord, F& running) {
    STERNMUL_UNROLL
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      pairs[lead + lane].first.cell().prefetch();
      pairs[lead + lane].second.cell().prefetch();
    }
    const Mask differ = is_odd(gather_word<Word>(
        [&](std::size_t lane) { return pairs[lane].first.flags() ^ pairs[lane].second.flags(); }));
    chord.first = Stored::load([&](std::size_t lane) -> auto& { return pairs[lane].first.cell(); });
    const Addend second =
        Stored::load([&](std::size_t lane) -> auto& { return pairs[lane].second.cell(); });
    chord.second_x = second.x;
    chord.run = second.x - chord.first.x;
    chord.cancels = Word{0};
    const auto rise = signed_by(differ, second.y) - chord.first.y;
    if (any_vartime(is_zero(chord.run))) {
      chord.rise = product(draw_tangents(chord, rise), running);
      running = product(running, chord.run);
      return;
    }
    const auto& factor = as_operand(rise);
    const auto next = running * chord.run;
    const auto scaled_rise = factor * running;
    running = next;
    chord.rise = scaled_rise;
  }

  /// Handles the lanes whose points have the same x, since a run of zero would spoil the whole
  /// batch. Equal points get the tangent's slope, and opposite ones are marked as cancelling.
  /// Returns the rises.
  [[gnu::noinline]] static F draw_tangents(Chord& chord, const F& rise) {
    const Mask same_x = is_zero(chord.run);
    const Mask doubles = same_x & is_zero(rise) & ~is_zero(chord.first.y);
    chord.cancels = to_bit<Word>(same_x & ~doubles);
    chord.run = select(doubles, chord.first.y, select(same_x, unit<F>, chord.run));
    return select(doubles, G::tangent_rise(chord.first), rise);
  }

  /// `running` is the inverse of the product of the runs up to this one. The slope replaces the
  /// rise.
  STERNMUL_INLINE static void find_slope(Chord& chord, F& running) {
    const auto earlier = running * chord.run;
    const auto slope = chord.rise * running;
    running = earlier;
    chord.rise = slope;
  }

  /// Puts the sum's x in `second_x`, and the first point's x minus that in `run`, ready for y.
  STERNMUL_INLINE static void find_x(Chord& chord) {
    const auto x = square(chord.rise) - chord.first.x - chord.second_x;
    chord.second_x = x;
    chord.run = chord.first.x - chord.second_x;
  }

  /// Leaves each sum as the first term of its pair.
  STERNMUL_INLINE void store_sums(const Chord& chord, Pair* pairs, std::size_t count) {
    const F y = chord.rise * chord.run - chord.first.y;
    Stored::store({chord.second_x, y}, [&](std::size_t lane) -> Stored& {
      if (lane >= count || lane_of(chord.cancels, lane) != 0) {
        pairs[lane].first = Term{};
        return batch_->scrap;
      }
      Stored& cell = allocate();
      pairs[lane].first = Term::pooled(cell, pairs[lane].first.negative());
      return cell;
    });
  }

  Arena arena_;
  Term* slots_;
  Batch* batch_;
  /// Cells for sums. The latest to be released is used first, so few of them are ever touched.
  Stored** spares_;
  Stored* pool_;
  std::size_t used_ = 0;
  std::size_t spare_count_ = 0;
  std::size_t pending_ = 0;
};

}  // namespace sternmul::detail::STERNMUL_ISA
