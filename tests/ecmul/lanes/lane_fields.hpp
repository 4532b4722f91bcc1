// The lane fields on raw limbs, so that a test compiled for any processor can call them.
#pragma once

#include <sternmul/ecmul/detail/natural.hpp>

namespace sternmul::detail {

/// rows[i][lane] is limb i of a lane.
using LimbRows = Limb[11][8];

enum class LaneOperation {
  add,
  subtract,
  negate,
  halve,
  multiply,
  square,
  largest_operands,  ///< (k a) (-k b), where k a is the most that the multiplier takes unreduced
  largest_sum,       ///< 16 a b - 16 b b, the widest value that can be reduced
  invert,
  is_zero,
  to_natural,
  from_natural,
};

struct LaneSubject {
  const Limb* prime;
  std::size_t words;
  std::size_t limbs;
  bool is_montgomery;
  std::size_t k;
  void (*apply)(LaneOperation, const LimbRows& a, const LimbRows& b, LimbRows& out);
};

inline constexpr std::size_t lane_subject_count = 14;

namespace plain_lanes {
extern const LaneSubject lane_subjects[lane_subject_count];
}
namespace ifma {
extern const LaneSubject lane_subjects[lane_subject_count];
}

}  // namespace sternmul::detail
