// The lane fields against GMP, on the limbs at which carries and quotients go wrong.
#include <gmpxx.h>

#include <algorithm>
#include <random>

#include <sternmul/ecmul/backend.hpp>

#include "lane_fields.hpp"
#include "support/catch.hpp"

namespace sternmul::detail {
namespace {

class LaneChecker {
 public:
  explicit LaneChecker(const LaneSubject& subject) : subject_(subject) {
    mpz_import(p_.get_mpz_t(), subject.words, -1, sizeof(Limb), 0, 0, subject.prime);
    r_ = mpz_class(1) << (subject.is_montgomery ? subject.radix * subject.limbs : 0);
    r_inverse_ = inverse(r_);
  }

  void check(LaneOperation operation) {
    const bool takes_words = operation == LaneOperation::from_natural;
    std::array<Values, 8> values;
    LaneArguments rows{};
    LimbRows out{};
    for (std::size_t lane = 0; lane < subject_.lanes; ++lane) {
      Values& own = values[lane];
      for (std::size_t i = 0; i < (operation < LaneOperation::fused ? 2 : 4); ++i) {
        own[i] = draw(rows[i], lane);
      }
      if (takes_words) {
        own[0] = extreme(mpz_class(1) << mpz_sizeinbase(p_.get_mpz_t(), 2));
        split(own[0], 64, rows[0], lane);
      }
      // Every way for the products to be at either end of their range.
      const bool is_fused = operation >= LaneOperation::fused && !has_slack();
      for (std::size_t i = 0; i < 4 && is_fused && lane < 2; ++i) {
        own[i] = random_() % 2 == 0 ? mpz_class(random_() % 2) : 2 * p_ - 1 - random_() % 2;
        split(own[i], subject_.radix, rows[i], lane);
      }
    }
    subject_.apply(operation, rows, out);
    for (std::size_t lane = 0; lane < subject_.lanes; ++lane) {
      if (is_right(operation, values[lane], out, lane)) continue;
      std::string text;
      for (const mpz_class& value : values[lane]) text += " " + value.get_str(16);
      FAIL("operation " << static_cast<int>(operation) << " modulo " << p_.get_str(16) << " on"
                        << text);
    }
  }

 private:
  using Values = std::array<mpz_class, 4>;

  [[nodiscard]] mpz_class inverse(const mpz_class& a) const {
    mpz_class out;
    return mpz_invert(out.get_mpz_t(), a.get_mpz_t(), p_.get_mpz_t()) != 0 ? out : mpz_class(0);
  }

  /// Below `bound`: next to a multiple of p, or made of limbs that are nearly empty or full.
  mpz_class extreme(const mpz_class& bound) {
    mpz_class value = p_ * (random_() % 3) + (random_() % 5) - 2;
    if (random_() % 4 != 0) {
      const Limb full = (Limb{1} << subject_.radix) - 1;
      value = 0;
      for (std::size_t i = 0; i < subject_.limbs; ++i) {
        const std::array<Limb, 6> limbs{
            0, 1, full, full, Limb{1} << random_() % subject_.radix, random_() & full};
        value = (value << subject_.radix) + limbs[random_() % limbs.size()];
      }
      mpz_fdiv_r_2exp(value.get_mpz_t(), value.get_mpz_t(), mpz_sizeinbase(bound.get_mpz_t(), 2));
    }
    return value < 0 ? mpz_class(0) : value < bound ? value : mpz_class(value % bound);
  }

  [[nodiscard]] bool has_signed_limbs() const { return subject_.radix == 29; }

  /// Whether a carried limb may pass the radix.
  [[nodiscard]] bool has_slack() const { return subject_.radix == 51; }

