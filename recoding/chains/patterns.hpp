// Factors that repeat a pattern: sums of equally spaced bits.
#pragma once

#include <vector>

#include "draft.hpp"
#include "strategy.hpp"

namespace sternmul::detail {

/// 1 + 2^period + 2^(2 period) + ..., of `copies` terms. With no copies it is 2^period - 1.
struct Pattern {
  std::uint32_t period = 0, copies = 0;

  [[nodiscard]] mpz_class value() const;
};

class Patterns {
 public:
  /// For integers of up to so many bits.
  Patterns(std::size_t bits, const ChainRules& rules);

  /// Those that divide `n`. The list lasts until the next call.
  const std::vector<Pattern>& dividing(const mpz_class& n);

  [[nodiscard]] std::size_t additions(Pattern pattern) const;
  [[nodiscard]] std::uint64_t cost(Pattern pattern) const;
  ChainDraft::Node multiply(ChainDraft& draft, ChainDraft::Node base, Pattern pattern) const;

 private:
  void grow_power_tree();

  ChainRules rules_;
  /// The cyclotomic polynomials at 2. That of period x copies divides the pattern.
  std::vector<mpz_class> cyclotomic_;
  /// A chain for each number of copies: the number before it, whose difference is in that chain.
  std::vector<std::uint32_t> before_;
  std::vector<Pattern> found_;
};

}  // namespace sternmul::detail
