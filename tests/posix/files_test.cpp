#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/io/run_file.h"
#include "tests/support/testing.h"

#include <QTemporaryDir>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

namespace vlasov::test {

class FilesTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;

    QString named(const QString& name) const { return m_folder ? m_folder->filePath(name) : ""; }
    std::filesystem::path pathOf(const QString& name) const { return named(name).toStdString(); }

private Q_SLOTS:
    void init() { m_folder.emplace(); }

    void aLinkStaysALink() {
        create_directory(pathOf("runs"));
        create_symlink(std::filesystem::path("runs/new.csv"), pathOf("latest.csv"));
        for (const char* text : {"dangling", "there"}) {
            writeFile(pathOf("latest.csv"), text);
            QVERIFY(is_symlink(pathOf("latest.csv")));
            QCOMPARE(contentsOf(named("runs/new.csv")), text);
        }
        create_symlink(pathOf("loop"), pathOf("loop"));
        VERIFY_CONTAINS(refusal([&] { checkWritable(pathOf("loop")); }), "loop: cannot be written");
    }

    void anOpenDescriptorIsWrittenAsItStands() {
        put(named("log"), "earlier\n");
        const int log = open(pathOf("log").c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
        writeFile("/dev/fd/" + std::to_string(log), "later\n");
        close(log);
        QCOMPARE(contentsOf(named("log")), "earlier\nlater\n");
    }

    void aReplacedFileKeepsItsOwner() {
        if (geteuid() != 0)
            QSKIP("only root can make another user's file");
        const auto path = pathOf("theirs");
        put(named("theirs"), "old, and longer");
        QVERIFY(chown(path.c_str(), 1234, 5678) == 0 && chmod(path.c_str(), 0646) == 0);
        writeFile(path, "by root");
        chmod(pathOf("").c_str(), 01777);
        if (fork() == 0) {
            if (setgid(4321) == 0 && setuid(4321) == 0)
                writeFile(path, "by us");
            _exit(0);
        }
        wait(nullptr);
        struct stat now {};
        stat(path.c_str(), &now);
        QVERIFY(now.st_uid == 1234 && now.st_gid == 5678 && (now.st_mode & 0777) == 0646);
        QCOMPARE(contentsOf(named("theirs")), "by us");
        QCOMPARE(QDir(named("")).entryList(QDir::Files | QDir::Hidden).size(), 1);
    }

    void theTightestOfTheProcesssControlGroupsCounts() {
        const auto room = [&](const char* groups, const QString& mount) {
            put(named("cgroup"), groups);
            put(named("mountinfo"),
                ("9 1 8:1 / / rw - ext4 /dev/a rw\n" + mount.arg(named("fs"))).toUtf8());
            return limits::roomInControlGroups(pathOf(""));
        };
        create_directories(pathOf("fs/jobs/7/step"));
        put(named("fs/jobs/memory.max"), "9000\n");
        put(named("fs/jobs/7/memory.max"), "5000\n");
        put(named("fs/jobs/7/memory.stat"), "anon 1000\nfile 3000\ntotal_rss 200\n");
        put(named("fs/jobs/7/step/memory.max"), "max\n");
        put(named("fs/jobs/7/memory.limit_in_bytes"), "700\n");
        const QString unified = "2 1 0:2 / %1 rw shared:4 - cgroup2 cgroup2 rw\n";
        QCOMPARE(room("0::/jobs/7/step\n", unified), 4000);
        QVERIFY(std::isinf(room("0::/other\n", unified)));
        QCOMPARE(
            room("3:cpu:/a\n2:memory:/jobs/7\n", "2 1 0:2 / %1 rw - cgroup cgroup rw,memory\n"),
            500);
        QCOMPARE(
            room("2:memory:/host/a\n", "2 1 0:2 /host/a %1/jobs/7 rw - cgroup cgroup rw,memory\n"),
            500);
    }

    void aFullDiskLeavesTheOldFileWhole() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("kept.nc");
        put(path, "the old contents");
        const RunRecord record = loadRun(fixture("format-1.nc").toStdString());
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        saveRun(pathOf("whole.nc"), record);
        const auto whole = std::filesystem::file_size(pathOf("whole.nc"));
        for (rlim_t part = 0; part <= 40; ++part) {
            const rlimit small{(whole - 1) * part / 40, usual.rlim_max};
            setrlimit(RLIMIT_FSIZE, &small);
            QString message;
            try {
                saveRun(path.toStdString(), record);
            } catch (const std::runtime_error& error) {
                message = error.what();
            }
            setrlimit(RLIMIT_FSIZE, &usual);
            VERIFY_CONTAINS(message, "kept.nc: cannot be written: File too large");
        }
        QCOMPARE(contentsOf(path), "the old contents");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList("kept.nc"));
    }

    void aRunsFolderNeedNotBeTextNorLookLikeOne() {
        const std::filesystem::path folder = pathOf("") / "caf\xE9 \\ http:#mode=zarr";
        create_directory(folder);
        const RunRecord record = loadRun(fixture("format-1.nc").toStdString());
        saveRun(folder / "a.nc", record);
        QVERIFY(*loadRun(folder / "a.nc").state == *record.state);
    }
};

REGISTER_TEST(FilesTest)

} // namespace vlasov::test

#include "files_test.moc"
