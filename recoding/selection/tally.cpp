#include "tally.hpp"

#include <map>
#include <sternmul/recoding/integer.hpp>
#include <tuple>

#include "form_bound.hpp"

namespace sternmul::detail {
namespace {

struct PrefixKind {
  FormPrefix prefix;
  mpz_class residue;

  [[nodiscard]] auto key() const {
    return std::tie(prefix.positions, prefix.weight, prefix.in_run, residue, prefix.ending_up,
                    prefix.ending_down);
  }
  friend bool operator<(const PrefixKind& a, const PrefixKind& b) { return b.key() < a.key(); }
};

class Tally {
 public:
  Tally(const WeightTree& tree, const mpz_class& min_forms, const Congruence& odd)
      : tree_(tree), bound_(tree), min_forms_(std::max(min_forms, mpz_class{1})), odd_(odd) {}

  std::optional<mpz_class> run(std::uint64_t max_states) {
    const std::vector<Subtree> subtrees = tree_.subtrees();
    for (const Subtree& subtree : subtrees) {
      add(FormPrefix::of(subtree.prefix, subtree.positions), subtree.prefix, 1);
    }
    for (std::uint64_t states = 0; !open_.empty(); ++states) {
      if (states == max_states) return std::nullopt;
      const auto entry = open_.extract(open_.begin());
      expand(entry.key(), entry.mapped());
    }
    if (!subtrees.empty()) {
      discount_if_outside(tree_.heads.first, 0);
      discount_if_outside(tree_.heads.last, tree_.tails.values.size() - 1);
    }
    return total_;
  }

 private:
  // Forgets whatever can no longer matter, so that more prefixes are of one kind.
  void add(FormPrefix prefix, mpz_class head, const mpz_class& count) {
    if (bound_.most_digits(prefix, tree_.most_weight) < 0) return;
    if (prefix.forms() >= min_forms_) {
      prefix = {prefix.positions, prefix.weight, false, min_forms_};
    } else if (bound_.most_forms(prefix, tree_.most_weight) < min_forms_) {
      return;
    }
    if (prefix.weight + heaviest(prefix.positions) <= tree_.most_weight) {
      prefix.weight = std::min(prefix.weight, tree_.least_weight);
    }
    mpz_mod(head.get_mpz_t(), head.get_mpz_t(), odd_.modulus.get_mpz_t());
    open_[{std::move(prefix), std::move(head)}] += count;
  }

  void expand(const PrefixKind& kind, const mpz_class& count) {
    if (bound_.most_digits(kind.prefix, tree_.most_weight) == 0) {
      for (std::size_t tail = 0; tail < tree_.tails.values.size(); ++tail) {
        if (odd_.contains(tree_.tails.join(kind.residue, tail)) &&
            kind.prefix.forms_with(tree_.tails, tail) >= min_forms_) {
          total_ += count;
        }
      }
      return;
    }
    for (const int digit : {-1, 0, 1}) {
      FormPrefix child = kind.prefix;
      child.fix(digit);
      add(std::move(child), kind.residue + digit_at(digit, kind.prefix.positions - 1), count);
    }
  }

  void discount_if_outside(const mpz_class& head, std::size_t tail) {
    const mpz_class n = tree_.tails.join(head, tail);
    const auto head_weight = static_cast<long>(weight(head));
    if (!tree_.range.contains(n) && tree_.least_weight <= head_weight &&
        head_weight <= tree_.most_weight && odd_.contains(n) &&
        count_optimal_forms(n) >= min_forms_) {
      --total_;
    }
  }

  const WeightTree& tree_;
  FormBound bound_;
  mpz_class min_forms_;
  const Congruence& odd_;
  std::map<PrefixKind, mpz_class> open_;  // most free positions first
  mpz_class total_;
};

}  // namespace

std::optional<mpz_class> tally(const WeightSet& set, const mpz_class& min_forms,
                               const Congruence& odd, std::uint64_t max_states) {
  return Tally{WeightTree::of(set), min_forms, odd}.run(max_states);
}

}  // namespace sternmul::detail
