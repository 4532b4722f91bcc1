#include "member_source.hpp"

#include <algorithm>

#include "../selection/effort.hpp"

namespace sternmul::detail {
namespace {

constexpr std::uint64_t listing_work_per_effort = 1'000'000'000;
constexpr std::uint64_t drawing_work_per_effort = 100'000'000;

}  // namespace

MemberSource::MemberSource(Selection selection, const FilterWork& filters, const Wishes& wishes,
                           SearchOptions options)
    : whole_(std::move(selection)),
      filters_(filters),
      wishes_(wishes),
      options_(std::move(options)),
      listing_work_left_(wishes.effort * listing_work_per_effort),
      draws_(std::clamp<std::uint64_t>(
          wishes.effort * drawing_work_per_effort / filters.for_a_member(), 1, wishes.most_drawn)) {
}

StartingMembers MemberSource::gather() && {
  bool is_whole_set = take_all(whole_);
  if (!is_whole_set) {
    take_lightest();
    const bool was_hopeless = abandoned_ && least_weight() == whole_.plan_->weights.most;
    if (members_.size() < wishes_.at_least && !was_hopeless) {
      is_whole_set = take_sample(whole_, wishes_.at_least);
    }
  }
  return {{members_.begin(), members_.end()}, is_whole_set, abandoned_};
}

Selection MemberSource::with_weights(WeightRange weights) const {
  Conditions conditions = static_cast<const Conditions&>(*whole_.plan_);
  conditions.weights = weights;
  return Selection{std::make_shared<SelectionPlan>(std::move(conditions))};
}

std::size_t MemberSource::least_weight() const {
  const SelectionPlan& plan = *whole_.plan_;
  std::size_t low = plan.weights.least;
  std::size_t high = std::min(plan.weights.most, plan.limbs * limb_bits);
  while (low < high) {
    const std::size_t middle = low + (high - low) / 2;
    if (with_weights({plan.weights.least, middle}).candidates() == 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

SearchOptions MemberSource::next_options() {
  SearchOptions options = options_;
  const double share = (1 - done_) / 2;
  options.progress = [this, from = done_, share](double done) {
    options_.progress(from + done * share);
  };
  done_ += share;
  return options;
}

bool MemberSource::take_all(const Selection& part) {
  if (!part.is_filtered() && part.candidates() > wishes_.most_listed) return false;
  const mpz_class work = listing_steps(*part.plan_, options_) * filters_.for_a_candidate();
  if (work > listing_work_left_) return false;
  listing_work_left_ -= work;
  const std::vector<mpz_class> listed = part.first(wishes_.most_listed + 1, next_options());
  if (listed.size() > wishes_.most_listed) return false;
  members_.insert(listed.begin(), listed.end());
  return true;
}

void MemberSource::take_lightest() {
  const SelectionPlan& plan = *whole_.plan_;
  const std::size_t wanted = std::max(wishes_.at_least, draws_);
  const std::size_t most = std::min(plan.weights.most, plan.limbs * limb_bits);
  for (std::size_t weight = least_weight(); weight <= most && members_.size() < wanted; ++weight) {
    const Selection part = with_weights(WeightRange::exactly(weight));
    if (part.candidates() < whole_.candidates() && take_all(part)) continue;
    // Few light integers meet a large modulus.
    if (plan.odd.modulus > 1 << 16 && part.is_filtered() && !whole_.is_filtered()) return;
    take_richest(part);
    take_sample(part, draws_);
    return;
  }
}

// Under other filters there is no bound on how far down the order `top` must go.
void MemberSource::take_richest(const Selection& part) {
  if (part.plan_->is_opaque() || part.plan_->odd.modulus > 64) return;
  try {
    for (mpz_class& n : part.top(draws_, next_options())) members_.insert(std::move(n));
  } catch (const SearchAbandoned&) {
    abandoned_ = std::current_exception();
  }
}

bool MemberSource::take_sample(const Selection& part, std::size_t size) {
  RandomSource random = RandomSource::seeded(wishes_.seed);
  std::size_t drawn = 0;
  const auto keep = [&](const mpz_class& n) {
    members_.insert(n);
    return ++drawn != 0;
  };
  try {
    part.for_each_sampled(size, random, keep, next_options());
  } catch (const SearchAbandoned&) {
    abandoned_ = std::current_exception();
    return false;
  }
  return drawn < size;
}

}  // namespace sternmul::detail
