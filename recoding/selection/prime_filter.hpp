// Whether some polynomials are all prime at a candidate: a sieve, then GMP's test.
#pragma once

#include <cstdint>
#include <sternmul/recoding/families.hpp>
#include <sternmul/recoding/weight_set.hpp>
#include <vector>

namespace sternmul::detail {

class PrimeFilter {
 public:
  /// For candidates in `range`, which settles how far sieving pays. Throws std::length_error
  /// if a value could be too long to test.
  PrimeFilter(const std::vector<RationalPolynomial>& polynomials, const IntegerRange& range);

  /// Tightens a range and a congruence without losing a candidate that passes.
  void narrow(IntegerRange& range, Congruence& congruence) const;

  /// False only if some value is not prime.
  [[nodiscard]] bool survives_sieve(const mpz_class& x) const;

  [[nodiscard]] bool all_prime(const mpz_class& x) const;

  /// How many survivors of the sieve go to one that passes, by the Bateman-Horn conjecture, if the
  /// polynomials are irreducible.
  [[nodiscard]] double tests_per_success() const;

  /// A bound on the length of the longest value.
  [[nodiscard]] std::size_t value_bits() const { return polynomials_.back().value_bits; }

 private:
  /// numerator(x) / denominator
  struct Polynomial {
    Polynomial(RationalPolynomial rational, const mpz_class& largest_x);

    /// The value, or 0 if it is not an integer.
    [[nodiscard]] mpz_class at(const mpz_class& x) const;

    std::vector<mpz_class> numerator;  // not empty; the last is 0 only if it is alone
    mpz_class denominator = 1;
    std::size_t value_bits;
  };

  /// The residues of x at which one prime divides a value, or a value's denominator.
  struct Screen {
    std::uint32_t modulus;
    std::vector<bool> struck;
  };

  /// Screens that share one division of x.
  struct ScreenGroup {
    std::uint64_t product;
    std::vector<Screen> screens;
  };

  void add_screen(std::uint32_t prime);
  [[nodiscard]] bool is_struck(const mpz_class& x) const;

  std::vector<Polynomial> polynomials_;  // the cheapest to test first
  std::vector<ScreenGroup> groups_;
  std::uint32_t sieve_limit_ = 2;
  /// If |x| is greater, each value that varies has its leading term's sign and exceeds sieve_limit_
  /// in size, so a sieving prime that divides it is a proper factor.
  mpz_class small_x_;
};

}  // namespace sternmul::detail
