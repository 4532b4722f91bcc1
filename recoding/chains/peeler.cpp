#include "peeler.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "../analysis/big.hpp"
#include "dice.hpp"

namespace sternmul::detail {
namespace {

constexpr std::uint32_t digit_limit = 128;
/// Guesses are in this fraction of an addition.
constexpr std::uint64_t guess_unit = 4;

bool has_digit(std::uint64_t digits, std::int64_t value) {
  return value > 0 && value < digit_limit && value % 2 != 0 && (digits >> value / 2 & 1) != 0;
}

std::uint32_t least_digit(std::uint64_t digits) {
  return 2 * static_cast<std::uint32_t>(std::countr_zero(digits)) + 1;
}

std::uint32_t low_zeros_of(const mpz_class& n) {
  return static_cast<std::uint32_t>(mpz_scan1(n.get_mpz_t(), 0));
}

std::size_t window_for(const mpz_class& target, const ChainRules& rules) {
  const std::size_t length = bit_length_of(target);
  if (!rules.has_room_for(2)) return 1;
  return length <= 96 || !rules.has_room_for(5) ? 3 : length <= 400 ? 4 : 5;
}

}  // namespace

Peeler::Peeler(const ChainRules& rules, Patterns& patterns, const ChainDraft& given,
               std::uint64_t seed)
    : rules_(rules), patterns_(patterns), given_(given), seed_(scramble(seed)) {
  for (ChainDraft::Node node = 0; node < given.size(); ++node) {
    const mpz_class& value = given.value(node);
    if (value <= 0) continue;
    const std::uint32_t twos = low_zeros_of(value);
    Line& line = lines_[value >> twos];
    if (line.shifts.empty() || twos < line.shifts.front()) line.least = node;
    line.shifts.insert(std::upper_bound(line.shifts.begin(), line.shifts.end(), twos), twos);
    if (twos == 0 && value < digit_limit) given_digits_ |= DigitMask{1} << value.get_ui() / 2;
  }
}

std::uint64_t Peeler::work_per_width(const mpz_class& target) const {
  const std::uint64_t length = bit_length_of(target);
  const std::uint64_t moves = (rules_.subtraction ? 2 : 1) * (16 + 2 * lines_.size());
  return (length / 5 + 2) * (moves * (120 + length / 2) + length * (20 + length / 8));
}

/// Between the count of non-zero digits and the count of windows that cover them.
std::uint64_t Peeler::guess_additions(const mpz_class& remainder) const {
  std::uint64_t digits = 0, windows = 0;
  std::uint64_t carry = 0, previous = 0;
  const std::size_t limbs = mpz_size(remainder.get_mpz_t());
  for (std::size_t i = 0; i <= limbs; ++i) {
    std::uint64_t marks = mpz_getlimbn(remainder.get_mpz_t(), static_cast<mp_size_t>(i));
    if (rules_.subtraction) {
      // The NAF has its digits where 3 n and n differ.
      const std::uint64_t limb = marks, doubled = limb << 1 | previous >> 63;
      const std::uint64_t partial = limb + doubled, sum = partial + carry;
      carry = partial < limb || sum < partial ? 1 : 0;
      previous = limb;
      marks ^= sum;
    }
    digits += static_cast<std::uint64_t>(std::popcount(marks));
    for (; marks != 0; ++windows) marks &= ~((marks & (0 - marks)) * ((1U << window_) - 1));
  }
  return digits + (guess_unit - 1) * windows - guess_unit;
}

/// Of making a digit from the others. The doublings of 1 are likely to be shared.
std::uint64_t Peeler::digit_cost(std::uint32_t digit, DigitMask digits) const {
  const std::uint64_t addition = rules_.model.steps.addition, doubling = rules_.run_cost(1);
  std::uint64_t least = 2 * addition + 3 * doubling;
  for (DigitMask left = digits; left != 0; left &= left - 1) {
    const std::int64_t other = least_digit(left);
    for (std::uint64_t shift = 1; other << shift <= std::int64_t{2} * digit_limit; ++shift) {
      const std::int64_t rest = digit - (other << shift);
      if (has_digit(digits, rest) ||
          (rules_.subtraction &&
           (has_digit(digits, -rest) || has_digit(digits, digit + (other << shift))))) {
        least = std::min(least, addition + shift * doubling / (other == 1 ? 2 : 1));
      }
    }
  }
  return least;
}

/// Of reaching the line's odd part, doubled so often.
std::optional<std::uint64_t> Peeler::shift_cost(const Line& line, std::size_t shift) const {
  const auto above = std::upper_bound(line.shifts.begin(), line.shifts.end(), shift);
  if (above == line.shifts.begin()) return std::nullopt;
  return rules_.run_cost(shift - above[-1]);
}

/// Sets remainder_ and the peel's shift, and turns an addition of too much into a subtraction.
bool Peeler::undo(const mpz_class& value, Peel& peel) {
  if (peel.kind == Peel::Kind::shift) {
    remainder_ = value;
  } else if (peel.kind == Peel::Kind::pattern) {
    remainder_ = value / peel.pattern.value();
  } else {
    if (peel.digit != 0) {
      operand_ = peel.digit;
    } else {
      operand_ = given_.value(peel.node) << peel.node_shift;
    }
    if (peel.kind == Peel::Kind::subtract) {
      remainder_ = value + operand_;
    } else {
      remainder_ = value - operand_;
    }
  }
  if (remainder_ == 0 || (remainder_ < 0 && !rules_.subtraction)) return false;
  if (remainder_ < 0) {
    peel.kind = Peel::Kind::subtract_from;
    remainder_ = -remainder_;
  }
  peel.shift = low_zeros_of(remainder_);
  remainder_ >>= peel.shift;
  return true;
}

void Peeler::keep_best(std::vector<Candidate>& candidates, std::size_t count) {
  std::sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
    return std::tie(a.rank, a.hash, a.serial) < std::tie(b.rank, b.hash, b.serial);
  });
  const auto same = [](const Candidate& a, const Candidate& b) { return a.hash == b.hash; };
  candidates.erase(std::unique(candidates.begin(), candidates.end(), same), candidates.end());
  if (candidates.size() > count) candidates.resize(count);
}

