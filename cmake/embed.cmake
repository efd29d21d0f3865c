# cmake -DINPUT=FILE -DOUTPUT=FILE.inc -P embed.cmake: a file's bytes and a zero, as C.
file(READ ${INPUT} hex HEX)
string(REPEAT "." 64 line)
string(REGEX REPLACE "(${line})" "\\1\n" hex "${hex}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${hex}")
file(WRITE ${OUTPUT} "${bytes}0\n")
