#include <Sweeper.h>

Sweeper kit(2);
const uint8_t frames[129] = {};
int protocol;  // The library's own names are not in a sketch's way.

void setup() {
  kit.begin();
  kit.allOff();
  kit.allOn();
  kit.ledOn(9);
  kit.ledOff(4);
  kit.set(0xA5, 7);
  kit.set(0xA5, 8);
  kit.bar(10);
  kit.dot(20);
  kit.brightness(3);
  kit.resume();
  kit.style(Sweeper::Drift);
  kit.frame(127);
  kit.play();
  kit.level(9, 40);
  kit.level(64, 40);
  kit.alarm(5000);
  kit.command(0x7FFF);
  kit.sendPattern(frames, 0, 1);
  kit.sendPattern(frames, 129, 1);
  kit.sendPattern(frames, 1, 256);
  kit.erasePattern();
}

void loop() {}
