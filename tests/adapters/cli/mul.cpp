#include "mul/batcher.hpp"
#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

namespace {

// SP 800-186, RFC 8032 and RFC 9496 give these.
const std::string p256_x = "6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296";
const std::string p256_y = "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5";
const std::string p256_generator = "04" + p256_x + p256_y;
const std::string p256_order = "0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551";
const std::string edwards_generator = "58" + std::string(62, '6');
const std::string edwards_order_four = std::string(64, '0');
const std::string ristretto_twice =
    "6a493210f7499cd17fecb510ae0cea23a110e8d5b901f8acadd3095c73a3b919";

const std::string first_field = " --csv | tail -n +2 | cut -d, -f1";

std::string product_of(const std::string& arguments) {
  std::string line = output_of("sternmul mul " + arguments + first_field);
  if (!line.empty()) line.pop_back();
  return line;
}

}  // namespace

TEST_CASE("mul gives published points on every route") {
  const std::string route = GENERATE("", " --secret", " --form regular");
  CAPTURE(route);
  CHECK(product_of("--curve p-256 --scalar 1" + route) == p256_generator);
  CHECK(product_of("--curve PRIME256V1 --scalar 1-5*" + p256_order + route) == p256_generator);
  CHECK(product_of("--curve P-256 --scalar -1 --point 02" + p256_x + route) == p256_generator);
  CHECK(product_of("--curve secp256r1 --scalar " + p256_order + route) == "00");
  CHECK(product_of("--curve P-256 --scalar 5 --point 00" + route) == "00");
  CHECK(product_of("--curve Edwards25519 --scalar 1" + route) == edwards_generator);
  CHECK(product_of("--curve edwards25519 --scalar -3 --point " + edwards_order_four + route) ==
        edwards_order_four);
  CHECK(product_of("--curve ristretto255 --scalar 2" + route) == ristretto_twice);
}

TEST_CASE("mul agrees with its peer on every curve and route") {
  const std::string curve =
      GENERATE("P-256", "P-384", "P-521", "secp256k1", "brainpoolP256r1", "brainpoolP384r1",
               "brainpoolP512r1", "edwards25519", "ristretto255", "BLS12-381-G1", "BN254-G1",
               "p-224", "SECT163K1");
  const std::string routes = curve == "p-224" || curve == "SECT163K1" ? "" : "--secret";
  const Ran ran = shell("mul='sternmul mul --curve " + curve + R"( --compare --csv'
    point=$($mul --scalar 7^99 | tail -n 1 | cut -d, -f1)
    { echo scalar,point; for k in 0 1 -1 6 2^256-1 3^161 -3^400; do echo $k,; echo $k,$point; done; } > f
    for route in '' '--form shortest' '--form wnaf --width 8' )" +
                        routes + R"(; do
      $mul --input f $route > /dev/null || exit
    done)");
  CAPTURE(curve, ran.err);
  CHECK(ran.status == 0);
  CHECK(contains(ran.err, "14 points agree with"));
}

TEST_CASE("mul compares Edwards points outside the subgroup too") {
  // A point whose y is 3 has an order that is a multiple of both 2 and n.
  const std::string mixed = "03" + std::string(62, '0');
  for (const char* route : {"", " --secret"}) {
    const Ran ran =
        shell("sternmul mul --curve edwards25519 --compare --input - --point " + mixed + route,
              "-1\n2^252+27742317777372353535851937790883648493\n-3^200\n3^201\n");
    CAPTURE(ran.err);
    CHECK(contains(ran.err, "4 points agree with libsodium"));
    CHECK(!contains(ran.out, "01" + std::string(62, '0')));
  }
}

TEST_CASE("mul counts the operations of a public chain, and of no secret one") {
  const auto counts = [](const std::string& arguments) {
    return output_of("sternmul mul --curve P-256 --csv " + arguments + " | cut -s -d, -f2-");
  };
  CHECK(counts("--scalar 255 --form binary") == "doublings,additions\n7,7\n");
  CHECK(counts("--scalar 255 --form naf") == "doublings,additions\n8,1\n");
  CHECK(counts("--scalar 3 --form shortest") == "doublings,additions\n1,1\n");
  CHECK(counts("--scalar 2^255-19") == "doublings,additions\n255,3\n");
  CHECK(output_of("sternmul mul --curve P-256 --scalar 0 --secret --json") ==
        "{\"point\":\"00\"}\n");
}

TEST_CASE("without --form, mul prints what the cheapest form counts as it runs") {
  const std::string curve = GENERATE("P-256", "secp112r1");
  const std::string script = "mul='sternmul mul --json --input f --curve " + curve + R"('
    { seq -3 70; for e in 9 20 40 80 161 330; do echo 3^$e; echo -7^$e; done; } > f
    $mul > default; $mul --form shortest > 2
    for w in 3 4 5 6; do $mul --form wnaf --width $w > $w; done
    python3 -c 'if True:
      from json import loads
      cost = lambda row: loads(row)["doublings"] + loads(row)["additions"]
      for rows in zip(*map(open, "23456")): print(min(rows, key=cost), end="")
    ' | diff - default && wc -l < default)";
  CHECK(output_of(script) == "86\n");
}

