#include "patterns.hpp"

#include <map>

#include "../analysis/big.hpp"

namespace sternmul::detail {

mpz_class Pattern::value() const {
  const mpz_class ones = two_to_the(period) - 1;
  return copies == 0 ? ones : (two_to_the(std::size_t{period} * copies) - 1) / ones;
}

Patterns::Patterns(std::size_t bits, const ChainRules& rules)
    : rules_(rules), cyclotomic_(2 * bits + 1), before_(bits + 2) {
  for (std::size_t i = 1; i < cyclotomic_.size(); ++i) cyclotomic_[i] = two_to_the(i) - 1;
  for (std::size_t i = 2; i < cyclotomic_.size(); ++i) {
    for (std::size_t j = 2 * i; j < cyclotomic_.size(); j += i) cyclotomic_[j] /= cyclotomic_[i];
  }
  if (rules.has_room_for(5)) {
    grow_power_tree();
    return;
  }
  // The binary method keeps nothing but the base.
  for (std::uint32_t i = 2; i < before_.size(); ++i) before_[i] = i % 2 == 0 ? i / 2 : i - 1;
}

/// Knuth, The Art of Computer Programming, section 4.6.3.
void Patterns::grow_power_tree() {
  std::vector<std::uint32_t> queue{1};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const std::uint32_t count = queue[i];
    std::vector<std::uint32_t> path;
    for (std::uint32_t each = count; each != 0; each = before_[each]) path.push_back(each);
    std::reverse(path.begin(), path.end());
    for (const std::uint32_t each : path) {
      const std::uint32_t sum = count + each;
      if (sum >= before_.size() || before_[sum] != 0) continue;
      before_[sum] = count;
      queue.push_back(sum);
    }
  }
}

const std::vector<Pattern>& Patterns::dividing(const mpz_class& n) {
  found_.clear();
  const auto divides = [&](const mpz_class& divisor) {
    return mpz_divisible_p(n.get_mpz_t(), divisor.get_mpz_t()) != 0;
  };
  const auto consider = [&](Pattern pattern) {
    if (divides(pattern.value())) found_.push_back(pattern);
  };
  const std::size_t length = bit_length_of(n);
  for (std::uint32_t span = 2; span <= 2 * length && span < cyclotomic_.size(); ++span) {
    if ((span > length && span % 2 != 0 && std::size_t{2} * span > std::size_t{3} * length) ||
        !divides(cyclotomic_[span]))
      continue;
    if (rules_.subtraction && span > 2 && span <= length) consider({span, 0});
    for (std::uint32_t period = 1; 2 * period <= span; ++period) {
      if (span % period == 0 && span - period < length && span / period < before_.size()) {
        consider({period, span / period});
      }
    }
  }
  return found_;
}

std::size_t Patterns::additions(Pattern pattern) const {
  std::size_t count = pattern.copies == 0 ? 1 : 0;
  for (std::uint32_t copies = pattern.copies; copies > 1; copies = before_[copies]) ++count;
  return count;
}

std::uint64_t Patterns::cost(Pattern pattern) const {
  std::uint64_t total = pattern.copies == 0 ? rules_.run_cost(pattern.period) : 0;
  for (std::uint32_t copies = pattern.copies; copies > 1; copies = before_[copies]) {
    total += rules_.run_cost(std::size_t{pattern.period} * (copies - before_[copies]));
  }
  return total + additions(pattern) * rules_.model.steps.addition;
}

ChainDraft::Node Patterns::multiply(ChainDraft& draft, ChainDraft::Node base,
                                    Pattern pattern) const {
  if (pattern.copies == 0) return draft.shift_and_add(base, pattern.period, base, true);
  std::map<std::uint32_t, ChainDraft::Node> made;
  for (std::uint32_t copies = pattern.copies; copies != 0; copies = before_[copies])
    made[copies] = base;
  for (auto& [copies, node] : made) {
    if (copies == 1) continue;
    const std::uint32_t added = copies - before_[copies];
    node = draft.shift_and_add(made.at(before_[copies]), std::size_t{pattern.period} * added,
                               made.at(added), false);
  }
  return made.at(pattern.copies);
}

}  // namespace sternmul::detail
