#include <algorithm>
#include <cstdlib>
#include <limits>

#include <sternmul/recoding/integer.hpp>

#include "draft.hpp"
#include "strategy.hpp"

namespace sternmul::detail {
namespace {

/// The multiples that a form reads: 1, 1 + stride, 1 + 2 stride, and so on.
struct FormTable {
  std::size_t stride = 2;
  std::size_t size = 1;

  explicit FormTable(std::span<const Digit> form) {
    int largest = 1;
    for (const Digit digit : form) {
      largest = std::max(largest, std::abs(digit));
      if (digit != 0 && digit % 2 == 0) stride = 1;
    }
    size = index_of(largest) + 1;
  }

  [[nodiscard]] std::size_t index_of(int digit) const {
    return static_cast<std::size_t>(std::abs(digit) - 1) / stride;
  }
};

std::uint64_t cost_of_form(const ChainProblem& problem, std::span<const Digit> form) {
  const FormTable table(form);
  const std::size_t table_doublings = table.size > 1 ? 1 : 0;
  const std::size_t table_additions = table.size - 1 - (table.stride == 1 ? 1 : 0);
  return problem.cost_of(form.size() - 1 + table_doublings,
                         chain_weight(form) - 1 + table_additions);
}

AdditionChain chain_of_form(std::span<const Digit> form) {
  const FormTable table(form);
  ChainDraft draft;
  const ChainDraft::Node stride = draft.twice(ChainDraft::one, table.stride - 1);
  std::vector<ChainDraft::Node> multiples{ChainDraft::one};
  while (multiples.size() < table.size) multiples.push_back(draft.add(multiples.back(), stride));

  ChainDraft::Node sum = multiples[table.index_of(form.back())];
  for (std::size_t place = form.size() - 1; place-- > 0;) {
    const Digit digit = form[place];
    sum = digit == 0 ? draft.twice(sum)
                     : draft.shift_and_add(sum, 1, multiples[table.index_of(digit)], digit < 0);
  }
  return draft.finish(sum);
}

/// Under a cap, only forms without a table: they need one variable.
std::vector<Digit> cheapest_form(const ChainProblem& problem) {
  std::vector<Digit> cheapest = recode(problem.n, Recoding::binary);
  const auto consider = [&](std::vector<Digit> form) {
    const bool allowed = problem.subtraction || *std::min_element(form.begin(), form.end()) >= 0;
    if (allowed && cost_of_form(problem, form) < cost_of_form(problem, cheapest)) {
      cheapest = std::move(form);
    }
  };
  consider(recode(problem.n, Recoding::shortest));
  if (problem.max_temporaries) return cheapest;
  for (int width = Width::min; width <= Width::max; ++width) {
    consider(recode(problem.n, Recoding::wnaf, Width{width}));
    consider(recode(problem.n, Recoding::regular, Width{width}));
  }
  return cheapest;
}

}  // namespace

std::uint64_t cost_of_cheapest_form(const ChainProblem& problem) {
  return cost_of_form(problem, cheapest_form(problem));
}

void try_forms(const ChainProblem& problem, const ChainBudget& /*budget*/, BestChain& best) {
  best.offer(chain_of_form(cheapest_form(problem)));
}

}  // namespace sternmul::detail
