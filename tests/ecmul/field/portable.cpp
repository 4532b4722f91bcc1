#include "field/portable.hpp"

#include "describe.hpp"

std::vector<field_test::Subject> field_test::portable_subjects() {
  return describe_family<PortableField>();
}
