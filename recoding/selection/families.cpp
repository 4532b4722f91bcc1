#include <sternmul/recoding/families.hpp>

#include "../analysis/big.hpp"

namespace sternmul {

mpq_class value_at(const RationalPolynomial& polynomial, const mpz_class& x) {
  mpq_class value;
  for (std::size_t power = polynomial.size(); power-- > 0;) {
    value = value * x + detail::in_lowest_terms(polynomial[power]);
  }
  return value;
}

RationalPolynomial order_polynomial(PairingFamily family) {
  if (family == PairingFamily::bn) return {1, 6, 18, 36, 36};
  if (family == PairingFamily::bls12) return {1, 0, -1, 0, 1};
  return {1, 0, 0, 0, -1, 0, 0, 0, 1};
}

RationalPolynomial field_polynomial(PairingFamily family) {
  if (family == PairingFamily::bn) return {1, 6, 24, 36, 36};
  // (x - 1)^2 r(x) / 3 + x
  const RationalPolynomial order = order_polynomial(family);
  RationalPolynomial field(order.size() + 2);
  for (std::size_t power = 0; power < order.size(); ++power) {
    const mpq_class third = order[power] / 3;
    field[power] += third;
    field[power + 1] -= 2 * third;
    field[power + 2] += third;
  }
  field[1] += 1;
  return field;
}

}  // namespace sternmul
