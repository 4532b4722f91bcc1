// One chain through several integers. Each joins the chain so far in the cheapest of several ways.
// Then a few at a time are taken out and put back.
#include <algorithm>
#include <numeric>

#include "../analysis/big.hpp"
#include "dice.hpp"
#include "peeler.hpp"
#include "transforms.hpp"

namespace sternmul::detail {
namespace {

/// Patterns are sought only in remainders of up to so many bits.
constexpr std::size_t longest_joint_pattern = 256;

/// A chain for some of the targets.
struct PartialChain {
  JointChain joint = JointChain();
  /// The target of each result. With none, the chain is that of 1.
  std::vector<std::size_t> members;
};

class JointBuilder {
 public:
  /// The targets are positive, and each has a chain in both lists.
  JointBuilder(std::span<const mpz_class> targets, std::span<const AdditionChain> own,
               std::span<const AdditionChain> transposed, const ChainRules& rules,
               const ChainBudget& budget)
      : targets_(targets),
        own_(own),
        transposed_(transposed),
        rules_(rules),
        work_(budget.work),
        meter_(budget),
        dice_(budget.seed),
        patterns_(std::min(bit_length_of(std::ranges::max(targets)), longest_joint_pattern),
                  rules) {}

  void run(BestChain& best) {
    std::vector<std::size_t> order(targets_.size());
    std::iota(order.begin(), order.end(), 0);
    BestChain current(rules_);
    const auto start = [&](Start from) {
      if (const auto joint = complete({}, order, from)) current.offer(*joint);
    };
    // Where work is short, the starts most likely to pay come first.
    for (const Start from : {Start::all_transposed, Start::own, Start::transposed}) {
      if (from == Start::all_transposed || meter_.has_work()) start(from);
      std::reverse(order.begin(), order.end());
    }
    current.offer(best.joint());
    best.offer(current.joint());

    JointChain walk = current.joint();
    for (std::size_t idle = 0;
         meter_.has_work() && idle < 200 * targets_.size() * (1 + work_ / 2'000'000'000); ++idle) {
      for (std::size_t i = order.size(); i > 1; --i) std::swap(order[i - 1], order[dice_.below(i)]);
      const std::size_t taken = 1 + dice_.below(std::min<std::size_t>(order.size(), 4));
      const auto joint =
          complete(part_of(walk, std::span(order).subspan(taken)), std::span(order).first(taken),
                   dice_.one_in(2) ? Start::own : Start::transposed);
      if (!joint) continue;
      const std::uint64_t cost = cost_of(joint->chain(), rules_.model);
      const std::uint64_t slack = dice_.one_in(8) ? rules_.model.steps.addition : 0;
      if (cost < best.cost()) idle = 0;
      if (cost <= std::max(cost_of(walk.chain(), rules_.model), best.cost() + slack)) walk = *joint;
      best.offer(*joint);
    }
  }

 private:
  /// The chain that the first target gets, since it has nothing to share yet.
  enum class Start { own, transposed, all_transposed };

  void charge(const JointChain& joint) {
    const std::size_t steps = joint.chain().doublings() + joint.chain().additions();
    meter_.spend(2000 + steps * (500 + bit_length_of(targets_.back()) / 4));
  }

  PartialChain part_of(const JointChain& whole, std::span<const std::size_t> members) {
    if (members.empty()) return {};
    charge(whole);
    ChainDraft draft;
    const std::vector<ChainDraft::Node> all = draft.multiply(ChainDraft::one, whole);
    std::vector<ChainDraft::Node> results;
    for (const std::size_t member : members) results.push_back(all[member]);
    return {draft.finish(results), {members.begin(), members.end()}};
  }

  /// False if no way keeps to the cap.
  bool add(PartialChain& partial, std::size_t target, Start start) {
    BestChain best(rules_);
    const auto offer = [&](const auto& make) {
      ChainDraft draft;
      std::vector<ChainDraft::Node> results = draft.multiply(ChainDraft::one, partial.joint);
      results.resize(partial.members.size());
      results.push_back(make(draft));
      JointChain joint = draft.finish(results);
      charge(joint);
      best.offer_if_cheaper(std::move(joint));
    };
    const auto offer_chain = [&](const AdditionChain& chain) {
      offer([&](ChainDraft& draft) { return draft.multiply(ChainDraft::one, chain); });
    };
    const bool is_first = partial.members.empty();
    if (!is_first || dice_.one_in(2)) {
      ChainDraft given;
      given.multiply(ChainDraft::one, partial.joint);
      Peeler peeler(rules_, patterns_, given, dice_.word());
      const std::uint64_t affordable =
          work_ / (16 * targets_.size()) / peeler.work_per_width(targets_[target]);
      const std::size_t width = std::min<std::uint64_t>(affordable, 4U << dice_.below(4));
      if (width > 0 && meter_.has_work()) {
        for (const Recipe& recipe :
             peeler.search(targets_[target], width, is_first ? 1 : 3, meter_)) {
          offer([&](ChainDraft& draft) { return peeler.make(draft, recipe); });
        }
      }
    }
    if (!is_first || !best.has_chain()) {
      if (!is_first || start == Start::own) offer_chain(own_[target]);
      if (!is_first || start != Start::own) offer_chain(transposed_[target]);
    }
    if (!best.has_chain()) return false;
    partial.joint = best.joint();
    partial.members.push_back(target);
    return true;
  }

  /// Adds the missing targets, and puts the results in the targets' order.
  std::optional<JointChain> complete(PartialChain partial, std::span<const std::size_t> missing,
                                     Start start) {
    if (start == Start::all_transposed) {
      ChainDraft draft;
      partial = {draft.finish(draft.multiply(ChainDraft::one, end_to_end(transposed_))), {}};
      for (std::size_t i = 0; i < targets_.size(); ++i) partial.members.push_back(i);
    } else {
      for (const std::size_t target : missing) {
        if (!meter_.has_work() || !add(partial, target, start)) return std::nullopt;
      }
    }
    std::vector<std::uint32_t> results(targets_.size());
    for (std::size_t i = 0; i < results.size(); ++i) {
      results[partial.members[i]] = partial.joint.results()[i];
    }
    const JointChain joint(partial.joint.chain(), std::move(results));
    const std::size_t additions = joint.chain().additions();
    meter_.spend(std::min<std::size_t>(additions, 1000) * 200 *
                 (additions + joint.chain().doublings()));
    BestChain best(rules_);
    best.offer(joint);
    best.offer(rewired(joint, rules_));
    return best.has_chain() ? std::optional(best.joint()) : std::nullopt;
  }

  std::span<const mpz_class> targets_;
  std::span<const AdditionChain> own_;
  std::span<const AdditionChain> transposed_;
  const ChainRules& rules_;
  std::uint64_t work_;
  WorkMeter meter_;
  Dice dice_;
  Patterns patterns_;
};

/// Each gets work in proportion to its length. Under a cap, the results so far keep their
/// variables.
std::vector<AdditionChain> separate_chains(std::span<const mpz_class> targets, ChainRules rules,
                                           const ChainBudget& budget) {
  std::size_t total = 0, done = 0;
  for (const mpz_class& target : targets) total += bit_length_of(target) + 1;
  std::vector<AdditionChain> chains;
  for (std::size_t i = targets.size(); i-- > 0;) {
    const std::size_t share = bit_length_of(targets[i]) + 1;
    chains.push_back(
        search_signed(targets[i], rules,
                      budget.part(budget.work / total * share, double(done) / double(total),
                                  double(done + share) / double(total))));
    done += share;
    if (rules.max_temporaries) --*rules.max_temporaries;
  }
  return chains;
}

/// A chain that is mostly doublings of 1. One that ends in a factor would double that instead.
AdditionChain chain_on_powers_of_two(const mpz_class& n, const AdditionChain& own,
                                     const ChainRules& rules, const ChainBudget& budget) {
  AdditionChain chain = transposed(own);
  const std::size_t length = bit_length_of(n);
  ChainDraft draft;
  draft.multiply(ChainDraft::one, chain);
  if (draft.find(two_to_the(length - std::min(length, 8 + length / 16)))) return chain;

  const ChainProblem problem{n, rules.subtraction, rules.model.steps};
  BestChain horner(problem.rules());
  try_forms(problem, budget, horner);
  if (length > 32) try_dictionaries(problem, budget, horner);
  return transposed(horner.chain());
}

/// `chains` are those of the targets from the last to the first.
JointChain last_to_first(std::span<const AdditionChain> chains) {
  const JointChain joint = end_to_end(chains);
  return {joint.chain(), {joint.results().rbegin(), joint.results().rend()}};
}

/// For positive targets in rising order.
JointChain search_positive(std::span<const mpz_class> targets, const ChainRules& rules,
                           const ChainBudget& budget) {
  const std::uint64_t sixteenth = budget.work / 16;
  const bool is_small = bit_length_of(targets.back()) <= 24;
  std::vector<AdditionChain> own =
      separate_chains(targets, rules, budget.part(sixteenth * (is_small ? 1 : 10), 0, 0.5));
  BestChain best(rules);
  best.offer(last_to_first(own));
  ChainDraft draft;
  best.offer(draft.finish(draft.multiply(ChainDraft::one, best.joint())));
  std::reverse(own.begin(), own.end());

  std::vector<AdditionChain> on_powers;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    on_powers.push_back(chain_on_powers_of_two(
        targets[i], own[i], rules, budget.part(6 * sixteenth / targets.size(), 0.5, 0.5)));
  }

