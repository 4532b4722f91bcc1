// The public calls: they check the arguments, set the budget, and check the result.
#include <algorithm>
#include <stdexcept>
#include <string>

#include "../analysis/big.hpp"
#include "brief_search.hpp"
#include "strategy.hpp"

namespace sternmul {
namespace detail {

void check_chain_search(const mpz_class& n, const ChainSearch& search) {
  if (bit_length_of(n) > ChainSearch::max_bits) {
    throw std::length_error("the search for a chain takes at most " +
                            std::to_string(ChainSearch::max_bits) + " bits");
  }
  if (search.effort < 1 || search.effort > ChainSearch::max_effort) {
    throw std::invalid_argument("the effort must be from 1 to " +
                                std::to_string(ChainSearch::max_effort));
  }
  if (search.costs.addition == 0) {
    throw std::invalid_argument("the cost of an addition must be above zero");
  }
  if (n < 1 && !search.subtraction) {
    throw std::invalid_argument("without subtraction, only a positive integer has a chain");
  }
}

namespace {

void check_joint_size(std::span<const mpz_class> integers) {
  if (integers.empty()) throw std::invalid_argument("a chain needs at least one integer");
  std::size_t bits = 0;
  for (const mpz_class& n : integers) bits += bit_length_of(n);
  if (integers.size() > ChainSearch::max_joint_integers || bits > ChainSearch::max_joint_bits) {
    throw std::length_error("one chain takes at most " +
                            std::to_string(ChainSearch::max_joint_integers) + " integers, of " +
                            std::to_string(ChainSearch::max_joint_bits) + " bits in all");
  }
}

constexpr std::uint64_t work_per_bit_and_effort = 2'500'000;

/// For distinct targets other than 1, in rising order.
JointChain search_targets(std::span<const mpz_class> targets, const ChainSearch& search,
                          std::uint64_t work_per_bit) {
  const ChainRules rules{search.subtraction, search.cost_model(), search.max_temporaries};
  if (!rules.has_room_for(targets.size())) {
    throw std::invalid_argument(
        "no chain keeps to a cap of " + std::to_string(rules.max_temporaries.value_or(0)) +
        " on temporaries: its results alone need " + std::to_string(targets.size()));
  }
  std::uint64_t bits = 0;
  for (const mpz_class& n : targets) bits += bit_length_of(n);
  const ChainBudget budget{work_per_bit * std::clamp<std::uint64_t>(bits, 64, 768), search.seed,
                           search.threads, search.progress ? search.progress : [](double) {}};
  if (targets.size() > 1) return search_together(targets, rules, budget);
  return JointChain(search_signed(targets.empty() ? 1 : targets.front(), rules, budget));
}

}  // namespace

AdditionChain find_chain_briefly(const mpz_class& n, const ChainSearch& search) {
  if (n == 1) return {};
  return search_targets({&n, 1}, search, work_per_bit_and_effort / 32).chain();
}

}  // namespace detail

JointChain find_joint_chain(std::span<const mpz_class> integers, const ChainSearch& search) {
  for (const mpz_class& n : integers) detail::check_chain_search(n, search);
  detail::check_joint_size(integers);

  std::vector<mpz_class> targets(integers.begin(), integers.end());
  std::erase(targets, 1);
  std::sort(targets.begin(), targets.end());
  targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
  const JointChain found =
      detail::search_targets(targets, search, detail::work_per_bit_and_effort * search.effort);

  std::vector<std::uint32_t> results;
  for (const mpz_class& n : integers) {
    const auto index = std::lower_bound(targets.begin(), targets.end(), n) - targets.begin();
    results.push_back(n == 1 ? 0 : found.results()[static_cast<std::size_t>(index)]);
  }
  JointChain joint(found.chain(), std::move(results));
  const std::vector<mpz_class> values = evaluate_results(joint);
  if (!std::equal(values.begin(), values.end(), integers.begin()) ||
      (joint.chain().subtracts() && !search.subtraction) ||
      joint.temporaries() > search.max_temporaries.value_or(joint.temporaries())) {
    throw std::runtime_error("the search made a wrong chain for " + integers.front().get_str());
  }
  return joint;
}

AdditionChain find_chain(const mpz_class& n, const ChainSearch& search) {
  AdditionChain chain = find_joint_chain({&n, 1}, search).chain();
  if (evaluate(chain) != n) {
    throw std::runtime_error("the search made a wrong chain for " + n.get_str());
  }
  return chain;
}

}  // namespace sternmul
