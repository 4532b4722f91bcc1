// Gathers a stream of tasks into batches, shares each among threads, and reports in order.
#pragma once

#include "mul/multiplier.hpp"

namespace sternmul::cli {

struct Plan {
  Multiplier multiply;
  /// If set, each product gets the cost of this chain.
  Recoder counted{};
  /// If set, each product is checked against this one's, and both are timed.
  Multiplier peer{};
  std::string peer_name{};
  unsigned threads = 1;
  bool secret = false;
};

/// Processor time from bytes to bytes, over all threads.
struct Comparison {
  std::size_t products = 0;
  double own_seconds = 0;
  double peer_seconds = 0;
};

class Batcher {
 public:
  using Report = std::function<void(const Product&)>;
  /// What a message calls the point on a line of the input.
  using Describe = std::function<std::string(std::size_t line)>;

  Batcher(Plan plan, Report report, Describe describe);

  /// May call `drain`.
  void add(Task task, std::size_t line);
  /// Reports every task so far. At the first whose point is refused it throws BadInput, and at the
  /// first that the peer disputes, std::runtime_error; the tasks after that are dropped.
  void drain();

  [[nodiscard]] const Comparison& comparison() const { return comparison_; }

 private:
  [[nodiscard]] Comparison run_slice(std::span<const Task> tasks, std::span<Product> products,
                                     std::span<Product> expected) const;
  void run_slices(std::span<const Task> tasks);

  Plan plan_;
  Report report_;
  Describe describe_;
  std::vector<Task> tasks_;
  std::vector<std::size_t> lines_;
  std::vector<Product> products_;
  std::vector<Product> expected_;
  std::size_t held_bytes_ = 0;
  Comparison comparison_;
};

}  // namespace sternmul::cli
