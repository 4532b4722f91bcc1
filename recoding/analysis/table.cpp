#include <bit>
#include <cstdlib>
#include <stdexcept>
#include <sternmul/recoding/detail/allocate_table.hpp>
#include <sternmul/recoding/table.hpp>
#include <string>

#include "../support/usable_memory.hpp"

namespace sternmul {
namespace {

void require_table_memory(std::size_t k, std::size_t bytes) {
  constexpr std::size_t mebibyte = std::size_t{1} << 20;
  if (bytes < mebibyte) return;
  const std::size_t usable = detail::usable_memory();
  if (bytes <= usable) return;
  throw std::length_error("a table to NAF length " + std::to_string(k) + " needs " +
                          std::to_string(bytes / mebibyte) + " MiB of memory and " +
                          std::to_string(usable / mebibyte) +
                          " MiB are available; scan a range instead");
}

template <class T>
detail::SharedSpan<T> filled_table(void (*fill)(std::size_t, std::span<T>, Threads), std::size_t k,
                                   Threads threads) {
  const std::size_t size = table_size(k);
  std::shared_ptr<T> entries(static_cast<T*>(detail::allocate_table(size * sizeof(T))), std::free);
  fill(k, {entries.get(), size}, threads);
  return {std::move(entries), size};
}

void require_table_entry(std::size_t n, std::size_t size) {
  if (n < size) return;
  throw std::out_of_range(std::to_string(n) + " is past the table's last integer, " +
                          std::to_string(size - 1));
}

}  // namespace

Table::Table(std::size_t k, Threads threads) {
  require_table_memory(k, table_size(k) * (sizeof(std::uint8_t) + sizeof(std::uint16_t)));
  zeros = filled_table(fill_zeros_table, k, threads);
  optimal_forms = filled_table(fill_optimal_forms_table, k, threads);
}

// Theorem 26 is the recursion of Theorem 29.
std::size_t Table::stern_degree(std::size_t n) const {
  require_table_entry(n, size());
  return zeros()[n];
}

// Theorem 27 is the recursion of Theorem 30, mirrored in each interval.
std::uint16_t Table::stern_leading_coefficient(std::size_t n) const {
  require_table_entry(n, size());
  return n == 0 ? 0 : optimal_forms()[std::bit_floor(3 * n) - n];
}

}  // namespace sternmul
