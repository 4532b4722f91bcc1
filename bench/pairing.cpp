// The pairing groups. Debian has no library for them, so the baseline of every item is one product
// with affine output on that curve's G1, by OpenSSL's generic code.
#include <sternmul/recoding/chain_search.hpp>

#include "curves/inputs.hpp"
#include "harness.hpp"

namespace sternmul::bench {
namespace {

template <PairingGroup C>
auto first_group() {
  if constexpr (C::degree == 1) {
    return C{};
  } else {
    return typename C::G1{};
  }
}

Bytes big_endian(std::span<const Limb> limbs) {
  Bytes bytes(limbs.size_bytes());
  detail::store_limbs(limbs, ByteOrder::big_endian, bytes);
  return bytes;
}

template <PairingGroup C>
Bytes in_sec1(const Point<C>& point) {
  return joined(Bytes{4}, joined(point.x(), point.y()));
}

template <PairingGroup C>
std::unique_ptr<Peer> generic_openssl(std::span<const Sample> samples) {
  return openssl_peer(ExplicitCurve{big_endian(C::p), big_endian(C::b), big_endian(C::n),
                                    in_sec1(Point<C>::generator())},
                      samples);
}

/// Point i is logs[i] times the generator, so a sum of products is one more multiple of that.
template <PairingGroup C>
struct Terms {
  using Residue = PublicResidue<C>;

  explicit Terms(std::size_t count) : logs(count), scalars(count), points(count) {
    const auto draw = [] { return Residue::reduce(seeded_bytes(order_bytes<C> + 8)); };
    std::ranges::generate(logs, draw);
    std::ranges::generate(scalars, draw);
    // Past a first stretch, small multiples of its points are as good, and quicker to make.
    const std::size_t stretch = std::min(count, 64 * pool_size);
    batch_mul_base_vartime<C>(std::span(logs).first(stretch), std::span(points).first(stretch));
    const PublicScalar<C> step(3);
    for (std::size_t i = stretch; i < count; i += stretch) {
      batch_mul_vartime<C>(step, std::span(points).subspan(i - stretch, stretch),
                           std::span(points).subspan(i, stretch));
    }
    for (std::size_t i = stretch; i < count; ++i)
      logs[i] = Residue(logs[i - stretch]) * Residue(step);
  }

  /// Whether that is the sum of these terms: on G1 by OpenSSL, and on G2 by our `mul_base`.
  [[nodiscard]] bool sum_to(const Point<C>& sum, std::size_t first, std::size_t count) const {
    Residue log;
    for (std::size_t i = first; i < first + count; ++i)
      log += Residue(logs[i]) * Residue(scalars[i]);
    if constexpr (C::degree == 1) {
      Sample sample;
      sample.key = copy_of(log.encode());
      sample.point = in_sec1(Point<C>::generator());
      return generic_openssl<C>({&sample, 1})->mul(0) == joined(sum.x(), sum.y());
    }
    return sum == mul_base_vartime<C>(log);
  }

  [[nodiscard]] Point<C> sum(Threads threads = {}) const {
    return multi_mul_vartime<C>(scalars, points, threads);
  }

  /// The contest for sums of all terms.
  [[nodiscard]] Contest summed_by(const std::function<Point<C>()>& call,
                                  const Side& peer = {}) const {
    return {.agree = [this, call] { return sum_to(call(), 0, points.size()); },
            .ours = {[call](std::size_t) { keep(call()); }, points.size()},
            .peer = peer};
  }

