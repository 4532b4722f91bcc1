#include "path_counts.hpp"

#include <algorithm>
#include <utility>

namespace sternmul::detail {

CountSegment::CountSegment(const FormGraph& graph, std::size_t end, Row at_end, Row beyond)
    : graph_(&graph), end_(end), at_end_(std::move(at_end)), beyond_(std::move(beyond)) {}

const CountSegment::Row& CountSegment::row(std::size_t node) const {
  if (node < end_) return rows_[end_ - 1 - node];
  return node == end_ ? at_end_ : beyond_;
}

const mpz_class& CountSegment::paths(std::size_t node, std::size_t edges) const {
  if (!graph_->reaches_goal(node, edges)) return none_;
  return row(node)[edges - graph_->fewest_edges_left(node)];
}

void CountSegment::compute_rows() {
  constexpr std::size_t share_of_memory = std::size_t{16} << 20;
  for (std::size_t bytes = 0; begin() > graph_->start() && bytes < share_of_memory;) {
    const std::size_t node = begin() - 1;
    std::size_t edges = graph_->fewest_edges_left(node);
    Row counts(std::max(edges, graph_->most_edges_left(node) + 1) - edges);
    for (mpz_class& count : counts) {
      count = paths(node + 1, edges - 1) + paths(graph_->far(node), edges - 1);
      bytes += sizeof count + (mpz_size(count.get_mpz_t()) + 2) * sizeof(Limb);
      ++edges;
    }
    rows_.push_back(std::move(counts));
  }
}

PathCounts::PathCounts(const FormGraph& graph) {
  if (graph.empty()) return;
  segments_.push_back({graph, graph.goal(), {mpz_class{1}}, {}});
  for (;;) {
    CountSegment& segment = segments_.back();
    segment.compute_rows();
    if (graph.start() >= segment.begin()) {
      total_ = segment.paths(graph.start(), graph.weight());
      return;
    }
    const std::size_t end = segment.begin();
    CountSegment below{graph, end, segment.row(end), segment.row(graph.far(end - 1))};
    segment.rows_ = std::vector<CountSegment::Row>{};
    segments_.push_back(std::move(below));
  }
}

void PathCounts::for_each_segment(const std::function<void(const CountSegment&)>& visit) const {
  if (segments_.empty()) return;
  visit(segments_.back());
  for (auto outline = segments_.rbegin() + 1; outline != segments_.rend(); ++outline) {
    CountSegment segment = *outline;
    segment.compute_rows();
    visit(segment);
  }
}

}  // namespace sternmul::detail
