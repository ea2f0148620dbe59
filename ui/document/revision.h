#pragma once

#include "core/scenario/scenario.h"

#include <QUndoStack>

namespace vlasov::ui {

/// A document's scenario at one point of its undo history.
struct Revision {
    /// An exact solution, with the motion that it was given for.
    struct Solved {
        Scenario::Exact exact;
        Scenario::Field field;
        std::optional<Scenario::Flow> flow;
    };

    long number = 0; ///< never used twice
    Scenario scenario;
    std::string setup;
    std::optional<Solved> solved;
    /// While a lesson or a setup is being written: the scenario with the values that it had before,
    /// so that those which are tried for a link do not become the case's own.
    std::optional<Scenario> home;

    /// With an edited scenario. The exact solution is left out for as long as the particles move
    /// otherwise, since it would show errors that are none. Throws InputError.
    Revision edited(Scenario next) const;
};

/// The way from one revision to the next.
class Change : public QUndoCommand {
public:
    /// Changes in a row by one control within one gesture are undone together.
    struct Identity {
        const void* control = nullptr;
        int gesture = 0;
        bool operator==(const Identity&) const = default;
    };
    using Apply = std::function<void(const Revision&)>;

    enum class Kind {
        Work,
        Visit,     ///< a click makes it again, as with a setup, and it leaves earlier work behind
        Slight,    ///< a later end time, or a choice about the figure
        Lettering, ///< what was typed into the figure: work that visits do not leave behind
    };

    Change(const QString& what, Revision before, Revision after, Kind kind, Identity identity,
           Apply apply);

    void redo() override { m_apply(m_after); }
    void undo() override { m_apply(m_before); }
    int id() const override { return m_identity.control ? 0 : -1; }
    bool mergeWith(const QUndoCommand* other) override;

    /// Whether there is work between a revision and the one at which the stack stands. `present`
    /// is that one's number.
    static bool workSince(long saved, const QUndoStack& stack, long present);
    /// The index of the stack at which its latest work is in force, if visits have left that
    /// behind.
    static std::optional<int> workBehind(const QUndoStack& stack);
    const Revision& after() const { return m_after; }
    /// If changes that merged have come to nothing: the revision before them.
    const Revision* returnsTo(const Scenario& scenario, Identity identity) const;

private:
    Revision m_before;
    Revision m_after;
    Kind m_kind;
    Identity m_identity;
    Apply m_apply;
};

} // namespace vlasov::ui
