// Runs the add-subtract chain that a signed-digit form spells, over any group.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstdlib>
#include <span>
#include <vector>

#include <sternmul/ecmul/status.hpp>
#include <sternmul/recoding/digits.hpp>

namespace sternmul {

/// An abelian group whose operations update an element in place. Elements are copied by value.
template <class G>
concept Group = std::copyable<typename G::Element> &&
    requires(G& group, typename G::Element& sum, const typename G::Element& term) {
  { group.identity() } -> std::same_as<typename G::Element>;
  group.add(sum, term);
  group.subtract(sum, term);
  group.twice(sum);
};

/// Group operations, those that build a table included. A subtraction counts as an addition.
struct ChainCost {
  std::size_t doublings = 0;
  std::size_t additions = 0;

  friend bool operator==(const ChainCost&, const ChainCost&) = default;
};

template <class Element>
struct Evaluation {
  Element value;
  ChainCost cost;
};

namespace detail {

/// A form, and the multiples of its base: multiples[(|d| - 1) >> stride] is |d| times the base.
template <class Addend>
struct FormTerm {
  std::span<const Digit> digits;
  const Addend* multiples = nullptr;
  unsigned stride = 1;
  bool negated = false;
};

/// The sum of the terms by Horner's rule, with one run of doublings for all of them.
/// A group whose addends differ from its elements turns one into the other with `lift`.
template <class G, class Addend>
typename G::Element run_forms_vartime(G& group, std::span<const FormTerm<Addend>> terms,
                                      ChainCost& cost) {
  std::size_t length = 0;
  for (const auto& term : terms) length = std::max(length, term.digits.size());

  typename G::Element sum = group.identity();
  bool started = false;
  for (std::size_t place = length; place-- > 0;) {
    if (started) {
      group.twice(sum);
      ++cost.doublings;
    }
    for (const auto& term : terms) {
      const int digit = place < term.digits.size() ? term.digits[place] : 0;
      if (digit == 0) continue;
      const Addend& multiple = term.multiples[(std::abs(digit) - 1) >> term.stride];
      if ((digit < 0) != term.negated) {
        group.subtract(sum, multiple);
      } else if (started) {
        group.add(sum, multiple);
      } else if constexpr (std::same_as<Addend, typename G::Element>) {
        sum = multiple;
      } else {
        sum = group.lift(multiple);
      }
      cost.additions += started ? 1 : 0;
      started = true;
    }
  }
  return sum;
}

/// Builds in `multiples` what `digits` needs of `base`: odd multiples only, if all digits are odd.
template <Group G>
FormTerm<typename G::Element> tabulate_vartime(G& group, std::span<const Digit> digits,
                                               const typename G::Element& base,
                                               std::vector<typename G::Element>& multiples,
                                               ChainCost& cost) {
  int largest = 1;
  unsigned stride = 1;
  for (const Digit digit : digits) {
    largest = std::max(largest, std::abs(digit));
    if (digit != 0 && digit % 2 == 0) stride = 0;
  }
  const auto count = static_cast<std::size_t>((largest - 1) >> stride) + 1;
  multiples.reserve(count);
  multiples.push_back(base);
  if (count > 1) {
    typename G::Element doubled = base;
    group.twice(doubled);
    ++cost.doublings;
    if (stride == 0) multiples.push_back(doubled);
    while (multiples.size() < count) {
      multiples.push_back(multiples.back());
      group.add(multiples.back(), stride == 0 ? base : doubled);
      ++cost.additions;
    }
  }
  return {digits, multiples.data(), stride};
}

}  // namespace detail

/// The form's integer times `base`. The form may have any length and any digits.
template <Group G>
Evaluation<typename G::Element> evaluate_chain_vartime(G& group, std::span<const Digit> form,
                                                       const typename G::Element& base) {
  using Element = typename G::Element;
  ChainCost cost;
  std::vector<Element> multiples;
  const std::array terms{detail::tabulate_vartime(group, form, base, multiples, cost)};
  Element value = detail::run_forms_vartime<G, Element>(group, terms, cost);
  return {std::move(value), cost};
}

/// The sum of forms[i] times bases[i], interleaved so that they share their doublings.
/// Throws std::invalid_argument if the spans differ in length.
template <Group G>
Evaluation<typename G::Element> evaluate_chains_vartime(
    G& group, std::span<const std::span<const Digit>> forms,
    std::span<const typename G::Element> bases) {
  using Element = typename G::Element;
  if (forms.size() != bases.size()) detail::refuse("each form needs one base");
  ChainCost cost;
  std::vector<std::vector<Element>> multiples(forms.size());
  std::vector<detail::FormTerm<Element>> terms;
  terms.reserve(forms.size());
  for (std::size_t i = 0; i < forms.size(); ++i) {
    terms.push_back(detail::tabulate_vartime(group, forms[i], bases[i], multiples[i], cost));
  }
  Element value = detail::run_forms_vartime<G, Element>(group, terms, cost);
  return {std::move(value), cost};
}

/// u P + v Q for the two rows of a joint sparse form, with one addition for each non-zero column.
/// Throws std::invalid_argument if a digit is not -1, 0 or 1.
template <Group G>
Evaluation<typename G::Element> evaluate_joint_vartime(G& group, std::span<const Digit> u,
                                                       const typename G::Element& p,
                                                       std::span<const Digit> v,
                                                       const typename G::Element& q) {
  using Element = typename G::Element;
  // The column (a, b) becomes the digit 3 a + b, which picks Q, P - Q, P or P + Q.
  std::vector<Digit> columns(std::max(u.size(), v.size()));
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const int a = i < u.size() ? u[i] : 0;
    const int b = i < v.size() ? v[i] : 0;
    if (std::abs(a) > 1 || std::abs(b) > 1) detail::refuse("a joint form has digits -1, 0 and 1");
    columns[i] = static_cast<Digit>(3 * a + b);
  }
  std::array<Element, 4> table{q, p, p, p};
  group.subtract(table[1], q);
  group.add(table[3], q);
  ChainCost cost{0, 2};
  const std::array terms{detail::FormTerm<Element>{columns, table.data(), 0}};
  Element value = detail::run_forms_vartime<G, Element>(group, terms, cost);
  return {std::move(value), cost};
}

/// What `evaluate_chain_vartime` would report, without a group.
ChainCost chain_cost_vartime(std::span<const Digit> form);

}  // namespace sternmul
