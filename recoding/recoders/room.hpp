// The check that every recoder makes before it writes.
#pragma once

#include <sternmul/recoding/digits.hpp>

namespace sternmul::detail {

[[noreturn]] void refuse_room(std::size_t limbs, std::size_t room);

inline void require_room(std::size_t limbs, std::span<Digit> out) {
  if (out.size() < max_digits(limbs)) refuse_room(limbs, out.size());
}

}  // namespace sternmul::detail
