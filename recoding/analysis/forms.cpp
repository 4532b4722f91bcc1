#include <algorithm>
#include <stdexcept>
#include <sternmul/recoding/forms.hpp>
#include <sternmul/recoding/integer.hpp>
#include <string>

#include "path_counts.hpp"

namespace sternmul {
namespace {

using detail::CountSegment;
using detail::FormGraph;

std::shared_ptr<const FormGraph> graph_of(const mpz_class& n, const FormFilter& filter) {
  constexpr std::size_t longest = std::size_t{1} << 24;
  if (!filter.weight) {
    const std::size_t k = naf_length(n);  // no optimal form is longer
    return std::make_shared<FormGraph>(n, std::min(k, filter.max_length.value_or(k)), weight(n));
  }
  if (!filter.max_length) {
    throw std::invalid_argument("forms of a given weight need a maximum length");
  }
  if (*filter.max_length > longest) {
    throw std::length_error("forms of a given weight may have at most 2^24 digits");
  }
  // Every weight past the length has no forms, so one of them can stand for all.
  return std::make_shared<FormGraph>(n, *filter.max_length,
                                     std::min(*filter.weight, *filter.max_length + 1));
}

/// A path on its way from the start to the goal.
struct FormWalk {
  explicit FormWalk(const FormGraph& graph) : node(graph.start()), edges_left(graph.weight()) {}

  /// The forms that go on from here by the far edge. They rank before those that go near.
  [[nodiscard]] const mpz_class& far_forms(const FormGraph& graph,
                                           const CountSegment& segment) const {
    return segment.paths(graph.far(node), edges_left - 1);
  }

  void step(const FormGraph& graph, bool near) {
    node = near ? node + 1 : graph.far(node);
    --edges_left;
  }

  std::size_t node;
  std::size_t edges_left;
};

[[noreturn]] void refuse_form(const std::string& reason) {
  throw std::invalid_argument("the form has no rank: " + reason);
}

}  // namespace

Forms::Forms(const mpz_class& n, const FormFilter& filter)
    : n_(n), graph_(graph_of(n, filter)), counts_(std::make_shared<detail::PathCounts>(*graph_)) {}

const mpz_class& Forms::count() const { return counts_->total(); }

Forms::Iterator Forms::begin() const { return Iterator{graph_}; }

std::vector<Digit> Forms::unrank(const mpz_class& rank) const {
  return std::move(unrank(std::span{&rank, 1}).front());
}

std::vector<std::vector<Digit>> Forms::unrank(std::span<const mpz_class> ranks) const {
  for (const mpz_class& rank : ranks) {
    if (count() == 0) throw std::out_of_range("there are no such forms");
    if (rank < 0 || rank >= count()) {
      throw std::out_of_range("rank " + rank.get_str() + " is outside 0.." +
                              mpz_class{count() - 1}.get_str());
    }
  }
  const FormGraph& graph = *graph_;
  std::vector<std::vector<Digit>> forms(ranks.size(), std::vector<Digit>(graph.goal()));
  std::vector<FormWalk> walks(ranks.size(), FormWalk{graph});
  std::vector<mpz_class> to_skip(ranks.begin(), ranks.end());
  counts_->for_each_segment([&](const CountSegment& segment) {
    for (std::size_t i = 0; i < walks.size(); ++i) {
      for (FormWalk& walk = walks[i]; walk.node < segment.end();) {
        const std::size_t place = walk.node;
        const mpz_class& far_forms = walk.far_forms(graph, segment);
        const bool near = to_skip[i] >= far_forms;
        if (near) to_skip[i] -= far_forms;
        walk.step(graph, near);
        forms[i][place] = graph.digit_before(walk.node);
      }
    }
  });
  for (std::vector<Digit>& form : forms) {
    while (!form.empty() && form.back() == 0) form.pop_back();
  }
  return forms;
}

mpz_class Forms::rank(std::span<const Digit> form) const {
  const FormGraph& graph = *graph_;
  while (!form.empty() && form.back() == 0) form = form.first(form.size() - 1);
  if (std::any_of(form.begin(), form.end(), [](Digit digit) { return digit < -1 || digit > 1; })) {
    refuse_form("it has a digit outside -1..1");
  }
  if (chain_value(form) != n_) refuse_form("its digits sum to another integer");
  if (chain_weight(form) != graph.weight()) refuse_form("it has another weight");
  if (form.size() > graph.goal()) refuse_form("it is too long");

  mpz_class skipped;
  FormWalk walk{graph};
  counts_->for_each_segment([&](const CountSegment& segment) {
    while (walk.node < segment.end()) {
      const bool near = form[walk.node] == graph.digit_before(walk.node + 1);
      if (near) skipped += walk.far_forms(graph, segment);
      walk.step(graph, near);
    }
  });
  return skipped;
}

std::vector<Digit> Forms::sample(RandomSource& random) const {
  return unrank(count() == 0 ? 0 : random.below(count()));
}

}  // namespace sternmul
