// Recoders for secret integers: a digit every w places. They use no heap, and only sizes and widths
// steer their code. The digits are as secret as the integer.
//
// Each recodes n modulo 2^bits; without `bits`, all its limbs count. It writes into `out` and
// returns the part of it that holds the form, whose length depends on `bits` and the width alone.
// Each throws std::length_error if `out` is shorter than max_digits(n.size()), and
// std::invalid_argument if the limbs of n hold fewer than `bits` bits.
#pragma once

#include <sternmul/recoding/digits.hpp>

namespace sternmul {

/// The regular form (Joye and Tunstall, 2009): odd digits below 2^w in magnitude. An even n, zero
/// too, gets the digits of n + 1 with the lowest reduced by one, so that digit alone is even, in
/// [-2^w, 2^w). With no bits the form is empty.
std::span<Digit> regular(std::span<const Limb> n, std::size_t bits, Width width,
                         std::span<Digit> out);
std::span<Digit> regular(std::span<const Limb> n, Width width, std::span<Digit> out);

/// The Booth form: digits of at most 2^(w-1) in magnitude. It may have leading zeros.
std::span<Digit> booth(std::span<const Limb> n, std::size_t bits, Width width,
                       std::span<Digit> out);
std::span<Digit> booth(std::span<const Limb> n, Width width, std::span<Digit> out);

}  // namespace sternmul
