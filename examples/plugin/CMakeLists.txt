cmake_minimum_required(VERSION 3.25)
project(top_cut LANGUAGES CXX)
find_package(Isolith REQUIRED)

add_library(top_cut MODULE top_cut.cpp)
target_link_libraries(top_cut PRIVATE Isolith::sgems_sdk)
set_target_properties(top_cut PROPERTIES LIBRARY_OUTPUT_DIRECTORY plugins/Geostat)
configure_file(top_cut.ui plugins/Geostat/top_cut.ui COPYONLY)