/// `cost` is that of the peel without its shift.
void Peeler::propose(std::uint32_t parent, std::size_t level, Peel peel, std::uint64_t cost) {
  const State& state = states_[parent];
  work_ += 120 + 32 * mpz_size(state.remainder.get_mpz_t());
  if (!undo(state.remainder, peel)) return;
  Candidate next{0, 0, ++serial_, state.origin.cost + cost, state.origin.digits, parent, peel};
  if (peel.digit != 0) next.digits |= DigitMask{1} << peel.digit / 2;
  const std::size_t length = bit_length_of(remainder_);
  next.hash = scramble(seed_ + next.digits) + length;
  for (std::size_t i = 0; i < mpz_size(remainder_.get_mpz_t()); ++i) {
    next.hash =
        scramble(next.hash ^ mpz_getlimbn(remainder_.get_mpz_t(), static_cast<mp_size_t>(i)));
  }

  std::optional<std::uint64_t> closing;
  if (const auto line = lines_.find(remainder_); line != lines_.end()) {
    closing = shift_cost(line->second, peel.shift);
  }
  if (!closing && length < 8 && has_digit(next.digits, remainder_.get_si())) {
    closing = rules_.run_cost(peel.shift);
  }
  if (closing) {
    next.rank = next.cost += *closing;
    next.hash = scramble(next.hash + state.origin.hash);
    finished_.push_back(next);
    if (finished_.size() > 4 * count_) keep_best(finished_, count_);
    return;
  }
  if (level >= levels_.size() || (peel.kind != Peel::Kind::shift && remainder_ >= state.remainder))
    return;
  next.cost += rules_.run_cost(peel.shift);
  next.rank = next.cost + (length - 1) * (rules_.least_doubling_cost() + rules_.run_cost(1)) / 2 +
              guess_additions(remainder_) * rules_.model.steps.addition / guess_unit;
  std::vector<Candidate>& candidates = levels_[level];
  if (next.rank > edges_[level]) return;
  candidates.push_back(next);
  if (candidates.size() > 3 * width_) {
    keep_best(candidates, width_);
    if (candidates.size() == width_) edges_[level] = candidates.back().rank;
  }
}

