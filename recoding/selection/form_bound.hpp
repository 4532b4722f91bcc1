// M(n) as the NAF of n is read from the top, and the most that it can still reach.
//
// Optimal forms arise from the NAF by rewriting (-d, 0, d) as (0, -d, -d). So it is enough to count
// the forms of a prefix by the sign of their last digit: a digit d after a single zero extends them
// all, and the rewriting extends those that end in -d once more. Two zeros part the NAF into runs
// whose counts multiply. Counts grow fastest, as Fibonacci numbers, when the digits form one run
// and the smaller count is always the one that grows.
#pragma once

#include <vector>

#include "weight_tree.hpp"

namespace sternmul::detail {

/// What the top digits of a NAF mean for M.
struct FormPrefix {
  /// Reads the digits of `value` from `positions` up. Those below must be zero.
  static FormPrefix of(const mpz_class& value, long positions);

  /// As Census::fix.
  void fix(int digit);

  [[nodiscard]] mpz_class forms() const { return ending_up + ending_down; }

  /// M of the whole integer, if the free positions are zero and `tails.values[tail]` follows.
  [[nodiscard]] mpz_class forms_with(const Tails& tails, std::size_t tail) const;

  long positions;  ///< Still free.
  long weight = 0;
  bool in_run = false;      ///< Whether a digit in the top free position would continue a run.
  mpz_class ending_up = 1;  ///< Outside a run, all the forms.
  mpz_class ending_down = 0;
};

class FormBound {
 public:
  explicit FormBound(const WeightTree& tree);

  /// The most digits that an allowed head adds to the prefix without passing `most_weight`;
  /// negative if there is no such head.
  [[nodiscard]] long most_digits(const FormPrefix& prefix, long most_weight) const;

  /// A bound on M over those heads and their tails; 0 if there is none. Without tails it is
  /// attained.
  [[nodiscard]] mpz_class most_forms(const FormPrefix& prefix, long most_weight) const;

 private:
  long least_weight_;
  std::vector<mpz_class> alone_;   // [j] = F(j + 1): the most forms of a run of j digits
  std::vector<mpz_class> joined_;  // the same with a tail, and the run right above it
};

}  // namespace sternmul::detail
