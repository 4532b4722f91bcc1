#include "form_bound.hpp"

#include <algorithm>
#include <sternmul/recoding/integer.hpp>

namespace sternmul::detail {
namespace {

// Fixes the positions from `lowest` up to the digits that `value` has there.
void follow_digits(FormPrefix& prefix, const mpz_class& value, long lowest) {
  const std::vector<Digit> digits = recode(value);
  while (prefix.positions > lowest) {
    const auto position = static_cast<std::size_t>(prefix.positions - 1);
    prefix.fix(position < digits.size() ? digits[position] : 0);
  }
}

std::vector<mpz_class> fibonacci_from(const mpz_class& first, const mpz_class& second, long size) {
  std::vector<mpz_class> terms{first, second};
  terms.resize(static_cast<std::size_t>(size));
  for (std::size_t i = 2; i < terms.size(); ++i) terms[i] = terms[i - 1] + terms[i - 2];
  return terms;
}

}  // namespace

FormPrefix FormPrefix::of(const mpz_class& value, long positions) {
  FormPrefix prefix{std::max(static_cast<long>(naf_length(value)), positions)};
  follow_digits(prefix, value, std::max(positions, 0L));
  return prefix;
}

void FormPrefix::fix(int digit) {
  if (digit >= 0) {
    ending_up += ending_down;
    if (digit == 0) ending_down = 0;
  } else if (in_run) {
    ending_down += ending_up;
  } else {
    ending_down.swap(ending_up);
  }
  in_run = digit != 0;
  weight += in_run ? 1 : 0;
  positions -= in_run ? 2 : 1;
}

mpz_class FormPrefix::forms_with(const Tails& tails, std::size_t tail) const {
  FormPrefix whole = *this;
  whole.positions += static_cast<long>(tails.shift);
  follow_digits(whole, tails.values[tail], 0);
  return whole.forms();
}

FormBound::FormBound(const WeightTree& tree) : least_weight_(tree.least_weight) {
  // A tail multiplies one count of the run above it by its own M, and the other by that or more.
  mpz_class lesser;
  mpz_class greater;
  for (std::size_t tail = 0; tail < tree.tails.values.size(); ++tail) {
    const mpz_class up = FormPrefix{-1, 0, true, 1, 0}.forms_with(tree.tails, tail);
    const mpz_class down = FormPrefix{-1, 0, true, 0, 1}.forms_with(tree.tails, tail);
    lesser = std::max(lesser, std::min(up, down));
    greater = std::max({greater, up, down});
  }
  alone_ = fibonacci_from(1, 1, heaviest(tree.positions) + 2);
  joined_ = fibonacci_from(lesser, greater, heaviest(tree.positions) + 2);
}

long FormBound::most_digits(const FormPrefix& prefix, long most_weight) const {
  const long digits = std::min(most_weight - prefix.weight, heaviest(prefix.positions));
  return prefix.weight + digits < least_weight_ ? -1 : digits;
}

mpz_class FormBound::most_forms(const FormPrefix& prefix, long most_weight) const {
  const long more = most_digits(prefix, most_weight);
  if (more < 0) return 0;
  const auto digits = static_cast<std::size_t>(more);
  if (!prefix.in_run) return prefix.ending_up * joined_[digits];

  const auto grown = [&](const std::vector<mpz_class>& growth, std::size_t added) {
    const auto counts = std::minmax(prefix.ending_up, prefix.ending_down);
    mpz_class forms = counts.second * growth[added + 1];
    mpz_addmul(forms.get_mpz_t(), counts.first.get_mpz_t(), growth[added].get_mpz_t());
    return forms;
  };
  const bool reaches_tail = prefix.positions == 2 * more - 1;
  if (reaches_tail || joined_[0] == joined_[1]) return grown(joined_, digits);

  // The run ends after i more digits, and the rest form a run above the tail. By Binet's formula
  // the product is c + (-1)^i (u x^i + v x^-i), which is greatest within one step of an end.
  mpz_class most;
  for (const std::size_t i : {std::size_t{0}, std::size_t{1}, digits - 1, digits}) {
    if (i <= digits) most = std::max<mpz_class>(most, grown(alone_, i) * joined_[digits - i]);
  }
  return most;
}

}  // namespace sternmul::detail
