// The published vectors of the pairing groups.
#include "check.hpp"
#include "support/vectors/vector_file.hpp"

namespace sternmul::test {
namespace {

std::vector<Bytes> cut_up(const Bytes& bytes, std::size_t size) {
  REQUIRE(bytes.size() % size == 0);
  std::vector<Bytes> pieces;
  for (std::size_t i = 0; i < bytes.size(); i += size) {
    pieces.emplace_back(bytes.data() + i, bytes.data() + i + size);
  }
  return pieces;
}

/// A call of one of Ethereum's precompiled contracts.
struct Precompile {
  Bytes input;
  Bytes output;
  std::string error;
  std::string name;
};

std::vector<Precompile> precompile_calls(const std::string& file, std::size_t count) {
  std::vector<Precompile> calls;
  for (auto [label, value] : vectors::read_fields(file)) {
    std::erase_if(value, [](char c) { return c == '"' || c == ','; });
    if (label == "\"Input\"") calls.emplace_back().input = bytes_from_hex(value);
    if (label == "\"Expected\"") calls.back().output = bytes_from_hex(value);
    if (label == "\"ExpectedError\"") calls.back().error = value;
    if (label == "\"Name\"") calls.back().name = value;
  }
  REQUIRE(calls.size() == count);
  return calls;
}

/// EIP-2537's files for one group. It pads a residue to 64 bytes, and puts c0 first.
class Eip2537 {
 public:
  explicit Eip2537(const Subject& group) : group_(group), degree_(group.coordinate_bytes / 48) {}

  [[nodiscard]] std::vector<Precompile> calls(const std::string& kind, std::size_t count) const {
    return precompile_calls(
        "bls12-381/eip2537/" + kind + "_G" + std::to_string(degree_) + "_bls.json", count);
  }

  [[nodiscard]] std::size_t point_size() const { return 128 * degree_; }

  /// The point at the start of the bytes, in Zcash's form.
  [[nodiscard]] Bytes point(const Bytes& padded) const {
    Bytes bytes;
    for (std::size_t i = 0; i < 2 * degree_; ++i) {
      const std::uint8_t* residue = &padded.at(64 * (i ^ (degree_ - 1)));
      REQUIRE(to_integer({residue, 16}) == 0);
      bytes.insert(bytes.end(), residue + 16, residue + 64);
    }
    if (bytes == Bytes(bytes.size())) bytes[0] = 0x40;
    return bytes;
  }

  [[nodiscard]] Items terms(const Bytes& input) const {
    Items items;
    for (const Bytes& term : cut_up(input, point_size() + 32)) {
      items.push_back({to_integer(ByteSpan{term}.last(32)), point(term)});
      check(group_, {Op::decode}, {{.bytes = items.back().p}}, {{items.back().p}});
    }
    return items;
  }

