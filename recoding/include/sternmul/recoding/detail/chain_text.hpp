// Reads steps as `sternmul chain` prints them: "double:0:2 add:1:0" is 5.
#pragma once

#include <array>
#include <string_view>

#include <sternmul/recoding/detail/slot_chain.hpp>

namespace sternmul::detail {

/// In the order of `ChainOperation`.
inline constexpr std::array<std::string_view, 3> step_words{"double", "add", "subtract"};

/// Gives each step to `take`, and returns whether the text is a chain. A word and its colon may be
/// cut to the first letter, as in the parameter files of release 0.2: "d0:2 a1:0".
template <class Take>
constexpr bool read_steps(std::string_view text, const Take& take) {
  const char* next = text.data();
  const char* const end = next + text.size();
  const auto skip = [&](std::string_view wanted) {
    const char* place = next;
    for (const char letter : wanted) {
      if (place == end || *place++ != letter) return false;
    }
    next = place;
    return true;
  };
  const auto read_number = [&](std::uint32_t& number) {
    const char* const start = next;
    for (; next != end && next - start < 9 && *next >= '0' && *next <= '9'; ++next) {
      number = 10 * number + static_cast<std::uint32_t>(*next - '0');
    }
    return next != start;
  };
  for (std::size_t index = 0; next != end; ++index, skip(" ")) {
    std::size_t kind = 0;
    while (kind < step_words.size() && *next != step_words[kind][0]) ++kind;
    if (kind == step_words.size()) return false;
    if (!(skip(step_words[kind]) ? skip(":") : skip(step_words[kind].substr(0, 1)))) return false;
    ChainStep step{static_cast<ChainOperation>(kind), 0, 0};
    if (!read_number(step.first) || !skip(":") || !read_number(step.second)) return false;
    if (fault_in_step(step, index) != nullptr) return false;
    take(step);
  }
  return true;
}

}  // namespace sternmul::detail
