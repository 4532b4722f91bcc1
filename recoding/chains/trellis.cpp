#include "trellis.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "../analysis/big.hpp"
#include "../support/vectors.hpp"
#include "trellis_rows.hpp"

namespace sternmul::detail {
namespace {

constexpr Score cell_score = addition_score / cell_addition;

}  // namespace

// Dead cells lie between the rows, as many as a short digit can reach past either end.
Trellis::Trellis(const mpz_class& n, bool subtraction, std::size_t width)
    : n_(n),
      length_(bit_length_of(n)),
      bits_(length_ + 2),
      width_(width),
      reach_(static_cast<std::int32_t>(subtraction ? width / 2 : width)),
      zero_column_(static_cast<std::int32_t>(width) - reach_),
      stride_(width + width / 2 + widest_vector),
      cells_((length_ + 4) * stride_, dead_cell),
      bases_(length_ + 2) {
  for (std::size_t place = 0; place < length_; ++place) bits_[place] = bit_at(n, place) ? 1 : 0;
}

/// 64 bits of n.
std::uint64_t Trellis::bits_from(std::size_t place) const {
  const auto limb = [&](std::size_t i) {
    return mpz_getlimbn(n_.get_mpz_t(), static_cast<mp_size_t>(i));
  };
  const std::size_t shift = place % 64;
  return limb(place / 64) >> shift | limb(place / 64 + 1) << 1 << (63 - shift);
}

// A move from the carry c to c' has c 2^span = digit + c' - (the bits of n that it spans).
LongDigit Trellis::long_digit(const mpz_class& digit) {
  const auto log = [](std::size_t power) { return std::size_t(std::countr_zero(power)); };
  const std::size_t length = bit_length_of(digit);
  LongDigit result{std::max(length + 1 - log(static_cast<std::size_t>(reach_)), log(width_)), {}};
  const std::size_t span = result.span;
  const std::uint64_t mask = span < 64 ? (std::uint64_t{1} << span) - 1 : ~std::uint64_t{0};
  const mpz_class shifted = digit - zero_column_;
  const std::uint64_t low = sgn(shifted) < 0 ? 0 - shifted.get_ui() : shifted.get_ui();
  mpz_class carry;
  for (std::size_t place = 0; place + span <= length_; ++place) {
    const std::uint64_t to = (bits_from(place) - low) & mask;
    if (to >= width_) continue;
    std::int64_t from = zero_column_;
    if (length < 60) {
      from += static_cast<std::int64_t>(low + to - (bits_from(place) & mask)) >> span;
    } else {
      if (length_ > long_integer_bits) work_ += length_ / 48;
      carry = n_ >> place;
      mpz_fdiv_r_2exp(carry.get_mpz_t(), carry.get_mpz_t(), span);
      carry = shifted - carry;
      carry += to;
      if (mpz_divisible_2exp_p(carry.get_mpz_t(), span) == 0) continue;
      carry >>= span;
      from += carry.get_si();
    }
    if (from < 0 || from >= static_cast<std::int64_t>(width_)) continue;
    result.moves.resize(length_ + 2);
    result.moves[place] = {static_cast<std::int16_t>(from), static_cast<std::int16_t>(to)};
  }
  return result;
}

std::vector<DigitSet::Start> Trellis::states_of(const mpz_class& value) const {
  std::vector<DigitSet::Start> states;
  const std::size_t longest = bit_length_of(value + reach_);
  mpz_class column;
  for (std::size_t place = length_ - std::min(length_, longest); place <= length_; ++place) {
    column = n_ >> place;
    column -= value;
    column += zero_column_;
    if (column < 0) break;
    if (column < width_) states.push_back({place, column.get_ui(), 0, 0});
    // Above this, a start has more doublings to come and gains nothing by them.
    if (column < zero_column_) break;
  }
  return states;
}

/// Where a step that adds `digit` comes from, or -1.
std::ptrdiff_t Trellis::column_above(std::size_t place, std::ptrdiff_t column,
                                     std::int32_t digit) const {
  const std::ptrdiff_t twice = column + zero_column_ - bits_[place] + digit;
  return twice % 2 == 0 ? twice / 2 : -1;
}

template <class Loops>
void Trellis::fill_rows(const DigitSet& digits) {
  // Copies, since a store to a cell might change any member for all that the compiler knows.
  const std::size_t width = width_, stride = stride_, top = top_;
  const std::span<const std::int32_t> odd(odd_offsets_), even(even_offsets_);
  const std::span<const DigitSet::Long> longs(digits.longs);
  const std::uint8_t* bits = bits_.data();
  const auto centre = static_cast<std::size_t>(zero_column_ / 2);
  std::size_t lowest_start = top;
  for (const DigitSet::Start& start : digits.starts) {
    lowest_start = std::min(lowest_start, start.place);
  }

  Score* bases = bases_.data();
  Score base = 0;
  std::uint8_t* cells = row(top + 1);
  std::fill_n(cells, width, dead_cell);
  const auto reach = [&](std::size_t column, Score cost) {
    if (cost < base) {
      Loops::raise(cells, width,
                   static_cast<std::uint8_t>(std::min<Score>(base - cost, dead_cell)));
      base = cost;
    }
    if (cost - base < cells[column]) cells[column] = static_cast<std::uint8_t>(cost - base);
  };
  for (std::size_t place = top + 1; place-- > 0;) {
    cells -= stride;
    Loops::step(cells + stride + centre, cells, width, bits[place], odd, even);
    for (const DigitSet::Long& entry : longs) {
      const LongDigit::Move move = entry.digit->moves[place];
      const std::size_t span = entry.digit->span;
      if (move.from < 0 || place + span > top) continue;
      const std::uint8_t from = (cells + span * stride)[move.from];
      if (from == dead_cell) continue;
      reach(static_cast<std::size_t>(move.to), bases[place + span] + from + cell_addition);
    }
    if (place >= lowest_start) {
      for (const DigitSet::Start& start : digits.starts) {
        if (start.place == place) reach(start.column, (start.score - start_score_) / cell_score);
      }
    }
    if (place % 32 == 0) base += Loops::rebase(cells, width);
    bases[place] = base;
  }
}

void Trellis::fill(const DigitSet& digits) {
#ifdef __x86_64__
  if (processor_features().avx2) {
    return run_with_avx2([&] {
      if (width_ >= RowLoops<Cells32, 4>::least_width)
        return fill_rows<RowLoops<Cells32, 4>>(digits);
      if (width_ >= RowLoops<Cells32, 2>::least_width)
        return fill_rows<RowLoops<Cells32, 2>>(digits);
      fill_rows<RowLoops<Cells32, 1>>(digits);
    });
  }
#endif
  fill_rows<RowLoops<Cells16, 2>>(digits);
}

Score Trellis::score_at(std::size_t place, std::ptrdiff_t column) const {
  if (place > top_ || column < 0 || column >= static_cast<std::ptrdiff_t>(width_)) return no_score;
  const std::uint8_t cell = cells_[(place + 1) * stride_ + static_cast<std::size_t>(column)];
  return cell == dead_cell ? no_score : start_score_ + (bases_[place] + cell) * cell_score;
}

Score Trellis::shortest(const DigitSet& digits) {
  if (digits.starts.empty()) return no_score;
  top_ = 0;
  start_score_ = no_score;
  for (const DigitSet::Start& start : digits.starts) {
    top_ = std::max(top_, start.place);
    start_score_ = std::min(start_score_, start.score);
  }
  // By column_above, a digit d reads the row above at this offset from half the column.
  odd_offsets_.clear();
  even_offsets_.clear();
  for (const DigitSet::Short& digit : digits.shorts) {
    (digit.value % 2 != 0 ? odd_offsets_ : even_offsets_).push_back((digit.value + 1) >> 1);
  }
  fill(digits);
  work_ += (top_ + 1) * (12 + digits.longs.size() + width_ / 64 * (digits.shorts.size() + 6) / 3);
  return score_at(0, zero_column_);
}

std::vector<PlacedDigit> Trellis::path(const DigitSet& digits) const {
  std::vector<PlacedDigit> placed;
  std::size_t place = 0;
  std::ptrdiff_t column = zero_column_;
  const auto go_up = [&](std::size_t span, std::ptrdiff_t from, Score step) {
    if (score_at(place + span, from) + step != score_at(place, column)) return false;
    place += span;
    column = from;
    return true;
  };
  const auto by_digit = [&](std::size_t span, std::ptrdiff_t from, DigitName name, bool minus) {
    if (!go_up(span, from, addition_score)) return false;
    placed.push_back({place - span, name, minus});
    return true;
  };
  const auto by_short = [&](const DigitSet::Short& digit) {
    return by_digit(1, column_above(place, column, digit.value), digit.name, digit.value < 0);
  };
  const auto by_long = [&](const DigitSet::Long& entry) {
    const LongDigit::Move move = entry.digit->moves[place];
    return move.to == column &&
           by_digit(entry.digit->span, move.from, entry.name, entry.subtracted);
  };
  const auto begins_here = [&](const DigitSet::Start& start) {
    return start.place == place && static_cast<std::ptrdiff_t>(start.column) == column &&
           start.score < score_at(place, column) + cell_score;
  };
  for (;;) {
    const auto start = std::find_if(digits.starts.begin(), digits.starts.end(), begins_here);
    if (start != digits.starts.end()) {
      placed.push_back({place, start->name, false});
      return {placed.rbegin(), placed.rend()};
    }
    if (!go_up(1, column_above(place, column, 0), 0) &&
        std::none_of(digits.shorts.begin(), digits.shorts.end(), by_short) &&
        std::none_of(digits.longs.begin(), digits.longs.end(), by_long)) {
      throw std::runtime_error("the search for a chain lost its path");
    }
  }
}

}  // namespace sternmul::detail
