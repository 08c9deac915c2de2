int rows[][8] = {
    {HIGH, HIGH, LOW, LOW, LOW, LOW, LOW, LOW},
    {LOW, LOW, HIGH, HIGH, LOW, LOW, LOW, LOW},
};
