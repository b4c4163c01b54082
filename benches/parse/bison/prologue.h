#include "contestant.h"

static uint64_t checksum;

static inline uint64_t mix(uint64_t hash, uint64_t value) { return hash * 31 + value; }

static void yyerror(const char *message) { exit(1); }
