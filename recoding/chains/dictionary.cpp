#include "dictionary.hpp"

#include <algorithm>

#include "../analysis/big.hpp"
#include "draft.hpp"

namespace sternmul::detail {
namespace {

Score doubling_score_of(StepCosts costs) {
  constexpr Score most = 16 * addition_score;
  return std::clamp<Score>(addition_score * costs.doubling / costs.addition, 1, most);
}

bool is_nearer_zero(const mpz_class& a, const mpz_class& b) {
  return mpz_cmpabs(a.get_mpz_t(), b.get_mpz_t()) < 0;
}

}  // namespace

std::size_t DictionaryScorer::ValueHash::operator()(const mpz_class& value) const {
  std::uint64_t hash = scramble(1);
  for (std::size_t i = 0; i < mpz_size(value.get_mpz_t()); ++i) {
    hash = scramble(hash + mpz_getlimbn(value.get_mpz_t(), static_cast<mp_size_t>(i)));
  }
  return hash;
}

DictionaryScorer::DictionaryScorer(const ChainProblem& problem, std::size_t width)
    : problem_(problem),
      doubling_score_(doubling_score_of(problem.costs)),
      trellis_(problem.n, problem.subtraction, width),
      memos_(std::size_t{1} << 14) {
  if (const auto& runs = problem.compressed_runs) {
    fixed_score_ = addition_score * runs->fixed / problem.costs.addition;
    each_score_ = addition_score * runs->each / problem.costs.addition;
  }
}

Score DictionaryScorer::run_score(std::size_t count) const {
  const auto doublings = static_cast<Score>(count);
  return std::min(doublings * doubling_score_, fixed_score_ + doublings * each_score_);
}

/// The trellis knows only plain doublings, so its path is costed again, run by run.
Score DictionaryScorer::path_score() const {
  const std::vector<PlacedDigit> path = trellis_.path(digits_);
  Score score = run_score(path.back().place);
  for (std::size_t i = 1; i < path.size(); ++i) {
    score += addition_score + run_score(path[i - 1].place - path[i].place);
  }
  return score;
}

const DictionaryScorer::Uses& DictionaryScorer::uses_of(const mpz_class& value) {
  const auto [entry, is_new] = uses_.try_emplace(value);
  Uses& uses = entry->second;
  if (!is_new) return uses;
  work_ += 8 * bit_length_of(problem_.n);
  uses.hash = ValueHash()(value);
  uses.starts = trellis_.states_of(value);
  if (value >= short_limit()) {
    uses.added = trellis_.long_digit(value);
    if (problem_.subtraction) uses.subtracted = trellis_.long_digit(-value);
  }
  if (value < SequenceEditor::value_limit) {
    const auto place = place_digit(problem_.n, value, ChainSearch::max_bits);
    uses.place = place.value_or(0);
    uses.rest = place ? next_rest_ : problem_.n;
  }
  return uses;
}

/// The place up to `highest` where `digit` brings `rest` nearest to zero. Leaves that in
/// next_rest_.
std::optional<std::size_t> DictionaryScorer::place_digit(const mpz_class& rest,
                                                         const mpz_class& digit,
                                                         std::size_t highest) {
  const std::size_t above = bit_length_of(rest) + (problem_.subtraction ? 2 : 1);
  const std::size_t end = std::min(above - std::min(above, bit_length_of(digit)), highest + 1);
  std::optional<std::size_t> best;
  for (std::size_t place = end; place-- > 0 && place + 3 >= end;) {
    trial_ = digit << place;
    if (rest < 0) {
      trial_ += rest;
    } else {
      trial_ = rest - trial_;
    }
    if (trial_ < 0 && !problem_.subtraction) continue;
    if (!is_nearer_zero(trial_, best ? next_rest_ : rest)) continue;
    best = place;
    next_rest_.swap(trial_);
    if (!problem_.subtraction) break;
  }
  return best;
}

DictionaryScorer::Entry& DictionaryScorer::new_entry() {
  if (size_ == entries_.size()) entries_.emplace_back();
  entries_[size_].doubled = 0;
  entries_[size_].is_double = false;
  entries_[size_].is_digit = true;
  return entries_[size_++];
}

void DictionaryScorer::enter_large(std::size_t first, std::size_t shift, std::size_t second,
                                   bool subtracted) {
  Entry& entry = new_entry();
  std::tie(entry.first, entry.shift, entry.second, entry.subtracted) =
      std::tie(first, shift, second, subtracted);
  entry.value = entries_[first].value << shift;
  if (subtracted) {
    entry.value -= entries_[second].value;
  } else {
    entry.value += entries_[second].value;
  }
  entry.uses = &uses_of(entry.value);
  std::size_t& doubled = entries_[first].doubled;
  score_ += addition_score + run_score(shift - std::min(shift, doubled));
  doubled = std::max(doubled, shift);
}

/// The root of the head stands before the first large value.
std::size_t DictionaryScorer::entry_of(DigitChoice choice) const {
  const auto which = static_cast<std::size_t>(choice.which);
  if (!choice.is_small) return which < size_ - small_count_ ? size_ - 1 - which : root_;
  std::size_t nearest = 0;
  for (std::size_t i = 1; i < small_count_; ++i) {
    const std::size_t value = entries_[i].value.get_ui();
    if (value <= which && value > entries_[nearest].value.get_ui()) nearest = i;
  }
  return nearest;
}

void DictionaryScorer::enter_small(const SmallSequence& small) {
  size_ = root_ = 0;
  small_count_ = small.size();
  score_ = -addition_score;  // 1 is free
  for (const SmallValue& each : small) {
    Entry& entry = new_entry();
    entry.value = each.value;
    entry.uses = &uses_of(entry.value);
    entry.is_double = each.is_doubling();
    score_ += each.is_doubling() ? doubling_score_ : addition_score;
    if (is_nearer_zero(entry.uses->rest, entries_[root_].uses->rest)) root_ = size_ - 1;
  }
  for (const SmallValue& each : small) {
    Entry& root = entries_[root_];
    if (root.doubled < 16 && root.value.get_si() << (root.doubled + 1) == each.value)
      ++root.doubled;
  }
  place_ = entries_[root_].uses->place;
  rest_ = entries_[root_].uses->rest;
}

bool DictionaryScorer::lengthen_head(DigitChoice choice, Fit fit) {
  const std::size_t digit = entry_of(choice);
  const std::optional<std::size_t> place = place_digit(rest_, entries_[digit].value, place_);
  const std::size_t carry_bits = fit == Fit::loose ? 8 : problem_.subtraction ? 1 : 0;
  if (!place || bit_length_of(next_rest_) > *place + carry_bits) return false;
  const bool subtracted = rest_ < 0;
  rest_.swap(next_rest_);
  enter_large(entry_of({false, 0}), place_ - *place, digit, subtracted);
  place_ = *place;
  return true;
}

void DictionaryScorer::enter_head(std::vector<DigitChoice>& head, std::size_t growth) {
  std::size_t kept = 0;
  for (const DigitChoice choice : head) {
    if (lengthen_head(choice, Fit::loose)) head[kept++] = choice;
  }
  head.resize(kept);
  for (std::size_t back = 0; back <= head.size() && growth > (back == 0 ? 0 : 1);) {
    const DigitChoice choice{false, static_cast<std::int32_t>(back)};
    if (lengthen_head(choice, Fit::exact)) {
      head.push_back(choice);
      if (std::exchange(back, 0) > 0) --growth;
    } else {
      ++back;
    }
  }
}

void DictionaryScorer::enter(Dictionary& dictionary, std::size_t growth) {
  const std::size_t length = bit_length_of(problem_.n);
  const std::size_t room = length > long_integer_bits ? 2048 : (1U << 21) / (length + 64);
  if (uses_.size() > room) uses_.clear();
  enter_small(dictionary.small);
  enter_head(dictionary.head, growth);
  const std::size_t tip = tip_ = entry_of({false, 0});
  for (const Dictionary::Join& join : dictionary.joins) {
    const std::size_t low = entry_of(join.low);
    const std::size_t shift = bit_length_of(entries_[low].value) + join.gap;
    enter_large(entry_of(join.high), std::min(shift, length), low, false);
  }
  // Horner's rule may go on from the doublings that a join has paid for.
  if (const std::size_t doubled = entries_[tip].doubled; doubled > 0 && tip != root_) {
    Entry& entry = new_entry();
    entry.value = entries_[tip].value << doubled;
    entry.uses = &uses_of(entry.value);
    std::tie(entry.is_double, entry.first, entry.shift) = std::tuple(true, tip, doubled);
    tip_ = size_ - 1;
  }
  work_ += 200 + 40 * small_count_ + (150 + length / 8) * (size_ - small_count_);
  if (problem_.max_temporaries) keep_digits(dictionary.kept);
}

void DictionaryScorer::keep_digits(std::span<const DigitChoice> kept) {
  for (std::size_t i = 1; i < size_; ++i) entries_[i].is_digit = false;
  for (const DigitChoice choice : kept) entries_[entry_of(choice)].is_digit = true;
}

/// Those of the entries in their order, and then of a Horner's rule that reads every digit.
std::size_t DictionaryScorer::temporaries(const SmallSequence& small) {
  steps_.clear();
  const auto append = [&](ChainOperation operation, std::size_t first, std::size_t second) {
    steps_.push_back(
        {operation, static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(second)});
    return steps_.size();
  };
  const auto sum = [&](std::size_t first, std::size_t second, bool subtracted) {
    return append(subtracted ? ChainOperation::subtract : ChainOperation::add, first, second);
  };
  // A small entry takes one step, and a large one two.
  const auto index = [&](std::size_t i) { return i < small_count_ ? i : 2 * i - small_count_ + 1; };
  for (const SmallValue& each : std::span(small).subspan(1)) {
    sum(entry_of({true, each.first}), entry_of({true, std::abs(each.second)}), each.second < 0);
  }
  for (const Entry& entry : std::span(entries_).first(size_).subspan(small_count_)) {
    const std::size_t shifted = append(ChainOperation::twice, index(entry.first), 1);
    sum(shifted, entry.is_double ? 0 : index(entry.second), entry.subtracted);
  }
  std::size_t running = append(ChainOperation::twice, index(tip_), 1);
  for (std::size_t i = 1; i < size_; ++i) {
    if (entries_[i].is_digit) running = sum(running, index(i), false);
  }
  notes_.assign(steps_.size() + 1, {});
  slots_.resize(steps_.size());
  work_ += 30 * steps_.size() + 4 * small_count_ * small_count_;
  return assign_slots(steps_, notes_.data(), slots_.data());
}

/// No digit pays off a larger carry. Where doublings are dear, a start with such a carry is so
/// cheap that the trellis would give up the states that do lead to n.
void DictionaryScorer::drop_dead_ends() {
  std::int32_t largest = 1;
  for (const DigitSet::Short& digit : digits_.shorts) largest = std::max(largest, digit.value);
  std::erase_if(digits_.starts, [&](const DigitSet::Start& start) {
    return std::abs(trellis_.carry_of(start.column)) >= largest + (problem_.subtraction ? 1 : 0);
  });
}

void DictionaryScorer::list_digits() {
  digits_.shorts.clear();
  digits_.longs.clear();
  digits_.starts.clear();
  for (std::size_t i = 0; i < size_; ++i) {
    const Entry& entry = entries_[i];
    const auto name = static_cast<DigitName>(i);
    if (!entry.is_digit && i != tip_) continue;
    for (DigitSet::Start start : entry.uses->starts) {
      start.score = doubling_score_ * static_cast<Score>(start.place);
      start.name = name;
      digits_.starts.push_back(start);
    }
    // Its half does the same one place up.
    if (entry.is_double) continue;
    if (!entry.is_digit) continue;
    if (entry.value < short_limit()) {
      const auto value = static_cast<std::int32_t>(entry.value.get_si());
      digits_.shorts.push_back({value, name});
      if (problem_.subtraction) digits_.shorts.push_back({-value, name});
    }
    const Uses& uses = *entry.uses;
    if (!uses.added.moves.empty()) digits_.longs.push_back({&uses.added, false, name});
    if (!uses.subtracted.moves.empty()) digits_.longs.push_back({&uses.subtracted, true, name});
  }
  if (doubling_score_ > addition_score) drop_dead_ends();
  // A start far above the lowest would redo what the head has done.
  std::size_t lowest = ChainSearch::max_bits;
  for (const DigitSet::Start& start : digits_.starts) lowest = std::min(lowest, start.place);
  std::erase_if(digits_.starts,
                [&](const DigitSet::Start& start) { return start.place > lowest + 12; });
}

Score DictionaryScorer::score(Dictionary& dictionary, std::size_t growth) {
  enter(dictionary, growth);
  std::uint64_t hash = 0;
  for (std::size_t i = 0; i < size_; ++i) {
    const Entry& entry = entries_[i];
    if (!entry.is_digit && i != tip_) continue;
    hash += entry.uses->hash * (entry.is_double || !entry.is_digit ? 3 : 1);
  }
  Memo& memo = memos_[hash % memos_.size()];
  if (memo.hash != hash) {
    list_digits();
    memo = {hash, trellis_.shortest(digits_)};
    if (problem_.compressed_runs && memo.score != no_score) {
      memo.score = path_score();
      work_ += 16 * bit_length_of(problem_.n);
    }
  }
  if (const auto cap = problem_.max_temporaries) {
    const std::size_t excess = std::max(temporaries(dictionary.small), *cap) - *cap;
    score_ += static_cast<Score>(excess * (bit_length_of(problem_.n) + 64)) * addition_score;
  }
  return std::min(score_ + memo.score, no_score);
}

void DictionaryScorer::absorb(Dictionary& dictionary) {
  enter(dictionary, 0);
  if (dictionary.head.empty()) return;
  const Entry& sum = entries_[small_count_];
  if (sum.value >= short_limit() || sum.subtracted) return;
  SmallSequence& small = dictionary.small;
  const auto append = [&](std::int32_t first, std::int32_t second) {
    const auto is_it = [&](const SmallValue& each) { return each.value == first + second; };
    if (std::none_of(small.begin(), small.end(), is_it)) {
      small.push_back({first + second, first, second});
    }
    return first + second;
  };
  std::int32_t value = small[sum.first].value;
  for (std::size_t i = 0; i < sum.shift; ++i) value = append(value, value);
  append(value, small[sum.second].value);
  dictionary.head.erase(dictionary.head.begin());
}

AdditionChain DictionaryScorer::chain(Dictionary dictionary) {
  enter(dictionary, 0);
  list_digits();
  trellis_.shortest(digits_);

  ChainDraft draft;
  std::vector<ChainDraft::Node> nodes{ChainDraft::one};
  for (const SmallValue& each : std::span(dictionary.small).subspan(1)) {
    nodes.push_back(draft.shift_and_add(nodes[entry_of({true, each.first})], 0,
                                        nodes[entry_of({true, std::abs(each.second)})],
                                        each.second < 0));
  }
  for (const Entry& entry : std::span(entries_).first(size_).subspan(small_count_)) {
    const ChainDraft::Node shifted = draft.twice(nodes[entry.first], entry.shift);
    nodes.push_back(entry.is_double
                        ? shifted
                        : draft.shift_and_add(shifted, 0, nodes[entry.second], entry.subtracted));
  }
  const std::vector<PlacedDigit> path = trellis_.path(digits_);
  const auto node_of = [&](const PlacedDigit& digit) {
    return nodes[static_cast<std::size_t>(digit.name)];
  };
  ChainDraft::Node sum = node_of(path.front());
  for (std::size_t i = 1; i < path.size(); ++i) {
    sum = draft.shift_and_add(sum, path[i - 1].place - path[i].place, node_of(path[i]),
                              path[i].subtracted);
  }
  return draft.finish(draft.twice(sum, path.back().place));
}

}  // namespace sternmul::detail
