#include <stdexcept>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/intervals.hpp>
#include <string>

#include "big.hpp"

namespace sternmul {
namespace {

/// GMP ends the process when an integer outgrows it, so a length gone negative must not reach it.
mpz_class interval_power(std::size_t length) {
  if (length <= std::size_t{1} << 32) return detail::two_to_the(length);
  throw std::length_error("an interval's integers may have at most 2^32 digits, not " +
                          std::to_string(length));
}

}  // namespace

IntegerRange IntegerRange::part(std::uint64_t index, std::uint64_t parts) const {
  if (index >= parts) {
    throw std::invalid_argument("there is no part " + std::to_string(index) + " among " +
                                std::to_string(parts) + ", counting from 0");
  }
  return {first + size() * index / parts, first + size() * (index + 1) / parts - 1};
}

IntegerRange bit_interval(std::size_t bits) {
  const mpz_class end = interval_power(bits);
  return {end / 2, end - 1};
}

IntegerRange naf_interval(std::size_t k) {
  if (k == 0) return {0, 0};
  const mpz_class power = interval_power(k);
  return {power / 3 + 1, 2 * power / 3};
}

NafPartition naf_partition(std::size_t k) {
  if (k < 3) {
    throw std::invalid_argument("only NAF intervals from length 3 have a partition, not length " +
                                std::to_string(k));
  }
  const IntegerRange whole = naf_interval(k);
  const mpz_class outer = naf_interval(k - 2).size();
  const mpz_class b = whole.first + outer;
  const mpz_class c = whole.last - outer + 1;
  return {{whole.first, b - 1}, {b, c - 1}, {c, whole.last}};
}

mpz_class sibling(const mpz_class& n) { return sgn(n) * detail::two_to_the(naf_length(n)) - n; }

}  // namespace sternmul
