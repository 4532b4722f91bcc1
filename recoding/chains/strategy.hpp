// What the search's strategies have in common. Each has a file of its own.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include <sternmul/recoding/chain_search.hpp>

namespace sternmul::detail {

/// Past this, the strategies economise where their work or memory would grow with its square.
inline constexpr std::size_t long_integer_bits = 4096;

/// Which chains are allowed, and what they cost.
struct ChainRules {
  bool subtraction;
  CostModel model;
  std::optional<std::size_t> max_temporaries{};

  /// The least that one more doubling adds to a run.
  [[nodiscard]] std::uint64_t least_doubling_cost() const {
    const std::uint32_t plain = model.steps.doubling;
    return model.compressed_runs ? std::min(plain, model.compressed_runs->each) : plain;
  }
  [[nodiscard]] std::uint64_t run_cost(std::size_t count) const {
    return model.run_cost(static_cast<std::uint32_t>(count));
  }
  [[nodiscard]] bool has_room_for(std::size_t temporaries) const {
    return !max_temporaries || temporaries <= *max_temporaries;
  }
};

/// A positive integer, and the rules for its chain.
struct ChainProblem {
  mpz_class n;
  bool subtraction;
  StepCosts costs;
  std::optional<CompressedRuns> compressed_runs{};
  std::optional<std::size_t> max_temporaries{};

  [[nodiscard]] ChainRules rules() const {
    return {subtraction, {costs, compressed_runs}, max_temporaries};
  }
  /// Without compressed runs.
  [[nodiscard]] std::uint64_t cost_of(std::uint64_t doublings, std::uint64_t additions) const {
    return doublings * costs.doubling + additions * costs.addition;
  }
  [[nodiscard]] std::uint64_t cost_of(const AdditionChain& chain) const {
    return sternmul::cost_of(chain, rules().model);
  }
};

/// What a strategy may spend. Work is counted, not timed: a unit is about a nanosecond.
struct ChainBudget {
  std::uint64_t work;
  std::uint64_t seed;
  Threads threads;
  ProgressReport progress;

  /// For a job whose progress is ours from `from` to `to`. It must not outlive this budget.
  [[nodiscard]] ChainBudget part(std::uint64_t its_work, double from, double to) const {
    return {its_work, seed, threads,
            [this, from, to](double done) { progress(std::min(to, from + done * (to - from))); }};
  }
};

/// Keeps the best chain within the cap: by cost, then length, additions and temporaries.
class BestChain {
 public:
  explicit BestChain(const ChainRules& rules) : rules_(rules) {}

  void offer(JointChain joint);
  void offer(AdditionChain chain) { offer(JointChain(std::move(chain))); }
  /// Lets no tie replace the chain that is there.
  void offer_if_cheaper(JointChain joint);
  /// Records that no chain is cheaper.
  void settle() { settled_ = true; }

  [[nodiscard]] bool is_settled() const { return settled_; }
  [[nodiscard]] bool has_chain() const { return has_chain_; }
  /// The first strategy always offers one.
  [[nodiscard]] const JointChain& joint() const { return joint_; }
  [[nodiscard]] const AdditionChain& chain() const { return joint_.chain(); }
  [[nodiscard]] std::uint64_t cost() const { return cost_of(chain(), rules_.model); }

 private:
  ChainRules rules_;
  JointChain joint_;
  bool has_chain_ = false;
  bool settled_ = false;
};

using ChainStrategy = void(const ChainProblem& problem, const ChainBudget& budget, BestChain& best);

/// Horner's rule over the cheapest form that `recode` gives.
ChainStrategy try_forms;
/// Every chain, step by step, for a small integer under plain costs.
ChainStrategy try_every_chain;
/// Annealing over dictionaries of digits.
ChainStrategy try_dictionaries;
/// A chain for a cofactor, then one for the factor.
ChainStrategy try_factors;
/// Takes digits and repeated patterns off the integer, from its last step back.
ChainStrategy try_peeling;

/// For distinct targets, which are the results in order. `best` has a chain already.
using JointStrategy = void(std::span<const mpz_class> targets, const ChainRules& rules,
                           const ChainBudget& budget, BestChain& best);

/// Every choice of sums, with whole runs between them. For small positive targets and no cap.
JointStrategy try_every_sum;
inline constexpr std::size_t longest_for_every_sum = 32;
/// Every program on as many variables as the cap allows. For small targets of any sign.
JointStrategy try_every_program;
/// Greedy walks through positive targets of up to 32 bits, in rising order.
JointStrategy try_successors;

/// The cost of what `try_forms` finds, but for steps that its table and its sums share.
std::uint64_t cost_of_cheapest_form(const ChainProblem& problem);

/// Runs those that suit the problem, in turn. A cap must be 1 or more.
AdditionChain run_strategies(const ChainProblem& problem, const ChainBudget& budget);

/// The same for an integer of any sign.
AdditionChain search_signed(const mpz_class& n, const ChainRules& rules, const ChainBudget& budget);

/// For two or more distinct targets other than 1, in rising order. A cap must be at least their
/// number.
JointChain search_together(std::span<const mpz_class> targets, const ChainRules& rules,
                           const ChainBudget& budget);

}  // namespace sternmul::detail
