#include "firmware/common/arithmetic.hpp"

#include <gtest/gtest.h>

namespace test {
namespace {

TEST(Arithmetic, ScaleIsExactForEveryPairOfBytes) {
  for (int value = 0; value < 256; ++value) {
    for (int fraction = 0; fraction < 256; ++fraction) {
      ASSERT_EQ(firmware::scale(value, fraction), value * (fraction + 1) / 256);
    }
  }
}

}  // namespace
}  // namespace test
