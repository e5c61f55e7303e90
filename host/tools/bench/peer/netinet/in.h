/* asn1c includes this header for ntohl, and bare metal has none. */
#define ntohl __builtin_bswap32
