/* The headers are strict C99, and the libraries link from C and agree. */
#include <sternmul/sodium.h>
#include <sternmul/sternmul.h>
#include <string.h>

int main(void) {
  const uint8_t scalar[32] = {1, 2, 3};
  uint8_t general[32];
  uint8_t drop_in[32];
  return sternmul_mul_base("ristretto255", STERNMUL_LITTLE_ENDIAN, scalar, sizeof scalar, general,
                           sizeof general) != STERNMUL_OK ||
         sternmul_crypto_scalarmult_ristretto255_base(drop_in, scalar) != 0 ||
         memcmp(general, drop_in, sizeof general) != 0;
}
