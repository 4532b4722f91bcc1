// Sums of many multiples by Pippenger's bucket method, with signed digits.
//
// Each lane works on its own window of the same scalar, with its own buckets, so lanes never
// contend for a bucket.
#pragma once

#include <vector>

#include <sternmul/recoding/regular.hpp>

#include "group/points.hpp"
#include "mul/glv.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// Puts in the first lane the sum of lane i times 2^(shift i).
template <CurveGroup G>
void sum_lanes_vartime(typename G::Element& sum, std::size_t shift) {
  if constexpr (lane_count<typename G::Word> != 1) {
    for (std::size_t span = 1; span < lane_count<typename G::Word>; span *= 2) {
      typename G::Element odd = sum;
      unzip(sum, odd);
      for (std::size_t i = 0; i < shift * span; ++i) G::twice(odd);
      G::add(sum, odd, Timing::variable);
    }
  }
}

/// For each lane a row of elements. One lane's element is contiguous, to spare the cache.
template <CurveGroup G>
class Buckets {
  using Word = typename G::Word;
  using Element = typename G::Element;
  static constexpr std::size_t lanes = lane_count<Word>;

 public:
  using Indices = std::array<std::size_t, lanes>;

  explicit Buckets(std::size_t count) : cells_(count * lanes) {}

  void clear() {
    store({}, G::identity());
    std::fill(cells_.begin() + 1, cells_.end(), cells_[0]);
  }

  [[gnu::noinline]] Element load(const Indices& indices) const {
    std::array<Words<Word, lanes>, squares> words;
    for (std::size_t i = 0; i < squares; ++i) {
      Words<Word, lanes> square;
      STERNMUL_UNROLL
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        square[lane] = cells_[indices[lane] * lanes + lane].words[i];
      }
      words[i] = transposed(square);
    }
    Element element;
    std::memcpy(static_cast<void*>(&element), &words, sizeof element);
    return element;
  }

  [[gnu::noinline]] void store(const Indices& indices, const Element& element) {
    std::array<Words<Word, lanes>, squares> words;
    words.back() = {};
    std::memcpy(static_cast<void*>(&words), &element, sizeof element);
    for (std::size_t i = 0; i < squares; ++i) {
      const Words<Word, lanes> square = transposed(words[i]);
      STERNMUL_UNROLL
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        cells_[indices[lane] * lanes + lane].words[i] = square[lane];
      }
    }
  }

  void prefetch(const Indices& indices) const {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const auto* cell = reinterpret_cast<const char*>(&cells_[indices[lane] * lanes + lane]);
      for (std::size_t byte = 0; byte < sizeof(Cell); byte += 64) __builtin_prefetch(cell + byte);
    }
  }

 private:
  /// An element is this many squares of limbs, `lanes` on a side.
  static constexpr std::size_t squares = (sizeof(Element) / sizeof(Word) + lanes - 1) / lanes;

  struct Cell {
    Words<Word, squares> words;
  };

  STERNMUL_INLINE static Words<Word, lanes> transposed(Words<Word, lanes> square) {
    if constexpr (lanes > 1) transpose(square);
    return square;
  }

  std::vector<Cell> cells_;
};

template <CurveGroup G>
class BucketSum {
  using C = typename G::Curve;
  using Word = typename G::Word;
  using Element = typename G::Element;
  using Addend = typename G::Addend;
  static constexpr std::size_t lanes = lane_count<Word>;
  static constexpr std::size_t parts = Split<C>::count;

