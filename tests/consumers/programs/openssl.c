#include <openssl/obj_mac.h>

#include <sternmul/openssl.h>

int main(void) {
  EC_GROUP* group = EC_GROUP_new_by_curve_name(NID_secp384r1);
  const BIGNUM* k = EC_GROUP_get0_field(group);
  EC_POINT* ours = EC_POINT_new(group);
  EC_POINT* theirs = EC_POINT_new(group);
  const int agree = sternmul_EC_POINT_mul(group, ours, k, NULL, NULL, NULL) &&
                    EC_POINT_mul(group, theirs, k, NULL, NULL, NULL) &&
                    EC_POINT_cmp(group, ours, theirs, NULL) == 0;
  EC_POINT_free(theirs);
  EC_POINT_free(ours);
  EC_GROUP_free(group);
  return agree ? 0 : 1;
}
