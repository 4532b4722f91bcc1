// Compressed runs, caps and several results, against searches that prune nothing.
#include <algorithm>
#include <array>
#include <bitset>
#include <map>
#include <unordered_map>

#include <sternmul/recoding/chain_search.hpp>

#include "support/catch.hpp"

using namespace sternmul;

namespace {

using Targets = std::vector<long>;

long run_price(const ChainSearch& search, long count) {
  const long plain = count * search.costs.doubling;
  const auto& runs = search.compressed_runs;
  return runs ? std::min(plain, runs->fixed + count * runs->each) : plain;
}

/// Finds a chain, runs it on its variables, and returns its cost.
long found_cost(const Targets& targets, ChainSearch search) {
  search.effort = 1;
  const JointChain joint =
      find_joint_chain(std::vector<mpz_class>(targets.begin(), targets.end()), search);
  std::vector<long> slots(search.max_temporaries.value_or(joint.temporaries()) + 1, 1);
  long cost = 0;
  for (const auto& [operation, to, first, second] : joint.slot_steps()) {
    if (operation == ChainOperation::twice) {
      slots.at(to) = slots.at(first) * (1L << second);
      cost += run_price(search, second);
    } else {
      slots.at(to) =
          slots.at(first) + (operation == ChainOperation::add ? 1 : -1) * slots.at(second);
      cost += search.costs.addition;
    }
  }
  Targets results;
  for (const std::uint32_t slot : joint.result_slots()) results.push_back(slots.at(slot));
  REQUIRE(results == targets);
  return cost;
}

/// Every set of values up to 256 that a chain of at most `budget` makes.
class ValueSets {
 public:
  ValueSets(const ChainSearch& search, long budget)
      : search_(search), budget_(budget), by_cost_(static_cast<std::size_t>(budget) + 1) {
    reach({}, 1, 0);
    for (long cost = 0; cost < budget; ++cost) {
      for (const Set& set : by_cost_[static_cast<std::size_t>(cost)]) {
        if (least_.at(set) == cost) extend(set, cost);
      }
    }
  }

  /// Returns whether the targets are within the budget.
  [[nodiscard]] bool check(const Targets& targets) const {
    CAPTURE(targets, search_.subtraction, search_.costs.doubling, search_.costs.addition);
    long least = 0;
    const auto has_all = [&](const Set& set) {
      return std::ranges::all_of(targets, [&](long n) { return set[static_cast<std::size_t>(n)]; });
    };
    for (const std::vector<Set>& sets : by_cost_) {
      if (std::ranges::any_of(sets, has_all)) break;
      ++least;
    }
    REQUIRE(std::min(found_cost(targets, search_), budget_ + 1) == least);
    return least <= budget_;
  }

 private:
  static constexpr std::size_t largest = 256;
  using Set = std::bitset<largest + 1>;

  void reach(Set set, std::size_t value, long cost) {
    if (cost > budget_ || value > largest || set[value]) return;
    set[value] = true;
    while (search_.costs.doubling == 0 && (value *= 2) <= largest) set[value] = true;
    const auto [entry, is_new] = least_.try_emplace(set, cost);
    if (!is_new && entry->second <= cost) return;
    entry->second = cost;
    by_cost_[static_cast<std::size_t>(cost)].push_back(set);
  }

  void extend(const Set& set, long cost) {
    std::vector<std::size_t> values;
    for (std::size_t a = 1; a <= largest; ++a) {
      if (!set[a]) continue;
      for (long count = 1; count <= 8; ++count)
        reach(set, a << count, cost + run_price(search_, count));
      for (const std::size_t b : values) {
        reach(set, a + b, cost + search_.costs.addition);
        if (search_.subtraction) reach(set, a - b, cost + search_.costs.addition);
      }
      values.push_back(a);
    }
  }

  ChainSearch search_;
  long budget_;
  std::unordered_map<Set, long> least_;
  std::vector<std::vector<Set>> by_cost_;
};

/// The least cost of each content of `Count` variables, with values up to `largest` in magnitude.
template <std::size_t Count>
class Machines {
 public:
  Machines(const ChainSearch& search, long largest) : search_(search), largest_(largest) {
    search_.max_temporaries = Count;
    Variables start;
    start.fill(1);
    reach(start, 0, 1, 0);
    for (; !waiting_.empty(); waiting_.erase(waiting_.begin())) {
      const auto [cost, variables] = *waiting_.begin();
      if (least_[index_of(variables)] != cost) continue;
      in_order_.emplace_back(cost, variables);
      for (std::size_t to = 0; to < Count; ++to) write(variables, to, cost);
    }
  }

