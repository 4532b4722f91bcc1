// Counting under a least number of forms and an odd modulus, without visiting the members.
#pragma once

#include <optional>
#include <sternmul/recoding/weight_set.hpp>

namespace sternmul::detail {

/// The number of members of `set` with at least `min_forms` optimal forms that satisfy `odd`.
/// Prefixes that agree in weight, forms and residue are counted together, which serves for a small
/// modulus and for `min_forms` near either extreme. Gives nothing if there are more than
/// `max_states` kinds of prefix.
std::optional<mpz_class> tally(const WeightSet& set, const mpz_class& min_forms,
                               const Congruence& odd, std::uint64_t max_states);

}  // namespace sternmul::detail
