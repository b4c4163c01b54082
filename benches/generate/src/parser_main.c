static int *tokens;

static uint64_t work(char *text, size_t length) {
    next = tokens;
    yyparse();
    return checksum;
}

int main(int count, char **arguments) {
    size_t length;
    char *text = read_input(arguments[1], &length);
    next = tokens = calloc(length + 1, sizeof *tokens);
    while (text[1]) *next++ = CODES[strtol(text, &text, 10)];
    serve(work, text, length);
}
