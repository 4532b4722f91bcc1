#include "weight_tree.hpp"

#include <algorithm>
#include <sternmul/recoding/integer.hpp>

#include "progression.hpp"

namespace sternmul::detail {
namespace {

// What is left of a bound on the weight for the head, capped where no head can reach it.
long head_weight_bound(std::size_t bound, const Tails& tails, long positions) {
  const auto cap = static_cast<std::size_t>(tails.weight + heaviest(positions) + 1);
  return static_cast<long>(std::min(bound, cap)) - tails.weight;
}

}  // namespace

Tails::Tails(const Congruence& low_bits) : shift(mpz_scan1(low_bits.modulus.get_mpz_t(), 0)) {
  mpz_class residue;
  mpz_fdiv_r_2exp(residue.get_mpz_t(), low_bits.residue.get_mpz_t(), shift);
  std::vector<Digit> digits = recode(residue);
  digits.resize(shift);
  weight = static_cast<long>(chain_weight(digits));
  if (digits.empty() || digits.back() == 0) {
    values.push_back(chain_value(digits));
    return;
  }
  for (const Digit top : {Digit{-1}, Digit{1}}) {
    digits.back() = top;
    values.push_back(chain_value(digits));
  }
  ++shift;
}

WeightTree::WeightTree(const IntegerRange& bounds, WeightRange weights, const Congruence& low_bits)
    : range(bounds.empty() ? no_integers() : bounds),
      tails(low_bits),
      heads{head_at_most(range.first - 1, tails.values.back()) + 1,
            head_at_most(range.last, tails.values.front())},
      positions(static_cast<long>(std::max(naf_length(heads.first), naf_length(heads.last))) + 2),
      least_weight(std::max(head_weight_bound(weights.least, tails, positions), 0L)),
      most_weight(head_weight_bound(weights.most, tails, positions)),
      root_(positions, least_weight, most_weight),
      skipped_(members_below(range.first)),
      count(rank(range.last + 1)) {}

mpz_class WeightTree::head_at_most(const mpz_class& n, const mpz_class& tail) const {
  return (n - tail) >> tails.shift;
}

mpz_class WeightTree::heads_below(const mpz_class& head) const {
  std::vector<Digit> digits = recode(head);
  digits.resize(static_cast<std::size_t>(positions));
  mpz_class below;
  for (Census census = root_; census.positions() > 0;) {
    const int digit = digits[static_cast<std::size_t>(census.positions() - 1)];
    if (digit >= 0) below += census.with_one();
    if (digit > 0) below += census.with_zero();
    census.fix(digit);
  }
  return below;
}

mpz_class WeightTree::members_below(const mpz_class& n) const {
  mpz_class below;
  for (const mpz_class& tail : tails.values) below += heads_below(head_at_most(n - 1, tail) + 1);
  return below;
}

mpz_class WeightTree::rank(const mpz_class& n) const {
  if (n <= range.first) return 0;
  return members_below(n > range.last ? mpz_class{range.last + 1} : n) - skipped_;
}

mpz_class WeightTree::unrank(const mpz_class& rank) const {
  mpz_class left = rank + skipped_;
  const std::size_t tail = mpz_fdiv_q_ui(left.get_mpz_t(), left.get_mpz_t(), tails.values.size());
  mpz_class head;
  for (Census census = root_; census.positions() > 0;) {
    int digit = -1;
    for (; digit < 1; ++digit) {
      const mpz_class passed = digit == 0 ? census.with_zero() : census.with_one();
      if (left < passed) break;
      left -= passed;
    }
    if (digit != 0) head += digit_at(digit, census.positions() - 1);
    census.fix(digit);
  }
  return tails.join(head, tail);
}

std::vector<Subtree> WeightTree::subtrees() const {
  struct Node {
    Census census;
    mpz_class prefix;
    long weight;
  };
  std::vector<Subtree> found;
  for (std::vector<Node> open{{root_, 0, 0}}; !open.empty();) {
    const Node node = std::move(open.back());
    open.pop_back();
    const long free = node.census.positions();
    const mpz_class reach = greatest_naf(free);
    const IntegerRange span{node.prefix - reach, node.prefix + reach};
    if (node.census.total() == 0 || span.last < heads.first || span.first > heads.last) continue;
    if (heads.contains(span.first) && heads.contains(span.last)) {
      found.push_back({node.prefix, free, node.weight, node.census.total()});
      continue;
    }
    for (const int digit : {1, 0, -1}) {
      open.push_back(
          {node.census, node.prefix + digit_at(digit, free - 1), node.weight + std::abs(digit)});
      open.back().census.fix(digit);
    }
  }
  return found;
}

}  // namespace sternmul::detail
