#include <sternmul/sodium.h>

int main(void) {
  const unsigned char k[32] = {45};
  unsigned char ours[32];
  unsigned char theirs[32];
  const int agree = sodium_init() >= 0 &&
                    sternmul_crypto_scalarmult_ristretto255_base(ours, k) == 0 &&
                    crypto_scalarmult_ristretto255_base(theirs, k) == 0 &&
                    sodium_memcmp(ours, theirs, sizeof ours) == 0;
  return agree ? 0 : 1;
}