TEST_CASE("mul notes the rows that fall back on the generator") {
  const auto notes = [](const std::string& file) {
    return shell("sternmul mul --curve P-256 --input -", file).err;
  };
  CHECK(contains(notes("k,point\n1,00\n2,\n"), "line 3: rows without a point"));
  CHECK(contains(notes("{\"k\":1,\"point\":\"00\"}\n{\"k\":2}\n"), "line 2: rows without a point"));
  CHECK(notes("k,note\n1,a\n").empty());
}

TEST_CASE("mul keeps the order of its rows across batches and threads") {
  CHECK(output_of(
            "mul='sternmul mul --curve secp256k1 --input - --csv';"
            "seq 3300 | $mul --threads 3 > many; seq 3300 | $mul --threads 1 | cmp - many &&"
            "seq 3299 3300 | $mul | tail -n 2 | cmp - <(tail -n 2 many) && sort -u many | wc -l") ==
        "3301\n");
}

TEST_CASE("mul multiplies a file of points by one scalar") {
  const std::string mul = "sternmul mul --curve p256 ";
  const std::string twice = product_of("--curve P-256 --scalar 2");
  const std::string xy = "0x" + p256_x + ",0x" + p256_y;
  const std::vector<std::string> files{
      p256_generator + "\n# compressed\n03" + p256_x, "Keys\npoint\n(" + xy + ")\n\"" + xy + "\"\n",
      "y;id;X\n" + p256_y + ";1;" + p256_x + "\n0x" + p256_y + ";2;0x" + p256_x,
      R"({"point":")" + p256_generator + "\"}\n{\"x\":\"" + p256_x + R"(","y":")" + p256_y + "\"}"};
  const std::string products = twice + '\n' + twice + '\n';
  for (const std::string& file : files) {
    CAPTURE(file);
    CHECK(output_of(mul + "--scalar 2 --secret --input -", file) == products);
  }
  CHECK(output_of("seq 0 99 | " + mul + "--input - | " + mul + "--scalar -7 --input - --compare" +
                  first_field) == output_of("seq 0 -7 -693 | " + mul + "--input -" + first_field));
  CHECK(contains(shell(mul + "--scalar 2 --input -", "k,point\n3,00\n").err,
                 "--scalar is used for every row"));
  check_refused(mul + "--scalar 2 --input -", "line 3: the point is missing",
                "id,point\n1,00\n2,\n");
  check_refused(mul + "--scalar 2 --input -", "line 2: the point is refused", "00\n1,2\n");
  check_refused(mul + "--scalar 2 --input -", "a header with point, or x and y", "k\n5\n");
  check_refused(mul + "--scalar 2 --input - --point 00", "the file gives the points");
}

TEST_CASE("mul takes a point's coordinates") {
  const std::string decimal =
      mpz_class(p256_x, 16).get_str() + ", " + mpz_class(p256_y, 16).get_str();
  const std::string p256 = "--curve P-256 --scalar 1 --point ";
  CHECK(product_of(p256 + p256_x + ',' + p256_y) == p256_generator);
  CHECK(product_of(p256 + "'(" + decimal + ")'") == p256_generator);
  // RFC 8032 gives the generator, and SEC 2 that of a curve that only OpenSSL has.
  const std::string x =
      "15112221349535400772501151409588531511454012693041857206046113283949847762202";
  const std::string y =
      ",46316835694926478169428394003475163141307993866256225615783033603165251855960";
  const std::string edwards = "--curve edwards25519 --scalar ";
  CHECK(product_of(edwards + "1 --point " + x + y) == edwards_generator);
  CHECK(product_of(edwards + "-1 --point 2^255-19-" + x + y) == edwards_generator);
  CHECK(product_of("--curve secp112r1 --scalar 1 --point "
                   "9487239995a5ee76b55f9c2f098,a89ce5af8724c0a23e0e0ff77500") ==
        "0409487239995a5ee76b55f9c2f098a89ce5af8724c0a23e0e0ff77500");
  check_refused("sternmul mul " + edwards + "1 --point 2+" + x + y, "not on the curve");
  const std::string mul = "sternmul mul --scalar 1 --curve ";
  check_refused(mul + "P-256 --point 1,2", "not on the curve");
  check_refused(mul + "P-256 --point 2^256,2", "not below the field's prime");
  check_refused(mul + "P-256 --point 1,-2", "negative");
  check_refused(mul + "P-256 --point 1,2,3", "one comma");
  check_refused(mul + "ristretto255 --point 0,1", "not x,y");
}

