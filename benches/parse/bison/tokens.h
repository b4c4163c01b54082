/* Gives a parser its tokens: from flex if SCANS is defined, and else from an array. */
#define YY_DECL static int scan(YYSTYPE *value)
#include SCANNER

#ifdef SCANS
#define yylex scan
#else
static struct token { int kind; size_t start, end; YYSTYPE value; } *tokens, *next;

static inline int yylex(YYSTYPE *value) {
    *value = next->value;
    return next++->kind;
}
#endif

static uint64_t work(char *text, size_t length) {
#ifdef SCANS
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    yyparse();
    yy_delete_buffer(buffer);
#else
    next = tokens;
    yyparse();
#endif
    return checksum;
}

int main(int count, char **arguments) {
    size_t length;
    char *text = read_input(arguments[1], &length);
#ifndef SCANS
    next = tokens = malloc((length + 1) * sizeof *tokens);
    yy_scan_buffer(text, length + 2);
    while ((next->kind = scan(&next->value))) {
        next->start = yytext - text;
        next->end = next->start + yyleng;
        next++;
    }
#endif
    serve(work, text, length);
}
