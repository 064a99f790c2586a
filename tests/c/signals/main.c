// A server blocks SIGTERM and waits for it, so that it can save first. Were a job's thread to take it, the process would die.
#define _POSIX_C_SOURCE 200809L

#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "../expect.h"

int main(void) {
    ql_job *job;
    ql_job_state state;
    sigset_t wanted, before;
    int taken = 0;
    OK(ql_job_generate_map("world", 1, "{\"width\": 2048, \"height\": 2048}", NULL, &job));
    // Once it has come some way, its thread has started.
    do OK(ql_job_poll(job, &state));
    while (state.progress == 0 && !state.done);

    sigemptyset(&wanted);
    sigaddset(&wanted, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &wanted, &before);
    EXPECT(!sigismember(&before, SIGTERM));
    kill(getpid(), SIGTERM);
    EXPECT(sigwait(&wanted, &taken) == 0 && taken == SIGTERM);

    OK(ql_job_poll(job, &state));
    EXPECT(!state.done);
    OK(ql_job_free(job));
    return 0;
}
