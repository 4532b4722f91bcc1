// Many short walks by simulated annealing, each over chains with one number of additions. A walk
// aims at an integer of the set that costs an addition less than the last of the leaders, and no
// less. There it wanders among many, of which some pass the filters that give no direction.
#include "building.hpp"

#include <algorithm>
#include <bit>
#include <sternmul/recoding/detail/task_team.hpp>

#include "../analysis/big.hpp"
#include "../chains/transforms.hpp"
#include "linked_chain.hpp"
#include "side.hpp"

namespace sternmul::detail {
namespace {

constexpr std::uint64_t work_per_effort = 200'000'000;
constexpr std::size_t fewest_walks = 16;

/// What the walks of one round share. They do not see each other's finds, so no result depends on
/// the threads.
struct BuildingRound {
  const SelectionPlan& plan;
  const FilterWork& filters;
  const ChainSearch& search;
  const std::vector<Side>& sides;
  const ChainBoard& board;
  std::vector<ChainedMember> leaders;
  /// The place to beat, once there are enough leaders.
  std::optional<ChainBoard::Place> bar;
};

class BuildingWalk {
 public:
  BuildingWalk(const BuildingRound& round, std::uint64_t seed)
      : round_(round), model_(round.search.cost_model()), dice_(seed) {}

  /// Ends at its first find.
  void run() {
    LinkedChain chain = starting_chain();
    const std::uint64_t step_work = 150 + chain.additions() * (40 + round_.plan.limbs * 2);
    const std::uint64_t steps = 256 + (chain.additions() << 5 << dice_.below(4));
    const std::uint64_t allowance = 4 * steps * step_work;
    const auto temperature = static_cast<std::int64_t>(24 + dice_.below(72));
    std::int64_t energy = visit(chain);
    LinkedChain changed = chain;
    for (std::uint64_t step = 0; step < steps && work < allowance && !found; ++step) {
      work += step_work;
      changed = chain;
      do {
        changed.mutate(dice_, round_.search.subtraction);
      } while (dice_.one_in(4));
      const std::int64_t its_energy = visit(changed);
      if (its_energy > energy + dice_.exponential(temperature)) continue;
      std::swap(chain, changed);
      energy = its_energy;
    }
  }

  std::optional<ChainedMember> found;
  std::uint64_t work = 0;

 private:
  static constexpr std::int64_t hopeless = std::int64_t{1} << 60;

  LinkedChain starting_chain() {
    side_ = &dice_.pick(round_.sides);
    const ChainedMember* leader = round_.leaders.empty() ? nullptr : &dice_.pick(round_.leaders);
    if (leader == nullptr || leader->n == 0 || dice_.one_in(2)) return new_chain(leader);

    side_ = leader->n < 0 ? &round_.sides.back() : &round_.sides.front();
    LinkedChain chain(leader->chain);
    if (dice_.one_in(8)) chain.add_link(dice_, round_.search.subtraction);
    while (chain.additions() > fewest_additions() && dice_.one_in(2)) chain.drop_link(dice_);
    return chain;
  }

  /// An addition at most doubles the weight.
  [[nodiscard]] std::size_t fewest_additions() const {
    const std::size_t weight = round_.plan.candidates_are_members() ? round_.plan.weights.least : 1;
    return weight < 2 ? 0 : static_cast<std::size_t>(std::bit_width(weight - 1));
  }

  /// No longer than the leader, if there is one, and with no more additions.
  LinkedChain new_chain(const ChainedMember* leader) {
    const std::size_t least_bits = bit_length_of(side_->magnitudes.first);
    const std::size_t most_bits = bit_length_of(side_->magnitudes.last);
    const std::size_t longest =
        leader == nullptr ? most_bits : std::clamp(bit_length_of(leader->n), least_bits, most_bits);
    const std::size_t bits = longest - near_zero(longest - least_bits);
    const std::size_t fewest = fewest_additions();
    const std::size_t most = leader == nullptr ? bits / 4 : leader->chain.additions();
    const std::size_t zeros = std::min(side_->trailing_zeros, bits - 1);

    LinkedChain chain(static_cast<std::uint32_t>(bits - 1 - zeros));
    const std::size_t spare = std::max(most, fewest) - fewest;
    const std::size_t additions = fewest + (dice_.one_in(2) ? near_zero(spare)  //
                                                            : spare - near_zero(spare));
    while (chain.additions() < additions) chain.add_link(dice_, round_.search.subtraction);
    chain.shift_left(static_cast<std::uint32_t>(zeros));
    return chain;
  }

