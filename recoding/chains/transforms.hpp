// Chains made from other chains.
#pragma once

#include <span>

#include "strategy.hpp"

namespace sternmul::detail {

/// A chain for -n from one for n > 0. It is as long if that one subtracts, and else one step
/// longer, or two for a power of two.
AdditionChain negated(const AdditionChain& chain);

/// A longer chain for -n, which starts from -1 and needs no more temporaries, or one if n is 1.
AdditionChain negated_in_place(const AdditionChain& chain);

/// The same integer in as many steps, with every arrow reversed. The doublings of Horner's rule
/// become doublings of 1, as in Yao's method, which several chains can share.
AdditionChain transposed(const AdditionChain& chain);

/// One after another, sharing nothing.
JointChain end_to_end(std::span<const AdditionChain> chains);

/// Makes sums from other pairs of the chain's values, wherever that leaves some steps unread. It
/// ignores the cap, and returns a very long chain as it is.
JointChain rewired(const JointChain& joint, const ChainRules& rules);

}  // namespace sternmul::detail
