// Every operation of every field against GMP, on limbs chosen in the field's own representation.
#include <cstddef>
#include <random>
#include <string>
#include <vector>

#include "integers.hpp"
#include "subject.hpp"
#include "support/catch.hpp"
#include "support/oracles/complex_field.hpp"

namespace field_test {
namespace {

using test::ComplexInteger;

/// An element, and what GMP makes of its limbs.
struct Known {
  Raw limbs;
  mpz_class value;
};

class Checker {
 public:
  explicit Checker(const Subject& field)
      : field_(field),
        p_(to_mpz(field.modulus)),
        natural_limbs_(limbs_for(bit_length(field.modulus))),
        unscale_(field.montgomery ? inverse(mpz_class(1) << limb_bits * field.limbs, p_) : 1) {}

  void check_constants() const {
    CHECK(read({}).value == 0);
    CHECK(read(field_.one).value == 1);
    CHECK(read(field_.all_ones).value == ((mpz_class(1) << limb_bits * natural_limbs_) - 1) % p_);
    CHECK(is_valid(field_.all_ones));
  }

  void check_edges() {
    const std::vector<Known> values = edges();
    for (const Known& a : values) {
      check_unary(a);
      check_slow(a);
      for (const Known& b : values) check_binary(a, b);
    }
  }

  void check_samples() {
    for (int round = 0; round < 1500; ++round) {
      const Known a = sample();
      check_unary(a);
      check_binary(a, sample());
      check_fused(a, sample(), sample(), sample());
      check_from_natural();
      if (round % 8 == 0) check_slow(a);
    }
  }

  /// Feeds results back in, to reach the forms that only operations produce.
  void check_walk() {
    std::vector<Known> pool = edges();
    for (int round = 0; round < 500; ++round) {
      results_.clear();
      const Known a = pick(pool);
      check_unary(a);
      check_binary(a, pick(pool));
      pool[random_() % pool.size()] = pick(results_);
    }
  }

  /// Products that are small or just below p put the last reduction at its boundary.
  void check_chosen_products() {
    for (int round = 0; round < 300; ++round) {
      const Known a = sample();
      const Known product =
          round % 2 == 0 ? sample() : write(random_() % 4 * unscale_ * (round % 4 - 2));
      check_binary(a, write(product.value * inverse(a.value, p_)));
    }
  }

  /// The quadratic extension. Real and purely imaginary values take other paths to their roots.
  void check_extension() {
    const std::vector<Known> values = edges();
    const Known zero = read({});
    for (const Known& a : values) {
      for (const Known& b : values) {
        check_fp2(a, b, a, b);
        check_fp2(a, b, b, a);
        check_fp2(a, b, pick(values), pick(values));
      }
      check_fp2_slow(a, pick(values));
    }
    for (int round = 0; round < 1500; ++round) check_fp2(sample(), sample(), sample(), sample());
    for (int round = 0; round < 60; ++round) {
      const Known a =
          round < std::ssize(values) ? values[static_cast<std::size_t>(round)] : sample();
      check_fp2_slow(a, zero);
      check_fp2_slow(zero, a);
      check_fp2_slow(a, sample());
    }
  }

 private:
  mpz_class integer(const Raw& limbs) const { return to_mpz(limbs, field_.limb_width); }
  Raw split(const mpz_class& value) const {
    return to_limbs(value, field_.limb_width, field_.limbs);
  }
  Known read(const Raw& limbs) const { return {limbs, integer(limbs) * unscale_ % p_}; }
  Known write(const mpz_class& value) const {
    return read(split(residue(value * inverse(unscale_, p_), p_)));
  }
  Known pick(const std::vector<Known>& from) { return from[random_() % from.size()]; }

  bool is_valid(const Raw& limbs) const {
    for (std::size_t i = 0; i < limbs.size(); ++i) {
      if (limbs[i] > field_.largest[i]) return false;
    }
    return !field_.montgomery || integer(limbs) < field_.range * p_;
  }

