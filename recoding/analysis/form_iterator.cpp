// A depth-first search of the form graph that rewrites only what changes.
//
// The search tree branches in two at each fork, so it meets fewer forks than it lists forms. Steps
// without a choice are skipped wherever the new path runs along the previous one.
#include <sternmul/recoding/forms.hpp>
#include <utility>

#include "form_graph.hpp"

namespace sternmul {

static_assert(std::input_iterator<Forms::Iterator>);

Forms::Iterator::Iterator(std::shared_ptr<const detail::FormGraph> graph)
    : graph_(std::move(graph)) {
  if (graph_->empty()) return;
  digits_.resize(graph_->goal() + 1);
  path_.assign(graph_->weight() + 1, graph_->goal());
  reroute(0, graph_->start());
}

Forms::Iterator& Forms::Iterator::operator++() {
  spent_.clear();
  // A fork is spent once the path takes its near edge.
  while (!forks_.empty() && path_[forks_.back() + 1] == path_[forks_.back()] + 1) {
    spent_.push_back(forks_.back());
    forks_.pop_back();
  }
  if (forks_.empty()) {
    path_.clear();
    return *this;
  }
  const std::size_t fork = forks_.back();
  changed_.push_back(fork);
  reroute(fork + 1, path_[fork] + 1);
  return *this;
}

/// Makes the path pass through `node` at `step`, and go on by its first completion.
void Forms::Iterator::reroute(std::size_t step, std::size_t node) {
  const detail::FormGraph& graph = *graph_;
  for (; step < graph.weight(); ++step) {
    if (path_[step] == node) {
      while (!spent_.empty() && spent_.back() < step) spent_.pop_back();
      if (spent_.empty()) break;
      step = spent_.back();
      node = path_[step];
    }
    digits_[path_[step]] = 0;
    path_[step] = node;
    changed_.push_back(step);

    const std::size_t edges_left = graph.weight() - step - 1;
    const bool far = graph.reaches_goal(graph.far(node), edges_left);
    if (far && graph.reaches_goal(node + 1, edges_left)) forks_.push_back(step);
    node = far ? graph.far(node) : node + 1;
  }
  for (const std::size_t at : changed_) digits_[path_[at]] = graph.digit_before(path_[at + 1]);
  changed_.clear();
}

}  // namespace sternmul
