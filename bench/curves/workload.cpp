#include "curves/workload.hpp"

#include <algorithm>

namespace sternmul::bench {
namespace {

Side single_calls(Workload& workload) {
  return {[&workload](std::size_t call) { workload.run_single(call % pool_size); }};
}

Side peer_calls(Workload& workload) {
  return {[&workload](std::size_t call) { workload.run_peer(call % pool_size); }};
}

/// How many batches of `count` items cover the pool.
std::size_t batches_in_pool(std::size_t count) { return (pool_size + count - 1) / count; }

Side batch_calls(Workload& workload, std::size_t count, Threads threads) {
  const auto call = [&workload, count, threads](std::size_t index) {
    workload.run_batch(index % batches_in_pool(count) * count, count, threads);
  };
  return {call, count};
}

/// Whether the peer agrees with each call of `ours` on the pool.
bool agrees_on_pool(Workload& workload, const Side& ours) {
  for (std::size_t call = 0; call < batches_in_pool(ours.items); ++call) {
    ours.call(call);
    if (!workload.peer_agrees(call * ours.items, ours.items)) return false;
  }
  return true;
}

Timing measure_workload(Workload& workload, const Side& ours, const Side& rival,
                        Clock clock = Clock::thread) {
  return measure({[&] { return agrees_on_pool(workload, ours); }, ours, rival, clock});
}

void add_batch_contest(const std::string& row, const std::string& rival_name,
                       const Operation& operation, std::size_t count, Side (*rival)(Workload&)) {
  add_row(row, rival_name, [=] {
    const auto workload = operation.make(batches_in_pool(count) * count);
    return measure_workload(*workload, batch_calls(*workload, count, Threads{}), rival(*workload));
  });
}

std::string row_name(const Operation& operation) { return operation.curve + "/" + operation.name; }

}  // namespace

void add_single_row(const Operation& operation) {
  add_row(row_name(operation), operation.peer, [=] {
    const auto workload = operation.make(pool_size);
    return measure_workload(*workload, single_calls(*workload), peer_calls(*workload));
  });
}

void add_batch_row(const Operation& operation) {
  add_batch_contest(operation.curve + "/batch_" + operation.name, operation.peer, operation,
                    pool_size, peer_calls);
}

void add_sized_row(const Operation& operation, std::size_t count) {
  add_batch_contest(row_name(operation) + "_" + std::to_string(count), operation.peer, operation,
                    count, peer_calls);
}

void add_scaling_rows(const Operation& operation) {
  const std::string prefix = "scaling/" + row_name(operation) + "/";
  for (const std::size_t count : {1U, 8U, 64U, 1024U, 65536U}) {
    add_batch_contest(prefix + std::to_string(count), operation.peer, operation, count, peer_calls);
  }
  add_row(prefix + "two_threads", "our own call on one thread", [=] {
    constexpr std::size_t count = 8 * pool_size;
    const auto workload = operation.make(count);
    return measure_workload(*workload, batch_calls(*workload, count, Threads{2}),
                            batch_calls(*workload, count, Threads{1}), Clock::wall);
  });
}

void add_small_batch_rows(const Operation& operation) {
  for (std::size_t count = 2; count < 8; ++count) {
    add_batch_contest("small/" + row_name(operation) + "/" + std::to_string(count),
                      "a loop of our single calls", operation, count, single_calls);
  }
}

}  // namespace sternmul::bench