  /// The valid limbs around each multiple of p, around p / 2, and at the top of the range.
  std::vector<Known> edges() const {
    std::vector<Known> values;
    const auto offer = [&](const Raw& limbs) {
      if (is_valid(limbs)) values.push_back(read(limbs));
    };
    const mpz_class top = mpz_class(1) << field_.limb_width * field_.limbs;
    for (const mpz_class& centre :
         std::vector<mpz_class>{0, p_ / 2, p_, 2 * p_, 3 * p_, 4 * p_, top / 2, top % p_, top}) {
      for (int distance = -2; distance <= 2; ++distance) {
        if (centre + distance >= 0) offer(split(centre + distance));
      }
    }
    Raw largest{};
    for (std::size_t i = 0; i < field_.limbs; ++i) largest[i] = field_.largest[i];
    offer(largest);
    // One bit away from p in each limb, and so not zero.
    for (std::size_t i = 0; i < field_.limbs; ++i) {
      Raw limbs = split(p_);
      limbs[i] ^= 2;
      offer(limbs);
    }
    return values;
  }

  Known sample() {
    const bool uniform = random_() % 8 == 0;
    const Raw p = split(random_() % 2 == 0 ? p_ : field_.range * p_);
    Raw limbs{};
    for (std::size_t i = 0; i < field_.limbs; ++i) {
      limbs[i] = uniform ? std::uniform_int_distribution<Limb>(0, field_.largest[i])(random_)
                         : extreme_word(random_, field_.largest[i], p[i]);
    }
    if (!is_valid(limbs)) limbs[field_.limbs - 1] %= p[field_.limbs - 1];
    return read(limbs);
  }

  static void expect(bool holds, Operation operation, const Arguments& arguments) {
    if (holds) return;
    std::string limbs;
    for (const Raw& argument : arguments) limbs += " " + to_mpz(argument).get_str(16);
    FAIL("operation " << static_cast<int>(operation) << " on the limbs" << limbs);
  }

  void check(Operation operation, const Arguments& arguments, const mpz_class& expected) {
    const Known result = read(field_.apply(operation, arguments));
    expect(is_valid(result.limbs) && result.value == residue(expected, p_), operation, arguments);
    results_.push_back(result);
  }

  void check_unary(const Known& a) {
    check(Operation::negate, {a.limbs}, -a.value);
    check(Operation::square, {a.limbs}, a.value * a.value);
    check(Operation::half, {a.limbs}, a.value * ((p_ + 1) / 2));
    check(Operation::three_halves, {a.limbs}, 3 * a.value * ((p_ + 1) / 2));
    check(Operation::times_2, {a.limbs}, 2 * a.value);
    check(Operation::times_3, {a.limbs}, 3 * a.value);
    check(Operation::times_4, {a.limbs}, 4 * a.value);
    check(Operation::times_8, {a.limbs}, 8 * a.value);
    if (!field_.montgomery) check(Operation::scaled, {a.limbs}, largest_scale * a.value);
    expect(to_mpz(field_.apply(Operation::to_natural, {a.limbs})) == a.value, Operation::to_natural,
           {a.limbs});
    const Mask zero = a.value == 0 ? Mask::all() : Mask::none();
    expect(field_.apply(Operation::is_zero, {a.limbs})[0] == zero.word(), Operation::is_zero,
           {a.limbs});
  }

  void check_binary(const Known& a, const Known& b) {
    check(Operation::add, {a.limbs, b.limbs}, a.value + b.value);
    check(Operation::subtract, {a.limbs, b.limbs}, a.value - b.value);
    check(Operation::multiply, {a.limbs, b.limbs}, a.value * b.value);
    check(Operation::less_twice, {a.limbs, b.limbs}, a.value - 2 * b.value);
    check(Operation::difference_of_squares, {a.limbs, b.limbs},
          a.value * a.value - b.value * b.value);
    check_fused(a, a, b, b);
    check_fused(a, b, b, a);
    check(Operation::select_first, {a.limbs, b.limbs}, a.value);
    check(Operation::select_second, {a.limbs, b.limbs}, b.value);
  }

  void check_fused(const Known& a, const Known& b, const Known& c, const Known& d) {
    check(Operation::mul_sub, {a.limbs, b.limbs, c.limbs, d.limbs},
          a.value * b.value - c.value * d.value);
    check(Operation::mul_sub_square, {a.limbs, b.limbs, c.limbs},
          a.value * b.value - c.value * c.value);
  }

