#include "core/base/files.h"
#include "tests/support/testing.h"

#include <QTemporaryDir>
#include <fcntl.h>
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

    void aFinishedFileThatCannotTakeItsPlaceIsKept() {
        AtomicFile file(pathOf("a.csv"));
        file.write("numbers");
        create_directory(pathOf("a.csv"));
        QString message;
        try {
            file.commit();
        } catch (const KeptElsewhere& error) {
            message = error.what();
        }
        QCOMPARE(contentsOf(message.section("kept as ", 1)), "numbers");
    }
};

REGISTER_TEST(FilesTest)

} // namespace vlasov::test

#include "files_test.moc"
