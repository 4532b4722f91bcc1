#include <fmt/core.h>

#include "frame/form_choice.hpp"
#include "frame/integers.hpp"
#include "input/scalar_file.hpp"
#include "mul/hex.hpp"
#include "mul/request.hpp"
#include "mul/secrets.hpp"
#include "mul/summation.hpp"
#include "output/progress.hpp"

namespace sternmul::cli {
namespace {

Comparison multiply_one(const Plan& plan, const Batcher::Report& report, Task task) {
  Batcher batcher(plan, report, [](std::size_t) { return "the point"; });
  batcher.add(std::move(task), 0);
  batcher.drain();
  return batcher.comparison();
}

/// Gives every row to `work`, a Batcher or a Summation. `common` has what a row lacks.
template <class Work>
void read_rows(ScalarFile& file, const PointReader& points, const Task& common, Work& work) {
  const auto point_of = [&](const Entry& entry) {
    try {
      return entry.point.empty() ? common.point : points.from_text(entry.point);
    } catch (const BadInput& error) {
      file.lines().refuse(entry.line, fmt::format("the point is refused: {}", error.what()));
    }
  };
  try {
    for (Entry entry{.scalar = common.scalar}; file.next(entry);)
      work.add({entry.scalar, point_of(entry)}, entry.line);
  } catch (const std::invalid_argument&) {
    work.drain();  // the rows before the fault, one of which may hold an earlier one
    throw;
  }
  work.drain();
}

Batcher::Describe point_in(const std::optional<ScalarFile>& file) {
  return [&file](std::size_t line) { return file->lines().place(line) + ": the point"; };
}

Comparison multiply_file(const std::string& path, const Request& request,
                         const Batcher::Report& report, Rows& rows) {
  std::optional<ScalarFile> file;
  Batcher batcher(request.plan, report, point_in(file));
  file.emplace(path, request.reading, [&] {
    batcher.drain();
    rows.flush();
  });
  read_rows(*file, request.points, request.common, batcher);
  return batcher.comparison();
}

void note_comparison(const Comparison& comparison, const std::string& peer) {
  const double microseconds_each = 1e6 / static_cast<double>(comparison.products);
  note(fmt::format(
      "{0} {1} with {2}; sternmul took {3:.1f} us a point and {2} {4:.1f} us, {5:.2f} times as "
      "long",
      comparison.products, comparison.products == 1 ? "point agrees" : "points agree", peer,
      comparison.own_seconds * microseconds_each, comparison.peer_seconds * microseconds_each,
      comparison.peer_seconds / comparison.own_seconds));
}

void sum_and_print(const Arguments& arguments, const Request& request, Output& output) {
  Rows rows(arguments, output, {{"point", Kind::text}});
  const Peer peer = request.plan.peer ? request.curve.peer : Peer{};
  std::optional<ScalarFile> file;
  Summation summation(request.curve, peer, Threads{request.plan.threads}, request.common.point,
                      point_in(file));
  file.emplace(arguments.text("--input"), request.reading, [&] { summation.drain(); });
  read_rows(*file, request.points, {request.common.scalar, {}}, summation);
  file.reset();  // and its line of progress

  std::optional<Progress> progress(std::in_place, "summing the last rows");
  const std::string hex = to_hex(summation.total());
  progress.reset();
  rows.add({hex});
  rows.flush();
  if (!peer.multiply) return;
  const auto [terms, own_seconds, peer_seconds] = summation.comparison();
  note(fmt::format(
      "the sum of {0} {1} agrees with {2}; sternmul took {3:.2f} ms and {2} {4:.2f} ms", terms,
      terms == 1 ? "row" : "rows", peer.name, 1e3 * own_seconds, 1e3 * peer_seconds));
}

void multiply_and_print(const Arguments& arguments, const Request& request, Output& output) {
  const Plan& plan = request.plan;
  std::vector<Column> columns{
      {"point", Kind::text}, {"doublings", Kind::number}, {"additions", Kind::number}};
  const std::size_t shown = plan.secret ? 1 : columns.size();
  columns.resize(shown);
  Rows rows(arguments, output, columns);
  const Batcher::Report report = [&](const Product& product) {
    const std::string hex = to_hex(product.point);
    const std::array<Cell, 3> cells{hex, product.cost.doublings, product.cost.additions};
    rows.add(std::span(cells).first(shown));
  };
  const Comparison comparison =
      arguments.has("--input") ? multiply_file(arguments.text("--input"), request, report, rows)
                               : multiply_one(plan, report, request.common);
  rows.flush();
  if (comparison.products > 0) note_comparison(comparison, plan.peer_name);
}

void run_mul(const Arguments& arguments, Output& output) {
  std::optional<SecretHygiene> hygiene;
  if (arguments.has("--secret")) hygiene.emplace();
  const auto print = arguments.has("--sum") ? sum_and_print : multiply_and_print;
  print(arguments, read_request(arguments), output);
}

}  // namespace

Command mul_command() {
  static const std::string curve_help =
      "One of " + own_curve_names() +
      ", in any letter case, or an alias. For public scalars, any curve that OpenSSL names";
  return {
      .name = "mul",
      .summary = "Multiply points on an elliptic curve",
      .usage =
          "--curve C --scalar K [--point P] [OPTIONS]\n--curve C --input FILE [OPTIONS]\n"
          "--curve C --scalar K --input FILE [OPTIONS]\n--curve C --input FILE --sum [OPTIONS]",
      .description =
          "Prints K times the point, for any integer K. Points are hex: SEC 1, compressed or not "
          "going in and uncompressed coming out, with 00 for infinity; or the 32 bytes of RFC 8032 "
          "or RFC 9496. BLS12-381 points are in Zcash's form, and come out compressed. BN254 "
          "points are as in EIP-196 and EIP-197. A point may also be x,y. A table may have a point "
          "column. With --scalar, the file holds points: one a line, or in a point column, or in x "
          "and y.\n"
          "doublings and additions are the cost of K as a chain, its table included. With --form, "
          "that chain runs. Without it they are those of the cheapest of --form shortest and "
          "--form wnaf with widths 3 to 6. They then describe K, not the work done: the point "
          "comes by the fastest route, which may use stored tables instead.\n"
          "--sum prints one point, the sum of all rows' products. A file of points alone is added "
          "up, so a second --sum takes the output of several.\n"
          "Without --secret the time taken gives K away. With it, only the point is printed.",
      .options =
          Options{{"--curve", "C", curve_help, Occurs::required, own_curve_names()},
                  {"--scalar", "K", "An integer or an expression"},
                  {"--scalar-file", "FILE",
                   "As --scalar, but read K from a file, so that a key stays out of the arguments"},
                  {"--point", "P",
                   "Hex, x,y or a PEM or DER public key's file, for the rows that give no point "
                   "(default: the generator)"},
                  {"--point-column", "NAME", "Take the points from this column of the file"}} +
          input_options() +
          Options{
              {"--sum", "", "Print only the sum of all rows' products"},
              {"--skip-subgroup-check", "",
               "Only for points that you trust: take them to be in the pairing group if they are "
               "on its curve. One that is not gives away a secret scalar"},
              {"--form", "binary|naf|shortest|wnaf|regular", "Run this form, in variable time"},
              width_option,
              {"--secret", "",
               "Multiply in constant time. Pass real keys by file or standard input, since other "
               "users can see arguments"},
              {"--compare", "", "Check each point against OpenSSL or libsodium, and time both"},
              threads_option} +
          format_options(),
      .example =
          "sternmul mul --curve P-256 --scalar 2^255-19 --compare\n"
          "openssl rand -hex 32 | sternmul mul --curve P-256 --secret --hex --input -\n"
          "seq 1000 | sternmul mul --curve BLS12-381-G1 --input - --sum --strict",
      .run = run_mul};
}

}  // namespace sternmul::cli
