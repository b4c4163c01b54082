%define api.pure full
%code top {
#include "prologue.h"

/* The layout and the growth of the tree in Rust. */
struct text { const char *start; size_t length; };
struct list { void *items; size_t length, capacity; };
enum kind { TEXT, WORD, OBJECT, ARRAY };
struct value { enum kind kind; union { struct text text; uint64_t word; struct list list; }; };
struct member { struct text key; struct value value; };

static inline void *append(struct list *list, size_t size) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 4;
        list->items = realloc(list->items, list->capacity * size);
    }
    return (char *)list->items + size * list->length++;
}
#define APPEND(list, type) (*(struct type *)append(&list, sizeof(struct type)))

static uint64_t hash_and_free(struct value *value) {
    if (value->kind == TEXT) return value->text.length;
    if (value->kind == WORD) return value->word;
    uint64_t hash = 0;
    for (size_t i = 0; i < value->list.length; i++) {
        struct member *member = (struct member *)value->list.items + i;
        if (value->kind == OBJECT) hash = mix(mix(hash, member->key.length), hash_and_free(&member->value));
        else hash = mix(hash, hash_and_free((struct value *)value->list.items + i));
    }
    free(value->list.items);
    return hash;
}
}
%code {
#include "tokens.h"
}
%union { struct text text; struct value value; struct list list; }
%token <text> STRING NUMBER
%token TRUE FALSE NIL
%type <value> value
%type <list> members elements

%%

text : value { checksum = hash_and_free(&$1); } ;

value    : STRING                           { $$ = (struct value){TEXT, .text = $1}; }
         | NUMBER                           { $$ = (struct value){TEXT, .text = $1}; }
         | TRUE                             { $$ = (struct value){WORD, .word = 1}; }
         | FALSE                            { $$ = (struct value){WORD, .word = 2}; }
         | NIL                              { $$ = (struct value){WORD, .word = 3}; }
         | '{' '}'                          { $$ = (struct value){OBJECT, .list = {0}}; }
         | '{' members '}'                  { $$ = (struct value){OBJECT, .list = $2}; }
         | '[' ']'                          { $$ = (struct value){ARRAY, .list = {0}}; }
         | '[' elements ']'                 { $$ = (struct value){ARRAY, .list = $2}; }
         ;

members  : STRING ':' value
             { $$ = (struct list){0}; APPEND($$, member) = (struct member){$1, $3}; }
         | members ',' STRING ':' value
             { $$ = $1; APPEND($$, member) = (struct member){$3, $5}; }
         ;

elements : value                            { $$ = (struct list){0}; APPEND($$, value) = $1; }
         | elements ',' value               { $$ = $1; APPEND($$, value) = $3; }
         ;
