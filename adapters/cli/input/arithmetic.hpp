// Arithmetic for expressions, which refuses what is too large before it is computed.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

namespace sternmul::cli {

/// Coefficients in ascending powers of x, the last not zero. A number is a constant one.
using Coefficients = std::vector<mpq_class>;

[[noreturn]] void refuse_size(std::size_t max_bits);
void check_size(const mpz_class& n, std::size_t max_bits);

/// The operations of one expression, which share a budget of work. Each throws BadInput.
class BoundedArithmetic {
 public:
  Coefficients negated(Coefficients a);
  Coefficients sum(Coefficients a, const Coefficients& b);
  Coefficients product(const Coefficients& a, const Coefficients& b);
  Coefficients quotient(const Coefficients& a, const Coefficients& b);
  Coefficients power(const Coefficients& base, const Coefficients& exponent);

 private:
  /// Checks a coefficient just computed, and charges for it.
  void admit(const mpq_class& value);

  std::uint64_t work_ = 0;
};

}  // namespace sternmul::cli
