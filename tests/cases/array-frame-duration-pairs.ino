// Each frame is followed by how long it stays.
byte show[] = {
    B00000011, 80, B00001100, 80, B00110000, 80, B11000000, 80,
};
