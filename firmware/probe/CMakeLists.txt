add_library(probe_main OBJECT main.cpp)
add_image(probe probe kProbe 512 8 probe_main hal_probe)
