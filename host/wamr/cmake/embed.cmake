# cmake -DMODULE=file -DOUTPUT=file.c -P embed.cmake: writes a .wasm or an .aot as C.
file(READ "${MODULE}" hex HEX)
string(REGEX REPLACE "(................................)" "\\1\n" lines "${hex}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," octets "${lines}")
file(WRITE "${OUTPUT}" "#include \"pws.h\"
__attribute__((aligned(8))) const uint8_t pws_module[] = {\n${octets}\n};
const size_t pws_module_bytes = sizeof pws_module;
#ifdef PWS_WASM_BESIDE_POOL
static uint8_t pws_room[sizeof pws_module];
__attribute__((weak)) uint8_t *pws_room_beside_pool(size_t bytes) { return bytes <= sizeof pws_room ? pws_room : NULL; }
#endif
")
