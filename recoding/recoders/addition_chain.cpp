#include <algorithm>
#include <stdexcept>
#include <string>

#include <sternmul/recoding/detail/slot_chain.hpp>

namespace sternmul {

using detail::reads_two_values;

AdditionChain::AdditionChain(std::vector<ChainStep> steps)
    : steps_(std::move(steps)), slot_steps_(steps_.size()) {
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (const char* fault = detail::fault_in_step(steps_[i], i)) {
      throw std::invalid_argument("step " + std::to_string(i) + " of the chain " + fault);
    }
  }
  std::vector<detail::ValueNotes> notes(steps_.size() + 1);
  temporaries_ = detail::assign_slots(steps_, notes.data(), slot_steps_.data());
}

std::size_t AdditionChain::doublings() const {
  std::size_t count = 0;
  for (const ChainStep& step : steps_) count += reads_two_values(step) ? 0 : step.second;
  return count;
}

std::size_t AdditionChain::additions() const {
  return static_cast<std::size_t>(std::count_if(steps_.begin(), steps_.end(), reads_two_values));
}

bool AdditionChain::subtracts() const {
  return std::any_of(steps_.begin(), steps_.end(), [](const ChainStep& step) {
    return step.operation == ChainOperation::subtract;
  });
}

}  // namespace sternmul
