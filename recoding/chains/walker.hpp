// One dictionary that changes at random.
#pragma once

#include "dictionary.hpp"

namespace sternmul::detail {

class DictionaryWalker {
 public:
  /// Starts from the best sliding window. `width` is the trellis's.
  DictionaryWalker(const ChainProblem& problem, std::size_t width, std::uint64_t seed);

  /// Tries changes for this much work. Of those that cost `temperature` more, it keeps half.
  void walk(std::uint64_t work, Score temperature);

  /// The chain of the best dictionary that it has been.
  AdditionChain best_chain() { return scorer_.chain(best_); }

 private:
  void consider_trial(std::size_t growth, Score tolerance);
  void consider_scattered(std::size_t length);
  DigitChoice any_digit();
  void change_small();
  void change_head();
  void change_joins();
  void change_kept();
  std::size_t change();

  /// Under a cap, how many digits it leaves room for.
  std::size_t kept_count_;
  DictionaryScorer scorer_;
  SequenceEditor editor_;
  Dice dice_;
  Dictionary current_, trial_, best_;
  Score score_ = no_score, best_score_ = no_score;
};

}  // namespace sternmul::detail
