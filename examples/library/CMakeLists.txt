cmake_minimum_required(VERSION 3.25)
project(ore_body LANGUAGES CXX)
find_package(Isolith REQUIRED COMPONENTS core)

add_executable(ore_body ore_body.cpp)
target_link_libraries(ore_body PRIVATE Isolith::core)
