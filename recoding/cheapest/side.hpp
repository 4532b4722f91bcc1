// The members of one sign, and how far an integer is from being one.
#pragma once

#include <vector>

#include "../selection/plan.hpp"

namespace sternmul::detail {

/// Distances are in 256ths of an addition: about what it would cost to mend the integer.
inline constexpr std::int64_t one_addition = 256;

class Side {
 public:
  /// Those that have room for a member other than 0. The plan must outlive them.
  static std::vector<Side> all_of(const SelectionPlan& plan);

  /// It is 0 for each member. It sees the range, the weights, the low bits and the number of
  /// forms, and no other filter.
  [[nodiscard]] std::int64_t distance(const mpz_class& magnitude, mpz_class& scratch) const;

  bool is_negative;
  IntegerRange magnitudes;
  /// Each member has at least so many trailing zeros.
  std::size_t trailing_zeros = 0;

 private:
  Side(const SelectionPlan& plan, bool negative, IntegerRange its_magnitudes);

  [[nodiscard]] std::int64_t distance_from_range(const mpz_class& magnitude,
                                                 mpz_class& scratch) const;
  [[nodiscard]] std::int64_t distance_by_digits(mpz_class& candidate) const;

  const SelectionPlan* plan_;
  Congruence low_bits_;
  std::size_t fixed_low_bits_;
  std::size_t free_bits_;
};

}  // namespace sternmul::detail
