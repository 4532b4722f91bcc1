#include "walker.hpp"

#include <algorithm>
#include <array>

#include "../analysis/big.hpp"

namespace sternmul::detail {

DictionaryWalker::DictionaryWalker(const ChainProblem& problem, std::size_t width,
                                   std::uint64_t seed)
    : kept_count_(problem.max_temporaries.value_or(1) - 1),
      scorer_(problem, width),
      editor_(problem, scorer_.short_limit()),
      dice_(seed) {
  if (problem.max_temporaries) {
    trial_ = {{{1, 1, 0}}, {}, {}, std::vector(kept_count_, DigitChoice{true, 1})};
    consider_trial(0, -1);
  }
  for (std::int32_t end = 2; end <= std::min(scorer_.short_limit(), 256); end *= 2) {
    for (const std::size_t growth : {0U, 1U}) {
      trial_ = {odd_sequence(end - 1), {}, {}};
      for (std::size_t i = 0; i < kept_count_; ++i) {
        trial_.kept.push_back({true, static_cast<std::int32_t>(2 * i + 3)});
      }
      consider_trial(growth, -1);
    }
  }
  const std::size_t length = bit_length_of(problem.n);
  if (length > long_integer_bits && !problem.max_temporaries) consider_scattered(length);
}

/// A long integer leaves work for few changes, so its walk starts among good dictionaries: digits
/// all over the window overlap in more ways than the least odd numbers do.
void DictionaryWalker::consider_scattered(std::size_t length) {
  for (const std::size_t count : {length / 128, length / 96, length / 64}) {
    trial_ = {odd_sequence(15), {}, {}};
    editor_.scatter(trial_.small, count, dice_);
    consider_trial(0, -1);
  }
}

void DictionaryWalker::walk(std::uint64_t work, Score temperature) {
  for (std::uint64_t done = 0; done < work; done += scorer_.take_work()) {
    trial_ = current_;
    const std::size_t growth = change();
    consider_trial(growth, dice_.exponential(temperature));
  }
}

void DictionaryWalker::consider_trial(std::size_t growth, Score tolerance) {
  const Score score = scorer_.score(trial_, growth);
  if (score == no_score || score > score_ + tolerance) return;
  std::swap(current_, trial_);
  score_ = score;
  if (score < best_score_) {
    best_ = current_;
    best_score_ = score;
  }
}

DigitChoice DictionaryWalker::any_digit() {
  if (dice_.one_in(3)) return {true, dice_.pick(trial_.small).value};
  const std::size_t large = trial_.head.size() + trial_.joins.size();
  return {false, dice_.one_in(3) ? 0 : static_cast<std::int32_t>(dice_.below(large + 1))};
}

void DictionaryWalker::change_small() {
  struct Edit {
    int removals, insertions;
  };
  static constexpr std::array<Edit, 8> edits{
      {{0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 1}, {1, 1}, {1, 2}, {2, 1}}};
  const Edit edit = dice_.pick(edits);
  for (int i = 0; i < edit.removals; ++i) editor_.remove(trial_.small, dice_);
  for (int i = 0; i < edit.insertions; ++i) editor_.insert(trial_.small, dice_);
}

void DictionaryWalker::change_head() {
  enum Edit : std::size_t { cut, erase, replace, insert, edit_count };
  std::vector<DigitChoice>& head = trial_.head;
  const std::size_t index = dice_.below(head.size() + 1);
  const auto position = [&] { return head.begin() + static_cast<std::ptrdiff_t>(index); };
  const std::size_t edit = dice_.below(edit_count);
  if (edit == cut) head.resize(index);
  if ((edit == erase || edit == replace) && index < head.size()) head.erase(position());
  if (edit != erase) head.insert(position(), any_digit());
}

void DictionaryWalker::change_joins() {
  std::vector<Dictionary::Join>& joins = trial_.joins;
  if (!joins.empty() && dice_.one_in(2)) {
    joins.erase(joins.begin() + static_cast<std::ptrdiff_t>(dice_.below(joins.size())));
    if (dice_.one_in(2)) return;
  }
  const DigitChoice high = any_digit();
  const DigitChoice low = dice_.one_in(2) ? high : any_digit();
  joins.push_back({high, low, dice_.one_in(2) ? 0 : dice_.below(4)});
}

/// Keeps another value: any that is there, or a new one.
void DictionaryWalker::change_kept() {
  DigitChoice& choice = trial_.kept[dice_.below(kept_count_)];
  if (dice_.one_in(3)) {
    choice = dice_.one_in(2) ? any_digit() : DigitChoice{true, dice_.pick(trial_.small).value};
    return;
  }
  change_small();
  choice = {true, trial_.small.back().value};
}

/// Changes the trial, and returns the growth that its head should get.
std::size_t DictionaryWalker::change() {
  const bool has_long_head = trial_.head.size() > 2;
  if (kept_count_ > 0 && dice_.one_in(2)) {
    change_kept();
    if (!dice_.one_in(4)) return 0;
  }
  const std::size_t kind = dice_.below(32);
  if (kind == 0) {
    change_joins();
    return 0;
  }
  if (kind == 1 && !trial_.head.empty()) {
    scorer_.absorb(trial_);
    return 0;
  }
  if (kind <= (has_long_head ? 10 : 3)) {
    change_head();
    while (dice_.one_in(3)) change_head();
    if (dice_.one_in(4)) change_small();
    return dice_.below(4);
  }
  change_small();
  if (!has_long_head || !dice_.one_in(4)) return 0;
  if (dice_.one_in(2)) trial_.head.clear();
  return 1 + dice_.below(4);
}

}  // namespace sternmul::detail