/// Those that are there, and new ones that clear the low bits.
void Peeler::propose_digits(std::uint32_t parent, std::size_t level) {
  const DigitMask digits = states_[parent].origin.digits;
  const std::uint64_t addition = rules_.model.steps.addition;
  const auto propose_digit = [&](Peel::Kind kind, std::uint32_t digit, std::uint64_t price) {
    if (kind == Peel::Kind::add || rules_.subtraction) {
      propose(parent, level + 1, {.kind = kind, .digit = digit}, addition + price);
    }
  };
  for (DigitMask left = digits; left != 0; left &= left - 1) {
    propose_digit(Peel::Kind::add, least_digit(left), 0);
    propose_digit(Peel::Kind::subtract, least_digit(left), 0);
  }
  // The digits but 1, the new one and the running sum each take a variable.
  if (!rules_.has_room_for(static_cast<std::size_t>(std::popcount(digits & ~given_digits_)) + 2))
    return;
  const auto low = static_cast<std::uint32_t>(states_[parent].remainder.get_ui());
  if (low % 2 == 0) return;
  for (std::uint32_t top = 2; top < digit_limit; top *= 2) {
    const bool adds = (low & top) != 0;
    const std::uint32_t digit = (adds ? low : 0 - low) % (2 * top);
    if (has_digit(digits, digit) || (!adds && !rules_.subtraction)) continue;
    propose_digit(adds ? Peel::Kind::add : Peel::Kind::subtract, digit, digit_cost(digit, digits));
  }
}

/// A given value as a digit, or doubled until it meets the top. For a short remainder, anywhere.
void Peeler::propose_given(std::uint32_t parent, std::size_t level) {
  const std::size_t length = bit_length_of(states_[parent].remainder);
  const bool is_alone = given_.size() == 1;
  if (is_alone && (!rules_.has_room_for(2) ||
                   rules_.run_cost(length) > 2 * std::uint64_t{rules_.model.steps.addition}))
    return;
  for (const auto& [odd, line] : lines_) {
    const std::size_t least = line.shifts.front(), its_length = bit_length_of(odd);
    for (std::size_t shift = least; its_length + shift <= length + 1; ++shift) {
      const bool is_top = its_length + shift >= length;
      if (shift > least && !is_top && length > 20) shift = length - its_length;
      if (shift == 0 && odd < digit_limit) continue;
      const std::uint64_t cost = rules_.model.steps.addition + shift_cost(line, shift).value_or(0);
      Peel peel{.kind = Peel::Kind::add,
                .node = line.least,
                .node_shift = static_cast<std::uint32_t>(shift - least)};
      propose(parent, level + 1, peel, cost);
      peel.kind = Peel::Kind::subtract;
      if (rules_.subtraction && (shift == least || length <= 20))
        propose(parent, level + 1, peel, cost);
    }
  }
}

void Peeler::propose_patterns(std::uint32_t parent, std::size_t level) {
  if (!rules_.has_room_for(2)) return;
  const std::size_t length = bit_length_of(states_[parent].remainder);
  work_ += length * (20 + length / 8);
  for (const Pattern pattern : patterns_.dividing(states_[parent].remainder)) {
    work_ += 500;
    propose(parent, level + patterns_.additions(pattern),
            {.kind = Peel::Kind::pattern, .pattern = pattern}, patterns_.cost(pattern));
  }
}

Recipe Peeler::recipe_of(const Candidate& last) {
  Peel peel = last.peel;
  undo(states_[last.parent].remainder, peel);
  Recipe recipe{last.cost, remainder_, {peel}};
  for (std::uint32_t index = last.parent; index != 0; index = states_[index].origin.parent) {
    recipe.peels.push_back(states_[index].origin.peel);
  }
  return recipe;
}

