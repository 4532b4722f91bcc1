#include <algorithm>
#include <set>

#include "../analysis/big.hpp"
#include "draft.hpp"
#include "strategy.hpp"

namespace sternmul::detail {
namespace {

/// The proper divisors of n that are small and odd, or that repeat a pattern: 2^k - 1, and sums of
/// a few equally spaced bits.
std::set<mpz_class> cheap_divisors(const mpz_class& n) {
  const mpz_class odd = n >> mpz_scan1(n.get_mpz_t(), 0);
  std::set<mpz_class> divisors;
  const auto consider = [&](const mpz_class& divisor) {
    if (divisor < odd && mpz_divisible_p(odd.get_mpz_t(), divisor.get_mpz_t()) != 0) {
      divisors.insert(divisor);
    }
  };
  for (unsigned small = 3; small < 512; small += 2) consider(small);
  const std::size_t length = bit_length_of(odd);
  for (std::size_t period = 2; period < length; ++period) {
    consider(two_to_the(period) - 1);
    mpz_class spaced = 1;
    for (std::size_t copies = 1; copies < 7 && copies * period < length; ++copies) {
      consider(spaced += two_to_the(copies * period));
    }
  }
  return divisors;
}

std::uint64_t cost_by_forms(const ChainProblem& rules, const mpz_class& n) {
  const ChainProblem problem{n, rules.subtraction, rules.costs};
  if (bit_length_of(rules.n) > long_integer_bits) return cost_of_cheapest_form(problem);
  BestChain best(problem.rules());
  try_forms(problem, {}, best);
  return best.cost();
}

/// Each part gets work in proportion to its length.
AdditionChain chain_through(const mpz_class& divisor, const ChainProblem& problem,
                            const ChainBudget& budget) {
  ChainDraft draft;
  ChainDraft::Node product = ChainDraft::one;
  double done = 0;
  for (const mpz_class& part : {mpz_class(problem.n / divisor), divisor}) {
    const std::uint64_t work = budget.work / (bit_length_of(problem.n) + 1) * bit_length_of(part);
    product = draft.multiply(product, run_strategies({part, problem.subtraction, problem.costs},
                                                     budget.part(work, done, done + 0.5)));
    done += 0.5;
  }
  return draft.finish(product);
}

}  // namespace

void try_factors(const ChainProblem& problem, const ChainBudget& budget, BestChain& best) {
  // Work shrinks at each level, which ends the recursion.
  if (budget.work == 0) return;
  // The trial divisions take about this much.
  const std::uint64_t length = bit_length_of(problem.n);
  if (length > long_integer_bits && budget.work < length * length * length / 8192) return;
  std::vector<std::pair<std::uint64_t, mpz_class>> ranked;
  for (const mpz_class& divisor : cheap_divisors(problem.n)) {
    budget.progress(0);
    ranked.emplace_back(
        cost_by_forms(problem, divisor) + cost_by_forms(problem, problem.n / divisor), divisor);
  }
  std::sort(ranked.begin(), ranked.end());

  constexpr std::uint64_t work_for_a_gamble = 20'000'000;
  const bool is_promising = !ranked.empty() && ranked[0].first < cost_by_forms(problem, problem.n);
  const std::size_t affordable = std::min<std::uint64_t>(budget.work / work_for_a_gamble, 3);
  const std::size_t count =
      std::min(ranked.size(), std::max<std::size_t>(affordable, is_promising ? 1 : 0));
  for (std::size_t i = 0; i < count; ++i) {
    const auto fraction = [&](std::size_t done) { return double(done) / double(count); };
    best.offer(chain_through(ranked[i].second, problem,
                             budget.part(budget.work / count, fraction(i), fraction(i + 1))));
  }
}

}  // namespace sternmul::detail
