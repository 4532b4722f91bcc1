#include <algorithm>
#include <stdexcept>
#include <string>

#include <sternmul/recoding/chain_search.hpp>
#include <sternmul/recoding/detail/ascii.hpp>
#include <sternmul/recoding/detail/chain_text.hpp>
#include <sternmul/recoding/stored_chain.hpp>

namespace sternmul {
namespace {

/// Whether the word is one step, with any numbers of up to nine digits.
bool has_shape_of_step(std::string_view word) {
  // After one other step, a step whose numbers are all 1 has no fault.
  std::string sample = "d0:1 ";
  std::size_t digits = 0;
  for (const char c : word) {
    digits = detail::ascii::is_digit(c) ? digits + 1 : 0;
    if (digits > 9) return false;
    if (digits < 2) sample += digits == 1 ? '1' : c;
  }
  std::size_t count = 0;
  return detail::read_steps(sample, [&](ChainStep) { ++count; }) && count == 2;
}

/// Why the steps end before this word.
const char* fault_in_word(std::string_view word) {
  if (!has_shape_of_step(word)) return "is none of double:i:count, add:i:j and subtract:i:j";
  const bool ends_in_zero = detail::ascii::made_of(word.substr(word.rfind(':') + 1), "0");
  return word[0] == 'd' && ends_in_zero ? "doubles no times" : "reads a value that is yet to come";
}

}  // namespace

AdditionChain chain_from_steps(std::string_view text) {
  using namespace detail::ascii;
  std::string plain;
  for (const char c : trim(text)) {
    if (!is_space(c)) {
      plain += lower(c);
    } else if (plain.back() != ' ') {
      plain += ' ';
    }
  }
  const std::vector<std::string_view> words = split(plain, ' ');
  if (words.size() > max_stored_steps) {
    throw std::length_error("past the limit of " + std::to_string(max_stored_steps) + " steps");
  }
  const auto misshapen = std::find_if_not(words.begin(), words.end(), has_shape_of_step);
  const std::string_view shapely(
      plain.data(), misshapen == words.end() ? plain.data() + plain.size() : misshapen->data());
  std::vector<ChainStep> steps;
  detail::read_steps(shapely, [&](ChainStep step) { steps.push_back(step); });
  if (steps.size() < words.size()) {
    throw std::invalid_argument("step " + std::to_string(steps.size() + 1) + " of " +
                                std::to_string(words.size()) + ' ' +
                                fault_in_word(words[steps.size()]));
  }
  AdditionChain chain(std::move(steps));
  evaluate(chain);  // for its limit
  return chain;
}

}  // namespace sternmul