  void check_slow(const Known& a) {
    // Inversion works on the plain value, so give it these limbs in that role too.
    for (const Known& x : {a, write(integer(a.limbs))}) {
      check(Operation::invert, {x.limbs}, inverse(x.value, p_));
      check(Operation::invert_vartime, {x.limbs}, inverse(x.value, p_));
    }
    const Known root = read(field_.apply(Operation::sqrt_candidate, {a.limbs}));
    const bool is_square = mpz_legendre(a.value.get_mpz_t(), p_.get_mpz_t()) >= 0;
    expect(is_valid(root.limbs) && (root.value * root.value % p_ == a.value) == is_square,
           Operation::sqrt_candidate, {a.limbs});
  }

  ComplexInteger fp2_result(Operation operation, const Arguments& arguments) const {
    const auto [real, imaginary] = field_.apply_to_fp2(operation, arguments);
    expect(is_valid(real) && is_valid(imaginary), operation, arguments);
    return {read(real).value, read(imaginary).value};
  }

  [[nodiscard]] ComplexInteger product(const ComplexInteger& x, const ComplexInteger& y) const {
    return extension_.reduced({x.real * y.real + field_.non_residue * x.imaginary * y.imaginary,
                               x.real * y.imaginary + x.imaginary * y.real});
  }

  void check_fp2(const Known& a, const Known& b, const Known& c, const Known& d) const {
    const Arguments arguments{a.limbs, b.limbs, c.limbs, d.limbs};
    const auto gives = [&](Operation operation, const ComplexInteger& value) {
      expect(fp2_result(operation, arguments) == extension_.reduced(value), operation, arguments);
    };
    const ComplexInteger x{a.value, b.value};
    const ComplexInteger y{c.value, d.value};
    gives(Operation::multiply, product(x, y));
    gives(Operation::square, product(x, x));
    gives(Operation::mul_sub, product(x, x) - product(y, {c.value, -d.value}));
    gives(Operation::mul_sub_square, product(x, y) - product(x, x));
    const Mask zero = x == ComplexInteger{} ? Mask::all() : Mask::none();
    expect(field_.apply_to_fp2(Operation::is_zero, arguments)[0][0] == zero.word(),
           Operation::is_zero, arguments);
  }

  void check_fp2_slow(const Known& a, const Known& b) const {
    const Arguments arguments{a.limbs, b.limbs};
    const ComplexInteger x{a.value, b.value};
    for (const Operation operation : {Operation::invert, Operation::invert_vartime}) {
      const ComplexInteger inverse = fp2_result(operation, arguments);
      expect(x == ComplexInteger{} ? inverse == x : product(x, inverse) == ComplexInteger{1},
             operation, arguments);
    }
    // It is a square exactly if its norm is one.
    const mpz_class norm = a.value * a.value - field_.non_residue * b.value * b.value;
    const bool is_square = mpz_legendre(norm.get_mpz_t(), p_.get_mpz_t()) >= 0;
    const ComplexInteger root = fp2_result(Operation::sqrt_candidate, arguments);
    expect((product(root, root) == x) == is_square, Operation::sqrt_candidate, arguments);
  }

  void check_from_natural() {
    Raw value{};
    for (std::size_t i = 0; i < natural_limbs_; ++i)
      value[i] = extreme_word(random_, ~Limb{0}, field_.modulus[i]);
    check(Operation::from_natural, {value}, to_mpz(value));
  }

  const Subject& field_;
  mpz_class p_;
  test::ComplexField extension_{p_};
  std::size_t natural_limbs_;
  mpz_class unscale_;  ///< The limbs times this are the value.
  std::vector<Known> results_;
  std::mt19937_64 random_{1};
};

void check_family(const std::vector<Subject>& family) {
  for (const Subject& field : family) {
    INFO(field.name);
    Checker checker(field);
    checker.check_constants();
    checker.check_edges();
    checker.check_samples();
    checker.check_walk();
    checker.check_chosen_products();
    if (field.apply_to_fp2 != nullptr) checker.check_extension();
  }
}

TEST_CASE("portable fields agree with GMP") { check_family(portable_subjects()); }

TEST_CASE("ADX fields agree with GMP", "[adx]") {
  const std::vector<Subject> family = adx_subjects();
  if (family.empty()) test::skip("this processor has no ADX");
  check_family(family);
}

#ifdef STERNMUL_WITH_AARCH64
TEST_CASE("AArch64 fields agree with GMP") { check_family(arm_subjects()); }
#endif

}  // namespace
}  // namespace field_test
