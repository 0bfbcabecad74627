package dev.precept.jpa.settings;

import dev.precept.dbal.text.Spelling;
import java.lang.System.Logger.Level;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Every property and hint that Precept reads. */
public enum Property {
    PROVIDER("jakarta.persistence.provider"),
    TRANSACTION_TYPE("jakarta.persistence.transactionType"),

    QUALIFIERS("jakarta.persistence.qualifiers"),
    SCOPE("jakarta.persistence.scope"),
    DATA_SOURCE("jakarta.persistence.dataSource"),
    JTA_DATA_SOURCE("jakarta.persistence.jtaDataSource"),
    NON_JTA_DATA_SOURCE("jakarta.persistence.nonJtaDataSource"),
    JDBC_DRIVER("jakarta.persistence.jdbc.driver"),
    JDBC_URL("jakarta.persistence.jdbc.url"),
    JDBC_USER("jakarta.persistence.jdbc.user"),
    JDBC_PASSWORD("jakarta.persistence.jdbc.password"),
    BEAN_MANAGER("jakarta.persistence.bean.manager"),
    DATABASE_PRODUCT_NAME("jakarta.persistence.database-product-name"),
    DATABASE_MAJOR_VERSION("jakarta.persistence.database-major-version"),
    DATABASE_MINOR_VERSION("jakarta.persistence.database-minor-version"),

    DATABASE_ACTION("jakarta.persistence.schema-generation.database.action"),
    SCRIPTS_ACTION("jakarta.persistence.schema-generation.scripts.action"),
    CREATE_SOURCE("jakarta.persistence.schema-generation.create-source"),
    DROP_SOURCE("jakarta.persistence.schema-generation.drop-source"),
    CREATE_SCRIPT_SOURCE("jakarta.persistence.schema-generation.create-script-source"),
    DROP_SCRIPT_SOURCE("jakarta.persistence.schema-generation.drop-script-source"),
    CREATE_TARGET("jakarta.persistence.schema-generation.scripts.create-target"),
    DROP_TARGET("jakarta.persistence.schema-generation.scripts.drop-target"),
    CREATE_DATABASE_SCHEMAS("jakarta.persistence.schema-generation.create-database-schemas"),
    SCHEMA_CONNECTION("jakarta.persistence.schema-generation.connection"),
    LOAD_SCRIPT_SOURCE("jakarta.persistence.sql-load-script-source"),

    VALIDATION_MODE("jakarta.persistence.validation.mode"),
    VALIDATION_FACTORY("jakarta.persistence.validation.factory"),
    PRE_PERSIST_GROUPS("jakarta.persistence.validation.group.pre-persist"),
    PRE_UPDATE_GROUPS("jakarta.persistence.validation.group.pre-update"),
    PRE_REMOVE_GROUPS("jakarta.persistence.validation.group.pre-remove"),

    SHARED_CACHE_MODE("jakarta.persistence.sharedCache.mode"),
    CACHE_RETRIEVE_MODE("jakarta.persistence.cache.retrieveMode"),
    CACHE_STORE_MODE("jakarta.persistence.cache.storeMode"),
    LOCK_SCOPE("jakarta.persistence.lock.scope"),
    LOCK_TIMEOUT("jakarta.persistence.lock.timeout"),
    QUERY_TIMEOUT("jakarta.persistence.query.timeout"),
    FETCH_GRAPH("jakarta.persistence.fetchgraph"),
    LOAD_GRAPH("jakarta.persistence.loadgraph"),

    CACHE_LOCK_TIMEOUT("precept.cache.lock-timeout"),
    CACHE_MAX_ENTRIES("precept.cache.max-entries"),
    CACHE_NAME("precept.cache.name"),
    CACHE_PROVIDER("precept.cache.provider"),
    CACHE_QUERIES("precept.cache.queries"),
    CACHE_URI("precept.cache.uri"),
    CACHEABLE("precept.cacheable"),
    COLUMN_LENGTH("precept.column.length"),
    COLUMN_NULLABLE("precept.column.nullable"),
    COLUMN_PRECISION("precept.column.precision"),
    COLUMN_SCALE("precept.column.scale"),
    COLUMN_SECOND_PRECISION("precept.column.second-precision"),

