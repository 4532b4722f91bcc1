// Ordinary input that has two readings. It is read as meant, refused, or read with a note.
#include "input/expression.hpp"
#include "input/text.hpp"
#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

namespace {

/// Checks the integers that `sternmul info ARGUMENTS` reads, and its note: none if `note` is empty.
void check_read(const std::string& arguments, const std::string& input, const std::string& integers,
                const std::string& note = "") {
  const std::string column = " | tail -n +2 | cut -d, -f1";
  const Ran ran = shell("sternmul info --csv " + arguments + column, input);
  CAPTURE(arguments, input, ran.err);
  CHECK(ran.status == 0);
  std::string expected;
  for (const std::string_view integer : sternmul::cli::split(integers, ',')) {
    expected += sternmul::cli::parse_integer(integer).get_str() + '\n';
  }
  CHECK(ran.out == expected);
  CHECK((note.empty() ? ran.err.empty() : contains(ran.err, note)));
}

/// As an argument, as a line, as a cell and in JSON.
void check_read_anywhere(const std::string& options, const std::string& text,
                         const std::string& integer, const std::string& note = "") {
  check_read(options + " -- '" + text + "'", "", integer, note);
  for (const std::string& file : {text, "id,k\n1," + text, R"({"k":")" + text + "\"}"}) {
    check_read(options + " --input -", file, integer, note);
  }
}

const std::string hex_file = "--hex --input -";
const std::string wrapped_prime =
    "FFFFFFFF 00000001 00000000 00000000\n00000000 FFFFFFFF FFFFFFFF FFFFFFFF\n";
const std::string p256_prime = "2^256 - 2^224 + 2^192 + 2^96 - 1";

}  // namespace

TEST_CASE("hyphens part bytes of hex, and are minus signs only with a note") {
  check_read_anywhere("--hex", "AB-CD-EF", "0xabcdef");
  check_read("--hex ab-cd 01-02-03 -0a-0b '00 01-02 03' 0xAB-CD-EF", "",
             "0xabcd, 0x10203, -0xa0b, 0x10203, 0xabcdef");
  check_read("--hex 123e4567-e89b-12d3-a456-426614174000", "",
             "0x123e4567e89b12d3a456426614174000");
  check_read_anywhere("--hex", "ff-1", "254", "read as a minus sign");
  check_read("--hex 'AB - CD - EF'", "", "-273", "read as a minus sign");
  check_read("0xAB-0xCD-0xEF", "", "-273", "read as minus signs");
  check_read("--hex 0xff-0x01", "", "254");
  check_refused("sternmul info --hex ABCD-EF01", "could be a minus sign");
  check_refused("sternmul info --hex AB-CD-E", "could be a minus sign");
  const std::string mul = "sternmul mul --curve P-256 --secret ";
  const std::string product = output_of(mul + "--scalar 11259375");
  CHECK(output_of(mul + "--hex --scalar AB-CD-EF") == product);
  CHECK(output_of(mul + hex_file, "AB-CD-EF\n") == product);
  CHECK(!contains(shell(mul + "--hex --scalar c0ffee-1").err, "ffee"));
}

TEST_CASE("a CSD string is not a sum of zeros") {
  check_read_anywhere("", "+00-00", "28");
  check_read("-- -00+00 00+0-0 '+ 00 -' +00\u221200", "", "-28, 6, 7, 28");
  check_read("--hex +00-00 00-00", "", "28, 0");
  check_read("+0-0", "", "6", "read as a CSD string");
  check_read_anywhere("", "+000", "0", "read as 0");
  check_read("0-0", "", "0", "read as 0");
  check_read("100-100", "", "0", "read as a subtraction");
  check_read("1000-1 0 00", "", "999, 0, 0");
}

