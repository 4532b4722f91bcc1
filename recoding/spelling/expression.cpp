#include <algorithm>
#include <stdexcept>
#include <sternmul/recoding/detail/ascii.hpp>
#include <sternmul/recoding/spelling.hpp>

#include "arithmetic.hpp"
#include "literal.hpp"
#include "powers.hpp"

namespace sternmul {
namespace {

enum class Sought { integer, polynomial };

// whole   = term {("+" | "-") term} | term {("<<" | ">>") signed}
// term    = signed {("*" | "/" | "//" | "%") signed | power}   the bare power only in a polynomial
// signed  = {"+" | "-"} power
// power   = atom [superscript | ("^" | "**") (signed | "{" whole "}")]
// atom    = number | variable | "(" whole ")" | "pow" "(" whole "," whole "," whole ")"
class ExpressionParser {
 public:
  ExpressionParser(std::string_view text, BareDigits bare, Sought sought)
      : text_(text), rest_(text), bare_(bare), sought_(sought) {}

  RationalPolynomial parse() {
    RationalPolynomial value = whole();
    if (!at_end()) refuse(rest_[0] == ')' ? "')' without '('" : "expected an operator");
    return value;
  }

 private:
  RationalPolynomial whole() {
    RationalPolynomial value = term();
    if (at_shift()) return shifted(std::move(value));
    while (true) {
      if (take("+")) {
        value = arithmetic_.sum(std::move(value), term());
      } else if (take_minus()) {
        value = arithmetic_.sum(std::move(value), arithmetic_.negated(term()));
      } else {
        if (at_shift()) refuse_bare_shift();
        return value;
      }
    }
  }

  RationalPolynomial shifted(RationalPolynomial value) {
    while (at_shift()) {
      const bool left = rest_[0] == '<';
      rest_.remove_prefix(2);
      const RationalPolynomial factor = arithmetic_.power({2}, signed_power());
      value = left ? arithmetic_.product(value, factor) : arithmetic_.rounded_down(value, factor);
    }
    if (take("+") || take_minus() || take("/") || take("%") || take_times()) refuse_bare_shift();
    return value;
  }

  RationalPolynomial term() {
    RationalPolynomial value = signed_power();
    while (true) {
      if (take("//")) {
        value = arithmetic_.rounded_down(value, signed_power());
      } else if (take("/")) {
        value = arithmetic_.quotient(value, signed_power());
      } else if (take("%")) {
        value = arithmetic_.remainder(value, signed_power());
      } else if (take_times() || at_bare_factor()) {
        value = arithmetic_.product(value, signed_power());
      } else {
        return value;
      }
    }
  }

  RationalPolynomial signed_power() {
    bool negative = false;
    while (true) {
      if (take_minus()) {
        negative = !negative;
      } else if (!take("+")) {
        return negative ? arithmetic_.negated(power()) : power();
      }
    }
  }

  RationalPolynomial power() {
    RationalPolynomial base = atom();
    if (const auto raised = detail::take_superscript(rest_)) {
      return arithmetic_.power(base, detail::constant_polynomial(*raised));
    }
    if (!take("^") && !take("**")) return base;
    enter(exponents_, "nested exponents");
    const RationalPolynomial exponent = take("{") ? bracketed("}") : signed_power();
    --exponents_;
    return arithmetic_.power(base, exponent);
  }

  RationalPolynomial atom() {
    if (take("(")) return bracketed(")");
    if (take("pow")) return modular_power();
    if (at_letter()) return variable();
    const auto starts_number =
        bare_ == BareDigits::hex ? detail::ascii::is_hex_digit : detail::ascii::is_digit;
    if (at_end() || !starts_number(rest_[0])) {
      refuse(sought_ == Sought::integer ? "expected a number" : "expected a number or a letter");
    }
    const mpz_class number = detail::take_literal(rest_, bare_);
    if (sought_ == Sought::integer) detail::skip_type_suffix(rest_);
    return detail::constant_polynomial(number);
  }