    ENHANCE("precept.enhance"),
    FLUSH_MODE("precept.flush-mode"),
    EXTENSIONS("precept.extensions"),
    INSTANTIATOR("precept.instantiator"),
    JTA_TRANSACTION_MANAGER("precept.jta.transaction-manager"),
    LOAD_IN_BATCHES("precept.load.in-batches"),
    QUERY_COMMENT("precept.query.comment"),
    QUERY_SEND_COMMENTS("precept.query.send-comments"),
    QUERY_JDBC_TIMES("precept.query.jdbc-times"),
    QUERY_STRICT("precept.query.strict"),
    QUERY_UNIQUE_ENTITIES("precept.query.unique-entities"),
    LOG_SLOWER_THAN("precept.log.slower-than"),
    LOG_SQL("precept.log.sql"),
    LOG_VALUES("precept.log.values"),
    MAPPING_DELIMITED_IDENTIFIERS("precept.mapping.delimited-identifiers"),
    MAPPING_EXPORT("precept.mapping.export"),
    CLOCK("precept.clock"),
    MIGRATIONS_AT_STARTUP("precept.migrations.at-startup"),
    MIGRATIONS_FACTORY("precept.migrations.factory"),
    MIGRATIONS_LOCATIONS("precept.migrations.locations"),
    MIGRATIONS_LOCK_TIMEOUT("precept.migrations.lock-timeout"),
    MIGRATIONS_TABLE("precept.migrations.table"),
    NAMING_CASE("precept.naming.case"),
    NAMING_FOREIGN_KEY("precept.naming.foreign-key"),
    NAMING_INDEX("precept.naming.index"),
    NAMING_JOIN_TABLE("precept.naming.join-table"),
    NAMING_SEQUENCE("precept.naming.sequence"),
    NAMING_TABLE("precept.naming.table"),
    NAMING_TABLE_PREFIX("precept.naming.table-prefix"),
    NAMING_UNIQUE_KEY("precept.naming.unique-key"),
    DEFAULT_SCHEMA("precept.default-schema"),
    DEFAULT_CATALOG("precept.default-catalog"),
    TIME_ZONE("precept.time-zone"),
    FROM_HIBERNATE("precept.from-hibernate"),
    TIMES_AS_HIBERNATE("precept.times-as-hibernate"),
    SCHEMA_IGNORE("precept.schema.ignore"),
    STATISTICS("precept.statistics"),
    TABLE_CHARSET("precept.table.charset"),
    TABLE_COLLATION("precept.table.collation"),
    TABLE_ENGINE("precept.table.engine"),
    TABLE_OPTIONS("precept.table.options"),
    OFFLINE_LOCKS_TABLE("precept.offline-locks.table"),
    VALIDATION_BEFORE_WRITE("precept.validation.before-write"),
    ON_CONNECTION("precept.on-connection"),
    READ_ONLY("precept.read-only"),
    REFRESH("precept.refresh"),
    REPLICAS_MAX_WAIT("precept.replicas.max-wait"),
    REPLICAS_READ_YOUR_WRITES("precept.replicas.read-your-writes"),
    REPLICAS_RETRY_AFTER("precept.replicas.retry-after"),
    POOL_ISOLATION("precept.pool.isolation"),
    POOL_SIZE("precept.pool.size"),
    POOL_TIMEOUT("precept.pool.timeout"),
    REPOSITORY_DEFAULT_CLASS("precept.repository.default-class");

    /** What stands before the name of a further connection. */
    public static final String CONNECTION_PREFIX = "precept.connection.";

    /** What stands before the name of a replica. */
    public static final String REPLICA_PREFIX = "precept.replica.";

    private static final String STANDARD_PREFIX = "jakarta.persistence.";
    private static final String OLD_PREFIX = "javax.persistence.";
    private static final Map<String, Property> BY_NAME = byName();

    private final String key;

    Property(String key) {
        this.key = key;
    }

