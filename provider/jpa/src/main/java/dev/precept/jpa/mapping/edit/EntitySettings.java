package dev.precept.jpa.mapping.edit;

import dev.precept.core.annotation.Annotation;
import dev.precept.core.draft.ColumnDraft;
import dev.precept.core.draft.EntityOptions;
import dev.precept.core.draft.EntityOptions.Format;
import dev.precept.core.draft.MappingDraft;
import dev.precept.core.mistake.Mistake;
import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.ManagedClass;
import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.mapping.read.ClassCollector;
import dev.precept.jpa.mapping.read.DeclaredClass;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.mapping.DraftUnit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings that shape a mapping, for each entity: its own over the unit's. */
public final class EntitySettings {
    private static final Map<Format, Property> FORMATS = Map.of(
            Format.TABLE,
            Property.NAMING_TABLE,
            Format.JOIN_TABLE,
            Property.NAMING_JOIN_TABLE,
            Format.SEQUENCE,
            Property.NAMING_SEQUENCE,
            Format.INDEX,
            Property.NAMING_INDEX,
            Format.UNIQUE_KEY,
            Property.NAMING_UNIQUE_KEY,
            Format.FOREIGN_KEY,
            Property.NAMING_FOREIGN_KEY);

    private final Settings unit;
    private final MappingDraft draft;
    private final ClassCollector collector;
    private final Mistakes mistakes;

    public EntitySettings(Settings unit, MappingDraft draft, ClassCollector collector, Mistakes mistakes) {
        this.unit = unit;
        this.draft = draft;
        this.collector = collector;
        this.mistakes = mistakes;
    }

    /** What the annotations of a class and of those above it set, given the nearest class first. */
    static Map<String, String> stated(List<DeclaredClass> lineage) {
        Map<String, String> stated = new HashMap<>();
        for (int i = lineage.size() - 1; i >= 0; i--) {
            for (Annotation setting : lineage.get(i).annotations().all(DeclaredClass.SETTING)) {
                stated.put(setting.textOrEmpty("name"), setting.textOrEmpty("value"));
            }
        }
        return stated;
    }

    /** Gives the draft the options of each entity, and adds the naming rules that they call for. */
    public void apply(DraftUnit mapping) {
        boolean unitHasAny = unit.hasAnyForEntities();
        if (unitHasAny && !mistakes.attempt("The unit", () -> check(unit))) {
            return;
        }
        Map<Class<?>, NameStyle> names = new HashMap<>();
        for (DeclaredClass one : collector.classes()) {
            Map<String, String> own = stated(collector.lineage(one.javaClass()));
            if (one.kind() == ManagedClass.Kind.ENTITY && (unitHasAny || !own.isEmpty())) {
                mistakes.attempt(one.javaClass().getSimpleName(), () -> {
                    own.keySet().forEach(EntitySettings::checkName);
                    Settings settings = unit.overriddenBy(own);
                    draft.options().put(one.javaClass(), options(settings));
                    names.put(one.javaClass(), names(settings));
                });
            }
        }
        if (!names.isEmpty()) {
            mapping.addNamingRule((kind, name, entity) ->
                    names.getOrDefault(entity, NameStyle.AS_WRITTEN).rename(kind, name));
        }
    }

    private void check(Settings settings) {
        options(settings);
        names(settings);
    }

    /** A name far from all of Precept's own may be an extension's. */
    private static void checkName(String name) {
        List<String> known = Stream.of(Property.values())
                .map(Property::key)
                .filter(Property::isForEntities)
                .toList();
        if (!known.contains(name)
                && (Property.named(name) != null
                        || Property.isForEntities(name)
                        || Spelling.nearest(name, known, 2) != null)) {
            throw new Mistake(
                    "An entity cannot have the setting '" + name + "'." + Spelling.suggestion(name, known),
                    "It can have " + String.join(", ", known) + ".");
        }
    }

    private NameStyle names(Settings settings) {
        return new NameStyle(
                settings.choice(Property.NAMING_CASE, NameStyle.Case.AS_WRITTEN),
                Objects.requireNonNullElse(nameText(settings, Property.NAMING_TABLE_PREFIX), ""),
                draft.defaults().delimited() && settings.flag(Property.MAPPING_DELIMITED_IDENTIFIERS, true));
    }

    private EntityOptions options(Settings settings) {
        boolean inUnit = draft.defaults().delimited();
        Map<Format, String> formats = new EnumMap<>(Format.class);
        for (Format kind : Format.values()) {
            Property property = Objects.requireNonNull(FORMATS.get(kind));
            String format = nameText(settings, property);
            if (format != null) {
                formats.put(kind, checked(format, kind, property));
            }
        }
        return new EntityOptions(
                settings.flag(Property.MAPPING_DELIMITED_IDENTIFIERS, inUnit) == inUnit ? null : !inUnit,
                formats,
                new EntityOptions.ColumnDefaults(
                        new ColumnDraft.Size(
                                number(settings, Property.COLUMN_LENGTH, 1),
                                number(settings, Property.COLUMN_PRECISION, 1),
                                number(settings, Property.COLUMN_SCALE, 0),
                                number(settings, Property.COLUMN_SECOND_PRECISION, 0)),
                        settings.flag(Property.COLUMN_NULLABLE, true)),
                new EntityOptions.TableDefaults(
                        settings.text(Property.TABLE_CHARSET),
                        settings.text(Property.TABLE_COLLATION),
                        settings.text(Property.TABLE_ENGINE),
                        settings.text(Property.TABLE_OPTIONS)),
                settings.choice(Property.MAPPING_EXPORT, EntityOptions.Export.CONSTRAINTS));
    }

    /** Quotes or a dot would become part of the name, which nobody means. */
    private static @Nullable String nameText(Settings settings, Property property) {
        String text = settings.text(property);
        if (text != null && text.chars().anyMatch(sign -> "\"'`.".indexOf(sign) >= 0)) {
            throw new Mistake(
                    property.key() + " cannot be '" + text + "'.",
                    "Write it without quotes and dots. To quote names, set "
                            + Property.MAPPING_DELIMITED_IDENTIFIERS.key() + ".");
        }
        return text;
    }

    private static @Nullable Integer number(Settings settings, Property property, int least) {
        return settings.get(property) == null ? null : settings.number(property, least, least);
    }

    /** A format with no placeholder would give all tables one name. Entities may well share a sequence. */
    private static String checked(String format, Format kind, Property property) {
        String placeholder = "\\{(" + String.join("|", kind.placeholders()) + ")}";
        String rest = format.replaceAll(placeholder, "");
        if (rest.contains("{") || rest.contains("}") || (rest.equals(format) && kind != Format.SEQUENCE)) {
            throw new Mistake(
                    property.key() + " cannot be '" + format + "'.",
                    "Write a name with any of {" + String.join("}, {", kind.placeholders()) + "} in it.");
        }
        return format;
    }
}
