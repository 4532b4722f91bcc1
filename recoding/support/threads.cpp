#include <sternmul/recoding/threads.hpp>

#include <stdexcept>

namespace sternmul::detail {

void refuse_no_threads() { throw std::invalid_argument("a call needs at least one thread"); }

}  // namespace sternmul::detail
