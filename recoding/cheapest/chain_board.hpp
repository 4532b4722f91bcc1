// The members with the cheapest chains so far.
#pragma once

#include <map>
#include <sternmul/recoding/cheapest_members.hpp>
#include <utility>

namespace sternmul::detail {

/// Holds each member once, by cost and then by value. Of equal chains it keeps the first.
class ChainBoard {
 public:
  using Place = std::pair<std::uint64_t, mpz_class>;

  explicit ChainBoard(std::size_t capacity) : capacity_(capacity) {}

  void offer(ChainedMember member) {
    if (holds(member.n, member.cost)) return;
    const auto [known, is_new] = costs_.try_emplace(member.n, member.cost);
    if (!is_new) chains_.erase({std::exchange(known->second, member.cost), member.n});
    chains_.emplace(Place{member.cost, std::move(member.n)}, std::move(member.chain));
    if (chains_.size() <= capacity_) return;
    costs_.erase(chains_.rbegin()->first.second);
    chains_.erase(std::prev(chains_.end()));
  }

  /// Whether n is here, with a chain that costs no more.
  [[nodiscard]] bool holds(const mpz_class& n, std::uint64_t cost) const {
    const auto known = costs_.find(n);
    return known != costs_.end() && known->second <= cost;
  }

  [[nodiscard]] std::vector<ChainedMember> best(std::size_t count) const {
    std::vector<ChainedMember> members;
    for (auto next = chains_.begin(); next != chains_.end() && members.size() < count; ++next) {
      members.push_back({next->first.second, next->second, next->first.first});
    }
    return members;
  }

 private:
  std::size_t capacity_;
  std::map<Place, AdditionChain> chains_;
  std::map<mpz_class, std::uint64_t> costs_;
};

}  // namespace sternmul::detail
