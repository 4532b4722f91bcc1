// Scalars and points of the kinds that have broken other libraries.
#pragma once

#include "support/oracles/oracle.hpp"

namespace sternmul::test {

using Scalars = std::vector<mpz_class>;

/// Zero, negative, at and past the order, all ones, and longer than the limbs.
Scalars boundary_scalars(const Subject& curve);

/// The same digit in every window, and carries that run to the top or across a limb.
Scalars patterned_scalars(const Subject& curve);

/// Those for which the last addition of a product meets an equal or an opposite point.
Scalars colliding_scalars(const Subject& curve);

/// On a curve with an endomorphism, those whose parts are extreme, zero or tiny. Otherwise none.
Scalars splitting_scalars(const Subject& curve);

/// The identity, G, -G, the points with the least and the greatest encodings, and on edwards25519
/// those of small and of mixed order. A subgroup has G's images under its endomorphism in place of
/// extreme encodings.
std::vector<Bytes> hard_points(const Subject& curve);

/// The first point whose x (or, on the other forms, encoding) is `start` plus a multiple of `step`.
Bytes point_near(const Subject& curve, mpz_class start, int step);

/// A point of prime order with nothing special about it.
Bytes ordinary_point(const Subject& curve);

}  // namespace sternmul::test
