// Z and M for each integer of a range, of either sign and at any position, in constant time for
// each integer and constant memory. Ranges are independent, so threads can scan one each.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <sternmul/recoding/intervals.hpp>

namespace sternmul {

namespace detail {
class BlockScanner;
}

/// A run of consecutive integers that have one NAF length. Index i stands for first + i.
class ScanBlock {
 public:
  mpz_class first;
  std::size_t naf_length = 0;

  /// Z of each integer.
  std::span<const std::uint32_t> zeros;

  /// M of each integer, or nothing if some M nearby may not fit 64 bits.
  std::span<const std::uint64_t> small_forms;

  [[nodiscard]] std::size_t size() const { return zeros.size(); }

  /// M(first + i), exact at any size, for i < size().
  [[nodiscard]] mpz_class optimal_forms(std::size_t i) const {
    if (!small_forms.empty()) return small_forms[i];
    return lower_forms_ * lower_factors_[i] + upper_forms_ * upper_factors_[i];
  }

 private:
  friend class detail::BlockScanner;

  // The terms of the block identity.
  std::span<const std::uint8_t> lower_factors_;
  std::span<const std::uint8_t> upper_factors_;
  mpz_class lower_forms_;
  mpz_class upper_forms_;
};

/// Visits the range in ascending blocks, until it ends or `visit` returns false. A block lasts for
/// one call.
void scan(const IntegerRange& range, const std::function<bool(const ScanBlock&)>& visit);

}  // namespace sternmul
