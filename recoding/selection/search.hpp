// Putting candidates to a plan's filters on several threads, with results in a fixed order.
#pragma once

#include "../analysis/big.hpp"
#include "plan.hpp"

namespace sternmul::detail {

/// Visits the members in ascending order, by trying every candidate. Each thread generates its own
/// stretches of them.
void scan_candidates(const SelectionPlan& plan, const Selection::Visitor& visit,
                     const SearchOptions& options);

/// Candidates that only one thread can generate, and what becomes of them.
struct CandidateStream {
  /// Sets the next candidate, or returns false.
  std::function<bool(mpz_class&)> next;
  /// Gets each in turn, and returns whether to go on.
  std::function<bool(const mpz_class&, Verdict)> take;
  /// The part that is done, given the last candidate.
  std::function<double(const mpz_class&)> done;
};

/// `next` runs ahead of `take`, by an amount that depends only on the plan.
void judge_stream(const SelectionPlan& plan, const CandidateStream& stream,
                  const SearchOptions& options);

}  // namespace sternmul::detail
