// A field behind a table of functions, so that the checks are compiled once for all of them.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "field/limbs.hpp"

namespace field_test {

using namespace sternmul;
using namespace sternmul::detail;
using namespace sternmul::detail::STERNMUL_ISA;

/// The limbs of an element or an integer, padded with zeros.
using Raw = Natural<9>;
using Arguments = std::array<Raw, 4>;

enum class Operation {
  add,
  subtract,
  negate,
  multiply,
  square,
  mul_sub,
  mul_sub_square,
  difference_of_squares,
  less_twice,
  half,
  three_halves,
  times_2,
  times_3,
  times_4,
  times_8,
  scaled,  ///< by `largest_scale`, outside Montgomery's form
  select_first,
  select_second,
  invert,
  invert_vartime,
  sqrt_candidate,
  from_natural,
  to_natural,
  is_zero
};

inline constexpr Limb largest_scale = (1 << 20) - 1;

struct Subject {
  const char* name;
  Raw modulus;
  std::size_t limbs;
  std::size_t limb_width;
  Raw largest;      ///< The greatest value of each limb.
  bool montgomery;  ///< If so, the limbs as a whole are also below `range` times the modulus.
  int range;
  Raw one;       ///< `constant` of 1.
  Raw all_ones;  ///< `constant` of the greatest Natural.
  Raw (*apply)(Operation, const Arguments&);
  int non_residue = 0;
  /// Where the field is extended: the same on a + b u and c + d u, which a fused operation takes
  /// twice. It leaves out what only passes each part on.
  std::array<Raw, 2> (*apply_to_fp2)(Operation, const Arguments&) = nullptr;
};

std::vector<Subject> portable_subjects();

/// Empty where the processor cannot run them.
std::vector<Subject> adx_subjects();
std::vector<Subject> arm_subjects();

}  // namespace field_test