  std::vector<PublicScalar<C>> logs, scalars;
  std::vector<Point<C>> points;
};

template <PairingGroup C>
Side baseline() {
  using G1 = decltype(first_group<C>());
  const Terms<G1> terms(pool_size);
  std::vector<Sample> samples(pool_size);
  for (std::size_t i = 0; i < pool_size; ++i) {
    samples[i].key = copy_of(PublicResidue<G1>(terms.scalars[i]).encode());
    samples[i].point = in_sec1(terms.points[i]);
  }
  const std::shared_ptr<Peer> peer = generic_openssl<G1>(samples);
  return {[peer](std::size_t call) { peer->mul(call % pool_size); }};
}

template <PairingGroup C>
void add_group_row(const std::string& name, std::function<Timing()> run) {
  add_row(std::string(curve_name<C>) + "/" + name, "OpenSSL on G1", std::move(run));
}

/// The pool of terms in every form that a call takes, and room for its results.
template <PairingGroup C>
struct Items : Terms<C> {
  Items() : Terms<C>(pool_size), encoded(pool_size), results(pool_size), statuses(pool_size) {
    batch_encode<C>(this->points, encoded, Compression::compressed);
    for (std::size_t i = 0; i < pool_size; ++i) {
      secrets.push_back(SecretScalar<C>::from_bytes(PublicResidue<C>(this->scalars[i]).encode()));
      encodings.push_back(encoded[i].bytes());
    }
  }

  [[nodiscard]] bool has_products() const {
    for (std::size_t i = 0; i < pool_size; i += 15) {
      if (!this->sum_to(results[i], i, 1)) return false;
    }
    return true;
  }

  [[nodiscard]] bool has_points() const { return results == this->points; }