TEST_CASE("mul reads a public key's file, and agrees with openssl on the shared secret") {
  const Ran ran = shell(R"(set -e
    for key in ours theirs; do openssl genpkey -algorithm EC -pkeyopt group:P-384 -out $key; done
    openssl pkey -in theirs -pubout -out a.pem
    openssl pkey -in theirs -pubout -outform DER -ec_conv_form compressed -out b,der
    openssl req -x509 -key theirs -subj /CN=x | sed 's/$/\r/' | iconv -t UTF-16 > c.crt
    secret=$(openssl pkeyutl -derive -inkey ours -peerkey a.pem | od -An -v -tx1 | tr -d ' \n')
    openssl pkey -in ours -noout -text | sed '1,/^priv:/d; /^pub:/,$d' > scalar
    for file in a.pem b,der c.crt; do
      sternmul mul --curve p384 --secret --hex --input scalar --point $file | grep -c ^04$secret
    done
    openssl genpkey -algorithm ED25519 | openssl pkey -pubout -outform DER -out ed.der
    sternmul mul --curve Ed25519 --scalar 1 --secret --point ed.der |
      grep -cx $(tail -c 32 ed.der | od -An -v -tx1 | tr -d ' \n')
    head -c 40 b,der > cut.der
    for file in a.pem ed.der ours cut.der none.pem; do
      sternmul mul --curve brainpoolP384r1 --scalar 1 --point $file || echo $?
    done)");
  CAPTURE(ran.err);
  CHECK(ran.out == "1\n1\n1\n1\n2\n2\n2\n2\n2\n");
  for (const char* cause :
       {"for P-384, not brainpoolP384r1", "for edwards25519, not", "holds a private key",
        "no valid public key", "no file has that name"}) {
    CHECK(contains(ran.err, cause));
  }
}

TEST_CASE("mul refuses bad input with its cause") {
  const std::string mul = "sternmul mul --curve P-256 ";
  check_refused("sternmul mul --scalar 1", "--curve");
  check_refused("sternmul mul --curve P-257 --scalar 1", "unknown curve 'P-257'");
  check_refused("sternmul mul --curve P-224 --scalar 1 --secret", "only for public scalars");
  check_refused(mul, "--scalar K or --input FILE");
  check_refused(mul + "--scalar 1 --secret --form naf", "cannot be used together");
  check_refused(mul + "--scalar 1 --point 04" + p256_x + p256_x, "not on the curve");
  check_refused(mul + "--scalar 1 --point 04" + p256_x, "length");
  check_refused(mul + "--scalar 1 --point 0", "odd number");
  check_refused(mul + "--scalar 1 --point ''", "no hex digits");
  check_refused(mul + "--input - --point zz", "not pairs of hex digits");
  check_refused(mul + "--input -", "seems to hold points", "k,Point (hex)\n1,00\n");
  check_refused("sternmul mul --curve P-224 --scalar 1 --point 04" + std::string(112, '1'),
                "not on the curve");
}

TEST_CASE("mul stops at the first bad row, after the rows before it") {
  const Ran ran = shell("sternmul mul --curve P-256 --compare --input -" + first_field,
                        "k;point\n0;00\n1;04" + p256_y + p256_y + "\n0;00\nz;00\n");
  CHECK(ran.status == 2);
  CHECK(ran.out == "00\n");
  CHECK(contains(ran.err, "line 3: the point is refused: the point is not on the curve"));
}

TEST_CASE("no message shows a secret") {
  for (const char* rest :
       {"--scalar c0ffee", "--scalar 1 c0ffee", "--scalar 1 --point c0ffeez",
        "--input <(echo c0ffee)", "--input <(echo k,point; echo 1,c0ffee)",
        "--input <(echo '{\"k\":c0ffee')", "--input <(echo k,x; echo c0ffee,1)"}) {
    const Ran ran = shell(std::string("sternmul mul --curve P-256 --secret ") + rest);
    CAPTURE(rest, ran.err);
    CHECK(ran.status == 2);
    CHECK(!contains(ran.err, "ffee"));
  }
}

TEST_CASE("a disagreement is a failure, and its product is not reported") {
  using namespace sternmul::cli;
  const Multiplier parity = [](std::span<const Task> tasks, std::span<Product> products) {
    for (std::size_t i = 0; i < tasks.size(); ++i) products[i].point = {tasks[i].scalar % 2 == 1};
  };
  const Multiplier zero = [](std::span<const Task>, std::span<Product> products) {
    for (Product& product : products) product.point = {0};
  };
  std::size_t reported = 0;
  Batcher batcher(
      {.multiply = parity, .peer = zero, .peer_name = "zero"}, [&](const Product&) { ++reported; },
      [](std::size_t line) { return std::to_string(line); });
  for (const unsigned k : {2U, 5U, 4U}) batcher.add({k, {}}, k);
  CHECK_THROWS_WITH(batcher.drain(),
                    "5 has a product on which sternmul and zero disagree: 01 against 00");
  CHECK(reported == 1);
}

TEST_CASE("select feeds mul through a pipe") {
  CHECK(contains(shell("sternmul select --bits 256 --weight 20 --sample 9 |"
                       "sternmul mul --curve P-256 --input - --compare")
                     .err,
                 "9 points agree with OpenSSL"));
}
