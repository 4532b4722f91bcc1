#include "input/literal.hpp"

#include <sternmul/recoding/form_check.hpp>
#include <sternmul/recoding/spelling.hpp>

#include "frame/errors.hpp"
#include "input/character_set.hpp"
#include "input/hex_groups.hpp"
#include "input/text.hpp"

namespace sternmul::cli {
namespace {

bool consists_of(std::string_view text, bool (*is_wanted)(char), std::string_view others) {
  return std::any_of(text.begin(), text.end(), is_wanted) &&
         std::all_of(text.begin(), text.end(), [&](char c) {
           return is_wanted(c) || others.find(c) != std::string_view::npos;
         });
}

/// The hex digits of a text, without what groups them.
std::string hex_digits_of(std::string_view text) {
  std::string digits(without_hex_prefix(text));
  if (hex_characters.covers(digits)) return digits;
  std::erase_if(digits, [](char c) { return !is_hex_digit(c); });
  return digits;
}

/// The + - and 0 of a text that has nothing else but spaces; otherwise empty.
std::string csd_digits(std::string_view text) {
  std::string digits;
  while (!(text = trim(text)).empty()) {
    const bool typeset = text.starts_with(minus_sign);
    if (!typeset && !made_of(text.substr(0, 1), "+-0")) return {};
    digits += typeset ? '-' : text[0];
    text.remove_prefix(typeset ? minus_sign.size() : 1);
  }
  return digits;
}

}  // namespace

bool is_one_word(std::string_view text) { return word_characters.covers(text); }

std::string_view without_sign(std::string_view text) {
  if (text.starts_with(minus_sign)) return text.substr(minus_sign.size());
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

bool is_expression(std::string_view text) {
  text = without_sign(text);
  return text.starts_with("pow") || std::any_of(text.begin(), text.end(), [](char c) {
           return static_cast<unsigned char>(c) > 0x7f || has_part("+-*/%^<>\\", {&c, 1});
         });
}

bool starts_with_operator(std::string_view text) {
  const std::string_view rest = without_sign(text);
  return rest != text && !rest.empty() && is_space(rest[0]);
}

std::optional<mpz_class> plain_hex(std::string_view text, Radix radix) {
  const std::string_view digits = without_hex_prefix(text);
  const bool is_hex = radix == Radix::hexadecimal || digits.size() < text.size();
  if (!is_hex || digits.empty() || digits.size() > limits::integer_bits / 4) return std::nullopt;
  if (!hex_characters.covers(digits)) return std::nullopt;
  return mpz_class(std::string(digits), 16);
}

std::optional<mpz_class> grouped_hex(std::string_view text) {
  const HexGroups groups = hex_groups(text);
  if (groups.count == 0) return std::nullopt;
  if (groups.ambiguous) {
    throw BadInput(
        "a hyphen could be a minus sign or part groups of digits; "
        "write 0x before each number, or part the groups with colons");
  }
  return integer_from_text("0x" + hex_digits_of(text));
}

mpz_class little_endian_hex(std::string_view text) {
  const HexGroups groups = hex_groups(text);
  if (groups.count == 0) throw BadInput("under --little-endian, a scalar must be bytes in hex");
  if (groups.digits % 2 != 0)
    throw BadInput("an odd number of hex digits; is a leading zero lost?");
  std::string digits = hex_digits_of(text);
  std::reverse(digits.begin(), digits.end());
  for (std::size_t i = 0; i < digits.size(); i += 2) std::swap(digits[i], digits[i + 1]);
  if (auto value = plain_hex(digits, Radix::hexadecimal)) return *std::move(value);
  return integer_from_text("0x" + digits);
}

bool is_csd_string(std::string_view text, Radix radix) {
  const std::string digits = csd_digits(text);
  if (!has_part(digits, "0") || digits.find_first_of("+-", 1) == digits.npos) return false;
  if (digits.front() != '0' || digits.back() != '0') return true;
  return has_part(digits, "00") && (radix == Radix::decimal || hex_groups(text).count == 0);
}

mpz_class csd_value(std::string_view text) {
  return check_form(forms_from_text(csd_digits(text))[0].digits, DigitOrder::msb_first).n;
}

void refuse_scientific(std::string_view text) {
  const std::size_t e = text.find_first_of("eE");
  if (e == std::string_view::npos) return;
  const std::string_view mantissa = without_sign(text.substr(0, e));
  const std::string_view exponent = text.substr(e + 1);
  const bool pointed = mantissa.find_first_of(".,") != std::string_view::npos;
  if ((pointed || without_sign(exponent) != exponent) && consists_of(mantissa, is_digit, ".,") &&
      consists_of(without_sign(exponent), is_digit, "")) {
    throw BadInput(
        "scientific notation, in which a spreadsheet may have rounded digits away; "
        "store the integer as text and save it again");
  }
}

void refuse_lookalike(std::string_view text) {
  text = without_sign(text);
  if (consists_of(text, is_digit, " \t")) {
    throw BadInput("spaces between digits; remove them, or add --hex if this is hex");
  }
  if (consists_of(text, is_digit, ".,'_ ")) {
    throw BadInput("a decimal point or a thousands separator; write the integer's digits alone");
  }
  const auto is_e = [](char c) { return lower(c) == 'e'; };
  if (std::count_if(text.begin(), text.end(), is_e) == 1 && is_digit(text.front()) &&
      is_digit(text.back()) && consists_of(text, is_digit, "eE")) {
    throw BadInput("for a power of ten write 10^N; if it is hex, add --hex or write 0x before it");
  }
  if (consists_of(text, is_hex_digit, hex_grouping)) {
    throw BadInput("not a decimal integer; if it is hex, add --hex or write 0x before it");
  }
  if (without_hex_prefix(text) != text && consists_of(text.substr(2), is_hex_digit, hex_grouping)) {
    throw BadInput("hex digits in groups; join them, or add --hex");
  }
}

}  // namespace sternmul::cli
