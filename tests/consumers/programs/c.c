#include <sternmul/sternmul.h>

int main(void) {
  /* The x coordinate of 2 G on P-256 is 7cf27b18...47669978. */
  const uint8_t two = 2;
  uint8_t point[65];
  if (sternmul_mul_base("P-256", 0, &two, 1, point, sizeof point) != STERNMUL_OK) return 1;
  return point[1] == 0x7c && point[32] == 0x78 ? 0 : 1;
}
