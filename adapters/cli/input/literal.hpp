// One number, without operators. As in expression.hpp, errors hold none of the text.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string_view>

#include "input/expression.hpp"

namespace sternmul::cli {

/// The value of `text` if it is all hex digits, which spaces and colons may group.
std::optional<mpz_class> grouped_hex(std::string_view text);

/// Reads the number that starts `text`, and removes it.
mpz_class take_literal(std::string_view& text, Radix radix);

/// Throws BadInput for a spreadsheet's 1.16E+77, and for 1E+77, which is also a sum in hex.
void refuse_scientific(std::string_view text);

/// Throws BadInput with advice if `text` is bare hex or 1e6, or has a point or groups of digits.
void refuse_lookalike(std::string_view text);

}  // namespace sternmul::cli
