// A dictionary is the start of a chain. The trellis finishes it, with its values as the digits.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include <sternmul/recoding/detail/slot_chain.hpp>

#include "small_sequence.hpp"
#include "trellis.hpp"

namespace sternmul::detail {

/// Names a value in a way that outlasts changes to the rest of the dictionary.
struct DigitChoice {
  bool is_small;
  /// A small value, or the nearest below it. Or how far back a value is from the newest large one.
  std::int32_t which;
};

struct Dictionary {
  /// `high` written before `low`, with `gap` zeros between them.
  struct Join {
    DigitChoice high, low;
    std::size_t gap;
  };

  SmallSequence small;
  /// The first digits of Horner's rule, after the small value that best matches the top of n. Each
  /// goes where it takes most from what is left. Their sums become digits at no cost, which is how
  /// a leading run of ones or a repeated pattern doubles in length.
  std::vector<DigitChoice> head;
  /// Large values apart from those. They pay for their own doublings.
  std::vector<Join> joins;
  /// Under a cap, the only values besides 1 that stay to serve as digits.
  std::vector<DigitChoice> kept{};
};

/// Costs dictionaries for one integer.
class DictionaryScorer {
 public:
  DictionaryScorer(const ChainProblem& problem, std::size_t width);

  [[nodiscard]] std::int32_t short_limit() const { return trellis_.short_limit(); }

  /// The cost of the whole chain, and a fine for each variable past the cap. Drops from the head
  /// the digits that do not fit. With `growth`, it then lengthens the head by the sum itself while
  /// that fits, and by `growth - 1` other digits.
  Score score(Dictionary& dictionary, std::size_t growth = 0);

  /// Makes the head's first sum a small value, which may then be made in other ways.
  void absorb(Dictionary& dictionary);

  /// For a dictionary that has a score.
  AdditionChain chain(Dictionary dictionary);

  /// The work since this was last asked.
  std::uint64_t take_work() { return std::exchange(work_, 0) + trellis_.take_work(); }

 private:
  /// What a value can do for n.
  struct Uses {
    std::uint64_t hash;
    std::vector<DigitSet::Start> starts;
    LongDigit added, subtracted;
    /// At this place it best matches the top of n, and leaves this. For small values only.
    std::size_t place = 0;
    mpz_class rest;
  };

  /// A large one is first << shift, plus or minus second unless it is a double.
  struct Entry {
    mpz_class value;
    const Uses* uses = nullptr;
    bool is_double = false;  ///< Of another entry, so it serves only as a start.
    bool is_digit = true;
    std::size_t doubled = 0;  ///< How often the dictionary doubles it.
    std::size_t first = 0, shift = 0, second = 0;
    bool subtracted = false;
  };

  struct ValueHash {
    std::size_t operator()(const mpz_class& value) const;
  };

  struct Memo {
    std::uint64_t hash = 0;
    Score score = no_score;
  };

  enum class Fit { loose, exact };

  const Uses& uses_of(const mpz_class& value);
  std::optional<std::size_t> place_digit(const mpz_class& rest, const mpz_class& digit,
                                         std::size_t highest);
  Entry& new_entry();
  void enter_large(std::size_t first, std::size_t shift, std::size_t second, bool subtracted);
  [[nodiscard]] std::size_t entry_of(DigitChoice choice) const;
  void enter_small(const SmallSequence& small);
  bool lengthen_head(DigitChoice choice, Fit fit);
  void enter_head(std::vector<DigitChoice>& head, std::size_t growth);
  void enter(Dictionary& dictionary, std::size_t growth);
  void drop_dead_ends();
  void list_digits();
  [[nodiscard]] Score run_score(std::size_t count) const;
  [[nodiscard]] Score path_score() const;
  void keep_digits(std::span<const DigitChoice> kept);
  std::size_t temporaries(const SmallSequence& small);

  const ChainProblem& problem_;
  Score doubling_score_;
  /// Of a compressed run: once, and for each doubling.
  Score fixed_score_ = no_score, each_score_ = 0;
  Trellis trellis_;
  std::unordered_map<mpz_class, Uses, ValueHash> uses_;
  std::vector<Memo> memos_;
  std::uint64_t work_ = 0;

  // The dictionary last entered. Entries past `size_` are kept for their storage.
  std::vector<Entry> entries_;
  std::size_t size_ = 0, small_count_ = 0, root_ = 0, tip_ = 0;
  Score score_ = 0;
  DigitSet digits_;
  std::vector<ChainStep> steps_;
  std::vector<ValueNotes> notes_;
  std::vector<SlotStep> slots_;
  // n is (the newest value << place_) + rest_.
  std::size_t place_ = 0;
  mpz_class rest_, next_rest_, trial_;
};

}  // namespace sternmul::detail
