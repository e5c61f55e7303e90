# cmake -DWASM=file.wasm -DOUTPUT=file.c -P embed.cmake: writes the module as C.
file(READ "${WASM}" hex HEX)
string(REGEX REPLACE "(................................)" "\\1\n" lines "${hex}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," octets "${lines}")
file(WRITE "${OUTPUT}" "#include \"pws.h\"
const uint8_t pws_module[] = {\n${octets}\n};
const size_t pws_module_bytes = sizeof pws_module;
")
