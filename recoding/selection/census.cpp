#include "census.hpp"

#include <algorithm>
#include <numeric>

namespace sternmul::detail {
namespace {

// The division must be exact.
void scale_exactly(mpz_class& n, long numerator, long denominator) {
  n *= numerator;
  mpz_divexact_ui(n.get_mpz_t(), n.get_mpz_t(), static_cast<unsigned long>(denominator));
}

mpz_class count_at_most(long positions, long most) {
  const std::vector<mpz_class> counts = count_by_weight(positions, most);
  return std::accumulate(counts.begin(), counts.end(), mpz_class{0});
}

mpz_class count_exactly(long positions, long weight) {
  if (weight < 0 || weight > heaviest(positions)) return 0;
  return count_by_weight(positions, weight).back();
}

}  // namespace

std::vector<mpz_class> count_by_weight(long positions, long most) {
  std::vector<mpz_class> counts;
  mpz_class count = 1;
  for (long w = 0; w <= std::min(most, heaviest(positions)); ++w) {
    if (w > 0) {
      const long spare = positions - 2 * w + 2;
      scale_exactly(count, 2 * spare * (spare + 1), w * (positions - w + 2));
    }
    counts.push_back(count);
  }
  return counts;
}

Census::AtMost::AtMost(long positions, long most)
    : weight(most),
      all(count_at_most(positions, most)),
      shorter(count_at_most(positions - 1, most)),
      exact(count_exactly(positions - 2, most)) {}

void Census::AtMost::fix(long positions, int digit) {
  all -= shorter;
  all >>= 1;                                  // T(k - 2, w - 1)
  const long slots = positions - 1 - weight;  // exact = C(slots, w) 2^w
  if (digit == 0) {
    all += exact;
    all.swap(shorter);
  } else {
    shorter -= all;
    shorter -= exact;
    shorter >>= 1;
  }
  if (slots <= 0) {
    exact = 0;
  } else if (digit == 0) {
    scale_exactly(exact, slots - weight, slots);
  } else {
    scale_exactly(exact, weight, 2 * slots);
  }
  if (digit != 0) --weight;
}

Census::Census(long positions, long least, long most)
    : positions_(positions), allowed_(positions, most), too_light_(positions, least - 1) {}

void Census::fix(int digit) {
  allowed_.fix(positions_, digit);
  too_light_.fix(positions_, digit);
  positions_ -= digit == 0 ? 1 : 2;
}

}  // namespace sternmul::detail
