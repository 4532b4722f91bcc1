// A beam search from a chain's last step back. Each move takes a digit off what remains, or divides
// it by a pattern, so a factor is found even where it hides behind some low digits.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "patterns.hpp"
#include "work_meter.hpp"

namespace sternmul::detail {

/// Makes a value from what remains of it, which is odd.
struct Peel {
  enum class Kind : std::uint8_t { shift, add, subtract, subtract_from, pattern };

  Kind kind = Kind::shift;
  /// The remainder is doubled so often first.
  std::uint32_t shift = 0;
  /// The other operand: a small odd digit or, if that is 0, a given node doubled so often.
  std::uint32_t digit = 0, node = 0, node_shift = 0;
  Pattern pattern{};
};

struct Recipe {
  /// A guess where it has digits, since they may share steps.
  std::uint64_t cost;
  /// A digit, or the odd part of a given value.
  mpz_class core;
  /// From the core outwards.
  std::vector<Peel> peels;
};

class Peeler {
 public:
  /// The values that `given` has now are free. `seed` breaks ties.
  Peeler(const ChainRules& rules, Patterns& patterns, const ChainDraft& given, std::uint64_t seed);

  /// About what a search costs for each unit of its width.
  [[nodiscard]] std::uint64_t work_per_width(const mpz_class& target) const;

  /// Up to `count` recipes for a positive target, cheapest first.
  std::vector<Recipe> search(const mpz_class& target, std::size_t width, std::size_t count,
                             WorkMeter& meter);

  /// `draft` starts as the given one did.
  ChainDraft::Node make(ChainDraft& draft, const Recipe& recipe) const;
  /// The same from a core that is made already.
  ChainDraft::Node make(ChainDraft& draft, ChainDraft::Node core,
                        std::span<const Peel> peels) const;

 private:
  /// Bit i stands for the digit 2 i + 1.
  using DigitMask = std::uint64_t;

  struct Candidate {
    std::uint64_t rank, hash, serial, cost;
    DigitMask digits;
    std::uint32_t parent;
    Peel peel;
  };
  struct State {
    mpz_class remainder;
    Candidate origin;
  };
  /// The given values of one odd part.
  struct Line {
    std::vector<std::uint32_t> shifts;
    ChainDraft::Node least;
  };

  [[nodiscard]] std::uint64_t guess_additions(const mpz_class& remainder) const;
  [[nodiscard]] std::uint64_t digit_cost(std::uint32_t digit, DigitMask digits) const;
  [[nodiscard]] std::optional<std::uint64_t> shift_cost(const Line& line, std::size_t shift) const;
  bool undo(const mpz_class& value, Peel& peel);
  void propose(std::uint32_t parent, std::size_t level, Peel peel, std::uint64_t cost);
  void propose_digits(std::uint32_t parent, std::size_t level);
  void propose_given(std::uint32_t parent, std::size_t level);
  void propose_patterns(std::uint32_t parent, std::size_t level);
  static void keep_best(std::vector<Candidate>& candidates, std::size_t count);
  Recipe recipe_of(const Candidate& last);
  ChainDraft::Node make_digit(ChainDraft& draft, std::uint32_t digit) const;

  const ChainRules& rules_;
  Patterns& patterns_;
  const ChainDraft& given_;
  std::uint64_t seed_;
  std::map<mpz_class, Line> lines_;
  DigitMask given_digits_ = 0;

  std::size_t width_ = 0, count_ = 0, window_ = 1;
  std::uint64_t serial_ = 0, work_ = 0;
  std::vector<State> states_;
  /// By their number of additions.
  std::vector<std::vector<Candidate>> levels_;
  /// For each level, a rank that its beam will not pass.
  std::vector<std::uint64_t> edges_;
  std::vector<Candidate> finished_;
  mpz_class remainder_, operand_;
};

}  // namespace sternmul::detail