  void check(const Targets& targets) const {
    CAPTURE(targets, Count, search_.subtraction, search_.costs.doubling, search_.costs.addition);
    const auto first = std::ranges::find_if(in_order_, [&](const auto& entry) {
      return std::ranges::all_of(
          targets, [&](long n) { return n == 1 || std::ranges::count(entry.second, n) > 0; });
    });
    REQUIRE(first != in_order_.end());
    REQUIRE(found_cost(targets, search_) == first->first);
  }

 private:
  using Variables = std::array<long, Count>;

  [[nodiscard]] std::size_t index_of(const Variables& variables) const {
    long index = 0;
    for (const long value : variables) index = index * (2 * largest_ + 1) + value + largest_;
    return static_cast<std::size_t>(index);
  }

  void reach(Variables variables, std::size_t to, long value, long cost) {
    if (std::abs(value) > largest_) return;
    variables[to] = value;
    std::ranges::sort(variables);
    const std::size_t index = index_of(variables);
    if (index >= least_.size()) least_.resize(index + 1, 1L << 40);
    if (least_[index] <= cost) return;
    least_[index] = cost;
    waiting_.emplace(cost, variables);
  }

  /// Operand `Count` is the base. A difference may not overwrite what it subtracts.
  void write(const Variables& variables, std::size_t to, long cost) {
    const auto operand = [&](std::size_t i) { return i == Count ? 1 : variables[i]; };
    for (std::size_t i = 0; i <= Count; ++i) {
      const long a = operand(i);
      for (long count = 1; count <= 11; ++count) {
        reach(variables, to, a * (1L << count), cost + run_price(search_, count));
      }
      for (std::size_t j = 0; j <= Count; ++j) {
        const long b = operand(j);
        if (a != b) reach(variables, to, a + b, cost + search_.costs.addition);
        if (search_.subtraction && j != to)
          reach(variables, to, a - b, cost + search_.costs.addition);
      }
    }
  }

  ChainSearch search_;
  long largest_;
  std::vector<long> least_;
  std::multimap<long, Variables> waiting_;
  std::vector<std::pair<long, Variables>> in_order_;
};

/// Runs of three or more are cheaper compressed.
ChainSearch compressed(bool subtraction) {
  return {.subtraction = subtraction, .costs = {2, 3}, .compressed_runs = CompressedRuns{2, 1}};
}

}  // namespace

TEST_CASE("small integers get the least cost with compressed runs, or cheap or free doublings") {
  for (const bool subtraction : {false, true}) {
    const std::array<std::pair<ChainSearch, long>, 4> models{
        {{compressed(subtraction), 15},
         {{.subtraction = subtraction, .costs = {3, 2}, .compressed_runs = CompressedRuns{4, 0}},
          11},
         {{.subtraction = subtraction, .costs = {1, 4}}, 15},
         {{.subtraction = subtraction, .costs = {0, 1}}, 3}}};
    for (const auto& [search, budget] : models) {
      const ValueSets sets(search, budget);
      int within = 0;
      for (long n = 1; n < 128; ++n) within += sets.check({n}) ? 1 : 0;
      CHECK(within > 40);
    }
  }
}

TEST_CASE("small integers together get the least cost") {
  for (const bool subtraction : {false, true}) {
    const std::array<std::pair<ChainSearch, long>, 3> models{
        {{{.subtraction = subtraction}, 6},
         {compressed(subtraction), 15},
         {{.subtraction = subtraction, .costs = {0, 1}}, 3}}};
    for (const auto& [search, budget] : models) {
      const ValueSets sets(search, budget);
      int within = 0;
      for (long i = 0; i < 60; ++i) {
        Targets targets{1 + i * 7 % 41, 2 + i * 5 % 29};
        if (i % 2 == 0) targets.push_back(1 + i % 13);
        within += sets.check(targets) ? 1 : 0;
      }
      CHECK(within > 20);
    }
  }
}

TEST_CASE("small integers get the least cost under a cap, alone and together") {
  for (const bool subtraction : {false, true}) {
    for (const ChainSearch& search :
         {ChainSearch{.subtraction = subtraction}, compressed(subtraction),
          ChainSearch{.subtraction = subtraction, .costs = {0, 1}}}) {
      const Machines<1> one(search, 1024);
      const Machines<2> two(search, 128);
      for (long n = 1; n < 256; ++n) one.check({n});
      for (long n = 1; n < 64; ++n) two.check({n});
      for (long i = 0; i < 20; ++i) two.check({1 + i * 7 % 41, 2 + i * 5 % 29});
    }
  }
  const Machines<3> three({.subtraction = false}, 32);
  for (long i = 0; i < 20; ++i) three.check({2 + i * 7 % 31, 2 + i * 5 % 29, 3 + i % 13});
}
