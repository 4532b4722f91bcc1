// The cheapest way to n by Horner's rule over a set of digits.
//
// At place i, Horner's rule holds (n >> i) - c for some carry c. A step to the place below doubles
// that and may add a digit, so digits may overlap and borrow from each other. This is a shortest
// path through the states (i, c), exact for the carries within a window. A row of states is an
// array of bytes, and a digit costs one vector minimum for each 64 carries.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "strategy.hpp"

namespace sternmul::detail {

/// A cost, in a unit that makes an addition `addition_score`.
using Score = std::int64_t;
inline constexpr Score addition_score = 1024;
inline constexpr Score no_score = Score{1} << 40;

/// A digit too large for the window of carries. No other is added in the `span` places above it,
/// which leaves it at most one move at each place.
struct LongDigit {
  struct Move {
    std::int16_t from = -1, to = -1;  ///< Columns, `span` places apart; -1 if there is no move.
  };
  std::size_t span = 0;
  std::vector<Move> moves;  ///< By the lower place. Empty if there is none at all.
};

/// The caller's own name for a value comes back in a path.
using DigitName = std::int32_t;

struct DigitSet {
  struct Short {
    std::int32_t value;
    DigitName name;
  };
  struct Long {
    const LongDigit* digit;
    bool subtracted;
    DigitName name;
  };
  /// A state that holds a value which is there already.
  struct Start {
    std::size_t place, column;
    Score score;  ///< That of the doublings still to come.
    DigitName name;
  };

  std::vector<Short> shorts;
  std::vector<Long> longs;
  std::vector<Start> starts;
};

struct PlacedDigit {
  std::size_t place;
  DigitName name;
  bool subtracted;
};

class Trellis {
 public:
  /// `width` is the number of carries: a power of two from 64 to 2^14.
  Trellis(const mpz_class& n, bool subtraction, std::size_t width);

  /// Short digits are below this in magnitude.
  [[nodiscard]] std::int32_t short_limit() const { return 2 * reach_; }
  [[nodiscard]] std::int32_t carry_of(std::size_t column) const {
    return static_cast<std::int32_t>(column) - zero_column_;
  }
  /// `digit` may be negative.
  [[nodiscard]] LongDigit long_digit(const mpz_class& digit);
  /// The states that hold `value`, without score and name.
  [[nodiscard]] std::vector<DigitSet::Start> states_of(const mpz_class& value) const;

  /// The score of the cheapest path, or no_score.
  Score shortest(const DigitSet& digits);
  /// That path, from its start down. Follows a call to `shortest` that found one.
  [[nodiscard]] std::vector<PlacedDigit> path(const DigitSet& digits) const;

  /// The work of the calls to `shortest` and `long_digit` since this was last asked.
  std::uint64_t take_work() { return std::exchange(work_, 0); }

 private:
  [[nodiscard]] std::uint8_t* row(std::size_t place) { return &cells_[(place + 1) * stride_]; }
  [[nodiscard]] Score score_at(std::size_t place, std::ptrdiff_t column) const;
  [[nodiscard]] std::uint64_t bits_from(std::size_t place) const;
  [[nodiscard]] std::ptrdiff_t column_above(std::size_t place, std::ptrdiff_t column,
                                            std::int32_t digit) const;
  template <class Loops>
  void fill_rows(const DigitSet& digits);
  void fill(const DigitSet& digits);

  mpz_class n_;
  std::size_t length_;
  std::vector<std::uint8_t> bits_;
  std::size_t width_;
  std::int32_t reach_;        ///< Carries are below this.
  std::int32_t zero_column_;  ///< That of the carry 0.
  std::size_t stride_;

  /// A state's score is its cell plus its row's base, in eighths of an addition.
  std::vector<std::uint8_t> cells_;
  std::vector<Score> bases_;
  std::size_t top_ = 0;
  Score start_score_ = 0;
  std::vector<std::int32_t> odd_offsets_, even_offsets_;
  std::uint64_t work_ = 0;
};

}  // namespace sternmul::detail