  /// Puts in a lane a value that just keeps the field's invariant, and returns it.
  mpz_class draw(LimbRows& rows, std::size_t lane) {
    if (has_slack()) {
      fill_slack(rows, lane);
    } else if (!has_signed_limbs()) {
      split(extreme(2 * p_), subject_.radix, rows, lane);
    } else if (random_() % 2 == 0) {
      split_signed(random_() % 2 == 0 ? extreme(2 * p_) : -extreme(2 * p_), rows, lane);
    } else {
      fill_signed(rows, lane);
    }
    return join(rows, lane);
  }

  /// Each limb is at an end of its range, near p's, or random. In half of the draws all are alike.
  void fill_slack(LimbRows& rows, std::size_t lane) {
    constexpr Limb base = Limb{1} << 51;
    const bool is_mixed = random_() % 2 == 0;
    std::size_t kind = 0;
    for (std::size_t i = 0; i < subject_.limbs; ++i) {
      const Limb of_p = i == 0 ? base - 19 : base - 1;
      const std::array<Limb, 8> limbs{
          0, 1, of_p, of_p + 1, base, largest_slack_limb, random_() % base, base - random_() % 64};
      if (i == 0 || is_mixed) kind = random_() % limbs.size();
      rows[i][lane] = limbs[kind];
    }
  }

  /// Every limb at its largest, mostly with one sign, which makes the largest columns.
  void fill_signed(LimbRows& rows, std::size_t lane) {
    const bool is_mixed = random_() % 4 == 0;
    std::int64_t limb = largest_signed_limb;
    for (std::size_t i = 0; i < subject_.limbs; ++i) {
      if ((i == 0 || is_mixed) && random_() % 2 == 0) limb = -limb;
      rows[i][lane] = static_cast<Limb>(limb);
    }
    for (std::size_t i = subject_.limbs - 1; !keeps_invariant(rows, lane);) {
      rows[i][lane] = static_cast<Limb>(static_cast<std::int64_t>(rows[i][lane]) / 2);
      if (rows[i][lane] == 0) --i;
    }
  }

  void split_signed(mpz_class value, LimbRows& rows, std::size_t lane) const {
    constexpr long half_base = 1L << 28;
    for (std::size_t i = 0; i < subject_.limbs; ++i) {
      const mpz_class rest = i + 1 < subject_.limbs ? mpz_class((value + half_base) >> 29) : 0;
      const mpz_class limb = value - (rest << 29);
      rows[i][lane] = static_cast<Limb>(std::clamp(limb.get_si(), -half_base, half_base));
      value = rest;
    }
  }

  static void split(mpz_class value, std::size_t width, LimbRows& rows, std::size_t lane) {
    for (auto& row : rows) {
      row[lane] = value.get_ui() & (~Limb{0} >> (64 - width));
      value >>= width;
    }
  }

  [[nodiscard]] mpz_class join(const LimbRows& rows, std::size_t lane) const {
    mpz_class value;
    for (std::size_t i = std::size(rows); i-- > 0;) {
      value = (value << subject_.radix) + static_cast<long>(rows[i][lane]);
    }
    return value;
  }

  static mpz_class join_words(const LimbRows& rows, std::size_t lane) {
    mpz_class value;
    for (std::size_t i = std::size(rows); i-- > 0;) value = (value << 64) + rows[i][lane];
    return value;
  }

  [[nodiscard]] bool keeps_invariant(const LimbRows& rows, std::size_t lane) const {
    const auto all_within = [&](std::int64_t least, std::int64_t most) {
      return std::ranges::all_of(rows, [&](const auto& row) {
        const auto limb = static_cast<std::int64_t>(row[lane]);
        return least <= limb && limb <= most;
      });
    };
    const mpz_class value = join(rows, lane);
    if (has_slack()) return all_within(0, largest_slack_limb);
    if (!has_signed_limbs()) return all_within(0, (std::int64_t{1} << 52) - 1) && value < 2 * p_;
    return all_within(-largest_signed_limb, largest_signed_limb) &&
           (!subject_.is_montgomery || abs(value) <= 2 * p_);
  }

