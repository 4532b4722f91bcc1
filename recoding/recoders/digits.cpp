#include <sternmul/recoding/digits.hpp>

#include <stdexcept>
#include <string>

namespace sternmul::detail {

void refuse_width(long long bits) {
  throw std::invalid_argument("width " + std::to_string(bits) + " is outside " +
                              std::to_string(Width::min) + ".." + std::to_string(Width::max));
}

}  // namespace sternmul::detail
