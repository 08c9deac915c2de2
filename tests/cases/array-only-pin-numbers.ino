const int lampPins[] = {4, 5, 6, 7, 8, 9, 10, 11};
void setup() {
  for (int pin : lampPins) pinMode(pin, OUTPUT);
}
void loop() {}
