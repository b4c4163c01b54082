/* A plain switch interpreter of P-code, without checks. Each operator has an opcode of its own. */
#include <stdio.h>
#include <string.h>

enum { LIT, NEG, ADD, SUB, MUL, DIV, MOD, ODD, EQ, NE, LT, GE, GT, LE,
       LOD, STO, CAL, RET, INT, JMP, JMC, WRN, OPCODES };

static const char *names[OPCODES] = {
    [LIT] = "LIT", [LOD] = "LOD", [STO] = "STO", [CAL] = "CAL", [RET] = "RET",
    [INT] = "INT", [JMP] = "JMP", [JMC] = "JMC", [WRN] = "WRN",
};

static struct instruction { int opcode, level; long argument; } code[1 << 16];
static long stack[1 << 24];

static void load(const char *path) {
    FILE *file = fopen(path, "r");
    char name[8];
    for (struct instruction *i = code; fscanf(file, "%*d %7s %d %ld", name, &i->level, &i->argument) == 3; i++) {
        i->opcode = i->argument; /* right for OPR, whose numbers the enum follows */
        for (int opcode = 0; opcode < OPCODES; opcode++)
            if (names[opcode] && strcmp(name, names[opcode]) == 0) i->opcode = opcode;
    }
}

static long frame(long base, int level) {
    while (level-- > 0) base = stack[base];
    return base;
}

#define BINARY(operator) top--; stack[top] = stack[top] operator stack[top + 1]; break

int main(int count, char **arguments) {
    load(arguments[1]);
    long next = 0, top = 0, base = 1;
    for (;;) {
        const struct instruction *i = &code[next++];
        switch (i->opcode) {
        case LIT: stack[++top] = i->argument; break;
        case NEG: stack[top] = -stack[top]; break;
        case ODD: stack[top] &= 1; break;
        case ADD: BINARY(+);
        case SUB: BINARY(-);
        case MUL: BINARY(*);
        case DIV: BINARY(/);
        case MOD: BINARY(%);
        case EQ: BINARY(==);
        case NE: BINARY(!=);
        case LT: BINARY(<);
        case GE: BINARY(>=);
        case GT: BINARY(>);
        case LE: BINARY(<=);
        case LOD: stack[top + 1] = stack[frame(base, i->level) + i->argument]; top++; break;
        case STO: stack[frame(base, i->level) + i->argument] = stack[top--]; break;
        case CAL:
            stack[top + 1] = frame(base, i->level);
            stack[top + 2] = base;
            stack[top + 3] = next;
            base = top + 1;
            next = i->argument;
            break;
        case RET:
            top = base - 1;
            next = stack[base + 2];
            base = stack[base + 1];
            if (next == 0) return 0;
            break;
        case INT: top += i->argument; break; /* as in the course, variables are not cleared */
        case JMP: next = i->argument; break;
        case JMC: if (stack[top--] == 0) next = i->argument; break;
        case WRN: printf("%ld\n", stack[top--]); break;
        }
    }
}
