#include "core/base/child_process.h"

#include <csignal>
#include <memory>
#include <sys/mman.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

namespace vlasov {

ChildTask::Verdict ChildTask::inChild(std::string& bytes, const Words& words,
                                      std::chrono::seconds patience) const {
    void* memory =
        mmap(nullptr, sizeof(Verdict), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) // NOLINT(performance-no-int-to-ptr)
        throw std::bad_alloc();
    const std::shared_ptr<Verdict> verdict(
        new (memory) Verdict{}, [](Verdict* shared) { munmap(shared, sizeof(Verdict)); });

    // A child also hangs if another thread held a lock at the moment of the fork, so it gets more
    // tries.
    bool timedOut = true;
    for (int tries = 0; tries < 3 && timedOut; ++tries) {
        const pid_t child = fork();
        if (child < 0)
            throw std::system_error(errno, std::generic_category(),
                                    "cannot start a process to check it");
        if (child == 0) {
            close(STDERR_FILENO);
            std::signal(SIGALRM, SIG_DFL);
            alarm(patience.count());
            perform(bytes, words, *verdict);
        }
        int status = 0;
        while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
        }
        timedOut = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
    }
    return *verdict;
}

} // namespace vlasov
