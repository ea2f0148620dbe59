#include "ui/base/recipe.h"

#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/scenario_file.h"
#include "ui/base/png_text.h"
#include "ui/base/text.h"

#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QXmlStreamReader>

namespace vlasov::ui {
namespace {

const char* const recipeName = "vlasovlab-recipe";
constexpr int recipeFormat = 1;

// Percent-encoded, because some PNG readers collapse white space.
QByteArray encoded(const Recipe& recipe) {
    QJsonArray values;
    for (const std::string& value : recipe.comparison.values)
        values.append(toQt(value));
    const QJsonObject object{{"format", recipeFormat},
                             {"time", recipe.time},
                             {"scenario", toQt(toToml(recipe.scenario))},
                             {"compare", toQt(recipe.comparison.setting)},
                             {"values", values}};
    return QJsonDocument(object)
        .toJson(QJsonDocument::Compact)
        .toPercentEncoding("{}[]:,=()*/+^\"");
}

QString findIn(const QByteArray& bytes) {
    if (bytes.startsWith("\x89PNG"))
        return pngText(bytes, recipeName, 8 * limits::fileBytes);
    QXmlStreamReader xml(bytes);
    while (!xml.atEnd())
        if (xml.readNext() == QXmlStreamReader::StartElement &&
            xml.name() == QLatin1String(recipeName))
            return xml.readElementText();
    return {};
}

} // namespace

void Recipe::attachTo(QImage& image) const {
    image.setText(recipeName, encoded(*this));
}

QByteArray Recipe::asSvgMetadata() const {
    return QByteArray("<metadata><") + recipeName + " xmlns=\"urn:vlasovlab\">" + encoded(*this) +
           "</" + recipeName + "></metadata>\n";
}

bool Recipe::looksLikeFigure(const std::filesystem::path& path) {
    const std::string ending = lowerCase(path.extension().string());
    return ending == ".png" || ending == ".svg" || ending == ".pdf";
}

Recipe Recipe::parse(const QByteArray& bytes, const std::string& file) {
    const QString text = findIn(bytes);
    if (text.isEmpty())
        throw InputError(
            file, "",
            "carries no recipe; only a PNG or SVG of a run, exported by Vlasov Lab, does");
    const QJsonObject object =
        QJsonDocument::fromJson(QByteArray::fromPercentEncoding(text.toUtf8())).object();
    if (object["format"].toDouble() > recipeFormat)
        throw InputError(file, "", "its recipe has a newer format; update Vlasov Lab to open it");
    if (object["format"] != recipeFormat || !object["scenario"].isString() ||
        object["time"].toDouble(-1) < 0)
        throw InputError(file, "", "its recipe is damaged");
    Recipe recipe{parseScenario(object["scenario"].toString().toStdString(), file + " (recipe)"),
                  {object["compare"].toString().toStdString()},
                  object["time"].toDouble()};
    for (const auto value : object["values"].toArray())
        recipe.comparison.values.push_back(value.toString().toStdString());
    return recipe;
}

Recipe Recipe::load(const std::filesystem::path& path) {
    return parse(QByteArray::fromStdString(readFile(path, 256 * limits::fileBytes)), path.string());
}

} // namespace vlasov::ui
