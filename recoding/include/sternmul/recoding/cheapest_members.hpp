// What Selection::cheapest finds.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <sternmul/recoding/addition_chain.hpp>
#include <vector>

namespace sternmul {

struct ChainedMember {
  mpz_class n;
  /// Keep it: find_chain may not find one as cheap from n alone.
  AdditionChain chain;
  /// Of the chain, in the search's units.
  std::uint64_t cost = 0;
};

/// How much of a set was searched.
enum class Coverage : std::uint8_t {
  /// Each member went to find_chain, and has the chain that it gave.
  every_member,
  /// Each member had a short search, and the best went on to find_chain.
  every_member_briefly,
  /// Some members were never tried.
  part,
};

struct CheapestMembers {
  /// By cost, then by value.
  std::vector<ChainedMember> members;
  Coverage coverage = Coverage::every_member;
};

}  // namespace sternmul
