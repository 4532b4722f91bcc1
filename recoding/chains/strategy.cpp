// Which strategies run for one integer, and with what share of the work.
#include "strategy.hpp"

#include <tuple>

#include "../analysis/big.hpp"
#include "transforms.hpp"

namespace sternmul::detail {

void BestChain::offer(JointChain joint) {
  if (!rules_.has_room_for(joint.temporaries())) return;
  const auto rank = [&](const JointChain& each) {
    const AdditionChain& c = each.chain();
    return std::tuple(cost_of(c, rules_.model), c.doublings() + c.additions(), c.additions(),
                      each.temporaries());
  };
  if (!has_chain_ || rank(joint) < rank(joint_)) joint_ = std::move(joint);
  has_chain_ = true;
}

void BestChain::offer_if_cheaper(JointChain joint) {
  if (!has_chain_ || cost_of(joint.chain(), rules_.model) < cost()) offer(std::move(joint));
}

namespace {

struct Stage {
  ChainStrategy* strategy;
  unsigned sixteenths;
};

void run_stages(std::initializer_list<Stage> stages, const ChainProblem& problem,
                const ChainBudget& budget, BestChain& best) {
  double total = 0, done = 0;
  for (const Stage& stage : stages) total += stage.sixteenths;
  for (const Stage& stage : stages) {
    const std::uint64_t work = budget.work / 16 * stage.sixteenths;
    stage.strategy(problem, budget.part(work, done / total, (done + stage.sixteenths) / total),
                   best);
    if (best.is_settled()) break;
    done += stage.sixteenths;
  }
}

/// Step by step, cheap doublings leave too many chains within the bound.
void try_sums_if_doublings_are_cheap(const ChainProblem& problem, const ChainBudget& budget,
                                     BestChain& best) {
  if (bit_length_of(problem.n) > longest_for_every_sum) return;
  if (problem.compressed_runs ||
      std::uint64_t{problem.costs.doubling} * 3 <= problem.costs.addition) {
    // A good bound leaves it only to show that no chain is cheaper.
    if (const std::size_t length = bit_length_of(problem.n); length > 14) {
      try_peeling(
          problem,
          budget.part(std::min<std::uint64_t>(budget.work, std::uint64_t{8} << length), 0, 0),
          best);
    }
    try_every_sum({&problem.n, 1}, problem.rules(), budget, best);
  }
}

void try_programs(const ChainProblem& problem, const ChainBudget& budget, BestChain& best) {
  try_every_program({&problem.n, 1}, problem.rules(), budget, best);
}

AdditionChain search_plain(const ChainProblem& problem, const ChainBudget& budget) {
  BestChain best(problem.rules());
  run_stages({{try_forms, 0},
              {try_sums_if_doublings_are_cheap, 1},
              {try_every_chain, 1},
              {try_dictionaries, 13},
              {try_factors, 2},
              {try_peeling, 1}},
             problem, budget, best);
  return best.chain();
}

AdditionChain search_compressed(const ChainProblem& problem, const ChainBudget& budget) {
  const ChainProblem plain{problem.n, problem.subtraction, problem.costs};
  // If the longest run gains nothing, none does.
  const std::size_t longest = bit_length_of(problem.n) + 1;
  if (problem.rules().run_cost(longest) == plain.rules().run_cost(longest)) {
    return search_plain(plain, budget);
  }
  BestChain best(problem.rules());
  best.offer(search_plain(plain, budget.part(budget.work, 0, 0.6)));
  run_stages({{try_sums_if_doublings_are_cheap, 1}, {try_dictionaries, 8}, {try_peeling, 2}},
             problem, budget.part(budget.work, 0.6, 1), best);
  return best.chain();
}

AdditionChain search_capped(const ChainProblem& problem, const ChainBudget& budget) {
  ChainProblem uncapped = problem;
  uncapped.max_temporaries.reset();
  BestChain best(problem.rules());
  best.offer(search_compressed(uncapped, budget.part(budget.work, 0, 0.5)));
  if (!best.has_chain()) {
    run_stages({{try_forms, 0}, {try_peeling, 1}, {try_programs, 2}, {try_dictionaries, 13}},
               problem, budget.part(budget.work, 0.5, 1), best);
  }
  return best.chain();
}

}  // namespace

AdditionChain run_strategies(const ChainProblem& problem, const ChainBudget& budget) {
  AdditionChain chain =
      problem.max_temporaries ? search_capped(problem, budget) : search_compressed(problem, budget);
  budget.progress(1);
  return chain;
}

AdditionChain search_signed(const mpz_class& n, const ChainRules& rules,
                            const ChainBudget& budget) {
  if (n == 0) return AdditionChain({{ChainOperation::subtract, 0, 0}});
  const ChainProblem problem{abs(n), rules.subtraction, rules.model.steps,
                             rules.model.compressed_runs, rules.max_temporaries};
  if (n > 0) return run_strategies(problem, budget);

  const AdditionChain chain =
      run_strategies(problem, budget.part(budget.work, 0, rules.max_temporaries ? 0.9 : 1));
  BestChain best(rules);
  best.offer(negated(chain));
  if (!best.has_chain()) {
    best.offer(negated_in_place(chain));
    try_every_program({&n, 1}, rules, budget.part(budget.work / 8, 0.9, 1), best);
  }
  budget.progress(1);
  return best.chain();
}

}  // namespace sternmul::detail
