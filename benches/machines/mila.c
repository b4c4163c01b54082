/* A plain switch interpreter of Mila's code, without checks. Each operator has an opcode of its own. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PLUS, MINUS, TIME, DIV, EQ, NE, LT, GT, LE, GE, MOD, BAND, BOR, BXOR, NEG, NOT,
       TC, TA, DR, ST, JU, IFJ, WRITE, CSUB, BBEG, RET, RETV, IDX, DUP, POP, STOP };

static const char *names[] = {
    "PLUS", "MINUS", "TIME", "DIV", "EQ", "NE", "LT", "GT", "LE", "GE", "MOD", "BAND", "BOR", "BXOR", "NEG", "NOT",
    "TC", "TA", "DR", "ST", "JU", "IFJ", "WRITE", "CSUB", "BBEG", "RET", "RETV", "IDX", "DUP", "POP", "STOP",
};

static struct instruction { int opcode; long a, b, c; } code[1 << 16];
static long stack[1 << 24], display[64];

static int opcode_of(const char *name) {
    if (strcmp(name, "WRT") == 0) return WRITE;
    if (strcmp(name, "UNM") == 0) return NEG;
    for (int opcode = 0; opcode <= STOP; opcode++)
        if (strcmp(name, names[opcode]) == 0) return opcode;
    fprintf(stderr, "unknown instruction %s\n", name);
    exit(2);
}

/* Gives the first top of the stack: the variables of flat code lie below it. */
static long load(const char *path) {
    FILE *file = fopen(path, "r");
    char line[128], name[8];
    long top = 0;
    for (struct instruction *i = code; fgets(line, sizeof line, file); i++) {
        int fields = sscanf(line, "%*d: %7s %ld,%ld,%ld", name, &i->a, &i->b, &i->c);
        if (strcmp(name, "REL") == 0) sscanf(line, "%*d: REL %7s", name);
        i->opcode = strcmp(name, "BOP") == 0 ? i->a : opcode_of(name);
        if (i->opcode == TA && fields == 2) {
            i->opcode = TC;
            if (i->a > top) top = i->a;
        }
    }
    return top;
}

#define BINARY(operator) top--; stack[top] = stack[top] operator stack[top + 1]; break

int main(int count, char **arguments) {
    long next = 0, top = load(arguments[1]), base = 0;
    for (;;) {
        const struct instruction *i = &code[next++];
        switch (i->opcode) {
        case PLUS: BINARY(+);
        case MINUS: BINARY(-);
        case TIME: BINARY(*);
        case DIV: BINARY(/);
        case MOD: BINARY(%);
        case EQ: BINARY(==);
        case NE: BINARY(!=);
        case LT: BINARY(<);
        case GT: BINARY(>);
        case LE: BINARY(<=);
        case GE: BINARY(>=);
        case BAND: BINARY(&);
        case BOR: BINARY(|);
        case BXOR: BINARY(^);
        case NEG: stack[top] = -stack[top]; break;
        case NOT: stack[top] = !stack[top]; break;
        case TC: stack[++top] = i->a; break;
        case TA: stack[++top] = display[i->a] + i->b; break;
        case DR: stack[top] = stack[stack[top]]; break;
        case ST: stack[stack[top - 1]] = stack[top]; top -= 2; break;
        case IDX: top--; stack[top] += (stack[top + 1] - i->a) * i->c; break;
        case DUP: stack[top + 1] = stack[top]; top++; break;
        case POP: top--; break;
        case JU: next = i->a; break;
        case IFJ: if (stack[top--] == 0) next = i->a; break;
        case WRITE: printf("%ld\n", stack[top--]); break;
        case CSUB:
            for (long left = i->b; left > 0; left--, top--) stack[top + 4] = stack[top];
            stack[++top] = next;
            next = i->a;
            break;
        case BBEG: /* as in the course, variables are not cleared */
            stack[top + 1] = base;
            stack[top + 2] = display[i->a];
            stack[top + 3] = i->a;
            base = display[i->a] = top;
            top += i->b;
            break;
        case RET:
        case RETV: {
            long result = stack[top];
            display[stack[base + 3]] = stack[base + 2];
            top = base - 1;
            next = stack[base];
            base = stack[base + 1];
            if (i->opcode == RETV) stack[++top] = result;
            break;
        }
        case STOP: return 0;
        }
    }
}
