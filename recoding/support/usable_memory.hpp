// How much memory a large table may take.
#pragma once

#include <cstddef>

namespace sternmul::detail {

/// The bytes that this process can hope to fill: the least of the system's available memory, its
/// control group's limit and its own resource limits.
std::size_t usable_memory();

}  // namespace sternmul::detail
