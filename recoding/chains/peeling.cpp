#include "../analysis/big.hpp"
#include "peeler.hpp"
#include "transforms.hpp"

namespace sternmul::detail {
namespace {

constexpr std::size_t widest_peeling = 1 << 14;
/// A pattern that spans this many bits is no accident.
constexpr std::size_t telling_span = 16;

void offer_rewired(const ChainDraft& draft, ChainDraft::Node result, const ChainRules& rules,
                   BestChain& best) {
  const JointChain joint = draft.finish({&result, 1});
  best.offer_if_cheaper(rewired(joint, rules));
  best.offer_if_cheaper(joint);
}

/// Gives what remains inside the recipe's innermost long pattern to a whole search of its own.
void search_inside_pattern(const ChainProblem& problem, const Peeler& peeler, const Recipe& recipe,
                           const ChainBudget& budget, BestChain& best) {
  const std::span<const Peel> peels(recipe.peels);
  const auto pattern = std::find_if(peels.begin(), peels.end(), [](const Peel& peel) {
    return peel.kind == Peel::Kind::pattern && bit_length_of(peel.pattern.value()) > telling_span;
  });
  if (pattern == peels.end() || pattern - peels.begin() < 4) return;
  ChainDraft draft;
  ChainProblem inner = problem;
  inner.n = draft.value(peeler.make(draft, {0, recipe.core, {peels.begin(), pattern}}));
  draft = ChainDraft();
  const ChainDraft::Node core = draft.multiply(ChainDraft::one, run_strategies(inner, budget));
  offer_rewired(draft, peeler.make(draft, core, {pattern, peels.end()}), problem.rules(), best);
}

}  // namespace

void try_peeling(const ChainProblem& problem, const ChainBudget& budget, BestChain& best) {
  const ChainRules rules = problem.rules();
  const std::size_t length = bit_length_of(problem.n);
  // The narrowest beam takes about this much.
  if (budget.work < 200'000 + length * length * length / 32) return;
  best.offer_if_cheaper(rewired(best.joint(), rules));

  const ChainDraft given;
  Patterns patterns(length, rules);
  Peeler peeler(rules, patterns, given, budget.seed);
  const std::size_t width =
      std::min<std::uint64_t>(budget.work / peeler.work_per_width(problem.n),
                              widest_peeling * 64 / std::max<std::size_t>(length, 64));
  if (width == 0) return;
  const ChainBudget beam = budget.part(budget.work, 0, 0.5);
  WorkMeter meter(beam);
  const std::vector<Recipe> recipes =
      peeler.search(problem.n, width, std::min<std::size_t>(4 + width / 8, 200), meter);
  for (const Recipe& recipe : recipes) {
    // Sharing seldom saves more.
    if (recipe.cost > best.cost() + problem.cost_of(3, 1)) break;
    ChainDraft draft;
    offer_rewired(draft, peeler.make(draft, recipe), rules, best);
  }
  if (!recipes.empty()) {
    search_inside_pattern(problem, peeler, recipes.front(), budget.part(2 * budget.work, 0.5, 1),
                          best);
  }
}

}  // namespace sternmul::detail