 private:
  const Subject& group_;
  std::size_t degree_;
};

/// Nine of them, so that a batch fills its lanes.
void check_published_product(const Subject& group, const Item& item, const Bytes& product) {
  for (Route route : routes_of(group, {Op::mul, Op::mul_vartime, Op::mul_each_vartime})) {
    route.width = std::min(route.width, 2);
    const std::size_t count = route.way == Way::single ? 1 : 9;
    check(group, route, Items(count, item), Outcomes(count, {product}));
  }
}

void check_published_sum(const Subject& group, const Items& terms, const Bytes& sum) {
  for (const Op op : {Op::multi_mul, Op::multi_mul_vartime, Op::multi_mul_prepared}) {
    check(group, {op, Way::batch}, terms, {{sum}});
  }
}

void check_published_addition(const Subject& group, const Bytes& p, const Bytes& q,
                              const Bytes& sum) {
  check(group, {Op::add}, {{.p = p, .q = q}}, {{sum}});
  check_published_sum(group, {{1, p}, {1, q}}, sum);
}

std::vector<const Subject*> bls12_381_groups() {
  return curves_named({"BLS12-381-G1", "BLS12-381-G2"});
}

/// Decodes compressed points, which must encode as they came.
Outcomes check_round_trip(const Subject& group, std::span<const std::string> lines) {
  Items items;
  Outcomes published;
  for (const std::string& line : lines) {
    items.push_back({.bytes = bytes_from_hex(line)});
    published.push_back({items.back().bytes});
  }
  Outcomes points = group.run({Op::decode, Way::batch}, items);
  for (std::size_t i = 0; i < items.size(); ++i) items[i].p = points[i].bytes;
  check(group, {.op = Op::encode, .way = Way::batch, .compression = Compression::compressed}, items,
        published);
  return points;
}

}  // namespace

TEST_CASE("EIP-2537's additions, products and sums", "[vectors]") {
  for (const Subject* group : bls12_381_groups()) {
    const Eip2537 eip(*group);
    for (const Precompile& call : eip.calls("add", 9)) {
      INFO(call.name);
      const std::vector<Bytes> both = cut_up(call.input, eip.point_size());
      if (call.name.find("not_in_correct_subgroup") != std::string::npos) {
        check_refused(*group, eip.point(both[0]), Status::not_in_subgroup);
      } else {
        check_published_addition(*group, eip.point(both[0]), eip.point(both[1]),
                                 eip.point(call.output));
      }
    }
    for (const Precompile& call : eip.calls("mul", 11)) {
      INFO(call.name);
      check_published_product(*group, eip.terms(call.input).at(0), eip.point(call.output));
    }
    for (const Precompile& call : eip.calls("multiexp", group->coordinate_bytes == 48 ? 13 : 14)) {
      INFO(call.name);
      check_published_sum(*group, eip.terms(call.input), eip.point(call.output));
    }
  }
}

TEST_CASE("EIP-2537's refusals", "[vectors]") {
  for (const Subject* group : bls12_381_groups()) {
    const Eip2537 eip(*group);
    std::size_t refusals = 0;
    for (const char* kind : {"fail-mul", "fail-msm"}) {
      for (const Precompile& call : eip.calls(kind, 8)) {
        INFO(call.name);
        // These concern the contract's own framing.
        if (call.error.ends_with("length") || call.error.ends_with("topbytes")) continue;
        const Status cause = call.error.ends_with("subgroup") ? Status::not_in_subgroup
                             : call.error.ends_with("curve")  ? Status::not_on_curve
                                                              : Status::coordinate_out_of_range;
        const Bytes both = eip.point(call.input);
        check(*group, {Op::from_coordinates}, {{.bytes = both}},
              {{oracle_of(*group).identity(), cause}});
        check_refused(*group, both, both[0] >> 5 != 0 ? Status::bad_flags : cause);
        ++refusals;
      }
    }
    CHECK(refusals == 8);
  }
}

TEST_CASE("the first thousand multiples of BLS12-381's generators", "[vectors]") {
  for (const Subject* group : bls12_381_groups()) {
    const std::string stem = group->coordinate_bytes == 48 ? "bls12-381/g1_" : "bls12-381/g2_";
    const std::vector<Bytes> whole =
        cut_up(vectors::read_bytes(stem + "uncompressed_valid_test_vectors.dat"),
               2 * group->coordinate_bytes);
    const std::vector<Bytes> halves = cut_up(
        vectors::read_bytes(stem + "compressed_valid_test_vectors.dat"), group->coordinate_bytes);
    REQUIRE((whole.size() == 1000 && halves.size() == 1000));
    Items items;
    Items long_items;
    Outcomes points;
    Outcomes compressed;
    for (std::size_t k = 0; k < 1000; ++k) {
      items.push_back({.k = k, .p = whole[1], .bytes = halves[k]});
      long_items.push_back({.bytes = whole[k]});
      points.push_back({whole[k]});
      compressed.push_back({halves[k]});
    }
    check(*group, {Op::mul_vartime}, items, points);
    for (const Op op : {Op::mul_base, Op::decode}) check(*group, {op, Way::batch}, items, points);
    check(*group, {.op = Op::decode, .compression = Compression::compressed}, long_items,
          compressed);
  }
}

TEST_CASE("BLS12-381's cases of deserialisation", "[vectors]") {
  for (const Subject* group : bls12_381_groups()) {
    const bool is_first = group->coordinate_bytes == 48;
    const std::vector<std::string> files =
        vectors::files_in(std::string("bls12-381/deserialization_G") + (is_first ? "1" : "2"));
    REQUIRE(files.size() == (is_first ? 16 : 18));
    for (const std::string& file : files) {
      INFO(file);
      const std::string line = vectors::read_lines(file).at(0);
      const std::size_t start = line.rfind(' ') + 1;
      std::string hex = line.substr(start, line.rfind('}') - start);
      std::erase(hex, '\'');
      const auto says = [&](const char* words) { return file.find(words) != std::string::npos; };
      if (says("succeeds")) {
        check_round_trip(*group, {&hex, 1});
        check(*group, {Op::decode}, {{.bytes = bytes_from_hex(hex)}});
        continue;
      }
      check_refused(*group, bytes_from_hex(hex),
                    says("_bytes")                     ? Status::bad_length
                    : says("modulus")                  ? Status::coordinate_out_of_range
                    : says("not_in_curve")             ? Status::not_on_curve
                    : says("not_in_G")                 ? Status::not_in_subgroup
                    : !says("false_b_flag")            ? Status::bad_flags
                    : is_first /* x = 0 has order 3 */ ? Status::not_in_subgroup
                                                       : Status::not_on_curve);
    }
  }
}

TEST_CASE("EIP-196's additions and products", "[vectors]") {
  STERNMUL_NEEDS_CURVE(group, "BN254-G1");
  for (Precompile& call : precompile_calls("bn254/bn256Add.json", 16)) {
    INFO(call.name);
    call.input.resize(128);
    const std::vector<Bytes> both = cut_up(call.input, 64);
    check_published_addition(group, both[0], both[1], call.output);
  }
  for (Precompile& call : precompile_calls("bn254/bn256ScalarMul.json", 19)) {
    INFO(call.name);
    call.input.resize(96);
    const Item item{to_integer(ByteSpan{call.input}.last(32)),
                    {call.input.begin(), call.input.begin() + 64}};
    check_published_product(group, item, call.output);
    check_published_sum(group, {item}, call.output);
  }
}

TEST_CASE("a KZG commitment to a blob", "[vectors]") {
  constexpr std::size_t count = 4096;
  const std::vector<std::string> setup = vectors::read_lines("kzg/trusted_setup.txt");
  REQUIRE(setup.size() == 2 + count + 65 + count);
  for (const Subject* second : curves_named({"BLS12-381-G2"})) {
    check_round_trip(*second, std::span{setup}.subspan(2 + count, 65));
  }
  STERNMUL_NEEDS_CURVE(group, "BLS12-381-G1");
  const Outcomes points = check_round_trip(group, std::span{setup}.subspan(2, count));
  vectors::Record file =
      vectors::records_of(vectors::read_fields("kzg/commitment.yaml"), "output").at(0);
  const auto unquoted = [](const std::string& text) {
    return bytes_from_hex(text.substr(3, text.size() - 4));
  };
  Items terms;
  for (const Bytes& scalar : cut_up(unquoted(file["blob"]), 32)) {
    std::size_t reversed = 0;
    for (int bit = 0; bit < 12; ++bit) reversed = 2 * reversed + (terms.size() >> bit) % 2;
    terms.push_back({to_integer(scalar), points[reversed].bytes});
  }
  REQUIRE(terms.size() == count);

  const std::size_t least = group.least_table_bytes(count);
  for (Route route : std::initializer_list<Route>{
           {.op = Op::multi_mul_vartime},
           {.op = Op::multi_mul_vartime, .threads = 3},
           {.op = Op::multi_mul_prepared, .max_table_bytes = least},
           {.op = Op::multi_mul_prepared, .threads = 7, .max_table_bytes = 3 * least},
           {.op = Op::multi_mul_prepared, .threads = 2}}) {
    route.compression = Compression::compressed;
    check(group, route, terms, {{unquoted(file["output"])}});
  }
}

}  // namespace sternmul::test
