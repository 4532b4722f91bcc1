#include <sternmul/recoding/digits.hpp>

#include <stdexcept>
#include <string>

#include "room.hpp"

namespace sternmul::detail {

void refuse_width(long long bits) {
  throw std::invalid_argument("width " + std::to_string(bits) + " is outside " +
                              std::to_string(Width::min) + ".." + std::to_string(Width::max));
}

void refuse_room(std::size_t limbs, std::size_t room) {
  throw std::length_error("the form needs room for " + std::to_string(max_digits(limbs)) +
                          " digits, but the output holds " + std::to_string(room));
}

}  // namespace sternmul::detail
