// Ordinary inputs for any route, from a seed.
#pragma once

#include <random>

#include "support/calls/subject.hpp"

namespace sternmul::test {

class Sampler {
 public:
  Sampler(const Subject& curve, std::uint64_t seed) : curve_(curve), engine_(seed) {}

  Bytes bytes(std::size_t size);
  std::size_t below(std::size_t bound) { return engine_() % bound; }
  /// Uniform in [1, n).
  mpz_class scalar();
  /// Long runs of zeros and ones, of any length up to the limbs' own, and of either sign.
  mpz_class uneven_scalar();

  /// Items that the route accepts, and signatures that are valid. If it prepares points they share
  /// one. ecmul makes the points and signatures, and so a test needs an oracle for the outcomes.
  Items items(const Route& route, std::size_t count);

 private:
  void sign(Items& items);
  void sign_as_bip340(Item& item);

  const Subject& curve_;
  std::mt19937_64 engine_;
};

}  // namespace sternmul::test
