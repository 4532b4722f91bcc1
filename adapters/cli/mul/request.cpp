#include "mul/request.hpp"

#include <fmt/core.h>

#include "frame/form_choice.hpp"
#include "frame/integers.hpp"
#include "input/doubts.hpp"
#include "input/scalar_file.hpp"
#include "mul/hex.hpp"

namespace sternmul::cli {
namespace {

/// The option that gives one scalar for all rows; empty if none does.
std::string_view scalar_option(const Arguments& arguments) {
  return arguments.at_most_one({"--scalar", "--scalar-file"});
}

void check_sources(const Arguments& arguments) {
  arguments.needs("--sum", "--input");
  const std::string_view scalar = scalar_option(arguments);
  const bool has_file = arguments.has("--input");
  if (scalar.empty() && !has_file) throw BadInput("give --scalar K or --input FILE");
  arguments.at_most_one({"--scalar", "--scalar-file", "--column"});
  if (!scalar.empty() && has_file && arguments.has("--point")) {
    throw BadInput(
        fmt::format("with {0}, the file gives the points; leave out --point or {0}", scalar));
  }
  if (arguments.text_or("--scalar-file", "") == "-" && arguments.text_or("--input", "") == "-") {
    throw BadInput("--scalar-file and --input cannot both read standard input");
  }
}

Plan read_plan(const Arguments& arguments, const CurveMethods& curve) {
  const FormChoice form = read_form(arguments);
  Plan plan{.multiply = curve.fastest, .threads = read_threads(arguments)};
  if (arguments.has("--sum") && arguments.has("--secret")) {
    throw BadInput("--sum takes a time that gives the scalars away, so it cannot be --secret");
  }
  const std::string_view route = arguments.at_most_one({"--secret", "--form", "--sum"});
  if (route == "--secret") {
    if (!curve.constant_time) {
      throw BadInput(curve.name + " works only for public scalars; --secret needs one of " +
                     own_curve_names());
    }
    plan.multiply = curve.constant_time;
    plan.secret = true;
  } else if (route == "--form") {
    plan.multiply = curve.by_chain([form](const mpz_class& k) { return form.digits(k); });
  } else if (curve.fastest) {
    plan.counted = cheapest_chain;
  } else {
    plan.multiply = curve.by_chain(cheapest_chain);
  }
  if (arguments.has("--compare")) {
    if (curve.peer.name.empty()) {
      throw BadInput("--compare: " + curve.name +
                     " has no peer, since neither OpenSSL nor libsodium works on a G2");
    }
    if (!curve.peer.multiply) throw BadInput("--compare: this OpenSSL does not have " + curve.name);
    plan.peer = curve.peer.multiply;
    plan.peer_name = curve.peer.name;
  }
  return plan;
}

/// Checked here, since no row of a file may come to use it.
Bytes read_default_point(const Arguments& arguments, const Plan& plan, const PointReader& points) {
  if (!arguments.has("--point")) return {};
  try {
    const Task task{0, points.from_argument(arguments.text("--point"))};
    Product product;
    plan.multiply({&task, 1}, {&product, 1});
    if (product.status != Status::ok) throw BadInput(std::string(describe(product.status)));
    return task.point;
  } catch (const BadInput& error) {
    throw BadInput(fmt::format("--point is refused: {}", error.what()));
  }
}

mpz_class read_scalar(const Arguments& arguments, const Reading& reading) {
  const std::string& text = arguments.text("--scalar");
  const std::string subject = reading.secret ? "--scalar" : "--scalar " + quote(text);
  try {
    mpz_class scalar = parse_integer(text, reading.radix);
    for (const std::string_view remark :
         {doubt_about_integer(text, reading.radix),
          reading.for_sodium ? doubt_about_byte_order(text, reading.radix) : ""}) {
      if (!remark.empty()) doubt(fmt::format("{}: {}", subject, remark));
    }
    return scalar;
  } catch (const BadInput& error) {
    throw BadInput(fmt::format("{}: {}", subject, error.what()));
  }
}

/// No message shows what the file holds, since it is there to keep a key.
mpz_class read_scalar_file(const std::string& path, const Reading& reading) {
  ScalarFile file(path, {.option = "--scalar-file",
                         .radix = reading.radix,
                         .for_sodium = reading.for_sodium,
                         .secret = true});
  Entry only;
  if (!file.next(only)) throw BadInput("--scalar-file needs a file that holds one scalar");
  if (Entry second; file.next(second)) {
    file.lines().refuse(second.line, "a second scalar, but --scalar-file takes one");
  }
  return only.scalar;
}

std::array<std::string, 2> identity_and_generator(const CurveMethods& curve) {
  const std::array<Task, 2> tasks{{{0, {}}, {1, {}}}};
  std::array<Product, 2> products;
  curve.by_chain(cheapest_chain)(tasks, products);
  return {to_hex(products[0].point), to_hex(products[1].point)};
}

Reading read_reading(const Arguments& arguments, const CurveMethods& curve) {
  Reading reading = read_input_options(arguments);
  reading.point_column = read_column_name(arguments, "--point-column");
  if (!scalar_option(arguments).empty()) {
    reading.content = RowContent::point;
  } else {
    reading.content = arguments.has("--sum") ? RowContent::term : RowContent::scalar_and_point;
  }
  reading.point_sizes = {curve.shape.compressed_size, curve.shape.uncompressed_size};
  if (reading.content == RowContent::term) reading.known_points = identity_and_generator(curve);
  reading.for_sodium = curve.peer.name == "libsodium";
  reading.secret = arguments.has("--secret");
  return reading;
}

}  // namespace

Request read_request(const Arguments& arguments) {
  check_sources(arguments);
  const bool is_trusted = arguments.has("--skip-subgroup-check");
  const CurveMethods curve =
      find_curve(arguments.text("--curve"), is_trusted ? SubgroupCheck::skip : SubgroupCheck::run);
  const Plan plan = read_plan(arguments, curve);
  const Reading reading = read_reading(arguments, curve);
  const PointReader points(curve, reading.radix);
  Task common{1, read_default_point(arguments, plan, points)};
  if (arguments.has("--scalar")) common.scalar = read_scalar(arguments, reading);
  if (arguments.has("--scalar-file")) {
    common.scalar = read_scalar_file(arguments.text("--scalar-file"), reading);
  }
  return {curve, plan, reading, points, common};
}

}  // namespace sternmul::cli
