#include <stdexcept>

#include <sternmul/recoding/chain_search.hpp>

#include "../analysis/big.hpp"

namespace sternmul {

std::uint64_t cost_of(const AdditionChain& chain, const CostModel& model) {
  std::uint64_t cost = 0;
  for (const ChainStep& step : chain.steps()) {
    cost += step.operation == ChainOperation::twice ? model.run_cost(step.second)
                                                    : model.steps.addition;
  }
  return cost;
}

namespace {

std::vector<mpz_class> values_of_chain(const AdditionChain& chain) {
  // GMP ends the process when memory runs out, and one step may double 2^32 times.
  const auto require_room = [](std::size_t bits) {
    if (bits > 65536) throw std::length_error("a value of the chain passes 65536 bits");
  };
  std::vector<mpz_class> list{1};
  for (const auto& [operation, first, second] : chain.steps()) {
    mpz_class value = list[first];
    if (operation == ChainOperation::twice) {
      require_room(detail::bit_length_of(value) + second);
      value <<= second;
    } else {
      value += operation == ChainOperation::add ? list[second] : -list[second];
      require_room(detail::bit_length_of(value));
    }
    list.push_back(std::move(value));
  }
  return list;
}

}  // namespace

mpz_class evaluate(const AdditionChain& chain) { return values_of_chain(chain).back(); }

std::vector<mpz_class> evaluate_results(const JointChain& joint) {
  const std::vector<mpz_class> values = values_of_chain(joint.chain());
  std::vector<mpz_class> results;
  for (const std::uint32_t index : joint.results()) results.push_back(values[index]);
  return results;
}

}  // namespace sternmul
