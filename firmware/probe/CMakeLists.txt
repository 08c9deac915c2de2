add_library(probe_main OBJECT main.cpp)
add_image(probe probe 512 8 probe_main hal_probe)
