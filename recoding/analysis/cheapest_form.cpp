// The cheapest form as a shortest path. An edge of the FormGraph joins two non-zero digits that
// follow each other, so it is one run of doublings and one addition.
#include <limits>
#include <stdexcept>
#include <sternmul/recoding/forms.hpp>
#include <utility>

#include "form_graph.hpp"

namespace sternmul {
namespace detail {
namespace {

/// For each node and number of edges left, the first edge of the cheapest way to the goal.
class CheapestPaths {
 public:
  CheapestPaths(const FormGraph& graph, const CostModel& model)
      : graph_(graph), model_(model), first_choice_(graph.goal()) {
    // A node's far edge leads where the next node's does, or else to the node after that one.
    Row far{graph.goal() + 1, 0, {}};
    Row after_next = far;
    for (std::size_t node = graph.goal(); node-- > graph.start();) {
      if (graph.far(node) == after_next.node) far = std::move(after_next);
      after_next = std::exchange(lowest_, row_from(node, lowest_, far));
    }
  }

  [[nodiscard]] std::uint64_t cost_from_start() const { return lowest_.cost(graph_.weight()); }

  [[nodiscard]] std::size_t next(std::size_t node, std::size_t edges) const {
    const bool near = goes_near_[first_choice_[node] + edges - graph_.fewest_edges_left(node)];
    return near ? node + 1 : graph_.far(node);
  }

 private:
  static constexpr std::uint64_t no_path = std::numeric_limits<std::uint64_t>::max();

  /// The least costs from one node to the goal.
  struct Row {
    std::size_t node;
    std::size_t fewest_edges;
    std::vector<std::uint64_t> costs;

    [[nodiscard]] std::uint64_t cost(std::size_t edges) const {
      const bool is_held = edges >= fewest_edges && edges - fewest_edges < costs.size();
      return is_held ? costs[edges - fewest_edges] : no_path;
    }
  };

  [[nodiscard]] std::uint64_t cost_through(std::size_t node, const Row& next,
                                           std::size_t edges) const {
    const std::uint64_t rest = next.cost(edges - 1);
    if (rest == no_path || next.node == graph_.goal()) return rest;
    return rest + model_.steps.addition +
           model_.run_cost(static_cast<std::uint32_t>(next.node - node));
  }

  Row row_from(std::size_t node, const Row& near, const Row& far) {
    Row row{node, graph_.fewest_edges_left(node), {}};
    first_choice_[node] = goes_near_.size();
    for (std::size_t edges = row.fewest_edges; edges <= graph_.most_edges_left(node); ++edges) {
      const std::uint64_t by_near = cost_through(node, near, edges);
      const std::uint64_t by_far = cost_through(node, far, edges);
      goes_near_.push_back(by_near < by_far);  // the far edge has the lower ranks
      row.costs.push_back(std::min(by_near, by_far));
    }
    return row;
  }

  const FormGraph& graph_;
  const CostModel& model_;
  Row lowest_{graph_.goal(), 0, {0}};
  std::vector<bool> goes_near_;
  std::vector<std::size_t> first_choice_;
};

}  // namespace
}  // namespace detail

CostedForm Forms::cheapest(const CostModel& model) const {
  if (count() == 0) throw std::out_of_range("there are no such forms");
  if (n_ == 0) return {};
  const detail::FormGraph& graph = *graph_;
  const detail::CheapestPaths paths{graph, model};
  CostedForm form{
      .digits = {},
      .cost = model.run_cost(static_cast<std::uint32_t>(graph.start())) + paths.cost_from_start()};
  for (std::size_t node = graph.start(), edges = graph.weight(); edges > 0; --edges) {
    form.digits.resize(node);
    node = paths.next(node, edges);
    form.digits.push_back(graph.digit_before(node));
  }
  return form;
}

}  // namespace sternmul
