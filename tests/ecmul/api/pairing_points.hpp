// Checks of a pairing group's decoders, which a test of an added group runs too.
#pragma once

#include "support/calls/subject.hpp"

namespace sternmul::test {

/// Points of each prime order below 20,000 that the curve has, of order 4, and random ones outside
/// the subgroup, each alone and plus a member. Gives those primes.
std::vector<unsigned> check_outsiders(const Subject& group);

/// Wrong lengths, wrong flags, coordinates of p or more, and points off the curve.
void check_malformed_encodings(const Subject& group);

/// Random and extreme x, with either y, are read as the oracle reads them.
void check_points_of_the_curve(const Subject& group);

}  // namespace sternmul::test
