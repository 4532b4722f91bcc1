// added_curve NAME < KEY: prints the public key of a raw private key, once for each way to get it.
#include <cstdio>
#include <vector>

#include <sternmul/ecmul/ecmul.hpp>

using namespace sternmul;

int main(int argc, char** argv) try {
  std::vector<std::uint8_t> bytes(100);
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stdin));
  const auto print_public_keys = [&]<Curve C>(C) {
    const auto key = SecretScalar<C>::decode(bytes).value();
    std::vector<Point<C>> points(8, Point<C>::generator());
    batch_mul<C>(std::vector(points.size(), key), points, points);
    points.push_back(mul_base(key));
    points.push_back(mul_vartime(declassify(key), Point<C>::generator()));
    const EncodedPoint<C> compressed = points[0].encode(Compression::compressed);
    points.push_back(Point<C>::decode(compressed.bytes()).value());
    for (const Point<C>& point : points) {
      const EncodedPoint<C> encoded = point.encode();
      for (const std::uint8_t byte : encoded.bytes()) std::printf("%02x", byte);
      std::puts("");
    }
  };
  return argc == 2 && with_curve(argv[1], print_public_keys) ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "added_curve: %s\n", error.what());
  return 1;
}
