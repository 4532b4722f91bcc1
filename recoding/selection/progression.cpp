#include "progression.hpp"

namespace sternmul::detail {
namespace {

Congruence reduced(mpz_class residue, const mpz_class& modulus) {
  mpz_mod(residue.get_mpz_t(), residue.get_mpz_t(), modulus.get_mpz_t());
  return {residue, modulus};
}

mp_bitcnt_t twos_in(const mpz_class& n) { return mpz_scan1(n.get_mpz_t(), 0); }

}  // namespace

std::optional<Congruence> both_of(const Congruence& a, const Congruence& b) {
  mpz_class common;
  mpz_class inverse;  // of a.modulus / common, modulo b.modulus / common
  mpz_gcdext(common.get_mpz_t(), inverse.get_mpz_t(), nullptr, a.modulus.get_mpz_t(),
             b.modulus.get_mpz_t());
  const mpz_class gap = b.residue - a.residue;
  if (gap % common != 0) return std::nullopt;
  return reduced(a.residue + gap / common * inverse * a.modulus, a.modulus / common * b.modulus);
}

Congruence binary_part(const Congruence& congruence) {
  return reduced(congruence.residue, mpz_class{1} << twos_in(congruence.modulus));
}

Congruence odd_part(const Congruence& congruence) {
  return reduced(congruence.residue, congruence.modulus >> twos_in(congruence.modulus));
}

Progression::Progression(const IntegerRange& range, const Congruence& congruence)
    : first(range.first + reduced(congruence.residue - range.first, congruence.modulus).residue),
      step(congruence.modulus),
      count(first > range.last ? 0 : mpz_class{(range.last - first) / step + 1}) {}

}  // namespace sternmul::detail