TEST_CASE("a column named k or n is not taken in silence beside a likelier one") {
  const std::string curves = "curve,k,seed\nBLS12-381,12,-0xd201000000010000\n";
  for (const std::string& file :
       {curves, std::string("Curve;n;Seed (hex)\nBN;97;1\n"),
        std::string("family\tk\tu\nBN\t12\t1\n"), std::string(R"({"k":12,"seed":"1"})")}) {
    check_refused("sternmul info --input -", "choose one with --column", file);
  }
  check_read("--input - --column Seed", curves, "-0xd201000000010000");
  check_read("--input - --column k", curves, "12");
  check_read("--input - --column seed", R"({"k":12,"seed":"5"})", "5");
  check_read("--input - --column seed", "#,k,seed\n1,12,5\n", "5");
  check_read("--input -", "n,private key\n1,77\n", "1", "n is read, not 'private key'");
  check_read("--input -", "k,Parameter\n12,2^62+1\n", "12", "k is read, not 'Parameter'");
  check_read("--input -", "scalar,k,seed\n5,12,7\n", "5");
  check_refused("sternmul info --input - --column sed", "no column is named 'sed'", curves);
  check_refused("sternmul info --input - --column seed", "no column is named", "1\n2\n");
  check_refused("sternmul info --input - --column 'a\033z'", R"(two columns are named 'a\x1bz')",
                "a\033z,a\033z\n1,2\n");
  check_refused("sternmul info 1 --column seed", "--column needs --input");
}

TEST_CASE("--mod does not take its parts the wrong way round in silence") {
  const std::string select = "sternmul select --bits 4 --count --mod ";
  check_refused(select + "2^32:1", "write the residue first, as '1:2^32'");
  CHECK(output_of(select + "4:3") == "2\n");
  CHECK(contains(shell(select + "4:3").err, "the residue is above the modulus"));
  CHECK(shell(select + "3:4 --mod -1:2 --mod 0:1").err.empty());
}

TEST_CASE("grouped hex that is wrapped is one integer") {
  check_read(hex_file, wrapped_prime, p256_prime, "line 2: lines of grouped hex are read as one");
  check_read(hex_file, wrapped_prime + "\n" + wrapped_prime, p256_prime + "," + p256_prime, "one");
  const std::string three = "FFFFFFFF FFFFFFFF FFFFFFFF ";
  const std::string six = three + three;
  check_read(hex_file, "  01FF " + six + "\r\n" + six + "\r\n" + three + "FFFFFFFF", "2^521 - 1",
             "one");
  check_read(hex_file, six + "\nFFFFFFFF\n" + six + "\nFFFFFFFF\n", "2^224 - 1, 2^224 - 1", "one");
  check_read(hex_file, six + three + "\n" + three, "2^384 - 1", "one");
  check_read("--hex '" + wrapped_prime + "'", "", p256_prime);
}

TEST_CASE("lines that may be one wrapped integer get a note") {
  const std::string doubt = "line 2: each line is read as an integer of its own";
  const std::string whole =
      "FFFFFFFF 00000001 00000000 00000000 00000000 FFFFFFFF FFFFFFFF FFFFFFFF\n";
  check_read(hex_file, whole + whole, p256_prime + "," + p256_prime, doubt);
  check_read(hex_file, "0000 FFFF\n0001 0000\n", "65535, 65536", doubt);
  check_read(hex_file, std::string(60, 'f') + "\nffff\n", "2^240 - 1, 65535", doubt);
  check_read("--input -", "1" + std::string(40, '0') + "\n  77\n", "10^40, 77", doubt);
  check_read(hex_file, std::string(64, 'f') + "\nff\n", "2^256 - 1, 255");
  check_read("--hex FFFFFFFF 00000001", "", "2^32 - 1, 1", "put quotes around");
  check_read("2^255 -19", "", "2^255, -19", "put quotes around");
}

