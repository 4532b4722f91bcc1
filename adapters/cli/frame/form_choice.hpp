// --form and --width, as recode and mul share them.
#pragma once

#include <sternmul/recoding/integer.hpp>

#include "frame/arguments.hpp"
#include "frame/command.hpp"

namespace sternmul::cli {

inline constexpr Option width_option{"--width", "W",
                                     "The window of wnaf and regular, 2 to 15 bits (default: 4)"};

struct FormChoice {
  Recoding recoding;
  Width width;

  [[nodiscard]] std::vector<Digit> digits(const mpz_class& n) const {
    return recode(n, recoding, width);
  }
};

/// The NAF, unless --form names another Recoding.
FormChoice read_form(const Arguments& arguments);

}  // namespace sternmul::cli
