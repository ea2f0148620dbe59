#include "core/base/child_process.h"

#include "core/base/errors.h"

#include <array>
#include <csignal>
#include <memory>
#include <sys/mman.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

namespace vlasov {
namespace {

struct Verdict {
    enum class Kind { None, Sound, BadInput, OtherError };

    Kind kind;
    std::array<std::array<char, 2000>, 3> texts; // place, key and cause
};

[[noreturn]] void runAsChild(const std::function<void()>& action, Verdict& verdict) {
    const auto tell = [&](Verdict::Kind kind, const std::array<std::string, 3>& texts) {
        for (std::size_t n = 0; n < texts.size(); ++n)
            texts[n].copy(verdict.texts[n].data(), verdict.texts[n].size() - 1);
        verdict.kind = kind;
    };
    try {
        action();
        verdict.kind = Verdict::Kind::Sound;
    } catch (const InputError& error) {
        tell(Verdict::Kind::BadInput, {error.place(), error.key(), error.cause()});
    } catch (const std::exception& error) {
        tell(Verdict::Kind::OtherError, {"", "", error.what()});
    }
    _exit(0);
}

} // namespace

void tryInChildProcess(const std::function<void()>& action, std::chrono::seconds patience,
                       const std::string& crashed) {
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
            runAsChild(action, *verdict);
        }
        int status = 0;
        while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
        }
        timedOut = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
    }
    const auto& [place, key, cause] = verdict->texts;
    if (verdict->kind == Verdict::Kind::BadInput)
        throw InputError(place.data(), key.data(), cause.data());
    if (verdict->kind != Verdict::Kind::Sound)
        throw std::runtime_error(verdict->kind == Verdict::Kind::OtherError ? cause.data()
                                                                            : crashed);
}

} // namespace vlasov
