// Any text is an integer, a polynomial or a BadInput, and the readings agree with each other.
#include "input/expression.hpp"

#include <fmt/core.h>

#include <cstdint>
#include <optional>
#include <sternmul/recoding/spelling.hpp>

#include "expect.hpp"
#include "frame/errors.hpp"
#include "input/doubts.hpp"
#include "input/literal.hpp"
#include "input/text.hpp"

namespace {

using namespace sternmul::cli;
using Polynomial = std::vector<mpq_class>;

std::optional<mpz_class> integer_of(const std::string& text, Radix radix) {
  try {
    return parse_integer(text, radix);
  } catch (const BadInput&) {
    return std::nullopt;
  }
}

std::optional<Polynomial> polynomial_of(const std::string& text) {
  try {
    return parse_polynomial(text);
  } catch (const BadInput&) {
    return std::nullopt;
  }
}

mpq_class value_at_three(const Polynomial& polynomial) {
  mpq_class value;
  for (std::size_t i = polynomial.size(); i-- > 0;) value = 3 * value + polynomial[i];
  return value;
}

void check_integer(const std::string& text) {
  const auto n = integer_of(text, Radix::decimal);
  if (text.size() < 1000 && !text.empty() && text.find_first_not_of("0123456789") == text.npos) {
    expect(n == mpz_class(text, 10), "digits are what GMP reads in decimal");
    expect(integer_of(text, Radix::hexadecimal) == mpz_class(text, 16), "and in hex");
  }
  if (n) {
    expect(mpz_sizeinbase(n->get_mpz_t(), 2) <= limits::integer_bits, "the limit holds");
    for (const auto spelling : {sternmul::Spelling::hex, sternmul::Spelling::powers}) {
      expect(integer_of(integer_to_text(*n, spelling), Radix::decimal) == n, "spellings read back");
    }
  }
  // A suffix would be a variable, and the brackets keep it from every short cut.
  const auto polynomial = polynomial_of('(' + text + ')');
  if (n && polynomial && !is_csd_string(text, Radix::decimal) &&
      text.find_first_of("nNuUlLiI") == text.npos) {
    expect(polynomial->size() <= 1 && value_at_three(*polynomial) == *n,
           "an integer is the same constant polynomial");
  }
  for (const Radix radix : {Radix::decimal, Radix::hexadecimal, Radix::little_endian}) {
    if (!integer_of(text, radix)) continue;
    expect(doubt_about_integer(text, radix).size() < 200, "a note is one line");
  }
  expect(quote(text).find_first_of("\x1b\n") == text.npos, "a message has no control characters");
  if (const auto hex = integer_of(text, Radix::hexadecimal)) {
    expect(integer_of(hex->get_str(16), Radix::hexadecimal) == hex, "printed hex reads back");
  }
}

void check_polynomial(const std::string& text) {
  const auto polynomial = polynomial_of(text);
  if (!polynomial) return;
  expect(polynomial->empty() || polynomial->back() != 0, "the leading coefficient is not zero");
  expect(polynomial->size() <= sternmul::max_spelled_degree + 1, "the limit on degree holds");
  if (text.find("0x") != text.npos) return;
  std::string substituted;
  for (const char c : text) substituted += c == 'x' ? "(3)" : std::string(1, c);
  if (const auto value = polynomial_of(substituted)) {
    expect(value_at_three(*value) == value_at_three(*polynomial), "substitution is evaluation");
  }
}

/// Any three lines that are integers give the operands of % and pow.
void check_modular(const std::string& text) {
  const auto lines = split(text, '\n');
  if (lines.size() != 3) return;
  std::vector<mpz_class> values;
  for (const std::string_view line : lines) {
    const auto value = integer_of(std::string(line), Radix::decimal);
    if (!value || mpz_sizeinbase(value->get_mpz_t(), 2) > 512) return;
    values.push_back(*value);
  }
  const mpz_class &a = values[0], &b = values[1], &m = values[2];
  const auto rest = integer_of(fmt::format("{} % {}", a.get_str(), m.get_str()), Radix::decimal);
  expect(rest.has_value() == (m != 0), "only a divisor of 0 is refused");
  expect(!rest || ((a - *rest) % m == 0 && abs(*rest) < abs(m) && *rest * m >= 0),
         "a remainder has the sign of its divisor");
  const auto power = integer_of(
      fmt::format("pow({}, {}, {})", a.get_str(), b.get_str(), m.get_str()), Radix::decimal);
  expect(power.has_value() == (m > 0 && (b >= 0 || gcd(a, m) == 1)), "pow gives what exists");
  if (!power) return;
  mpz_class product = 1;
  for (const char bit : mpz_class(abs(b)).get_str(2)) {
    product = product * product * (bit == '1' ? a : mpz_class(1)) % m;
  }
  const mpz_class error = b < 0 ? mpz_class(*power * product - 1) : mpz_class(*power - product);
  expect(*power >= 0 && *power < m && error % m == 0, "pow is repeated multiplication");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  check_integer(text);
  check_polynomial(text);
  check_modular(text);
  return 0;
}
