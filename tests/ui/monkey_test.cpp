#include "core/io/catalog.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/export_dialog.h"

#include <QtWidgets>
#include <random>

namespace vlasov::test {

/// Seeded misuse of the window during runs. Afterwards it must show what a fresh run gives.
class MonkeyTest : public QObject {
    Q_OBJECT

    std::mt19937 m_random{qEnvironmentVariable("MONKEY_SEED", "1").toUInt()};

    int below(qsizetype count) { return static_cast<int>(m_random() % count); }

    template <class List>
    auto anyOf(const List& list) {
        return list[below(std::ssize(list))];
    }

    template <class Widget>
    void withAny(const QWidget& root, const std::function<void(Widget&)>& action) {
        auto widgets = root.findChildren<Widget*>();
        widgets.removeIf(
            [](const Widget* widget) { return !widget->isVisible() || !widget->isEnabled(); });
        if (!widgets.isEmpty())
            action(*anyOf(widgets));
    }

    void useTheMouse(ui::PlotArea& plots) {
        const auto somewhere = [&] { return QPoint(below(plots.width()), below(plots.height())); };
        QWheelEvent wheel(somewhere(), {}, {}, {0, below(2400) - 900}, {}, {}, Qt::NoScrollPhase,
                          false);
        QApplication::sendEvent(&plots, &wheel);
        QTest::mousePress(&plots, Qt::LeftButton, {}, somewhere());
        QApplication::processEvents();
        QTest::mouseMove(&plots, somewhere());
        QTest::mouseRelease(&plots, Qt::LeftButton, {}, somewhere());
    }

    void triggerAnything(ui::MainWindow& window) {
        // Those that wait for a file's name or a number would wait for ever.
        static const QRegularExpression blocking("^(Save|Open|Quit|Timeline)");
        if (QAction* action = anyOf(window.actions()); !action->objectName().contains(blocking))
            action->trigger();
    }

    void useFiles(WindowDriver& lab) {
        ui::Files& files = lab.window().files();
        for (QDialog* dialog : lab.window().findChildren<QDialog*>())
            if (auto* exporting = dynamic_cast<ui::ExportDialog*>(dialog);
                exporting && !exporting->busy())
                return below(4) == 0 ? exporting->saveMovieAs(lab.path("a.gif"))
                                     : exporting->saveFigureAs(lab.path("a.svg"));
        const std::array<std::function<void()>, 4> uses{
            [&] { files.saveRun(lab.path("a.nc")); },
            [&] { files.saveScenario(lab.path("a.toml")); }, [&] { files.job().cancel(); },
            [&] {
                files.open(lab.path(anyOf(QStringList{"a.nc", "a.toml", "a.svg"})));
            }};
        anyOf(uses)();
    }

    void act(WindowDriver& lab) {
        ui::MainWindow& window = lab.window();
        const QStringList texts{"0", "-1", "5",  "17", "0.3", "1e300", "1e-300",
                                "k", "x",  "2x", "",   "<b>", "P4",    "1/0"};
        const int dice = below(100);
        if (dice < 30)
            triggerAnything(window);
        else if (dice < 45)
            useTheMouse(window.plots());
        else if (dice < 60)
            withAny<QSlider>(window, [&](QSlider& slider) {
                slider.setValue(slider.minimum() + below(slider.maximum() - slider.minimum() + 1));
            });
        else if (dice < 68)
            withAny<QComboBox>(window, [&](QComboBox& box) {
                if (const int index = below(box.count() + 1);
                    !box.itemText(index).isEmpty() && box.accessibleName() != "Setup")
                    choose(*box.parentWidget(), box.accessibleName(), box.itemText(index));
            });
        else if (dice < 76)
            withAny<QLineEdit>(window, [&](QLineEdit& field) {
                field.selectAll();
                QTest::keyClicks(&field, anyOf(texts));
                QTest::keyClick(&field, Qt::Key_Return);
            });
        else if (dice < 80)
            window.document().open(experimentOf(anyOf(builtInNames(Resource::Scenario)), "nx=16"));
        else if (dice < 86)
            window.document().history().setIndex(window.document().history().index() + below(5) -
                                                 3);
        else if (dice < 92)
            useFiles(lab);
        else
            for (QDialog* dialog : window.findChildren<QDialog*>())
                dialog->close();
    }

private Q_SLOTS:
    void thousandsOfRandomActions() {
        for (int round = 0; round < 10; ++round) {
            WindowDriver lab(experimentOf("landau", "nx=16"));
            for (int action = 0; action < 300; ++action) {
                act(lab);
                QTest::qWait(below(3));
            }
            if (round % 2 == 0)
                continue; // the window goes in mid-run
            lab.window().files().job().cancel();
            lab.player().setPlaying(false);
            lab.player().seek(2);
            lab.settle();
            if (lab.player().failure())
                continue;
            Run fresh(resolve(lab.scenario()));
            fresh.seek(2);
            QVERIFY(*lab.record().state == fresh.simulation().state());
        }
    }
};

REGISTER_TEST(MonkeyTest)

} // namespace vlasov::test

#include "monkey_test.moc"
