#include "mul/request.hpp"

#include <fmt/core.h>

#include "frame/form_choice.hpp"
#include "frame/integers.hpp"
#include "input/doubts.hpp"

namespace sternmul::cli {
namespace {

void check_sources(const Arguments& arguments) {
  arguments.needs("--sum", "--input");
  const bool has_scalar = arguments.has("--scalar");
  const bool has_file = arguments.has("--input");
  if (!has_scalar && !has_file) throw BadInput("give --scalar K or --input FILE");
  arguments.at_most_one({"--scalar", "--column"});
  if (has_scalar && has_file && arguments.has("--point")) {
    throw BadInput("with --scalar, the file gives the points; leave out --point or --scalar");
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
    plan.multiply = curve.by_chain([form](const mpz_class& k) { return form.chain(k); });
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
    for (const std::string_view doubt :
         {doubt_about_integer(text, reading.radix),
          reading.for_sodium ? doubt_about_byte_order(text, reading.radix) : ""}) {
      if (!doubt.empty()) note(fmt::format("{}: {}", subject, doubt));
    }
    return scalar;
  } catch (const BadInput& error) {
    throw BadInput(fmt::format("{}: {}", subject, error.what()));
  }
}

Reading read_reading(const Arguments& arguments, const CurveMethods& curve) {
  Reading reading = read_input_options(arguments);
  if (arguments.has("--scalar")) {
    reading.content = RowContent::point;
  } else {
    reading.content = arguments.has("--sum") ? RowContent::term : RowContent::scalar_and_point;
  }
  reading.point_sizes = {curve.shape.compressed_size, curve.shape.uncompressed_size};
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
  return {curve, plan, reading, points, common};
}

}  // namespace sternmul::cli
