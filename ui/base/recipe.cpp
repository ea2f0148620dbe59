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

QJsonObject toJson(const Viewing& viewing) {
    QJsonObject object{{"raw_cells", viewing.rawCells},
                       {"wave_frame", viewing.waveFrame},
                       {"measure", viewing.measure}};
    if (const auto& stretch = viewing.fitWindow)
        object["stretch"] = QJsonArray{stretch->from, stretch->to};
    if (viewing.mode)
        object["mode"] = *viewing.mode;
    if (const auto& units = viewing.units)
        object["units"] = QJsonArray{units->density, units->temperature};
    return object;
}

/// A value out of its range is left out.
Viewing viewingFrom(const QJsonValue& object) {
    Viewing viewing{object[u"raw_cells"].toBool(), object[u"wave_frame"].toBool(),
                    object[u"measure"].toBool()};
    if (const TimeWindow stretch{object[u"stretch"][0].toDouble(),
                                 object[u"stretch"][1].toDouble()};
        stretch.from < stretch.to)
        viewing.fitWindow = stretch;
    if (const int mode = object[u"mode"].toInt(); mode > 0)
        viewing.mode = mode;
    if (const PlasmaUnits units{object[u"units"][0].toDouble(), object[u"units"][1].toDouble()};
        std::min(units.density, units.temperature) >= PlasmaUnits::least &&
        std::max(units.density, units.temperature) <= PlasmaUnits::most)
        viewing.units = units;
    return viewing;
}

// Percent-encoded, because some PNG readers collapse white space.
QByteArray encoded(const Recipe& recipe) {
    QJsonArray values;
    for (const std::string& value : recipe.comparison.values)
        values.append(toQt(value));
    QJsonArray pins;
    for (const auto& [scenario, time] : recipe.pins)
        pins.append(QJsonObject{{"scenario", toQt(toToml(scenario))}, {"time", time}});
    const QJsonObject object{{"format", recipeFormat},
                             {"time", recipe.time},
                             {"scenario", toQt(toToml(recipe.scenario))},
                             {"compare", toQt(recipe.comparison.setting)},
                             {"values", values},
                             {"viewing", recipe.viewing ? toJson(*recipe.viewing) : QJsonValue()},
                             {"pins", pins}};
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
    if (object["viewing"].isObject())
        recipe.viewing = viewingFrom(object["viewing"]);
    for (const QJsonValue pin : object["pins"].toArray()) {
        if (recipe.pins.size() == mostPins || pin[u"time"].toDouble(-1) < 0)
            throw InputError(file, "", "its recipe is damaged");
        recipe.pins.push_back(
            {parseScenario(pin[u"scenario"].toString().toStdString(), file + " (a pinned run)"),
             pin[u"time"].toDouble()});
    }
    return recipe;
}

Recipe Recipe::load(const std::filesystem::path& path) {
    return parse(QByteArray::fromStdString(readFile(path, 256 * limits::fileBytes)), path.string());
}

} // namespace vlasov::ui
