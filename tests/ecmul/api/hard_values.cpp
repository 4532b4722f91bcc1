#include "hard_values.hpp"

#include "support/calls/samples.hpp"
#include "support/oracles/pairing_oracle.hpp"
#include "support/vectors/ed25519_cases.hpp"

namespace sternmul::test {
namespace {

std::size_t limb_room(const Subject& curve) { return (curve.order_bytes + 7) / 8 * limb_bits; }

Scalars without_repeats(Scalars scalars) {
  std::sort(scalars.begin(), scalars.end());
  scalars.erase(std::unique(scalars.begin(), scalars.end()), scalars.end());
  return scalars;
}

/// x + y lambda, a multiple of the order.
struct LatticeVector {
  mpz_class x;
  mpz_class y;
};

/// A short basis, by Euclid's algorithm as in Gallant, Lambert and Vanstone (2001).
std::array<LatticeVector, 2> short_basis(const mpz_class& n, const mpz_class& lambda) {
  LatticeVector longer{n, 0};
  LatticeVector shorter{lambda, -1};
  while (longer.x * longer.x > n) {
    const mpz_class quotient = longer.x / shorter.x;
    longer = {longer.x - quotient * shorter.x, longer.y - quotient * shorter.y};
    std::swap(longer, shorter);
  }
  return {longer, shorter};
}

mpz_class cube_root_of_unity(const mpz_class& n) {
  const mpz_class third = (n - 1) / 3;
  mpz_class root = 1;
  for (mpz_class base = 2; root == 1; ++base) {
    mpz_powm(root.get_mpz_t(), base.get_mpz_t(), third.get_mpz_t(), n.get_mpz_t());
  }
  return root;
}

Scalars extreme_halves(const Subject& curve) {
  const mpz_class& n = curve.n;
  const mpz_class root = cube_root_of_unity(n);
  Scalars scalars;
  for (const mpz_class& lambda : Scalars{root, root * root % n}) {
    const auto add = [&](const mpz_class& x, const mpz_class& y) {
      scalars.push_back(residue(x + y * lambda, n));
    };
    // The corners and edges of a cell of the lattice, square or hexagonal, and their neighbours.
    const auto [a, b] = short_basis(n, lambda);
    for (const int parts : {2, 3}) {
      for (int cell = 0; cell < 25 * 9; ++cell) {
        const int i = cell % 5 - 2;
        const int j = cell / 5 % 5 - 2;
        add((i * a.x + j * b.x) / parts + (cell / 25 % 3 - 1),
            (i * a.y + j * b.y) / parts + (cell / 75 - 1));
      }
    }
    const Scalars halves{
        0, 1, -1, 2, -2, two_to(127), -two_to(127), two_to(128) - 1, 1 - two_to(128)};
    for (const mpz_class& x : halves) {
      for (const mpz_class& y : halves) add(x, y);
    }
    for (int y = -64; y <= 64; ++y) add(0, y);
  }
  return without_repeats(scalars);
}

/// On G2, whose endomorphism multiplies by p. Each row is a polynomial in p that n divides.
std::vector<Scalars> short_basis(const PairingCurve& curve) {
  const mpz_class& z = curve.seed;
  if (curve.is_bls12) return {{z, -1, 0, 0}, {0, z, -1, 0}, {0, 0, z, -1}, {1, 0, -1, z}};
  return {{2 * z + 1, 0, 2 * z, 1},
          {2 * z, z + 1, -z, z},
          {z + 1, z, z, -2 * z},
          {2 * z + 1, -z, -z - 1, -z}};
}

Scalars extreme_quarters(const PairingCurve& curve) {
  const auto joined = [&](const Scalars& parts) {
    const mpz_class& p = curve.field.p;
    return residue(((parts[3] * p + parts[2]) * p + parts[1]) * p + parts[0], curve.n);
  };
  const std::vector<Scalars> basis = short_basis(curve);
  for (const Scalars& row : basis) {
    if (joined(row) != 0) throw std::logic_error("a row is not in the lattice");
  }
  Scalars scalars;
  for (int index = 0; index < 81; ++index) {
    const Scalars signs{index % 3 - 1, index / 3 % 3 - 1, index / 9 % 3 - 1, index / 27 - 1};
    // A corner of the lattice's cell, or the middle of an edge or a face: on it, and just inside.
    Scalars on(4);
    Scalars inside(4);
    for (std::size_t j = 0; j < 4; ++j) {
      for (std::size_t i = 0; i < 4; ++i) on[j] += signs[i] * basis[i][j];
      on[j] /= 2;
      inside[j] = on[j] - on[j] / two_to(58);
    }
    // A public scalar is split unreduced, and the rounding is worst for the largest.
    const mpz_class largest = joined(on) + (two_to(256) - 1 - joined(on)) / curve.n * curve.n;
    scalars.insert(scalars.end(), {joined(on), joined(inside), largest, joined(signs)});
  }
  mpz_class power = 1;
  for (int i = 0; i < 4; ++i, power = power * curve.field.p % curve.n) {
    for (const mpz_class& part : Scalars{2, 15, 16, 17, 32, two_to(62), two_to(63) - 1, two_to(63),
                                         two_to(64) - 1, two_to(64)}) {
      scalars.insert(scalars.end(), {part * power % curve.n, residue(-part * power, curve.n)});
    }
  }
  return without_repeats(scalars);
}

}  // namespace

Scalars boundary_scalars(const Subject& curve) {
  const mpz_class& n = curve.n;
  const mpz_class top = two_to(bit_count(n));
  const mpz_class room = two_to(limb_room(curve));
  return {0,           1,
          -1,          2,
          -2,          6,
          255,         n - 18,
          n - 1,       n,
          -n,          n + 1,
          n + 30,      2 * n,
          8 * n - 1,   8 * n,
          8 * n + 1,   n / 2,
          n / 2 + 1,   top / 2,
          top - 1,     top,
          room - 1,    1 - room,
          room,        room * room * room - 1,
          -two_to(63), two_to(63) - 1};
}

Scalars patterned_scalars(const Subject& curve) {
  Scalars scalars;
  const std::size_t bits = bit_count(curve.n) - 1;
  for (std::size_t width = 2; width <= 8; ++width) {
    const mpz_class ones = (two_to(width * (bits / width + 1)) - 1) / (two_to(width) - 1);
    const mpz_class half = two_to(width - 1);
    for (const mpz_class& digit : Scalars{half - 1, half, half + 1}) {
      scalars.emplace_back(ones * digit % two_to(bits));
    }
  }
  for (const std::size_t edge : {52U, 64U, 104U, 128U, 192U, 208U}) {
    scalars.insert(scalars.end(), {two_to(edge) - 1, two_to(edge), two_to(bits) - two_to(edge)});
  }
  return without_repeats(scalars);
}

Scalars colliding_scalars(const Subject& curve) {
  // If k = rest + d 2^j and rest = d 2^j modulo n, then k = 2 d 2^j, and d 2^j is near 0 or n.
  const mpz_class& n = curve.n;
  Scalars scalars;
  for (std::size_t width = 1; width <= 13; ++width) {
    const mpz_class low = n % two_to(width);
    const mpz_class unit = two_to(bit_count(n) + 1 - width);
    const mpz_class high = n / unit * unit;
    for (const mpz_class& last : Scalars{low, low - two_to(width), high, high + unit}) {
      scalars.insert(scalars.end(), {residue(2 * last, n), residue(-2 * last, n)});
    }
  }
  return without_repeats(scalars);
}

Scalars splitting_scalars(const Subject& curve) {
  if (curve.coordinate_bytes > curve.field_bytes)
    return extreme_quarters(pairing_curve(curve.name));
  return curve.is_pairing_group() || curve.name == "secp256k1" ? extreme_halves(curve) : Scalars{};
}

Bytes point_near(const Subject& curve, mpz_class start, int step) {
  for (;; start += step) {
    const Bytes bytes = curve.is_weierstrass() ? Bytes{2} + to_bytes(start, curve.field_bytes)
                                               : to_bytes(start, 32, ByteOrder::little_endian);
    if (const std::optional<Bytes> point = oracle_of(curve).decode(bytes)) return *point;
  }
}

Bytes ordinary_point(const Subject& curve) {
  return oracle_of(curve).mul_base(Sampler(curve, 1).scalar());
}

std::vector<Bytes> hard_points(const Subject& curve) {
  Oracle& oracle = oracle_of(curve);
  std::vector<Bytes> points{oracle.identity(), oracle.generator(), oracle.mul_base(-1)};
  if (curve.is_pairing_group()) {
    // A cube root of unity keeps y, and p is the eigenvalue on G2.
    const mpz_class root = cube_root_of_unity(curve.n);
    for (const mpz_class& k : Scalars{root, -root * root, curve.p})
      points.push_back(oracle.mul_base(k));
    return points;
  }
  points.push_back(point_near(curve, curve.is_weierstrass() ? 0 : 2, 1));
  points.push_back(point_near(curve, curve.p - 2, -1));
  if (curve.form == CurveForm::edwards) {
    for (const Bytes& small : small_order_points()) {
      points.insert(points.end(), {small, oracle.add(small, ordinary_point(curve))});
    }
  }
  return points;
}

}  // namespace sternmul::test
