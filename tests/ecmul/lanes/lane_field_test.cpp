// The eight-lane fields against GMP, on the limbs at which carries and quotients go wrong.
#include <gmpxx.h>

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
    r_ = mpz_class(1) << (subject.is_montgomery ? 52 * subject.limbs : 0);
    r_inverse_ = inverse(r_);
  }

  void check(LaneOperation operation) {
    const bool takes_words = operation == LaneOperation::from_natural;
    const mpz_class bound = takes_words ? mpz_class(1) << mpz_sizeinbase(p_.get_mpz_t(), 2)  //
                                        : mpz_class(2 * p_);
    std::array<mpz_class, 8> a;
    std::array<mpz_class, 8> b;
    LimbRows a_rows{};
    LimbRows b_rows{};
    LimbRows out{};
    for (std::size_t lane = 0; lane < 8; ++lane) {
      a[lane] = extreme(bound);
      b[lane] = extreme(2 * p_);
      split(a[lane], takes_words ? 64 : 52, a_rows, lane);
      split(b[lane], 52, b_rows, lane);
    }
    subject_.apply(operation, a_rows, b_rows, out);
    for (std::size_t lane = 0; lane < 8; ++lane) {
      if (is_right(operation, a[lane], b[lane], out, lane)) continue;
      FAIL("operation " << static_cast<int>(operation) << " modulo " << p_.get_str(16) << " on "
                        << a[lane].get_str(16) << " and " << b[lane].get_str(16));
    }
  }

 private:
  [[nodiscard]] mpz_class inverse(const mpz_class& a) const {
    mpz_class out;
    return mpz_invert(out.get_mpz_t(), a.get_mpz_t(), p_.get_mpz_t()) != 0 ? out : mpz_class(0);
  }

  /// Below `bound`: next to a multiple of p, or made of limbs that are nearly empty or full.
  mpz_class extreme(const mpz_class& bound) {
    mpz_class value = p_ * (random_() % 3) + (random_() % 5) - 2;
    if (random_() % 4 != 0) {
      value = 0;
      for (std::size_t i = 0; i < subject_.limbs; ++i) {
        const std::array<Limb, 6> limbs{
            0, 1, full, full, Limb{1} << random_() % 52, random_() & full};
        value = (value << 52) + limbs[random_() % limbs.size()];
      }
      mpz_fdiv_r_2exp(value.get_mpz_t(), value.get_mpz_t(), mpz_sizeinbase(bound.get_mpz_t(), 2));
    }
    return value < 0 ? mpz_class(0) : value < bound ? value : mpz_class(value % bound);
  }

  static void split(mpz_class value, std::size_t width, LimbRows& rows, std::size_t lane) {
    for (auto& row : rows) {
      row[lane] = value.get_ui() & (width == 52 ? full : ~Limb{0});
      value >>= width;
    }
  }

  static mpz_class join(const LimbRows& rows, std::size_t width, std::size_t lane) {
    mpz_class value;
    for (std::size_t i = std::size(rows); i-- > 0;) value = (value << width) + rows[i][lane];
    return value;
  }

  /// The internal form of the result, up to a multiple of p.
  [[nodiscard]] mpz_class expected(LaneOperation operation, const mpz_class& a,
                                   const mpz_class& b) const {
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
      case LaneOperation::largest_operands:
        return -a * b * subject_.k * subject_.k * r_inverse_;
      case LaneOperation::largest_sum:
        return 16 * (a - b) * b * r_inverse_;
      case LaneOperation::invert:
        return inverse(a) * r_ * r_;
      default:
        return a * r_;
    }
  }

  [[nodiscard]] bool is_right(LaneOperation operation, const mpz_class& a, const mpz_class& b,
                              const LimbRows& out, std::size_t lane) const {
    if (operation == LaneOperation::is_zero) return out[0][lane] == (a % p_ == 0 ? 1 : 0);
    if (operation == LaneOperation::to_natural) return join(out, 64, lane) == a * r_inverse_ % p_;
    const mpz_class value = join(out, 52, lane);
    const bool is_carried = std::ranges::all_of(out, [&](auto& row) { return row[lane] <= full; });
    return is_carried && value < 2 * p_ && (value - expected(operation, a, b)) % p_ == 0;
  }

  static constexpr Limb full = (Limb{1} << 52) - 1;
  const LaneSubject& subject_;
  mpz_class p_, r_, r_inverse_;
  std::mt19937_64 random_{52};
};

void check_lane_fields(std::span<const LaneSubject> subjects) {
  for (const LaneSubject& subject : subjects) {
    LaneChecker checker(subject);
    for (int operation = 0; operation <= static_cast<int>(LaneOperation::from_natural);
         ++operation) {
      for (int round = 0; round < 200; ++round)
        checker.check(static_cast<LaneOperation>(operation));
    }
    SUCCEED();
  }
}

TEST_CASE("the plain lanes agree with GMP") { check_lane_fields(plain_lanes::lane_subjects); }

#ifdef __x86_64__
TEST_CASE("the IFMA lanes agree with GMP") {
  if (supported_backend() == Backend::ifma) {
    check_lane_fields(ifma::lane_subjects);
  } else {
    WARN("skipped: this processor has no IFMA");
  }
}
#endif

}  // namespace
}  // namespace sternmul::detail
