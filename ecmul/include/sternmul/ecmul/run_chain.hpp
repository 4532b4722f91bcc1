// Runs an addition-subtraction chain on any group.
#pragma once

#include <span>
#include <vector>

#include <sternmul/ecmul/chain.hpp>
#include <sternmul/recoding/addition_chain.hpp>
#include <sternmul/recoding/detail/slot_chain.hpp>

namespace sternmul {
namespace detail {

/// A chain as the curves' kernels take it.
struct ChainSlots {
  std::span<const SlotStep> steps;
  std::size_t count;
};

inline ChainSlots slots_of(const AdditionChain& chain) {
  return {chain.slot_steps(), chain.temporaries() + 1};
}

}  // namespace detail

/// The chain's integer times `base`, in `chain.temporaries()` elements and a copy of the base. The
/// order of the group's operations depends on the chain alone.
template <Group G>
typename G::Element run_chain_vartime(G& group, const AdditionChain& chain,
                                      const typename G::Element& base) {
  std::vector<typename G::Element> slots(chain.temporaries() + 1, base);
  return std::move(detail::run_slot_steps(group, chain.slot_steps(), slots.data()));
}

}  // namespace sternmul
