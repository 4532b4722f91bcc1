#include "filter_work.hpp"

#include <algorithm>
#include <sternmul/recoding/digits.hpp>

namespace sternmul::detail {

FilterWork::FilterWork(const SelectionPlan& plan)
    : screen_(100 + 10 * plan.limbs), candidate_(screen_), member_(screen_) {
  if (!plan.primes) return;
  // A squaring for each bit of the value.
  const std::uint64_t limbs = plan.primes->value_bits() / limb_bits + 1;
  test_ = limb_bits * limbs * (20 + limbs * limbs);

  constexpr std::uint64_t probes = 512;
  RandomSource random = RandomSource::seeded(0);
  std::uint64_t survivors = 1;
  for (std::uint64_t i = 1; i < probes; ++i) {
    const mpz_class n = plan.member_of(plan.unrank(random.below(plan.candidates())));
    if (plan.primes->survives_sieve(n)) ++survivors;
  }
  candidate_ += test_ * survivors / probes;
  const std::uint64_t per_test = test_ + screen_ * probes / survivors;
  member_ = static_cast<std::uint64_t>(
      std::min(0x1p40, plan.primes->tests_per_success() * static_cast<double>(per_test)));
}

}  // namespace sternmul::detail
