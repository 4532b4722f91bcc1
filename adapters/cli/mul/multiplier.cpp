#include "mul/multiplier.hpp"

#include <sternmul/recoding/integer.hpp>

namespace sternmul::cli {

std::vector<Digit> cheap_chain(const mpz_class& k, const mpz_class& order) {
  if (magnitude_limbs(k).size() > magnitude_limbs(order).size())
    return cheap_chain(k % order, order);
  const std::size_t least_weight = weight(k);
  if (least_weight < 3) return recode(k, Recoding::shortest);
  // Of about 3 w digits, width b leaves 3 w / (b + 1) to add, and its table takes 2^(b-2) more.
  const Width width(least_weight < 14 ? 3 : least_weight < 40 ? 4 : least_weight < 112 ? 5 : 6);
  std::vector<Digit> windowed = recode(k, Recoding::wnaf, width);
  const ChainCost cost = chain_cost_vartime(windowed);
  const std::size_t plain_cost = (naf_length(k) - 1) + (least_weight - 1);
  if (cost.doublings + cost.additions < plain_cost) return windowed;
  return recode(k, Recoding::shortest);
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
