// Listing under a least number of forms.
#pragma once

#include "plan.hpp"

namespace sternmul::detail {

/// Visits the members in ascending order, and skips what the bounds on M rule out. The calling
/// thread walks down to small branches, and all the threads search those.
void list_pruned(const SelectionPlan& plan, const Selection::Visitor& visit,
                 const SearchOptions& options);

}  // namespace sternmul::detail