  /// The internal form of the result, up to a multiple of p.
  [[nodiscard]] mpz_class expected(LaneOperation operation, const Values& values) const {
    const auto& [a, b, c, d] = values;
    const mpz_class widening = subject_.w * subject_.w * r_inverse_;
    switch (operation) {
      case LaneOperation::add:
        return a + b;
      case LaneOperation::subtract:
        return a - b;
      case LaneOperation::negate:
        return -a;
      case LaneOperation::halve:
        return a * inverse(2);
      case LaneOperation::multiply:
        return a * b * r_inverse_;
      case LaneOperation::square:
        return a * a * r_inverse_;
      case LaneOperation::square_of_sum:
        return 16 * a * a * r_inverse_;
      case LaneOperation::largest_operands:
        return -a * b * subject_.kl * r_inverse_;
      case LaneOperation::largest_sum:
        return subject_.m * (a - b) * b * r_inverse_;
      case LaneOperation::scaled:
        return largest_scale * (a - b + a * b);
      case LaneOperation::invert:
        return inverse(a) * r_ * r_;
      case LaneOperation::fused:
        return (a * b - c * d) * widening;
      case LaneOperation::fused_square:
        return (a * b - c * c) * widening;
      case LaneOperation::real_product:
        return (a * c + subject_.non_residue * b * d) * widening;
      case LaneOperation::imaginary_product:
        return (a * d + b * c) * widening;
      case LaneOperation::real_square:
        return 16 * (a * a + subject_.non_residue * b * b) * r_inverse_;
      case LaneOperation::imaginary_square:
        return 32 * a * b * r_inverse_;
      default:
        return a * r_;
    }
  }

  [[nodiscard]] bool is_right(LaneOperation operation, const Values& values, const LimbRows& out,
                              std::size_t lane) const {
    const mpz_class& a = values[0];
    if (operation == LaneOperation::is_zero) return out[0][lane] == (a % p_ == 0 ? 1 : 0);
    if (operation == LaneOperation::to_natural) {
      return join_words(out, lane) == (a * r_inverse_ % p_ + p_) % p_;
    }
    return keeps_invariant(out, lane) && (join(out, lane) - expected(operation, values)) % p_ == 0;
  }

  static constexpr std::int64_t largest_signed_limb = (1 << 28) + (1 << 22);
  static constexpr Limb largest_slack_limb = (Limb{1} << 51) + (1 << 18) - 1;
  const LaneSubject& subject_;
  mpz_class p_, r_, r_inverse_;
  std::mt19937_64 random_{52};
};

void check_lane_fields(std::span<const LaneSubject> subjects) {
  for (const LaneSubject& subject : subjects) {
    LaneChecker checker(subject);
    const LaneOperation last = subject.w == 0             ? LaneOperation::from_natural
                               : subject.non_residue != 0 ? LaneOperation::imaginary_square
                                                          : LaneOperation::fused_square;
    for (int operation = 0; operation <= static_cast<int>(last); ++operation) {
      if (operation == static_cast<int>(LaneOperation::scaled) && !subject.scales) continue;
      for (int round = 0; round < 200; ++round)
        checker.check(static_cast<LaneOperation>(operation));
    }
    SUCCEED();
  }
}

TEST_CASE("the plain lanes agree with GMP", "[plain_lanes]") {
  check_lane_fields(plain_lanes::lane_subjects);
}

#ifdef __x86_64__
TEST_CASE("the AVX2 lanes agree with GMP", "[adx]") {
  if (supported_backend() < Backend::adx) test::skip("this processor has no ADX or no AVX2");
  check_lane_fields(adx::lane_subjects);
}
#endif

#ifdef STERNMUL_WITH_IFMA
TEST_CASE("the IFMA lanes agree with GMP", "[ifma]") {
  if (supported_backend() != Backend::ifma) test::skip("this processor has no IFMA");
  check_lane_fields(ifma::lane_subjects);
}
#endif

}  // namespace
}  // namespace sternmul::detail
