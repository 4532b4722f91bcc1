// Members built from cheap chains, where a search would go from members to their chains.
#pragma once

#include "chain_board.hpp"
#include "filter_work.hpp"

namespace sternmul::detail {

/// Offers the board members that belong among its best `size`.
void build_members(const SelectionPlan& plan, const FilterWork& filters, std::size_t size,
                   const ChainSearch& search, ChainBoard& board);

}  // namespace sternmul::detail