  // A short start gives the exhaustive search a good bound.
  const std::uint64_t start = std::min<std::uint64_t>(sixteenth, 100'000 * targets.size());
  try_successors(targets, rules, budget.part(start, 0.5, 0.5), best);
  if (!rules.max_temporaries) {
    try_every_sum(targets, rules, budget.part(sixteenth / (targets.size() > 6 ? 4 : 1), 0.5, 0.6),
                  best);
  }
  if (best.is_settled()) return best.joint();
  try_successors(targets, rules, budget.part(6 * sixteenth, 0.6, 0.8), best);
  JointBuilder(targets, own, on_powers, rules, budget.part(6 * sixteenth, 0.8, 1)).run(best);
  return best.joint();
}

/// Turns the sign at the nearest subtraction on the way back along first operands.
ChainDraft::Node turned(ChainDraft& draft, ChainDraft::Node node) {
  std::vector<ChainStep> later;
  for (; node != ChainDraft::one && draft.step(node).operation != ChainOperation::subtract;
       node = later.back().first) {
    later.push_back(draft.step(node));
  }
  const ChainStep turn = draft.step(node);
  node = node == ChainDraft::one ? draft.subtract(node, draft.twice(node))
                                 : draft.subtract(turn.second, turn.first);
  std::reverse(later.begin(), later.end());
  for (const auto& step : later) {
    node = step.operation == ChainOperation::twice ? draft.twice(node)
                                                   : draft.subtract(node, step.second);
  }
  return node;
}

/// From a chain through the magnitudes. Each negative target is either turned or taken from 0.
void offer_with_signs(std::span<const mpz_class> targets, const JointChain& magnitudes,
                      const ChainRules& rules, BestChain& best) {
  for (const bool turns : {false, true}) {
    ChainDraft draft;
    draft.multiply(ChainDraft::one, magnitudes);
    std::vector<ChainDraft::Node> results;
    const ChainDraft::Node zero = draft.subtract(ChainDraft::one, ChainDraft::one);
    for (const mpz_class& target : targets) {
      const ChainDraft::Node node = draft.find(abs(target)).value_or(zero);
      results.push_back(target >= 0 ? node
                        : turns     ? turned(draft, node)
                                    : draft.subtract(zero, node));
    }
    const JointChain joint = draft.finish(results);
    best.offer(joint);
    best.offer(rewired(joint, rules));
  }
}

JointChain search_uncapped(std::span<const mpz_class> targets, const ChainRules& rules,
                           const ChainBudget& budget) {
  if (targets.front() > 0) return search_positive(targets, rules, budget);
  std::vector<mpz_class> magnitudes;
  for (const mpz_class& target : targets) {
    if (abs(target) > 1) magnitudes.emplace_back(abs(target));
  }
  std::sort(magnitudes.begin(), magnitudes.end());
  magnitudes.erase(std::unique(magnitudes.begin(), magnitudes.end()), magnitudes.end());
  const ChainBudget first = budget.part(budget.work, 0, 0.7);
  BestChain best(rules);
  offer_with_signs(
      targets,
      magnitudes.size() > 1
          ? search_positive(magnitudes, rules, first)
          : JointChain(search_signed(magnitudes.empty() ? 1 : magnitudes.front(), rules, first)),
      rules, best);
  ChainDraft draft;
  const JointChain apart =
      last_to_first(separate_chains(targets, rules, budget.part(budget.work / 2, 0.7, 1)));
  best.offer(rewired(draft.finish(draft.multiply(ChainDraft::one, apart)), rules));
  return best.joint();
}

}  // namespace

JointChain search_together(std::span<const mpz_class> targets, const ChainRules& rules,
                           const ChainBudget& budget) {
  BestChain best(rules);
  best.offer(search_uncapped(targets, {rules.subtraction, rules.model},
                             budget.part(budget.work, 0, rules.max_temporaries ? 0.5 : 1)));
  if (!best.has_chain()) {
    const ChainBudget capped = budget.part(budget.work, 0.5, 0.9);
    best.offer(targets.front() > 0 ? search_positive(targets, rules, capped)
                                   : last_to_first(separate_chains(targets, rules, capped)));
    try_every_program(targets, rules, budget.part(budget.work / 8, 0.9, 1), best);
  }
  budget.progress(1);
  return best.joint();
}

}  // namespace sternmul::detail
