#include <algorithm>
#include <stdexcept>
#include <sternmul/recoding/summary.hpp>
#include <vector>

#include "descent.hpp"

namespace sternmul {
namespace {

using detail::Prefix;

/// The prefixes that no other of the same slope matches or beats. Prefixes of one slope extend in
/// the same way, so one that is beaten stays beaten. Only a handful survive at each length.
template <class Beats>
struct PrefixFrontier {
  void add(Prefix prefix) {
    std::vector<Prefix>& rivals = by_slope[prefix.slope()];
    for (const Prefix& rival : rivals) {
      if (beats(rival, prefix)) return;
    }
    std::erase_if(rivals, [&](const Prefix& rival) { return beats(prefix, rival); });
    rivals.push_back(std::move(prefix));
  }

  void extend() {
    for (const std::vector<Prefix>& rivals : std::exchange(by_slope, {})) {
      for (const Prefix& prefix : rivals) {
        add(prefix.extended(false));
        add(prefix.extended(true));
      }
    }
  }

  Beats beats;
  std::array<std::vector<Prefix>, 3> by_slope{};
};

/// Whether the range holds all of I_k, or all of its negation.
bool holds_interval(const IntegerRange& range, std::size_t k) {
  const auto [first, last] = naf_interval(k);
  return (range.contains(first) && range.contains(last)) ||
         (range.contains(-first) && range.contains(-last));
}

/// Calls visit(Z, M) for a few integers of the range, among them the best in the sense of `beats`.
template <class Beats, class Visit>
void for_each_contender(const IntegerRange& range, Beats beats, Visit visit) {
  if (range.empty()) throw std::invalid_argument("an empty range has no extremes");
  detail::for_each_naf_run(range, [&](const IntegerRange& run, std::size_t k) {
    // The greatest M and both extremes of Z never fall from one whole interval to the next.
    if (k > 0 && holds_interval(range, k - 1) && holds_interval(range, k + 1)) return;
    for (const auto& rivals :
         detail::collect_prefixes(run, PrefixFrontier<Beats>{beats}).by_slope) {
      for (const Prefix& prefix : rivals) visit(k - prefix.lower.weight, prefix.lower.forms);
    }
  });
}

}  // namespace

mpz_class max_optimal_forms(const IntegerRange& range) {
  mpz_class most;
  for_each_contender(
      range,
      [](const Prefix& x, const Prefix& y) {
        return x.lower.forms >= y.lower.forms && x.upper.forms >= y.upper.forms;
      },
      [&](std::size_t, const mpz_class& forms) { most = std::max(most, forms); });
  return most;
}

ZerosBounds zeros_bounds(const IntegerRange& range) {
  ZerosBounds bounds{zeros(range.first), zeros(range.first)};
  for (const bool lightest : {false, true}) {
    for_each_contender(
        range,
        [=](const Prefix& x, const Prefix& y) {
          return lightest ? x.lower.weight <= y.lower.weight : x.lower.weight >= y.lower.weight;
        },
        [&](std::size_t z, const mpz_class&) {
          bounds = {std::min(bounds.least, z), std::max(bounds.most, z)};
        });
  }
  return bounds;
}

}  // namespace sternmul
