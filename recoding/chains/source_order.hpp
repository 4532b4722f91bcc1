// Which steps emitted code runs, and in which order.
#pragma once

#include <sternmul/recoding/cost_model.hpp>
#include <sternmul/recoding/joint_chain.hpp>

namespace sternmul::detail::emit {

bool is_compressed(const ChainStep& step, const CostModel& costs);

/// How often each value is read, by a step or as a result.
std::vector<std::size_t> count_readers(const JointChain& joint);

/// The same results, without the steps that none needs, and with compressed runs next to each other
/// where that takes no more temporaries.
JointChain in_source_order(const JointChain& joint, const CostModel& costs);

}  // namespace sternmul::detail::emit
