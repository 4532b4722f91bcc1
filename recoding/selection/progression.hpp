// Congruences: combining them, and listing their solutions.
#pragma once

#include <optional>
#include <sternmul/recoding/weight_set.hpp>

namespace sternmul::detail {

inline IntegerRange no_integers() { return {1, 0}; }

/// The congruence that holds where both do, if they have a common solution.
std::optional<Congruence> both_of(const Congruence& a, const Congruence& b);

/// The factors of a congruence modulo a power of two and modulo an odd number.
Congruence binary_part(const Congruence& congruence);
Congruence odd_part(const Congruence& congruence);

/// The solutions of a congruence in a range.
struct Progression {
  Progression(const IntegerRange& range, const Congruence& congruence);

  [[nodiscard]] mpz_class unrank(const mpz_class& rank) const { return first + rank * step; }

  mpz_class first;
  mpz_class step;
  mpz_class count;
};

}  // namespace sternmul::detail
