#include "small_sequence.hpp"

#include <algorithm>

namespace sternmul::detail {

SmallSequence odd_sequence(std::int32_t largest) {
  SmallSequence sequence{{1, 1, 0}, {2, 1, 1}};
  for (std::int32_t odd = 3; odd <= largest; odd += 2) sequence.push_back({odd, odd - 2, 2});
  return sequence;
}

SequenceEditor::SequenceEditor(const ChainProblem& problem, std::int32_t usual_limit)
    : subtraction_(problem.subtraction),
      prefers_doubling_(problem.costs.doubling <= problem.costs.addition),
      usual_limit_(usual_limit),
      present_(value_limit) {}

void SequenceEditor::mark(std::span<const SmallValue> values, bool present) {
  for (const SmallValue& each : values) {
    present_[static_cast<std::size_t>(each.value)] = present ? 1 : 0;
  }
}

void SequenceEditor::append(SmallSequence& sequence, SmallValue value) {
  sequence.push_back(value);
  mark({&value, 1}, true);
}

/// The cheapest step that makes `value`.
std::optional<SmallValue> SequenceEditor::derive(const SmallSequence& sequence,
                                                 std::int32_t value) const {
  std::optional<SmallValue> doubling;
  if (value % 2 == 0 && has(value / 2)) doubling = {value, value / 2, value / 2};
  if (doubling && prefers_doubling_) return doubling;
  for (const SmallValue& each : sequence) {
    const std::int32_t part = each.value;
    if (has(value - part) && 2 * part != value) return SmallValue{value, value - part, part};
    if (subtraction_ && has(value + part)) return SmallValue{value, value + part, -part};
  }
  return doubling;
}

/// Leaves pending only the values that no step makes, in rising order.
void SequenceEditor::append_derivable(SmallSequence& sequence) {
  std::sort(pending_.begin(), pending_.end());
  for (bool again = true; again;) {
    const std::size_t before = sequence.size();
    std::size_t kept = 0;
    for (const std::int32_t value : pending_) {
      if (has(value)) continue;
      if (const auto derived = derive(sequence, value)) {
        append(sequence, *derived);
      } else {
        pending_[kept++] = value;
      }
    }
    pending_.resize(kept);
    again = subtraction_ && sequence.size() > before;
  }
}

/// Appends a value from which one more step makes `orphan`, if there is one.
void SequenceEditor::append_helper(SmallSequence& sequence, std::int32_t orphan,
                                   std::int32_t banned, Dice& dice) {
  for (std::size_t tries = sequence.size(); tries > 0; --tries) {
    const std::int32_t part = dice.pick(sequence).value;
    const std::int32_t helper = orphan % 2 == 0 && dice.one_in(4) ? orphan / 2
                                : subtraction_ && dice.one_in(2)  ? orphan + part
                                                                  : std::abs(orphan - part);
    if (helper == banned || helper >= value_limit || has(helper)) continue;
    if (part > orphan && !subtraction_) continue;
    if (const auto derived = derive(sequence, helper)) return append(sequence, *derived);
  }
}

void SequenceEditor::insert(SmallSequence& sequence, Dice& dice) {
  mark(sequence, true);
  const std::int32_t limit = dice.one_in(8) ? value_limit : usual_limit_;
  const bool wants_odd = !dice.one_in(3);
  for (int tries = 0; tries < 16; ++tries) {
    const std::int32_t a = dice.one_in(4) ? sequence.back().value : dice.pick(sequence).value;
    const std::int32_t b = dice.one_in(4) ? a : dice.pick(sequence).value;
    const std::int32_t value = subtraction_ && dice.one_in(3) ? std::abs(a - b) : a + b;
    if (value == 0 || value >= limit || has(value) || (wants_odd && value % 2 == 0)) continue;
    if (const auto derived = derive(sequence, value)) append(sequence, *derived);
    break;
  }
  mark(sequence, false);
}

void SequenceEditor::scatter(SmallSequence& sequence, std::size_t count, Dice& dice) {
  mark(sequence, true);
  // An odd sum needs an even part.
  for (std::int32_t even = 4; even < usual_limit_; even *= 2) {
    append(sequence, {even, even / 2, even / 2});
  }
  for (std::size_t tries = 64 * count; tries > 0 && sequence.size() < count; --tries) {
    const auto value =
        static_cast<std::int32_t>(dice.below(static_cast<std::size_t>(usual_limit_)) | 1);
    if (has(value)) continue;
    if (const auto derived = derive(sequence, value)) append(sequence, *derived);
  }
  mark(sequence, false);
}

void SequenceEditor::remove(SmallSequence& sequence, Dice& dice) {
  if (sequence.size() == 1) return;
  const std::int32_t removed = sequence[1 + dice.below(sequence.size() - 1)].value;
  pending_.clear();
  for (const SmallValue& each : sequence) {
    if (each.value != removed) pending_.push_back(each.value);
  }
  sequence.resize(1);
  mark(sequence, true);
  append_derivable(sequence);
  while (!pending_.empty()) {
    const std::int32_t orphan = pending_.front();
    const std::size_t before = sequence.size();
    if (!dice.one_in(4)) append_helper(sequence, orphan, removed, dice);
    if (sequence.size() == before) pending_.erase(pending_.begin());
    append_derivable(sequence);
  }
  mark(sequence, false);
}

}  // namespace sternmul::detail