TEST_CASE("limbs are not taken for integers in silence") {
  const Ran limbs = shell("sternmul info --input -", "0xffffffffffffffff,\n0x00000000ffffffff,\n");
  CHECK(limbs.status == 2);
  CHECK(limbs.out.empty());
  CHECK(contains(limbs.err, "line 2: these look like the 64-bit limbs"));
  check_refused("sternmul info " + hex_file, "limbs",
                "ffffffffffffffff, # low\n00000000ffffffff\n");
  check_read("--input -", "4332616871279656263,\n1,\n", "4332616871279656263, 1", "not as a limb");
  check_read("--input -", "0xffffffff,\n0x1,\n", "2^32 - 1, 1", "not as a limb");
  check_read("--input -", "45,\n7,\n2^70,\n", "45, 7, 2^70");
}

TEST_CASE("a sum goes on over indented lines") {
  check_read("--input -", "2^256 - 2^224 # P-256\n\t+ 2^192 + 2^96\n  \u2212 1\n7\n",
             p256_prime + ", 7");
  check_read("--input -", "n\n  2^255\n  - 19\n", "2^255 - 19");
  check_read("--input -", "2^255\n    -19\n", "2^255 - 19", "goes on with the sum above");
  check_read("--input -", "2^255\n  -19\n", "2^255, -19", "an integer of its own");
  check_read("--input -", "2^255\n- 19\n", "2^255, -19", "line 2: the sign is read as");
  check_read("--input -", "1000\n  -7\n  +5\n-2^9\n", "1000, -7, 5, -512");
  check_read("--input -", "  2^9\n  -2^8\n", "512, -256");
  check_refused(
      "coproc sternmul info --input - --json; id=$COPROC_PID; input=${COPROC[1]};"
      "echo 2^255 >&$input;"
      "read -r -t 20 <&${COPROC[0]}; echo '  - 19' >&$input;"
      "exec {input}>&-; wait $id",
      "line 2: this goes on with the line above");
}

TEST_CASE("a damaged line does not hide the row before it") {
  const Ran ran = shell("printf '5\\n6\\0\\n' | sternmul info --input - --csv | cut -d, -f1");
  CHECK(ran.status == 2);
  CHECK(ran.out == "n\n5\n");
}

TEST_CASE("libsodium's scalars are read under --little-endian, and get a note without it") {
  // RFC 9496 gives 15 times the generator.
  const std::string product = "e0c418f7c8d9c4cdd7395b93ea124f3ad99021bb681dfc3302a9d99a2e53e64e\n";
  const std::string fifteen = "0f" + std::string(62, '0');
  const std::string mul = "sternmul mul --curve ristretto255 --secret ";
  for (const std::string& source : {"--scalar " + fifteen, std::string("--input -")}) {
    const Ran ran = shell(mul + "--hex --little-endian " += source, fifteen);
    CHECK(ran.out == product);
    CHECK(ran.err.empty());
    for (const std::string curve : {"ristretto255", "edwards25519", "P-256"}) {
      const Ran plain = shell("sternmul mul --hex --curve " + curve + " " += source, fifteen);
      CHECK(contains(plain.err, "add --little-endian") == (curve != "P-256"));
    }
  }
  CHECK(shell(mul + "--hex --scalar 0x" + fifteen).err.empty());
  check_read("--little-endian 0102 01:00:ff", "", "0x201, 0xff0001");
  check_refused("sternmul info --little-endian 102", "odd number");
  check_refused("sternmul info --little-endian -- -01", "must be bytes in hex");
}

TEST_CASE("the spellings of source code are read anywhere, and their traps get a note") {
  check_read_anywhere("", "(1<<255) − 3·2⁵ + 77ULL", "2^255 - 19");
  check_read("--input -", "2²⁵⁵\n    −19\n" + std::string(40, '1') + " << 1",
             "2^255 - 19," + std::string(40, '2'), "goes on");
  check_read("-1ULL", "", "-1", "its suffix is unsigned");
  check_read("--input -", "45 // 7\n", "6", "not as the start of a comment");
  check_refused("sternmul info --input -", "limbs",
                "0xffffffffffffffffULL,\n0x00000000ffffffffULL,\n");
}
