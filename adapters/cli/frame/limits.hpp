// The largest inputs that the command takes.
#pragma once

#include <cstddef>
#include <cstdint>

namespace sternmul::cli::limits {

inline constexpr std::size_t integer_bits = 65536;
/// For stern, weights, select and forms --weight, whose work grows faster than the integer.
inline constexpr std::size_t costly_integer_bits = 4096;
inline constexpr std::size_t nesting = 64;
inline constexpr std::size_t polynomial_degree = 256;
inline constexpr std::size_t line_bytes = std::size_t{1} << 20;
inline constexpr std::size_t threads = 1024;
/// The most rows in a listing, and the most integers in a summary.
inline constexpr std::uint64_t steps = std::uint64_t{1} << 40;

}  // namespace sternmul::cli::limits