  std::vector<SecretScalar<C>> secrets;
  std::vector<EncodedPoint<C>> encoded;
  std::vector<ByteSpan> encodings;
  std::vector<Point<C>> results;
  std::vector<Status> statuses;
};

/// `call(items, i)` fills `count` results from item i on, which `check` then confirms.
template <PairingGroup C>
void add_item_row(const std::string& name, std::size_t count, bool (Items<C>::*check)() const,
                  void (*call)(Items<C>&, std::size_t)) {
  add_group_row<C>(name, [=] {
    Items<C> items;
    const auto agree = [&] {
      for (std::size_t i = 0; i < pool_size; i += count) call(items, i);
      return (items.*check)();
    };
    return measure({agree,
                    {[&](std::size_t i) { call(items, i * count % pool_size); }, count},
                    baseline<C>()});
  });
}

template <PairingGroup C>
void add_sum_row(std::size_t count) {
  add_group_row<C>("msm_" + std::to_string(count), [=] {
    const Terms<C> terms(count);
    return measure(terms.summed_by([&] { return terms.sum(); }, baseline<C>()));
  });
}

template <PairingGroup C>
void add_group_rows() {
  using In = Items<C>;
  add_item_row<C>("mul", 1, &In::has_products,
                  [](In& in, std::size_t i) { in.results[i] = mul(in.secrets[i], in.points[i]); });
  add_item_row<C>("mul_vartime", 1, &In::has_products, [](In& in, std::size_t i) {
    in.results[i] = mul_vartime(in.scalars[i], in.points[i]);
  });
  add_item_row<C>("batch_mul", pool_size, &In::has_products,
                  [](In& in, std::size_t) { batch_mul<C>(in.secrets, in.points, in.results); });
  add_item_row<C>("batch_decode", pool_size, &In::has_points, [](In& in, std::size_t) {
    batch_decode<C>(in.encodings, in.results, in.statuses);
  });
  add_sum_row<C>(4096);
  if (C::degree == 1) add_sum_row<C>(65536);
}

using Bls = Bls12381G1;

void add_prepared_row() {
  add_group_row<Bls>("msm_4096_prepared", [] {
    const Terms<Bls> terms(4096);
    const PreparedBases<Bls> bases(terms.points);
    return measure(terms.summed_by([&] { return multi_mul_vartime<Bls>(terms.scalars, bases); },
                                   baseline<Bls>()));
  });
}

/// On the wall clock, with the memory that a sum takes beyond its scalars and points.
template <PairingGroup C>
void add_large_row(std::size_t bits, std::size_t threads) {
  const std::string name = "large/" + std::string(curve_name<C>) + "/2^" + std::to_string(bits) +
                           (threads == 1 ? "/one_thread" : "/two_threads");
  add_row(name, "", [=] {
    const Terms<C> terms(std::size_t{1} << bits);
    Contest contest = terms.summed_by([&] { return terms.sum(Threads{threads}); });
    contest.clock = Clock::wall;
    Timing timing = measure(contest);
    timing.bytes = peak_bytes_of([&] { contest.ours.call(0); });
    return timing;
  });
}

/// Scalars as a proof's witness has them. `reshape(i, scalars)` gives scalar i from random ones.
void add_witness_row(const std::string& name,
                     PublicScalar<Bls> (*reshape)(std::size_t,
                                                  std::span<const PublicScalar<Bls>>)) {
  add_row("witness/BLS12-381-G1/" + name, "our own, with random scalars", [=] {
    const Terms<Bls> random(16 * pool_size);
    Terms<Bls> shaped = random;
    for (std::size_t i = 0; i < shaped.scalars.size(); ++i)
      shaped.scalars[i] = reshape(i, random.scalars);
    return measure(
        shaped.summed_by([&] { return shaped.sum(); },
                         {[&](std::size_t) { keep(random.sum()); }, random.points.size()}));
  });
}

/// The best chain that the search finds for n, run twice over if it is to give n^2.
AdditionChain chain_for(const mpz_class& n, bool squares) {
  const AdditionChain once = find_chain(n, {.costs = {7, 16}, .effort = 1});
  std::vector<ChainStep> steps(once.steps().begin(), once.steps().end());
  const auto shift = static_cast<std::uint32_t>(steps.size());
  for (const ChainStep& step : squares ? once.steps() : std::span<const ChainStep>()) {
    const bool doubles = step.operation == ChainOperation::twice;
    steps.push_back({step.operation, step.first + shift, step.second + (doubles ? 0 : shift)});
  }
  return AdditionChain(steps);
}

/// G1's subgroup check multiplies by the square of the seed. The rival chain is another way there.
void add_seed_row(const std::string& name, const std::string& rival, const char* hex,
                  bool squares) {
  add_row("seed/BLS12-381-G1/" + name, rival, [=] {
    Items<Bls> in;
    const mpz_class seed(Bls::seed.magnitude[0]);
    const AdditionChain own = chain_for(seed, true);
    const AdditionChain other = chain_for(mpz_class(hex, 16), squares);
    const auto run = [&](const AdditionChain& chain) {
      return Side{[&](std::size_t) { batch_run_chain_vartime<Bls>(chain, in.points, in.results); },
                  pool_size};
    };
    const auto agree = [&] {
      const PublicResidue<Bls> z(Bls::seed.magnitude[0]);
      std::ranges::fill(in.scalars, z * z);
      run(own).call(0);
      return in.has_products();
    };
    return measure({agree, run(own), run(other)});
  });
}

const Rows pairing_rows([] {
  for_each_pairing_group([]<PairingGroup C>(C) { add_group_rows<C>(); });
  add_prepared_row();
  for (const std::size_t bits : {16U, 20U}) {
    for (const std::size_t threads : {1U, 2U}) add_large_row<Bls>(bits, threads);
  }

  using Scalars = std::span<const PublicScalar<Bls>>;
  add_witness_row("64_bits",
                  [](std::size_t i, Scalars k) { return PublicScalar<Bls>(k[i].magnitude[0]); });
  add_witness_row("nine_in_ten_0_or_1", [](std::size_t i, Scalars k) {
    return i % 10 == 0 ? k[i] : PublicScalar<Bls>(k[i].magnitude[0] % 2);
  });
  add_witness_row("all_equal", [](std::size_t, Scalars k) { return k[0]; });

  // The leading 64 bits of pi stand for a seed that nobody chose.
  add_seed_row("beside_dense_seed", "the same for a dense seed", "c90fdaa22168c234", true);
  add_seed_row("beside_order", "multiplying by the order",
               "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001", false);
});

}  // namespace
}  // namespace sternmul::bench