 public:
  BucketSum(In<PublicScalar<C>> scalars, In<Point<C>> points) {
    const std::size_t runs = (points.size() + lanes - 1) / lanes;
    addends_.reserve(runs * parts);
    scalars_.resize(runs * parts * lanes);
    for_each_run<Word>(points.size(), [&](Run run) {
      const Base<G> base = Base<G>::load(points, run);
      const Word is_infinite = to_bit<Word>(base.is_infinite);
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        if (lane_of(is_infinite, lane) != 0) continue;
        const auto split = Split<C>::of(to_signed(scalars[run.first + lane]));
        for (std::size_t part = 0; part < parts; ++part) {
          scalars_[(addends_.size() + part) * lanes + lane] = split[part];
          bits_ = std::max(bits_, bit_length_vartime(split[part].magnitude));
        }
      }
      addends_.push_back(base.addend);
      if constexpr (parts == 2) addends_.push_back(G::endomorphism(base.addend));
    });
  }

  /// The sum, in the first lane. Lane i takes the windows from i `passes` up, one in each pass.
  [[nodiscard]] Element sum_vartime() const {
    const Width width = best_width();
    const std::size_t passes = pass_count(width);
    const std::size_t largest = std::size_t{1} << (width.bits() - 1);
    Buckets<G> buckets(largest + 1);
    Element sum = G::identity();
    for (std::size_t pass = passes; pass-- > 0;) {
      for (std::size_t i = 0; i < width.bits(); ++i) G::twice(sum);
      buckets.clear();
      fill(buckets, width, pass, passes);

      // Bucket m counts m times: once in each running sum from the top down to it.
      Element running = G::identity();
      for (std::size_t magnitude = largest; magnitude > 0; --magnitude) {
        typename Buckets<G>::Indices indices;
        indices.fill(magnitude);
        G::add(running, buckets.load(indices), Timing::variable);
        G::add(sum, running, Timing::variable);
      }
    }
    sum_lanes_vartime<G>(sum, passes * width.bits());
    return sum;
  }

 private:
  struct Digits {
    typename Buckets<G>::Indices magnitudes;
    Natural<lanes> negative;
  };

  [[nodiscard]] std::size_t pass_count(Width width) const {
    return (booth_length(bits_, width) + lanes - 1) / lanes;
  }

  /// A bucket costs about three times as much to sum as a term costs to add.
  [[nodiscard]] Width best_width() const {
    const auto cost = [&](Width width) {
      return pass_count(width) * (scalars_.size() + (std::size_t{3} << (width.bits() - 1)));
    };
    Width best{Width::min};
    for (int bits = Width::min; bits <= Width::max; ++bits) {
      if (cost(Width{bits}) < cost(best)) best = Width{bits};
    }
    return best;
  }

  /// Adds each term to the buckets of its digits. Bucket zero takes what counts for nothing.
  void fill(Buckets<G>& buckets, Width width, std::size_t pass, std::size_t passes) const {
    const auto digits_of = [&](const SignedLimbs<C>& scalar) {
      Digits digits;
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const auto digit = booth_digit<Limb>(scalar.magnitude, width, lane * passes + pass);
        digits.magnitudes[lane] = digit.magnitude;
        digits.negative[lane] = digit.negative ^ scalar.negative;
      }
      buckets.prefetch(digits.magnitudes);
      return digits;
    };
    Digits next = digits_of(scalars_[0]);
    for (std::size_t term = 0; term < scalars_.size(); ++term) {
      const Digits digits = next;
      if (term + 1 < scalars_.size()) next = digits_of(scalars_[term + 1]);
      if (digits.magnitudes == typename Buckets<G>::Indices{}) continue;

      const Addend& run = addends_[term / lanes];
      Addend addend = run;
      if constexpr (lanes > 1) addend = permuted(run, Word{term % lanes});
      G::negate_where(is_odd(std::bit_cast<Word>(digits.negative)), addend);
      Element bucket = buckets.load(digits.magnitudes);
      G::add(bucket, addend, Timing::variable);
      buckets.store(digits.magnitudes, bucket);
    }
  }

  std::vector<Addend> addends_;
  /// One for each lane of `addends_`. Spare lanes and points at infinity have zero.
  std::vector<SignedLimbs<C>> scalars_;
  std::size_t bits_ = 1;
};

}  // namespace sternmul::detail::STERNMUL_ISA