std::vector<Recipe> Peeler::search(const mpz_class& target, std::size_t width, std::size_t count,
                                   WorkMeter& meter) {
  std::tie(width_, count_, window_) = std::tuple(width, count, window_for(target, rules_));
  states_.assign(1, {target, {0, 0, 0, 0, given_digits_, 0, {}}});
  levels_.assign(bit_length_of(target) + 1, {});
  edges_.assign(levels_.size(), std::numeric_limits<std::uint64_t>::max());
  finished_.clear();
  propose(0, 0, {}, 0);
  if (low_zeros_of(target) > 0 && given_.size() > 1) propose_given(0, 0);
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    keep_best(finished_, count_);
    const std::uint64_t bound = finished_.size() < count_
                                    ? std::numeric_limits<std::uint64_t>::max()
                                    : finished_.back().cost;
    std::vector<Candidate> beam = std::move(levels_[level]);
    keep_best(beam, width_);
    for (Candidate& candidate : beam) {
      if (candidate.cost + rules_.model.steps.addition > bound) continue;
      undo(states_[candidate.parent].remainder, candidate.peel);
      const auto index = static_cast<std::uint32_t>(states_.size());
      states_.push_back({remainder_, candidate});
      propose_digits(index, level);
      propose_given(index, level);
      propose_patterns(index, level);
      meter.spend(std::exchange(work_, 0));
    }
  }
  keep_best(finished_, count_);
  std::vector<Recipe> recipes;
  for (const Candidate& last : finished_) recipes.push_back(recipe_of(last));
  return recipes;
}

/// From two values that are there if it can, after as few doublings as it can.
ChainDraft::Node Peeler::make_digit(ChainDraft& draft, std::uint32_t digit) const {
  if (const auto node = draft.find(digit)) return *node;
  std::map<std::int64_t, ChainDraft::Node> small;
  for (ChainDraft::Node node = 0; node < draft.size(); ++node) {
    const mpz_class& value = draft.value(node);
    if (sgn(value) > 0 && cmp(value, 2 * digit_limit) <= 0) small.emplace(value.get_si(), node);
  }
  for (std::size_t shift = 0; shift < 8; ++shift) {
    for (const auto& [value, node] : small) {
      const std::int64_t rest = digit - (value << shift);
      if (const auto other = small.find(std::abs(rest));
          other != small.end() && (rest > 0 || rules_.subtraction)) {
        return draft.shift_and_add(node, shift, other->second, rest < 0);
      }
      if (const auto other = small.find(digit + (value << shift));
          other != small.end() && rules_.subtraction) {
        return draft.subtract(other->second, draft.twice(node, shift));
      }
    }
  }
  const auto twos = static_cast<std::size_t>(std::countr_zero(digit - 1));
  return draft.shift_and_add(make_digit(draft, digit >> twos), twos, ChainDraft::one, false);
}

ChainDraft::Node Peeler::make(ChainDraft& draft, ChainDraft::Node core,
                              std::span<const Peel> peels) const {
  ChainDraft::Node sum = core;
  for (const Peel& peel : peels) {
    sum = draft.twice(sum, peel.shift);
    if (peel.kind == Peel::Kind::pattern) sum = patterns_.multiply(draft, sum, peel.pattern);
    if (peel.kind == Peel::Kind::pattern || peel.kind == Peel::Kind::shift) continue;
    ChainDraft::Node other =
        peel.digit != 0 ? make_digit(draft, peel.digit) : draft.twice(peel.node, peel.node_shift);
    if (peel.kind == Peel::Kind::subtract_from) std::swap(sum, other);
    sum = draft.shift_and_add(sum, 0, other, peel.kind != Peel::Kind::add);
  }
  return sum;
}

ChainDraft::Node Peeler::make(ChainDraft& draft, const Recipe& recipe) const {
  DigitMask digits = 0;
  for (const Peel& peel : recipe.peels) digits |= DigitMask{1} << peel.digit / 2;
  for (; digits != 0; digits &= digits - 1) make_digit(draft, least_digit(digits));
  if (const auto core = draft.find(recipe.core)) return make(draft, *core, recipe.peels);
  if (!lines_.contains(recipe.core)) {
    // A digit of the outer peels, which a part of a recipe lacks.
    const auto digit = static_cast<std::uint32_t>(recipe.core.get_ui());
    return make(draft, make_digit(draft, digit), recipe.peels);
  }
  // Only an even multiple of the core is given.
  const Line& line = lines_.at(recipe.core);
  std::vector<Peel> peels = recipe.peels;
  peels.front().shift -= line.shifts.front();
  return make(draft, line.least, peels);
}

}  // namespace sternmul::detail
