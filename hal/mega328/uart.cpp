#include "hal/api/uart.hpp"

#include <avr/interrupt.h>

#include "hal/mega328/queue.hpp"

namespace hal {
namespace uart {
namespace {

constexpr uint32_t kEighthOfClock = 16000000 / 8;

/// 22 ms at 57600 baud. What does not fit is dropped, for the frame's CRC to find.
Queue<uint8_t, 128> received;

}  // namespace

void start(uint32_t baud) {
  UCSR0A = _BV(U2X0);
  UBRR0 = (kEighthOfClock + baud / 2) / baud - 1;
  UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
  UCSR0B = _BV(RXCIE0) | _BV(RXEN0) | _BV(TXEN0);
}

bool pop(uint8_t& byte) { return received.pop(byte); }
bool can_send() { return bit_is_set(UCSR0A, UDRE0); }
void send(uint8_t byte) { UDR0 = byte; }

}  // namespace uart
}  // namespace hal

ISR(USART_RX_vect) {
  const uint8_t byte = UDR0;
  hal::uart::received.push(byte);
}
