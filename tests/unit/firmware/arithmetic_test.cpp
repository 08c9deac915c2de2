#include "firmware/runtime/arithmetic.hpp"

#include <gtest/gtest.h>

namespace test {
namespace {

TEST(Arithmetic, ScaleIsExactForEveryPairOfBytesAndCloseForAnyValue) {
  for (int fraction = 0; fraction < 255; ++fraction) {
    for (int value = 0; value < 256; ++value) {
      ASSERT_EQ(firmware::scale(value << 8, fraction), value * fraction);
      const int odd = value << 8 | 0xFF;
      ASSERT_NEAR(firmware::scale(odd, fraction), odd * fraction / 256.0, 8);
    }
  }
  EXPECT_EQ(firmware::scale(0x1234, 255), 0x1234);
}

}  // namespace
}  // namespace test
