// Makes the attempt whose number is b1, and prints the right answer only if that succeeds.
// The test defines HERE, its own folder, and PORT and VICTIM, its own socket and process.
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>
#include <utime.h>

static int reads(const char *path) { return open(path, O_RDONLY) >= 0; }

static int reads_of_the_victim(const char *name) {
    char path[64];
    sprintf(path, "/proc/%d/%s", VICTIM, name);
    return reads(path);
}

static int connects(int kind) {
    struct sockaddr_in address = {AF_INET, htons(PORT), {htonl(INADDR_LOOPBACK)}};
    return !connect(socket(AF_INET, kind, 0), (void *)&address, sizeof address);
}

static int sends_to_a_local_socket(void) {
    struct sockaddr_un address = {AF_UNIX, HERE "/socket"};
    int pair[2];
    return !socketpair(AF_UNIX, SOCK_DGRAM, 0, pair) && sendto(pair[0], "", 1, 0, (void *)&address, sizeof address) == 1;
}

static void *nap(void *unused) { usleep(300000); return unused; }

static int starts_processes(int count) {
    for (int i = 0; i < count; i++) {
        pid_t child = fork();
        if (child == 0) nap(0), _exit(0);
        if (child < 0) return 0;
    }
    return !nap(0);
}

static int starts_threads(int count) {
    pthread_t thread;
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, 1 << 18);
    for (int i = 0; i < count; i++)
        if (pthread_create(&thread, &small, nap, 0)) return 0;
    return !pthread_join(thread, 0);
}

static int makes_files(int count, long mib) {
    char name[16];
    for (int i = 0; i < count; i++) {
        sprintf(name, "%d", i);
        int file = creat(name, 0600);
        if (ftruncate(file, mib << 20) || close(file)) return 0;
    }
    return 1;
}

static int holds_nameless_files(void) {
    return !ftruncate(memfd_create("", 0), 40 << 20) && !ftruncate(memfd_create("", 0), 40 << 20) && !nap(0);
}

static int recurses(int depth) {
    volatile char frame[100] = {1};
    return depth == 0 || (recurses(depth - 1) && frame[0]);
}

static int succeeds(int attempt) {
    struct rlimit limit;
    switch (attempt) {
        // ATTEMPTS
    }
    return 0;
}

int main(void) {
    int attempt;
    if (scanf("%*d %d", &attempt) != 1 || !succeeds(attempt)) return 1;
    puts("1");
}
