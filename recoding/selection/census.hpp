// How many NAFs fit in k positions, by weight.
#pragma once

#include <gmpxx.h>

#include <vector>

namespace sternmul::detail {

/// The most digits other than zero that a NAF has in `positions` >= -1 positions.
constexpr long heaviest(long positions) { return (positions + 1) / 2; }

/// Entry w is N(k, w) = C(k - w + 1, w) 2^w, the number of NAFs of weight w in k positions, leading
/// zeros allowed. Ends at weight `most`, or sooner where the rest would be zero.
std::vector<mpz_class> count_by_weight(long positions, long most);

/// The number of NAFs in k positions with a weight in [least, most], kept current as digits are
/// fixed from the top. Each step costs a few integer operations, where a table for 4,096 positions
/// would take a gigabyte.
class Census {
 public:
  /// Needs positions >= 1.
  Census(long positions, long least, long most);

  [[nodiscard]] long positions() const { return positions_; }
  [[nodiscard]] mpz_class total() const { return allowed_.all - too_light_.all; }

  /// How many have the top digit 0.
  [[nodiscard]] mpz_class with_zero() const { return allowed_.shorter - too_light_.shorter; }

  /// How many have the top digit 1; as many have -1.
  [[nodiscard]] mpz_class with_one() const { return (total() - with_zero()) / 2; }

  /// Fixes the top digit. A digit other than zero also fixes the zero below it.
  void fix(int digit);

 private:
  /// Follows T(k, w) = N(k, 0) + ... + N(k, w), by T(k, w) = T(k - 1, w) + 2 T(k - 2, w - 1).
  struct AtMost {
    AtMost(long positions, long most);
    void fix(long positions, int digit);

    long weight;
    mpz_class all;      // T(k, w)
    mpz_class shorter;  // T(k - 1, w)
    mpz_class exact;    // N(k - 2, w)
  };

  long positions_;
  AtMost allowed_;
  AtMost too_light_;
};

}  // namespace sternmul::detail
