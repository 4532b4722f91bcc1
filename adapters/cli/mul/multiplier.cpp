#include "mul/multiplier.hpp"

#include <sternmul/recoding/integer.hpp>

namespace sternmul::cli {
namespace {

/// Orders chains of odd digits as their ChainCost does, without a branch on each digit.
int cost_key(std::span<const Digit> digits) {
  int operations = 0;
  int largest = 0;
  for (const Digit digit : digits) {
    operations += digit == 0 ? 1 : 2;
    largest = std::max(largest, std::abs(digit));
  }
  return operations + (largest > 1 ? (largest + 1) / 2 : 0);
}

}  // namespace

std::vector<Digit> cheapest_chain(const mpz_class& k) {
  std::vector<Digit> cheapest = recode(k, Recoding::shortest);
  int least = cost_key(cheapest);
  for (const int width : {3, 4, 5, 6}) {
    std::vector<Digit> digits = recode(k, Recoding::wnaf, Width(width));
    if (const int cost = cost_key(digits); cost < least) {
      least = cost;
      cheapest = std::move(digits);
    }
  }
  return cheapest;
}

Bytes magnitude_bytes(const mpz_class& n, std::size_t size) {
  const std::size_t used = (mpz_sizeinbase(n.get_mpz_t(), 2) + 7) / 8;
  Bytes bytes(std::max(size, used));
  mpz_export(&bytes[bytes.size() - used], nullptr, 1, 1, 0, 0, n.get_mpz_t());
  return bytes;
}

mpz_class residue(const mpz_class& n, const mpz_class& modulus) {
  mpz_class rest;
  mpz_mod(rest.get_mpz_t(), n.get_mpz_t(), modulus.get_mpz_t());
  return rest;
}

}  // namespace sternmul::cli
