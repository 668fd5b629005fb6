/* What input may ask of us. docs/limits.md states these for users. */
#pragma once

#define LL_MAX_FILE_BYTES (256 * 1000 * 1000)
#define LL_MAX_DEPTH 256 /* levels of nesting in XML, GML or JSON */
#define LL_MAX_NODES 100000
#define LL_MAX_LINKS 1000000
#define LL_MAX_FIBRES 16384
#define LL_MAX_LINK_WAVELENGTHS 1024
#define LL_MAX_LENGTH_KM 1e9
#define LL_MAX_COORDINATE 1e12 /* of x and y, either way */
#define LL_MAX_WEIGHT 1e100
#define LL_MAX_DEMANDS 4000000
#define LL_MAX_CIRCUITS 1000000 /* with their counts, in any year */
#define LL_MAX_GBPS 1e9
#define LL_MAX_YEARS 50
#define LL_MAX_GROWTH 100 /* a year, where 1 doubles the traffic */
#define LL_MAX_PRICE 1e15
#define LL_MAX_ROUTE_HOPS 200000000 /* over all routes */
#define LL_MAX_SWEEP_POINTS 10000
#define LL_MAX_THREADS 1024
