// The largest inputs that the command takes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <sternmul/recoding/spelling.hpp>

namespace sternmul::cli::limits {

inline constexpr std::size_t integer_bits = max_spelled_bits;
/// For stern, weights, select and forms --weight, whose work grows faster than the integer.
inline constexpr std::size_t costly_integer_bits = 4096;
inline constexpr std::size_t nesting = max_spelled_nesting;
inline constexpr std::size_t line_bytes = std::size_t{1} << 20;
/// For check and chain --read, which hold the whole text.
inline constexpr std::size_t source_bytes = std::size_t{1} << 22;
inline constexpr std::size_t threads = 1024;
/// The most rows in a listing, and the most integers in a summary.
inline constexpr std::uint64_t steps = std::uint64_t{1} << 40;

}  // namespace sternmul::cli::limits
