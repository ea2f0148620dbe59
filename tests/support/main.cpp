// vlasovlab-tests NameTest [Qt Test's options and function names]

#include "core/base/process.h"
#include "tests/support/testing.h"

#include <QApplication>
#include <QFileInfo>
#include <clocale>
#include <iostream>

namespace {

auto& registry() {
    static std::map<std::string, std::function<QObject*()>> makers;
    return makers;
}

} // namespace

bool vlasov::test::registerTest(const char* name, const std::function<QObject*()>& make) {
    return registry().emplace(name, make).second;
}

int main(int argc, char** argv) {
    vlasov::os::startProcess(argc, argv);
    if (argc < 2 || !registry().contains(argv[1])) {
        std::cerr << "Name one of these tests:\n";
        for (const auto& [name, make] : registry())
            std::cerr << "  " << name << '\n';
        return 2;
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // Where this platform does not know the system's fonts, it takes those of the program.
    qputenv("QT_QPA_FONTDIR", (QFileInfo(PROGRAM).path() + "/fonts").toUtf8());
    qputenv("QT_FORCE_STDERR_LOGGING", "1");      // or Windows would tell only a debugger
    qputenv("QTEST_FUNCTION_TIMEOUT", "3000000"); // sanitizers are slow
    const QApplication application(argc, argv);
    std::setlocale(LC_NUMERIC, "C");
    const std::unique_ptr<QObject> test(registry()[argv[1]]());
    return QTest::qExec(test.get(), argc - 1, argv + 1);
}
