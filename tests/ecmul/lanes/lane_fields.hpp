// The lane fields on raw limbs, so that a test compiled for any processor can call them.
#pragma once

#include <sternmul/ecmul/detail/natural.hpp>

namespace sternmul::detail {

/// rows[i][lane] is limb i of a lane.
using LimbRows = Limb[21][8];
/// a, b, c and d.
using LaneArguments = LimbRows[4];

enum class LaneOperation {
  add,
  subtract,
  negate,
  halve,
  multiply,
  square,
  square_of_sum,     ///< (-4 a)^2
  largest_operands,  ///< (k a) (-l b), for the most that the multiplier takes unreduced
  largest_sum,       ///< m a b - m b b, the widest such value that can be reduced
  scaled,            ///< K (a - b + a b), for K = `largest_scale`, in the field that `scales`
  invert,
  is_zero,
  to_natural,
  from_natural,
  // On eight lanes, where w times an element is the most that the multiplier takes.
  fused,         ///< (w a) (w b) - (w c) (w d)
  fused_square,  ///< (w a) (w b) - (w c)^2
  // There, in a field that is extended: a part of (w a + w b i) (w c + w d i), or of (4 a + 4 b
  // i)^2.
  real_product,
  imaginary_product,
  real_square,
  imaginary_square,
};

inline constexpr Limb largest_scale = (1 << 17) - 1;

struct LaneSubject {
  const Limb* prime;
  std::size_t words;
  std::size_t lanes;
  std::size_t radix;
  std::size_t limbs;
  bool is_montgomery;
  bool scales;
  int non_residue;  ///< 0 unless the field is extended
  std::size_t kl;
  std::size_t m;
  std::size_t w;
  void (*apply)(LaneOperation, const LaneArguments&, LimbRows& out);
};

inline constexpr std::size_t lane_subject_count = 21;

namespace plain_lanes {
extern const LaneSubject lane_subjects[lane_subject_count];
}
namespace adx {
extern const LaneSubject lane_subjects[lane_subject_count];
}
namespace ifma {
extern const LaneSubject lane_subjects[lane_subject_count];
}

}  // namespace sternmul::detail
