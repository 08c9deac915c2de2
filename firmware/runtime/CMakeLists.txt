add_library(journal OBJECT journal.cpp)
