// The kernels for large sums and prepared bases: from scalars and points to the buckets' terms.
#pragma once

#include <new>

#include <sternmul/ecmul/sums.hpp>

#include "mul/affine_buckets.hpp"

namespace sternmul::detail::STERNMUL_ISA {

template <class Traits>
class LargeSums {
  using C = typename Traits::Curve;
  using G = typename Traits::SumGroup;
  using F = typename G::Coordinate;
  using Word = typename G::Word;
  using Element = typename G::Element;
  using Buckets = AffineBuckets<G>;
  using Stored = typename Buckets::Stored;
  static constexpr std::size_t split = Split<C>::count;
  static constexpr std::size_t bits = ShortPart<C>::bits;

  /// A longer sum is done in pieces of this many terms a thread, which bounds its memory. The wider
  /// windows of a longer piece would gain little, since their buckets miss the cache.
  static constexpr std::size_t piece_terms = (std::size_t{1} << 20) / split;

  /// Each has enough terms to be worth the start of a thread.
  static std::size_t task_count(std::size_t terms, Threads threads) {
    return std::clamp<std::size_t>(terms / 64, 1, threads.count());
  }

  /// Writes the parts of k, and counts their lengths. A short k stays whole.
  static void split_vartime(const SignedLimbs<C>& k, ShortPart<C>* parts, LengthCounts& lengths) {
    typename Split<C>::Parts own{k};
    if (bit_length_vartime(k.magnitude) > bits) {
      // Only a lattice takes any magnitude.
      own = Split<C>::of(HasEndomorphism<C> ? k : SignedLimbs<C>{residue_vartime<C>(k), 0});
    }
    for (std::size_t j = 0; j < split; ++j) {
      parts[j] = {resize<limbs_for(bits)>(own[j].magnitude), own[j].negative};
      ++lengths[bit_length_vartime(parts[j].magnitude)];
    }
  }

  /// Writes the points of a run, each followed by its images under the endomorphism.
  [[gnu::noinline]] static void store_images(typename G::Addend points, Run run, Stored* cells) {
    for (std::size_t j = 0; j < split; ++j) {
      if constexpr (HasEndomorphism<C>) {
        if (j > 0) points = G::endomorphism(points);
      }
      // A spare lane holds the last point again.
      Stored::store(
          points, [&](std::size_t lane) -> auto& { return cells[run.item(lane) * split + j]; });
    }
  }

  /// Where the points of a sum are: in a table, or yet to be converted.
  struct Points {
    BaseTable table;
    In<Point<C>> plain;

    [[nodiscard]] bool is_finite_vartime(std::size_t i) const {
      if (!plain.empty()) return !any_vartime(is_zero(Access::y(plain[i])));
      return std::launder(reinterpret_cast<const std::uint8_t*>(table.blocks))[i] != 0;
    }
  };

  struct TaskResult {
    Element sum;
    LengthCounts lengths;
  };

  /// For at least one scalar. The threads first share out the terms, and then the windows.
  [[gnu::noinline]] static Element sum_terms(In<PublicScalar<C>> scalars, const Points& points,
                                             Threads threads) {
    const std::size_t tasks = task_count(scalars.size(), threads);
    const SumShape shape{scalars.size() * split, stride_for(bits, points.table.copies),
                         sizeof(Stored), tasks};
    const std::size_t converted = points.plain.size() * split;
    Arena arena(Arena::room<TaskResult>(tasks) + Arena::room<ShortPart<C>>(shape.parts) +
                Arena::room<Stored>(converted));
    auto* results = arena.take<TaskResult>(tasks);
    auto* parts = arena.take<ShortPart<C>>(shape.parts);
    auto* cells = arena.take<Stored>(converted);
    share_among(scalars.size(), tasks, [&](Share share) {
      LengthCounts& lengths = results[share.index].lengths = {};
      for_each_run<Word>(share.size, [&](Run run) {
        run.first += share.first;
        if (converted > 0) store_images(Base<G>::load(points.plain, run).addend, run, cells);
        for (std::size_t i = run.first; i < run.first + run.size; ++i) {
          split_vartime(points.is_finite_vartime(i) ? to_signed(scalars[i]) : SignedLimbs<C>{},
                        &parts[i * split], lengths);
        }
      });
    });
    for (std::size_t task = 1; task < tasks; ++task) {
      for (std::size_t i = 0; i <= bits; ++i) results[0].lengths[i] += results[task].lengths[i];
    }

    const SumPlan plan(results[0].lengths, shape);
    const typename Buckets::Terms terms{parts, converted > 0 ? cells : cells_of(points.table),
                                        points.table.points * split};
    share_among(0, tasks, [&](Share share) {
      results[share.index].sum = Buckets::sum_vartime(terms, plan, share.index);
    });
    for (std::size_t task = 1; task < tasks; ++task) {
      G::add(results[0].sum, results[task].sum, Timing::variable);
    }
    return results[0].sum;
  }

