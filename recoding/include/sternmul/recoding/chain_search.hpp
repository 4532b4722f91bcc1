// The search for a cheap addition-subtraction chain for public integers.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <sternmul/recoding/addition_chain.hpp>
#include <sternmul/recoding/cost_model.hpp>
#include <sternmul/recoding/joint_chain.hpp>
#include <sternmul/recoding/progress.hpp>
#include <sternmul/recoding/threads.hpp>

namespace sternmul {

/// The result never depends on the threads or the clock.
struct ChainSearch {
  static constexpr std::size_t max_bits = 16384;
  /// For `find_joint_chain`: the most integers, and the most bits in all of them.
  static constexpr std::size_t max_joint_integers = 256;
  static constexpr std::size_t max_joint_bits = 65536;
  static constexpr std::uint32_t default_effort = 10;
  static constexpr std::uint32_t max_effort = 1'000'000;

  bool subtraction = true;
  StepCosts costs{};
  /// From 1 to max_effort. The time is in proportion to it.
  std::uint32_t effort = default_effort;
  std::uint64_t seed = 0;
  Threads threads{};
  /// Called on the caller's thread.
  ProgressReport progress{};
  std::optional<CompressedRuns> compressed_runs{};
  /// A cap on the chain's `temporaries()`.
  std::optional<std::size_t> max_temporaries{};

  [[nodiscard]] CostModel cost_model() const { return {costs, compressed_runs}; }
};

/// The cheapest chain for n that the search finds, evaluated before it is returned. It never adds a
/// value to itself. For positive n it costs no more than any form that `recode` gives and the
/// operations and the cap allow.
///
/// Throws std::length_error past max_bits, and std::invalid_argument for an effort out of range,
/// for an addition that costs nothing, for n below 1 without subtraction, or for a cap of 0 unless
/// n is 1.
AdditionChain find_chain(const mpz_class& n, const ChainSearch& search = {});

/// One chain whose results are these integers, in their order. They may repeat.
///
/// Throws as `find_chain` does, and past the joint limits. It also refuses no integers, and a cap
/// below the number of distinct integers other than 1, since each keeps a variable.
JointChain find_joint_chain(std::span<const mpz_class> integers, const ChainSearch& search = {});

/// Each step that doubles is one run.
std::uint64_t cost_of(const AdditionChain& chain, const CostModel& model);

/// The chain's last value. Throws std::length_error if a value would pass 65,536 bits.
mpz_class evaluate(const AdditionChain& chain);
/// Its results, with the same limit.
std::vector<mpz_class> evaluate_results(const JointChain& joint);

}  // namespace sternmul
