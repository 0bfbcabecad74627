package dev.precept.dbal.schema;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The name of a table, sequence or routine, with the catalog and schema that hold it when they are not the default. */
public record QualifiedName(
        @Nullable Name catalog, @Nullable Name schema, Name name) {

    /** Returns a name in the default catalog and schema. */
    public static QualifiedName of(Name name) {
        return new QualifiedName(null, null, name);
    }

    /** Returns an undelimited name in the default catalog and schema. */
    public static QualifiedName of(String name) {
        return of(Name.of(name));
    }

    /** Reads {@code name}, {@code schema.name} or {@code catalog.schema.name}, each part as {@link Name#parse} does. */
    public static QualifiedName parse(String written) {
        List<Name> parts = Pattern.compile("\\s*(\"[^\"]+\"|`[^`]+`|\\[[^]]+]|[^.]+)")
                .matcher(written.strip())
                .results()
                .map(part -> Name.parse(part.group(1)))
                .toList();
        return switch (parts.size()) {
            case 1 -> of(parts.get(0));
            case 2 -> new QualifiedName(null, parts.get(0), parts.get(1));
            case 3 -> new QualifiedName(parts.get(0), parts.get(1), parts.get(2));
            default ->
                throw new IllegalArgumentException(
                        "'" + written + "' is no name. Write name, schema.name or catalog.schema.name.");
        };
    }

    /** Returns another name in the same catalog and schema. */
    public QualifiedName withName(Name other) {
        return new QualifiedName(catalog, schema, other);
    }

    /** Returns a text that is equal for names that mean the same object, for use as a map key. */
    public String key() {
        return (catalog == null ? "" : catalog.key() + '.') + (schema == null ? "" : schema.key() + '.') + name.key();
    }

    @Override
    public boolean equals(Object other) {
        // Written out because the generated method costs tens of milliseconds to link when the JVM starts.
        return other instanceof QualifiedName that
                && name.equals(that.name)
                && Objects.equals(schema, that.schema)
                && Objects.equals(catalog, that.catalog);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return (catalog == null ? "" : catalog + ".") + (schema == null ? "" : schema + ".") + name;
    }
}
