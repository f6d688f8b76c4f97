# cmake -DINPUT=FILE -DOUTPUT=FILE.cpp -DNAME=name -P embed_file.cmake
# Writes a source that defines isolith::name as the file's bytes and a final zero.
# INPUT may be several files apart by |, which are joined.
string(REPLACE "|" ";" inputs "${INPUT}")
set(bytes "")
foreach(input IN LISTS inputs)
  file(READ ${input} more HEX)
  string(APPEND bytes "${more}")
endforeach()
string(REGEX REPLACE "(................................)" "\\1\n" bytes "${bytes}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${bytes}")
file(WRITE ${OUTPUT} "namespace isolith {\nextern const unsigned char ${NAME}[] = {\n${bytes}0};\n}\n")
