// Algorithms 1 and 2. Each interval is cut into pieces that write to disjoint places, and each
// piece writes all that depends on its sources while those are in the cache.
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>
#include <sternmul/recoding/detail/task_team.hpp>
#include <sternmul/recoding/table.hpp>
#include <string>

#include "../support/vectors.hpp"

namespace sternmul {
namespace {

constexpr std::size_t cache_line = 64;

constexpr std::size_t interval_start(std::size_t k) { return (std::size_t{1} << k) / 3 + 1; }
constexpr std::size_t interval_size(std::size_t k) {
  return interval_start(k + 1) - interval_start(k);
}

/// Writes the entries of one interval. Those of an interval too large for the cache go around it,
/// which spares the processor from reading each line before it overwrites it.
class IntervalWriter {
 public:
  explicit IntervalWriter(std::size_t k) : around_cache_(k >= 24) {}

  /// Sets out[i] = entry(i) for i in [begin, end).
  template <class Entry, class EntryAt>
  [[gnu::always_inline]] void write(Entry* out, std::size_t begin, std::size_t end,
                                    EntryAt entry) const {
    std::array<Entry, cache_line / sizeof(Entry)> line;
    std::size_t i = begin;
    for (; i < end && reinterpret_cast<std::uintptr_t>(out + i) % cache_line != 0; ++i) {
      out[i] = static_cast<Entry>(entry(i));
    }
    for (; i + line.size() <= end; i += line.size()) {
#pragma omp simd
      for (std::size_t j = 0; j < line.size(); ++j) line[j] = static_cast<Entry>(entry(i + j));
      store_line(out + i, line.data());
    }
    for (; i < end; ++i) out[i] = static_cast<Entry>(entry(i));
  }

  /// Calls piece(begin, end) on consecutive parts of [0, count).
  template <class Piece>
  static void in_pieces(std::size_t count, detail::TaskTeam& team, Piece piece) {
    constexpr std::size_t piece_size = 16384;
    constexpr std::size_t task_size = 16 * piece_size;
    const auto task = [&](std::size_t index) {
      const std::size_t end = std::min(count, (index + 1) * task_size);
      for (std::size_t begin = index * task_size; begin < end; begin += piece_size) {
        detail::run_vectorised([&] { piece(begin, std::min(end, begin + piece_size)); });
      }
#ifdef __SSE2__
      _mm_sfence();
#endif
    };
    team.run((count + task_size - 1) / task_size, task).rethrow();
  }

 private:
  [[gnu::always_inline]] void store_line(void* out, const void* line) const {
#ifdef __SSE2__
    if (around_cache_) {
      for (std::size_t i = 0; i < cache_line / sizeof(__m128i); ++i) {
        _mm_stream_si128(static_cast<__m128i*>(out) + i,
                         _mm_loadu_si128(static_cast<const __m128i*>(line) + i));
      }
      return;
    }
#endif
    std::memcpy(out, line, cache_line);
  }

  [[maybe_unused]] bool around_cache_;
};

/// Theorem 29. Siblings have the same Z, so its mirrored copies can run forwards: the parts of I_k
/// are I_(k-2), I_(k-1) and I_(k-2) again, each plus one.
void fill_zeros_interval(std::size_t k, std::uint8_t* zeros, detail::TaskTeam& team) {
  const IntervalWriter writer{k};
  const std::size_t outer = interval_size(k - 2);
  const std::size_t inner = interval_size(k - 1);
  std::uint8_t* const a = zeros + interval_start(k);
  const auto one_more_than = [&](std::size_t length) {
    return [source = zeros + interval_start(length)](std::size_t i) { return source[i] + 1; };
  };
  IntervalWriter::in_pieces(inner, team, [&](std::size_t begin, std::size_t end) {
    writer.write(a + outer, begin, end, one_more_than(k - 1));
    writer.write(a, begin, std::min(end, outer), one_more_than(k - 2));
    writer.write(a + outer + inner, begin, std::min(end, outer), one_more_than(k - 2));
  });
}

/// Theorem 30. Every interval has an odd size, and no two pieces write its middle entry.
void fill_forms_interval(std::size_t k, std::uint16_t* forms, detail::TaskTeam& team) {
  const IntervalWriter writer{k};
  const std::size_t outer = interval_size(k - 2);
  const std::uint16_t* const source = forms + interval_start(k - 2);
  std::uint16_t* const a = forms + interval_start(k);
  std::uint16_t* const c = a + outer + interval_size(k - 1);
  const auto copied = [=](std::size_t v) { return source[v]; };
  const auto with_sibling = [=](std::size_t v) { return source[v] + source[outer - 1 - v]; };
  const auto write_outer = [&](std::size_t begin, std::size_t end) {
    const std::size_t mirror_begin = std::max(end, outer - end);
    writer.write(c, begin, end, copied);
    writer.write(c, mirror_begin, outer - begin, copied);
    writer.write(a, begin, end, with_sibling);
    writer.write(a, mirror_begin, outer - begin, with_sibling);
  };

  const std::size_t half = interval_size(k - 1) / 2;
  const std::size_t middle = std::size_t{1} << (k - 1);
  const std::uint16_t* const upper_half = forms + middle / 2 + 1;
  forms[middle] = 1;
  const auto write_inner = [&](std::size_t begin, std::size_t end) {
    writer.write(forms + middle + 1, begin, end, [=](std::size_t u) { return upper_half[u]; });
    writer.write(forms + middle - half, half - end, half - begin,
                 [=](std::size_t u) { return upper_half[half - 1 - u]; });
  };

  IntervalWriter::in_pieces(half + 1, team, [&](std::size_t begin, std::size_t end) {
    if (begin <= outer / 2) write_outer(begin, std::min(end, outer / 2 + 1));
    write_inner(begin, std::min(end, half));
  });
}

/// `first_entries` are those of 0, 1 and 2, which make up I_0, I_1 and I_2.
template <class Entry, class FillInterval>
void fill_intervals(std::size_t k, std::span<Entry> table, Threads threads,
                    std::array<Entry, 3> first_entries, FillInterval fill_interval) {
  detail::TaskTeam team{threads};
  const std::size_t size = table_size(k);
  if (table.size() < size) {
    throw std::length_error("a table to NAF length " + std::to_string(k) + " needs room for " +
                            std::to_string(size) + " entries, not " + std::to_string(table.size()));
  }
  std::copy_n(first_entries.begin(), std::min(size, first_entries.size()), table.begin());
  for (std::size_t i = 3; i <= k; ++i) fill_interval(i, table.data(), team);
}

}  // namespace

std::size_t table_size(std::size_t k) {
  if (k > max_table_naf_length) {
    throw std::length_error("a table reaches NAF length " + std::to_string(max_table_naf_length) +
                            " at most, not " + std::to_string(k) + "; scan a range instead");
  }
  return interval_start(k + 1);
}

void fill_zeros_table(std::size_t k, std::span<std::uint8_t> zeros, Threads threads) {
  fill_intervals(k, zeros, threads, {0, 0, 1}, fill_zeros_interval);
}

void fill_optimal_forms_table(std::size_t k, std::span<std::uint16_t> forms, Threads threads) {
  fill_intervals(k, forms, threads, {1, 1, 1}, fill_forms_interval);
}

}  // namespace sternmul
