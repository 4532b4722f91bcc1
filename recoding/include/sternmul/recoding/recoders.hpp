// Recoders for public integers. They use no heap, and their time depends on the integer.
//
// Each writes into `out` and returns the part of it that holds the form, without leading zeros.
// Each throws std::length_error if `out` is shorter than max_digits(n.size()).
#pragma once

#include <sternmul/recoding/digits.hpp>

namespace sternmul {

/// The bits of n.
std::span<Digit> binary_vartime(std::span<const Limb> n, std::span<Digit> out);

/// The non-adjacent form: digits in {-1, 0, 1}, no two adjacent ones non-zero.
std::span<Digit> naf_vartime(std::span<const Limb> n, std::span<Digit> out);

/// A form of the NAF's weight with the fewest digits: as many as the NAF, or one less.
std::span<Digit> shortest_vartime(std::span<const Limb> n, std::span<Digit> out);

/// The width-w NAF: odd digits below 2^(w-1) in magnitude, at most one in any w places.
std::span<Digit> wnaf_vartime(std::span<const Limb> n, Width width, std::span<Digit> out);

/// The number of non-zero digits in the NAF of n.
std::size_t naf_weight_vartime(std::span<const Limb> n);

/// Two forms of one length. Either may have leading zeros, but not both.
struct JointForm {
  std::span<Digit> first;
  std::span<Digit> second;
};

/// The joint sparse form (Solinas, 2001): digits in {-1, 0, 1}, with the fewest places where either
/// row is non-zero. Both outputs need the room of the longer integer.
JointForm joint_sparse_vartime(std::span<const Limb> first, std::span<const Limb> second,
                               std::span<Digit> first_out, std::span<Digit> second_out);

}  // namespace sternmul
