#include <sternmul/recoding/selection.hpp>

#include "effort.hpp"
#include "pruned_walk.hpp"
#include "search.hpp"

namespace sternmul {

Selection::Selection(Criteria criteria)
    : plan_(std::make_shared<detail::SelectionPlan>(detail::Conditions{std::move(criteria)})) {}

Selection Selection::shard(std::uint64_t index, std::uint64_t parts) const {
  const IntegerRange ranks = IntegerRange{0, candidates() - 1}.part(index, parts);
  if (parts == 1) return *this;
  detail::Conditions part = static_cast<const detail::Conditions&>(*plan_);
  part.range = ranks.empty() ? detail::no_integers()
                             : IntegerRange{plan_->unrank(ranks.first), plan_->unrank(ranks.last)};
  return Selection{std::make_shared<detail::SelectionPlan>(std::move(part))};
}

const mpz_class& Selection::candidates() const { return plan_->candidates(); }

bool Selection::is_filtered() const { return plan_->is_filtered(); }

mpz_class Selection::count(const SearchOptions& options) const {
  detail::require_valid(options);
  if (!is_filtered()) return candidates();
  if (!plan_->is_opaque()) {
    if (const auto tallied = detail::quick_tally(*plan_, plan_->odd, options)) return *tallied;
  }
  if (candidates() > detail::max_selection_steps) {
    const bool tally_failed = !plan_->is_opaque() && plan_->odd.modulus == 1;
    detail::require_feasible(tally_failed ? candidates() : detail::listing_steps(*plan_, options));
  }
  std::uint64_t members = 0;
  for_each([&](const mpz_class& /*member*/) { return ++members != 0; }, options);
  return members;
}

void Selection::for_each(const Visitor& visit, const SearchOptions& options) const {
  detail::require_valid(options);
  if (!plan_->prunes_by_forms()) return detail::scan_candidates(*plan_, visit, options);

  const WeightSet& set = plan_->by_weight;
  detail::PrunedWalk walk{set, plan_->min_forms, detail::PrunedWalk::Order::ascending};
  const auto take = [&](const mpz_class& n, detail::Verdict verdict) {
    return verdict != detail::Verdict::member || visit(n);
  };
  const auto done = [&](const mpz_class& n) {
    return detail::fraction_of(set.rank(n), set.count());
  };
  detail::judge_stream(*plan_, {[&](mpz_class& n) { return walk.next(n); }, take, done}, options);
}

std::vector<mpz_class> Selection::first(std::size_t size, const SearchOptions& options) const {
  std::vector<mpz_class> members;
  const auto keep = [&](const mpz_class& n) {
    members.push_back(n);
    return members.size() < size;
  };
  if (size > 0) for_each(keep, options);
  return members;
}

}  // namespace sternmul
