#include "mul/multiplier.hpp"

#include <sternmul/recoding/integer.hpp>

namespace sternmul::cli {

std::vector<Digit> cheapest_chain(const mpz_class& k, const mpz_class& order) {
  const auto operations = [](std::span<const Digit> chain) {
    const ChainCost cost = chain_cost_vartime(chain);
    return cost.doublings + cost.additions;
  };
  constexpr int widest = 6;  // a wider table pays only past the size of any curve
  const bool too_long = magnitude_limbs(k).size() > magnitude_limbs(order).size();
  const mpz_class reduced = too_long ? k % order : k;
  std::vector<Digit> best = recode(reduced, Recoding::shortest);
  std::size_t least = operations(best);
  for (int width = 3; width <= widest; ++width) {
    std::vector<Digit> chain = recode(reduced, Recoding::wnaf, Width(width));
    if (const std::size_t count = operations(chain); count < least) {
      least = count;
      best = std::move(chain);
    }
  }
  return best;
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