  RationalPolynomial modular_power() {
    if (!take("(")) refuse("expected '('");
    const RationalPolynomial base = bracketed(",");
    const RationalPolynomial exponent = bracketed(",");
    return arithmetic_.modular_power(base, exponent, bracketed(")"));
  }

  RationalPolynomial variable() {
    const char letter = detail::ascii::lower(rest_[0]);
    if (letter_ != 0 && letter_ != letter) refuse("a second variable");
    letter_ = letter;
    rest_.remove_prefix(1);
    return {0, 1};
  }

  RationalPolynomial bracketed(std::string_view close) {
    enter(brackets_, "nested brackets");
    RationalPolynomial value = whole();
    if (!take(close)) refuse("expected '" + std::string(close) + "'");
    --brackets_;
    return value;
  }

  static void enter(std::size_t& depth, const char* what) {
    if (++depth > max_spelled_nesting) {
      throw std::length_error("past the limit of " + std::to_string(max_spelled_nesting) + ' ' +
                              what);
    }
  }

  bool at_end() {
    rest_ = detail::ascii::trim(rest_);
    return rest_.empty();
  }

  bool at(std::string_view token) { return !at_end() && rest_.starts_with(token); }
  bool at_shift() { return at("<<") || at(">>"); }
  bool at_bare_factor() { return at_letter() || (sought_ == Sought::polynomial && at("(")); }

  bool at_letter() {
    return sought_ == Sought::polynomial && !at_end() && detail::ascii::is_letter(rest_[0]);
  }

  bool take(std::string_view token) {
    if (!at(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  bool take_minus() { return take("-") || take(detail::ascii::minus_sign); }

  bool take_times() {
    return take("*") || take("\u00b7") || take("\u22c5") || take("\u00d7") || take("\\cdot") ||
           take("\\times");
  }

  [[noreturn]] static void refuse_bare_shift() {
    throw std::invalid_argument(
        "Go and C differ on how a shift binds beside other operators; "
        "put brackets around it, as in (1<<255)-19");
  }

  [[noreturn]] void refuse(const std::string& problem) {
    const bool ended = at_end();
    const std::size_t before = detail::ascii::count_characters({text_.data(), rest_.data()});
    std::string place = ended ? "the end" : "character " + std::to_string(before + 1);
    // A dash or a wide digit looks right on the screen.
    if (!ended && static_cast<unsigned char>(rest_[0]) > 0x7f) place += ", which is not ASCII";
    throw std::invalid_argument(
        (sought_ == Sought::integer ? "not an integer: " : "not a polynomial: ") + problem +
        " at " + place);
  }

  std::string_view text_;
  std::string_view rest_;
  BareDigits bare_;
  Sought sought_;
  char letter_ = 0;
  detail::BoundedArithmetic arithmetic_;
  std::size_t brackets_ = 0;
  std::size_t exponents_ = 0;
};

}  // namespace

mpz_class integer_from_text(std::string_view text, BareDigits bare) {
  text = detail::ascii::trim(text);
  if (text.empty()) throw std::invalid_argument("empty where an integer should be");
  if (detail::ascii::is_digit(text[0])) {
    // Nearly every line of a file is a single number.
    std::string_view rest = text;
    if (mpz_class value = detail::take_literal(rest, bare); rest.empty()) return value;
  }
  if (const auto sum = bare == BareDigits::decimal ? detail::sum_of_powers(text) : std::nullopt) {
    detail::check_spelled_size(*sum);
    return *sum;
  }
  const RationalPolynomial value = ExpressionParser(text, bare, Sought::integer).parse();
  if (value.empty()) return 0;
  if (value[0].get_den() != 1) {
    throw std::invalid_argument("not an integer: a division leaves a remainder");
  }
  return value[0].get_num();
}

RationalPolynomial polynomial_from_text(std::string_view text) {
  return ExpressionParser(detail::ascii::trim(text), BareDigits::decimal, Sought::polynomial)
      .parse();
}

}  // namespace sternmul
