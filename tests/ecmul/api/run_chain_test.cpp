// Chains as programs, on the curves.
#include <random>

#include <sternmul/recoding/chain_search.hpp>

#include "check.hpp"
#include "hard_values.hpp"

namespace sternmul::test {
namespace {

/// Steps that keep meeting equal points, opposite points and the identity.
AdditionChain colliding_chain(std::mt19937& random) {
  std::vector<ChainStep> steps;
  for (std::uint32_t size = 1; size < 8; ++size) {
    const auto operation = static_cast<ChainOperation>(random() % 3);
    const auto other = static_cast<std::uint32_t>(random() % size);
    steps.push_back({operation, size - 1, operation == ChainOperation::twice ? 1 : other});
    if (operation != ChainOperation::twice && random() % 2 == 0) {
      std::swap(steps.back().first, steps.back().second);
    }
  }
  return AdditionChain(steps);
}

/// Horner's rule over the bits of n.
AdditionChain binary_chain(const mpz_class& n) {
  std::vector<ChainStep> steps;
  for (std::size_t place = bit_count(n) - 1; place-- > 0;) {
    steps.push_back({ChainOperation::twice, static_cast<std::uint32_t>(steps.size()), 1});
    if (mpz_tstbit(n.get_mpz_t(), place) == 0) continue;
    steps.push_back({ChainOperation::add, static_cast<std::uint32_t>(steps.size()), 0});
  }
  return AdditionChain(steps);
}

void check_chain_on(const Subject& curve, const AdditionChain& chain,
                    const std::vector<Bytes>& points) {
  Items items;
  for (const Bytes& point : points) {
    items.push_back({.p = point, .steps = {chain.steps().begin(), chain.steps().end()}});
  }
  check(curve, {Op::run_chain, points.size() == 1 ? Way::single : Way::in_place}, items);
}

}  // namespace

TEST_CASE("a chain's steps run on every curve, singly and on lanes", "[lanes]") {
  std::mt19937 random(8);
  for (const Subject& curve : curves()) {
    std::vector<Bytes> points = hard_points(curve);
    points.resize(17, ordinary_point(curve));
    std::vector<AdditionChain> chains{{}, find_chain(-1000), binary_chain(curve.n + 2)};
    while (chains.size() < 16) chains.push_back(colliding_chain(random));
    for (const AdditionChain& chain : chains) check_chain_on(curve, chain, points);
    check_chain_on(curve, chains[1], {points[0]});
    check_chain_on(curve, chains[1], {});
  }
}

}  // namespace sternmul::test
