#pragma once

#include "ui/prose/math_box.h"

#include <QObject>
#include <QTextObjectInterface>

class QTextCursor;

namespace vlasov::ui::math {

/// Draws formulas within a document's text. An image could not sit on the text's baseline.
class TextObject : public QObject, public QTextObjectInterface {
    Q_OBJECT
    Q_INTERFACES(QTextObjectInterface)
public:
    struct Formula {
        Box box;
        double em = 0;
        double scale = 1;
        QColor ink;
    };

    /// `around` is the format of the text in which it stands.
    static void insert(QTextCursor& cursor, const Formula& formula, QTextCharFormat around);

    QSizeF intrinsicSize(QTextDocument* document, int position, const QTextFormat& format) override;
    void drawObject(QPainter* painter, const QRectF& rect, QTextDocument* document, int position,
                    const QTextFormat& format) override;

private:
    using QObject::QObject;
};

} // namespace vlasov::ui::math
