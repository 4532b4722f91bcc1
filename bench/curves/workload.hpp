// One curve operation over many different inputs, in our forms and the peer's, and the rows that
// can be made of it.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include <sternmul/ecmul/detail/shares.hpp>

#include "harness.hpp"

namespace sternmul::bench {

/// Ours has as many items as were asked for. The peer has the first `pool_size` of them.
class Workload {
 public:
  virtual ~Workload() = default;

  virtual void run_single(std::size_t item) = 0;
  virtual void run_batch(std::size_t first, std::size_t count, Threads threads) = 0;
  virtual void run_peer(std::size_t item) = 0;

  /// Whether the last call of ours, on these items, gave what the peer gives.
  virtual bool peer_agrees(std::size_t first, std::size_t count) = 0;
};

struct Operation {
  std::string curve;
  std::string name;
  std::string peer;
  std::unique_ptr<Workload> (*make)(std::size_t items);
};

template <class Kind>
std::unique_ptr<Workload> make_workload(std::size_t items) {
  return std::make_unique<Kind>(items);
}

/// CURVE/NAME: single calls, beside the peer.
void add_single_row(const Operation& operation);

/// CURVE/batch_NAME: batches of `pool_size` items, beside the peer.
void add_batch_row(const Operation& operation);

/// CURVE/NAME_COUNT: calls on `count` items each, beside the peer.
void add_sized_row(const Operation& operation, std::size_t count);

/// scaling/CURVE/NAME/COUNT: calls on 1 to 65,536 items, beside the peer.
/// scaling/CURVE/NAME/two_threads: on the wall clock, beside one thread.
void add_scaling_rows(const Operation& operation);

/// small/CURVE/NAME/COUNT: batches of 2 to 7 items, beside a loop of our single calls.
void add_small_batch_rows(const Operation& operation);

}  // namespace sternmul::bench
