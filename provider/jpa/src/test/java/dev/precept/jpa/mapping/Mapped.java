package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Lifecycle;
import dev.precept.core.model.Reflection;
import dev.precept.dbal.schema.Table;
import dev.precept.jpa.hibernate.Findings;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.mapping.DraftUnit;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SharedCacheMode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A mapping that is read without a database, and seen as short texts. */
record Mapped(UnitMapping mapping) {

    static Mapped of(Class<?>... classes) {
        return of(Map.of(), SharedCacheMode.UNSPECIFIED, classes);
    }

    static Mapped of(Map<String, ?> properties, SharedCacheMode cacheMode, Class<?>... classes) {
        return read(sourcesOf(classes), properties, cacheMode);
    }

    /** Reads the classes with an orm.xml of this content, in which {@code $} stands for the test's class. */
    static Mapped withXml(Path root, Class<?> test, String content, Map<String, ?> properties, Class<?>... classes) {
        try {
            Files.createDirectories(root.resolve("META-INF"));
            Files.writeString(
                    root.resolve("META-INF/orm.xml"),
                    "<entity-mappings xmlns='https://jakarta.ee/xml/ns/persistence/orm' version='3.2'>\n<package>"
                            + test.getPackageName() + "</package>\n" + content.replace("$", test.getSimpleName() + "$")
                            + "</entity-mappings>");
            var sources = new MappingSources(
                    test.getClassLoader(),
                    List.of(),
                    List.of(classes),
                    root.toUri().toURL(),
                    false,
                    List.of(),
                    List.of());
            return read(sources, properties, SharedCacheMode.ENABLE_SELECTIVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the classes, and has code change their mapping. */
    static Mapped edited(Consumer<DraftUnit> listener, Map<String, ?> properties, Class<?>... classes) {
        return read(sourcesOf(classes), properties, SharedCacheMode.UNSPECIFIED, List.of(listener));
    }

    static Mapped read(MappingSources sources, Map<String, ?> properties, SharedCacheMode cacheMode) {
        return read(sources, properties, cacheMode, List.of());
    }

    private static Mapped read(
            MappingSources sources,
            Map<String, ?> properties,
            SharedCacheMode cacheMode,
            List<Consumer<DraftUnit>> listeners) {
        UnitMapping mapping = UnitMapping.read(
                sources,
                Settings.NONE
                        .overriddenBy(properties)
                        .overriddenBy(Map.of(Property.SHARED_CACHE_MODE.key(), cacheMode)),
                type -> Reflection.create(Reflection.constructor(type)),
                listeners,
                () -> true,
                new Findings());
        return new Mapped(mapping);
    }

    private static MappingSources sourcesOf(Class<?>... classes) {
        return new MappingSources(
                Mapped.class.getClassLoader(), List.of(), List.of(classes), null, false, List.of(), List.of());
    }

    /** The lines of the report that reading ends with. */
    static List<String> mistakes(Runnable reading) {
        String report =
                catchThrowableOfType(PersistenceException.class, reading::run).getMessage();
        return report.lines().skip(1).map(String::strip).toList();
    }

    EntityMapping entity(Class<?> type) {
        return mapping.model().require(type);
    }

    Attribute attribute(Class<?> type, String path) {
        return entity(type).attribute(path);
    }

    List<String> entityNames() {
        return mapping.model().entities().stream().map(EntityMapping::name).toList();
    }

    List<String> tableNames() {
        return mapping.model().schema().tables().stream()
                .map(table -> table.name().toString())
                .toList();
    }

    Table table(String name) {
        return mapping.model().schema().tables().stream()
                .filter(table -> table.name().toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No table " + name + " among " + tableNames()));
    }

    /** The names of a table's columns, each with {@code !} if it cannot be null. */
    List<String> columns(String table) {
        return table(table).columns().stream()
                .map(column -> column.name() + (column.nullable() ? "" : "!"))
                .toList();
    }

    /** The keys of a table: {@code primary [id]}, {@code unique [a]} and {@code [b] -> Other[id]}. */
    List<String> keys(String name) {
        Table table = table(name);
        List<String> keys = new ArrayList<>();
        if (!table.primaryKey().isEmpty()) {
            keys.add("primary " + table.primaryKey());
        }
        table.uniqueKeys().forEach(key -> keys.add("unique " + key.columns()));
        table.foreignKeys().forEach(key -> keys.add(key.columns() + " -> " + key.target() + key.targetColumns()));
        return keys;
    }

    List<String> callbacks(Class<?> type, Lifecycle event) {
        return entity(type).callbacks().stream()
                .filter(callback -> callback.event() == event)
                .map(callback -> callback.method().getDeclaringClass().getSimpleName() + "."
                        + callback.method().getName())
                .toList();
    }
}
