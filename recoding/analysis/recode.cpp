#include <algorithm>
#include <limits>
#include <stdexcept>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/recoders.hpp>
#include <sternmul/recoding/regular.hpp>

#include "big.hpp"

namespace sternmul {
namespace {

std::span<Digit> magnitude_form(const mpz_class& n, Recoding recoding, Width width,
                                std::span<Digit> out) {
  switch (recoding) {
    case Recoding::binary:
      return binary_vartime(magnitude_limbs(n), out);
    case Recoding::naf:
      return naf_vartime(magnitude_limbs(n), out);
    case Recoding::shortest:
      return shortest_vartime(magnitude_limbs(n), out);
    case Recoding::wnaf:
      return wnaf_vartime(magnitude_limbs(n), width, out);
    case Recoding::regular:
      return regular(magnitude_limbs(n), detail::bit_length_of(n), width, out);
  }
  throw std::invalid_argument("unknown recoding");
}

}  // namespace

std::vector<Digit> recode(const mpz_class& n, Recoding recoding, Width width) {
  std::vector<Digit> digits(max_digits(magnitude_limbs(n).size()));
  digits.resize(magnitude_form(n, recoding, width, digits).size());
  if (n >= 0) return digits;
  if (digits.front() == std::numeric_limits<Digit>::min()) {  // its negation is no Digit
    digits = recode(n + 1, recoding, width);
    --digits.front();
    return digits;
  }
  for (Digit& digit : digits) digit = static_cast<Digit>(-digit);
  return digits;
}

mpz_class chain_value(std::span<const Digit> form) {
  constexpr std::size_t fits_a_word = 32;
  if (form.size() > fits_a_word) {
    const std::size_t half = form.size() / 2;
    return chain_value(form.first(half)) + (chain_value(form.subspan(half)) << half);
  }
  long value = 0;
  for (std::size_t place = form.size(); place-- > 0;) value = 2 * value + form[place];
  return value;
}

std::size_t chain_weight(std::span<const Digit> form) {
  return form.size() - static_cast<std::size_t>(std::count(form.begin(), form.end(), 0));
}

}  // namespace sternmul
