package dev.precept.dbal.editor;

import dev.precept.dbal.schema.QualifiedName;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Picks tables by their bare names, in any case. */
public final class TablePatterns {
    /** The property that names the history of migrations. */
    public static final String HISTORY_PROPERTY = "precept.migrations.table";

    public static final String DEFAULT_HISTORY = "precept_migrations";

    private TablePatterns() {}

    /** Matches a pattern in which a star stands for any text, and a question mark for one character. */
    public static Predicate<String> glob(String pattern) {
        String regex = Pattern.quote(pattern.strip()).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
        return Pattern.compile("(?iu)" + regex).asMatchPredicate();
    }

    /** Matches the histories of Flyway, of Liquibase, and of the migrations of a unit with these properties. */
    public static Predicate<String> histories(Map<String, Object> properties) {
        String own = QualifiedName.parse(String.valueOf(properties.getOrDefault(HISTORY_PROPERTY, DEFAULT_HISTORY)))
                .name()
                .text();
        return name -> Stream.of(own, "flyway_schema_history", "databasechangelog", "databasechangeloglock")
                .anyMatch(name::equalsIgnoreCase);
    }
}
