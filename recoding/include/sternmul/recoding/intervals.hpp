// Ranges of integers, and the NAF intervals I_k that the paper's recursions run over.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>

namespace sternmul {

/// The integers from `first` to `last`, both included. It is empty if last < first.
struct IntegerRange {
  mpz_class first;
  mpz_class last;

  [[nodiscard]] bool empty() const { return last < first; }
  [[nodiscard]] mpz_class size() const { return empty() ? 0 : mpz_class{last - first + 1}; }
  [[nodiscard]] bool contains(const mpz_class& n) const { return first <= n && n <= last; }

  /// Part `index`, from 0, of `parts` consecutive parts whose sizes differ by one at most. Throws
  /// std::invalid_argument unless index < parts.
  [[nodiscard]] IntegerRange part(std::uint64_t index, std::uint64_t parts) const;

  friend bool operator==(const IntegerRange&, const IntegerRange&) = default;
};

// The next three functions throw std::length_error for a length past 2^32.

/// The positive integers of exactly `bits` bits; {0} for 0.
IntegerRange bit_interval(std::size_t bits);

/// I_k = [a_k, a_(k+1) - 1] with a_k = ceil(2^k / 3): the positive integers whose NAF has k digits.
/// I_0 is {0}.
IntegerRange naf_interval(std::size_t k);

/// The three consecutive parts of I_k. They start at a_k, b_k and c_k.
struct NafPartition {
  IntegerRange a;  ///< As long as I_(k-2).
  IntegerRange b;  ///< As long as I_(k-1), and centred on 2^(k-1).
  IntegerRange c;  ///< As long as I_(k-2).
};

/// Throws std::invalid_argument for k < 3.
NafPartition naf_partition(std::size_t k);

/// 2^k - n for n in I_k: the mirror image of n in its interval. For n <= 0, -sibling(-n).
mpz_class sibling(const mpz_class& n);

}  // namespace sternmul
