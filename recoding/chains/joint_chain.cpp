#include <set>
#include <stdexcept>
#include <string>

#include <sternmul/recoding/detail/slot_chain.hpp>
#include <sternmul/recoding/joint_chain.hpp>

namespace sternmul {

JointChain::JointChain(AdditionChain chain)
    : chain_(std::move(chain)), results_{static_cast<std::uint32_t>(chain_.steps().size())} {
  assign_slots();
}

JointChain::JointChain(AdditionChain chain, std::vector<std::uint32_t> results)
    : chain_(std::move(chain)), results_(std::move(results)) {
  if (results_.empty()) throw std::invalid_argument("a chain needs at least one result");
  for (const std::uint32_t result : results_) {
    if (result > chain_.steps().size()) {
      throw std::invalid_argument("result " + std::to_string(result) +
                                  " is past the chain's last value, " +
                                  std::to_string(chain_.steps().size()));
    }
  }
  assign_slots();
}

void JointChain::assign_slots() {
  // A closing step that doubles a result in place keeps it alive, and takes no slot of its own.
  std::vector<ChainStep> steps(chain_.steps().begin(), chain_.steps().end());
  for (const std::uint32_t result : std::set(results_.begin(), results_.end())) {
    if (result != 0) steps.push_back({ChainOperation::twice, result, 1});
  }
  std::vector<detail::ValueNotes> notes(steps.size() + 1);
  slot_steps_.resize(steps.size());
  temporaries_ = detail::assign_slots(steps, notes.data(), slot_steps_.data());
  slot_steps_.resize(chain_.steps().size());
  for (const std::uint32_t result : results_) result_slots_.push_back(notes[result].slot);
}

}  // namespace sternmul