  static Point<C> sum_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points, Threads threads) {
    const std::size_t pieces = (points.size() - 1) / piece_terms / threads.count() + 1;
    const std::size_t size = (points.size() - 1) / pieces + 1;
    Element total = G::identity();
    for (std::size_t first = 0; first < points.size(); first += size) {
      const Share piece{0, first, std::min(size, points.size() - first)};
      G::add(total,
             sum_terms(piece.of(scalars), {{nullptr, piece.size, 1}, piece.of(points)}, threads),
             Timing::variable);
    }
    return to_point<G>(total, Timing::variable);
  }

  // A table is a byte for each point, which is 1 if it is finite, and then the copies.

  static const Stored* cells_of(BaseTable table) {
    return std::launder(reinterpret_cast<const Stored*>(table.blocks + blocks_for(table.points)));
  }

  static std::size_t table_blocks(std::size_t points, std::size_t copies) {
    return blocks_for(points) + blocks_for(copies * points * split * sizeof(Stored));
  }

  static std::size_t best_copies(std::size_t points, std::size_t most_blocks) {
    if (points == 0 || most_blocks < table_blocks(points, 1)) return 1;
    const std::size_t room = (most_blocks - blocks_for(points)) * sizeof(Block);
    return fastest_copies(points * split, bits, sizeof(Stored),
                          room / (points * split * sizeof(Stored)));
  }

  static void build_table_vartime(In<Point<C>> points, std::size_t copies, Block* storage,
                                  Threads threads) {
    if (points.empty()) return;
    const std::size_t copy_size = points.size() * split;
    auto* finite = new (storage) std::uint8_t[points.size()];
    auto* cells = new (storage + blocks_for(points.size())) Stored[copies * copy_size];
    const Points plain{{}, points};
    for (std::size_t i = 0; i < points.size(); ++i) finite[i] = plain.is_finite_vartime(i) ? 1 : 0;
    share_out(points.size(), threads, [&](Share share) {
      Arena arena(Arena::room<Affine<F>>(copies) + Arena::room<F>(2 * copies));
      auto* numerators = arena.take<Affine<F>>(copies);
      auto* scales = arena.take<F>(2 * copies);
      for_each_run<Word>(share.size, [&](Run run) {
        run.first += share.first;
        const typename G::Addend base = Base<G>::load(points, run).addend;
        store_images(base, run, cells);
        if (copies == 1) return;
        Element shifted = G::lift(base);
        for (std::size_t j = 1; j < copies; ++j) {
          double_repeatedly<G>(shifted, stride_for(bits, copies));
          const Fraction<F> p = G::fraction(shifted);
          numerators[j] = {p.x, p.y};
          scales[j] = p.z;
        }
        invert_all<F>({&scales[1], copies - 1}, &scales[copies], Timing::variable);
        for (std::size_t j = 1; j < copies; ++j) {
          const Affine<F> p{product(numerators[j].x, scales[j]),
                            product(numerators[j].y, scales[j])};
          store_images(G::addend(p), run, cells + j * copy_size);
        }
      });
    });
  }

  static Point<C> table_sum_vartime(In<PublicScalar<C>> scalars, BaseTable table, Threads threads) {
    if (scalars.empty()) return {};
    return to_point<G>(sum_terms(scalars, {table, {}}, threads), Timing::variable);
  }

 public:
  static constexpr SumKernels<C> kernels{.least_terms = Traits::thresholds.buckets,
                                         .sum_vartime = sum_vartime,
                                         .table_blocks = table_blocks,
                                         .best_copies = best_copies,
                                         .build_table_vartime = build_table_vartime,
                                         .table_sum_vartime = table_sum_vartime};
};

}  // namespace sternmul::detail::STERNMUL_ISA
