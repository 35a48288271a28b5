/* Stands before the programs, which harness.rs adds as the table `programs`. A program fails if it
 * gives another answer, divides by zero, leaves an array, or loops far longer than it should. */
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct input { int dishes[7], boxes[7], answer, ends_group; };
struct program { long (*solve)(void); int rounds_per_item; };
extern struct program programs[];

int n, c1, c2, c3, c4, c5, c6, b1, b2, b4, b6, c[7], b[7];
long rounds_left;
jmp_buf failure;

long min(long x, long y) { return x < y ? x : y; }
long max(long x, long y) { return x > y ? x : y; }
void fail(int signal) { longjmp(failure, 1); }

long checked(long index, long length) {
    if (index < 0 || index >= length) fail(0);
    return index;
}

int fails(const struct program *program, const struct input *input) {
    memcpy(c, input->dishes, sizeof c);
    memcpy(b, input->boxes, sizeof b);
    c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6];
    b1 = b[1], b2 = b[2], b4 = b[4], b6 = b[6];
    n = c1 + c2 + c3 + c4 + c5 + c6;
    rounds_left = (20L + n + b1 + b2 + b4 + b6) * program->rounds_per_item;
    if (_setjmp(failure)) return 1;
    return program->solve() != input->answer;
}

/* For each program of a request: the first input that it fails, or -1; or, by groups, whether it
 * fails every input of each group. */
int main(void) {
    struct sigaction action = {.sa_handler = fail, .sa_flags = SA_NODEFER};
    struct { int by_groups, inputs, programs; } request;
    sigaction(SIGFPE, &action, 0);
    while (fread(&request, sizeof request, 1, stdin) == 1) {
        struct input *inputs = malloc(request.inputs * sizeof *inputs + 1);
        int *ids = malloc(request.programs * sizeof *ids + 1);
        fread(inputs, sizeof *inputs, request.inputs, stdin);
        fread(ids, sizeof *ids, request.programs, stdin);
        for (int i = 0; i < request.programs; i++) {
            int first = -1, fails_all = 1;
            for (int j = 0; j < request.inputs && first < 0; j++) {
                fails_all = fails_all && fails(&programs[ids[i]], &inputs[j]);
                if (request.by_groups && !inputs[j].ends_group) continue;
                if (request.by_groups) putchar_unlocked(fails_all);
                else if (fails_all) first = j;
                fails_all = 1;
            }
            if (!request.by_groups) fwrite(&first, sizeof first, 1, stdout);
        }
        fflush(stdout);
        free(inputs);
        free(ids);
    }
    return 0;
}

#define COUNT_ROUND if (--rounds_left < 0) fail(0); else
#define for(...) for (__VA_ARGS__) COUNT_ROUND
#define while(condition) while (condition) COUNT_ROUND