    public String key() {
        return key;
    }

    /** Whether a name is among those of the settings that shape a mapping, which an entity can have too. */
    public static boolean isForEntities(String name) {
        return name.startsWith("precept.mapping.")
                || name.startsWith("precept.naming.")
                || name.startsWith("precept.column.")
                || name.startsWith("precept.table.");
    }

    /** The property that a name stands for, which may be the name that it had in {@code javax.persistence}. */
    public static @Nullable Property named(String name) {
        return BY_NAME.get(name.startsWith(OLD_PREFIX) ? STANDARD_PREFIX + name.substring(OLD_PREFIX.length()) : name);
    }

    /**
     * Logs a warning if an unknown name looks as if it was meant for Precept. It is no error, because the
     * specification has providers ignore what they do not know.
     */
    public static void warnIfMisspelt(String name) {
        if (name.startsWith(CONNECTION_PREFIX) || name.startsWith(REPLICA_PREFIX)) {
            return;
        }
        boolean ours = name.regionMatches(true, 0, "precept.", 0, "precept.".length());
        if (!ours && !name.contains(".persistence.") && !name.startsWith("pre")) {
            return;
        }
        List<String> candidates = BY_NAME.keySet().stream()
                .filter(key -> !ours || key.startsWith("precept."))
                .toList();
        String nearest =
                Spelling.nearest(name.replace(OLD_PREFIX, STANDARD_PREFIX), candidates, ours ? Integer.MAX_VALUE : 2);
        if (nearest != null) {
            System.getLogger("dev.precept")
                    .log(
                            Level.WARNING,
                            "The unknown property '" + name + "' is ignored. Did you mean '" + nearest + "'?");
        }
    }

    private static Map<String, Property> byName() {
        Map<String, Property> names = new LinkedHashMap<>();
        for (Property property : values()) {
            names.put(property.key, property);
        }
        // The constants of PersistenceConfiguration spell these two differently from the specification.
        names.put("jakarta.persistence.schema-generation.create-target", CREATE_TARGET);
        names.put("jakarta.persistence.schema-generation.drop-target", DROP_TARGET);
        return names;
    }

    /**
     * Reads a value as one of an enum's constants, in any letter case and with hyphens for underscores.
     *
     * @throws IllegalArgumentException if it names none of them
     */
    public <E extends Enum<E>> E choice(Object value, Class<E> choices) {
        if (choices.isInstance(value)) {
            return choices.cast(value);
        }
        String name = value.toString().strip().replace('-', '_');
        StringJoiner allowed = new StringJoiner(", ", "one of ", "");
        for (E choice : choices.getEnumConstants()) {
            if (choice.name().equalsIgnoreCase(name)) {
                return choice;
            }
            boolean hyphenated = key.contains("schema-generation") || key.startsWith("precept.");
            allowed.add(hyphenated ? choice.name().toLowerCase(Locale.ROOT).replace('_', '-') : choice.name());
        }
        throw invalid(value, allowed.toString());
    }

    /**
     * Reads a value as a whole number.
     *
     * @throws IllegalArgumentException if it is none
     */
    public int number(Object value) {
        try {
            return new BigDecimal(value.toString().strip()).intValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw invalid(value, "a whole number");
        }
    }

    public boolean flag(Object value) {
        return switch (value.toString().strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw invalid(value, "true or false");
        };
    }

    /**
     * Reads a value as a time zone.
     *
     * @throws IllegalArgumentException if it is none
     */
    public ZoneId zone(Object value) {
        try {
            return value instanceof TimeZone zone
                    ? zone.toZoneId()
                    : ZoneId.of(value.toString().strip(), ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            throw invalid(value, "a time zone such as UTC or Europe/Oslo");
        }
    }

    /** The refusal of a value, saying what is expected in its place. */
    public IllegalArgumentException invalid(Object value, String expected) {
        boolean plain = value instanceof CharSequence
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Enum;
        String found = plain ? "'" + value + "'" : "a " + value.getClass().getName();
        return new IllegalArgumentException(key + " must be " + expected + ", but is " + found + ".");
    }
}