  /// From 0 to `most`, and more often small.
  std::size_t near_zero(std::size_t most) { return dice_.below(1 + dice_.below(most + 1)); }

  /// Keeps the chain if it gives a new leader, and returns its energy.
  std::int64_t visit(const LinkedChain& chain) {
    const mpz_class& magnitude = chain.value(scratch_);
    if (magnitude == 0) return hopeless;
    const std::int64_t distance = side_->distance(magnitude, n_) + over_the_cap(chain);
    const std::uint64_t addition = model_.steps.addition;
    std::uint64_t cost = chain.cost(model_, scratch_);
    if (side_->is_negative && !chain.subtracts()) cost += addition;
    if (distance == 0) {
      n_ = side_->is_negative ? mpz_class{-magnitude} : magnitude;
      if (would_lead(cost)) try_member(chain);
    }
    if (!round_.bar || cost + addition <= round_.bar->first) return distance;
    const std::uint64_t excess = cost + addition - round_.bar->first;
    return distance +
           static_cast<std::int64_t>(excess * one_addition /
                                     std::max(addition, std::uint64_t{model_.steps.doubling}));
  }

  [[nodiscard]] std::int64_t over_the_cap(const LinkedChain& chain) const {
    const std::optional<std::size_t>& cap = round_.search.max_temporaries;
    if (!cap) return 0;
    return one_addition * static_cast<std::int64_t>(std::max(chain.temporaries(), *cap) - *cap);
  }

  [[nodiscard]] bool would_lead(std::uint64_t cost) const {
    const auto& bar = round_.bar;
    return (!bar || std::tie(cost, n_) < std::tie(bar->first, bar->second)) &&
           !round_.board.holds(n_, cost);
  }

  void try_member(const LinkedChain& linked) {
    if (std::find(tested_.begin(), tested_.end(), n_) != tested_.end()) return;
    const Judgement judgement = round_.plan.judge_integer(n_);
    work += round_.filters.of(judgement);
    if (judgement == Judgement::tested_out) tested_.push_back(n_);
    if (judgement != Judgement::member) return;

    work += 500 * bit_length_of(n_);
    AdditionChain chain = side_->is_negative ? negated(linked.to_chain()) : linked.to_chain();
    if (evaluate(chain) != n_) throw std::runtime_error("a wrong chain for " + n_.get_str());
    if (chain.temporaries() > round_.search.max_temporaries.value_or(SIZE_MAX)) return;
    const std::uint64_t cost = cost_of(chain, model_);
    found = {n_, std::move(chain), cost};
  }

  const BuildingRound& round_;
  CostModel model_;
  Dice dice_;
  const Side* side_ = nullptr;
  LinkedChain::Scratch scratch_;
  mpz_class n_;
  /// The integers that failed a test of primality.
  std::vector<mpz_class> tested_;
};

}  // namespace

void build_members(const SelectionPlan& plan, const FilterWork& filters, std::size_t size,
                   const ChainSearch& search, ChainBoard& board) {
  const std::vector<Side> sides = Side::all_of(plan);
  if (sides.empty()) return;
  const mpz_class budget =
      mpz_class{std::clamp(8 * filters.for_a_member(), work_per_effort, 8 * work_per_effort)} *
      search.effort * (1 + size / 32);
  TaskTeam team{search.threads};
  Dice seeds(search.seed);
  for (mpz_class work; work < budget;) {
    BuildingRound round{plan, filters, search, sides, board, board.best(size), {}};
    if (round.leaders.size() == size)
      round.bar = {round.leaders.back().cost, round.leaders.back().n};
    std::vector<BuildingWalk> walks;
    while (walks.size() < fewest_walks + round.leaders.size() / 8)
      walks.emplace_back(round, seeds.word());
    team.run(walks.size(), [&](std::size_t i) { walks[i].run(); }).rethrow();

    for (BuildingWalk& walk : walks) {
      work += walk.work;
      if (walk.found) board.offer(std::move(*walk.found));
    }
    search.progress(fraction_of(std::min(work, budget), budget));
  }
}

}  // namespace sternmul::detail
