// Plans, at compile time, a chain without subtractions for an exponent that brings none.
#pragma once

#include <algorithm>
#include <array>

#include <sternmul/recoding/addition_chain.hpp>

#include "field/limbs.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Counts steps, and stores them if it has a place. Each call gives the index of the new value.
struct StepWriter {
  ChainStep* steps = nullptr;
  std::uint32_t size = 0;
  /// A squaring counts as three quarters of a product.
  std::size_t cost = 0;

  constexpr std::uint32_t append(const ChainStep& step) {
    if (steps != nullptr) steps[size] = step;
    cost += step.operation == ChainOperation::twice ? 3 * std::size_t{step.second} : 4;
    return ++size;
  }

  constexpr std::uint32_t doubled(std::uint32_t value, std::size_t count) {
    if (count == 0) return value;
    return append({ChainOperation::twice, value, static_cast<std::uint32_t>(count)});
  }

  constexpr std::uint32_t sum(std::uint32_t first, std::uint32_t second) {
    return append({ChainOperation::add, first, second});
  }
};

template <std::size_t N>
constexpr bool has_bit(const Natural<N>& value, std::size_t place) {
  return (value[place / limb_bits] >> (place % limb_bits) & 1) != 0;
}

/// The number of consecutive one bits just below position `end`, up to `most`.
template <std::size_t N>
constexpr std::size_t run_below(const Natural<N>& exponent, std::size_t end, std::size_t most) {
  std::size_t length = 0;
  while (length < end && length < most && has_bit(exponent, end - length - 1)) ++length;
  return length;
}

/// Sliding windows, for an exponent that is longer than one.
template <std::size_t N>
constexpr void write_window_chain(const Natural<N>& exponent, std::size_t width, StepWriter& out) {
  // The value with index i + 1 is 2 i + 1.
  const std::uint32_t two = out.doubled(0, 1);
  for (std::uint32_t i = 1; i < 1U << (width - 1); ++i) out.sum(i == 1 ? 0 : i, two);

  const std::size_t length = bit_length(exponent);
  std::size_t done = length;  // The bits from here up are in `value`.
  std::uint32_t value = 0;
  for (std::size_t end = length; end > 0;) {
    if (!has_bit(exponent, end - 1)) {
      --end;
      continue;
    }
    std::size_t start = end - std::min(end, width);
    while (!has_bit(exponent, start)) ++start;
    const auto odd = static_cast<std::uint32_t>(word_at(exponent, start) & low_bits(end - start));
    const std::uint32_t window = odd == 1 ? 0 : odd / 2 + 1;
    value = done == length ? window : out.sum(out.doubled(value, done - start), window);
    done = end = start;
  }
  out.doubled(value, done);
}

/// Rising lengths of runs of ones, each the one before it plus an earlier one.
struct RunLengths {
  std::array<std::size_t, 32> lengths{1};
  std::size_t size = 1;

  /// Reaches `seed` by the binary method, and from there `target` greedily.
  constexpr RunLengths(std::size_t seed, std::size_t target) {
    for (std::size_t bit = bit_length(Natural<1>{seed}) - 1; bit-- > 0;) {
      lengths[size++] = seed >> bit & ~std::size_t{1};
      if ((seed >> bit & 1) != 0) lengths[size++] = seed >> bit;
    }
    for (; lengths[size - 1] < target; ++size) {
      lengths[size] = lengths[size - 1] + lengths[longest_within(target - lengths[size - 1])];
    }
  }

  constexpr std::size_t longest_within(std::size_t limit) const {
    std::size_t index = size - 1;
    while (lengths[index] > limit) --index;
    return index;
  }
};

/// Builds the leading run of ones, and pieces the later runs together from the shorter ones met on
/// the way.
template <std::size_t N>
constexpr void write_run_chain(const Natural<N>& exponent, const RunLengths& runs,
                               StepWriter& out) {
  // The value with index 2 i is 2^lengths[i] - 1.
  std::uint32_t value = 0;
  const auto append_run = [&](std::size_t shift, std::size_t run) {
    value = out.sum(out.doubled(value, shift), static_cast<std::uint32_t>(2 * run));
  };
  for (std::size_t i = 1; i < runs.size; ++i) {
    const std::size_t added = runs.lengths[i] - runs.lengths[i - 1];
    append_run(added, runs.longest_within(added));
  }
  const std::size_t leading = runs.lengths[runs.size - 1];
  std::size_t done = bit_length(exponent) - leading;
  for (std::size_t end = done; end > 0;) {
    if (!has_bit(exponent, end - 1)) {
      --end;
      continue;
    }
    const std::size_t run = runs.longest_within(run_below(exponent, end, leading));
    end -= runs.lengths[run];
    append_run(done - end, run);
    done = end;
  }
  out.doubled(value, done);
}

/// The cheapest of the chains above, for an exponent that is not zero.
template <std::size_t N>
constexpr void write_planned_chain(const Natural<N>& exponent, StepWriter& out) {
  const std::size_t length = bit_length(exponent);
  const std::size_t leading = run_below(exponent, length, length);
  // The seed 0 stands for windows.
  const auto write = [&](std::size_t seed, StepWriter& to) {
    if (seed == 0) return write_window_chain(exponent, length > 200 ? 5 : 4, to);
    write_run_chain(exponent, RunLengths(seed, leading), to);
  };
  std::size_t best = 0;
  std::size_t least_cost = ~std::size_t{0};
  for (const std::size_t seed : {0U, 1U, 3U, 5U, 7U, 9U, 11U, 13U, 15U}) {
    if (seed > leading || (seed == 0 && length <= 4)) continue;
    StepWriter counter;
    write(seed, counter);
    if (counter.cost >= least_cost) continue;
    best = seed;
    least_cost = counter.cost;
  }
  write(best, out);
}

}  // namespace sternmul::detail::STERNMUL_ISA
