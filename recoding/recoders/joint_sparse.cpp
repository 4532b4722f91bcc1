// The joint sparse form of J. Solinas, "Low-Weight Binary Representations for Pairs of Integers".
#include <sternmul/recoding/recoders.hpp>

#include <algorithm>
#include <sternmul/recoding/detail/window_digits.hpp>

#include "room.hpp"

namespace sternmul {
namespace {

/// The next digit of one row, from what is left of its integer and of the other, modulo 8.
/// It is the NAF's digit, unless the opposite sign lines up the next non-zero digits of both rows.
Digit joint_digit(Limb own, Limb other) {
  if (own % 2 == 0) return 0;
  const bool naf_is_negative = own % 4 == 3;
  const bool line_up = (own % 8 == 3 || own % 8 == 5) && other % 4 == 2;
  return naf_is_negative != line_up ? -1 : 1;
}

/// One integer, consumed from its lowest bit.
class JointRow {
 public:
  explicit JointRow(std::span<const Limb> n) : n_(n) {}

  /// Congruent modulo 8 to what is left.
  [[nodiscard]] Limb rest() const { return detail::bit_window(n_, place_, 3) + carry_; }

  void take(Digit digit) {
    carry_ = (detail::bit_window(n_, place_, 1) + carry_ - static_cast<Limb>(digit)) / 2;
    ++place_;
  }

 private:
  std::span<const Limb> n_;
  std::size_t place_ = 0;
  Limb carry_ = 0;
};

}  // namespace

JointForm joint_sparse_vartime(std::span<const Limb> first, std::span<const Limb> second,
                               std::span<Digit> first_out, std::span<Digit> second_out) {
  const std::size_t limbs = std::max(first.size(), second.size());
  detail::require_room(limbs, first_out);
  detail::require_room(limbs, second_out);
  JointRow a(first);
  JointRow b(second);
  std::size_t length = 0;
  for (std::size_t place = 0; place < max_digits(limbs); ++place) {
    first_out[place] = joint_digit(a.rest(), b.rest());
    second_out[place] = joint_digit(b.rest(), a.rest());
    a.take(first_out[place]);
    b.take(second_out[place]);
    if (first_out[place] != 0 || second_out[place] != 0) length = place + 1;
  }
  return {first_out.first(length), second_out.first(length)};
}

}  // namespace sternmul
