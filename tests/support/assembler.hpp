#pragma once

#include <gtest/gtest.h>

#include "sim/image/image.hpp"
#include "tests/support/scratch.hpp"

namespace test {

/// A program for the ATtiny85, from its vectors on. Statements are separated by $, and
/// SET(port, value) writes a port through r16.
inline sim::Image assemble_whole(const std::string& program) {
  const Scratch scratch;
  scratch.write("p.S",
                "#define __SFR_OFFSET 0\n#include <avr/io.h>\n"
                "#define SET(port, value) ldi r16, value $ out port, r16\n" +
                    program + "\n");
  const Outcome built = scratch.run("avr-gcc -mmcu=attiny85 -nostdlib p.S -o p.elf");
  EXPECT_EQ(built.err, "");
  return sim::load_image(scratch / "p.elf");
}

}  // namespace test
