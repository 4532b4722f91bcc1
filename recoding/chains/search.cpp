#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>
#include <tuple>

#include "../analysis/big.hpp"
#include "brief_search.hpp"
#include "draft.hpp"
#include "strategy.hpp"

namespace sternmul {
namespace detail {

void BestChain::offer(AdditionChain chain) {
  const auto rank = [&](const AdditionChain& c) {
    return std::tuple(problem_.cost_of(c), c.doublings() + c.additions(), c.additions(),
                      c.temporaries());
  };
  if (!has_chain_ || rank(chain) < rank(chain_)) chain_ = std::move(chain);
  has_chain_ = true;
}

AdditionChain run_strategies(const ChainProblem& problem, const ChainBudget& budget) {
  struct Stage {
    ChainStrategy* strategy;
    unsigned sixteenths;
  };
  static constexpr std::array<Stage, 4> stages{
      {{try_forms, 0}, {try_every_chain, 1}, {try_dictionaries, 13}, {try_factors, 2}}};

  BestChain best(problem);
  unsigned done = 0;
  for (const Stage& stage : stages) {
    const std::uint64_t work = budget.work / 16 * stage.sixteenths;
    stage.strategy(problem, budget.part(work, done / 16.0, (done + stage.sixteenths) / 16.0), best);
    if (best.is_settled()) break;
    done += stage.sixteenths;
  }
  budget.progress(1);
  return best.chain();
}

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

AdditionChain chain_of_any_sign(const mpz_class& n, const ChainSearch& search, bool briefly=false) {
  const std::uint64_t work_per_effort =
      2'500'000 * std::clamp<std::uint64_t>(bit_length_of(n), 64, 768);
  if (n == 0) return AdditionChain({{ChainOperation::subtract, 0, 0}});
  const AdditionChain chain =
      run_strategies({abs(n), search.subtraction, search.costs},
                     {briefly ? work_per_effort / 32 : search.effort * work_per_effort, search.seed, search.threads,
                      search.progress ? search.progress : [](double) {}});
  return n > 0 ? chain : negated(chain);
}

}  // namespace

AdditionChain find_chain_briefly(const mpz_class& n, const ChainSearch& search) {
  return chain_of_any_sign(n, search, true);
}

}  // namespace detail

AdditionChain find_chain(const mpz_class& n, const ChainSearch& search) {
  detail::check_chain_search(n, search);
  AdditionChain chain = detail::chain_of_any_sign(n, search);
  if (evaluate(chain) != n || (chain.subtracts() && !search.subtraction)) {
    throw std::runtime_error("the search made a wrong chain for " + n.get_str());
  }
  return chain;
}

}  // namespace sternmul
