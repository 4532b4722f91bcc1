// Checking a form as it stands in someone's source code: what it is, and whether a better one
// exists.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <span>
#include <sternmul/recoding/digits.hpp>
#include <string_view>
#include <vector>

namespace sternmul {

/// Which end of a form is written first.
enum class DigitOrder { msb_first, lsb_first };

/// Digits in the order in which a text has them.
struct WrittenForm {
  std::vector<Digit> digits;
  /// Where it starts, counting from 1.
  std::size_t line = 0;
};

/// Every form in a text, which is UTF-8 and one of:
/// - C, Rust, Go, Python or JSON with arrays of digits. Comments, strings, other code and arrays
///   with a number past 16 bits are passed over. An array of one dimension that C or Go declares
///   with a number above its list's length ends in zeros, as their compilers make it.
/// - A table or CSV with a column named digits.
/// - Digits parted by commas, or one on each line.
/// - A form on each line: 1 0 -1, 10-1, or the CSD string +0-.
///
/// Throws std::invalid_argument, naming the line, if a form is damaged or there is none. Throws
/// std::length_error past 65,537 digits in a form, or 2^24 in all.
std::vector<WrittenForm> forms_from_text(std::string_view text);

struct FormReport {
  mpz_class n;
  DigitOrder order;
  /// Without leading zeros.
  std::size_t length;
  std::size_t weight;
  /// These two are those of n's shortest optimal form, whose digits are -1, 0 and 1.
  std::size_t least_length;
  std::size_t least_weight;

  /// Whether that form is lighter, or as light and shorter.
  [[nodiscard]] bool is_beaten() const {
    return least_weight < weight || (least_weight == weight && least_length < length);
  }
};

FormReport check_form(std::span<const Digit> written, DigitOrder order);

/// The order in which the digits stand for n, if either does; msb_first if both do.
std::optional<DigitOrder> order_giving(std::span<const Digit> written, const mpz_class& n);

}  // namespace sternmul
