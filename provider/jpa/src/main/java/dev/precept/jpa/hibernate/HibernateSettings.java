package dev.precept.jpa.hibernate;

import dev.precept.dbal.Isolation;
import dev.precept.dbal.text.Spelling;
import dev.precept.dbal.text.TextFile;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a unit's properties for Hibernate into Precept's. Where the unit has one of Precept's already, that wins. */
public final class HibernateSettings {
    private static final String PREFIX = "hibernate.";
    private static final String IMPORT_SCRIPT = "import.sql";
    private static final Pattern DIALECTS = Pattern.compile(
            "org\\.hibernate\\.(community\\.)?dialect\\.(H2|Postgre|MySQL|MariaDB|SQLite|Firebird)\\w*");

    private final Settings given;
    private final Findings findings;
    private final UnaryOperator<String> places;
    private final Map<String, @Nullable Object> counterparts = new HashMap<>();
    private String key = "";

    private HibernateSettings(Settings given, Findings findings, UnaryOperator<String> places) {
        this.given = given;
        this.findings = findings;
        this.places = places;
    }

    /** A unit's settings with the counterparts of Hibernate's, be they in the unit, the system or their own file. */
    public static Settings follow(Settings unit, ClassLoader loader, Findings findings) {
        Settings all = outside(loader).overriddenBy(unit.asMap());
        var translation = new HibernateSettings(all, findings, UnaryOperator.identity());
        translation.takeAll();
        // A factory shows its properties, and knows which to hide only by their standard names.
        for (String secret : List.of(PREFIX + "connection.password", PREFIX + "connection.url")) {
            if (all.asMap().containsKey(secret)) {
                translation.counterparts.put(secret, "");
            }
        }
        Settings followed = all.overriddenBy(translation.counterparts);
        return followed.overriddenBy(loadScripts(followed, loader));
    }

    /**
     * Only judges properties. A value with a placeholder is judged at the start, unless the name tells enough.
     *
     * @param places tells for each name where it was written
     */
    public static void check(Map<String, String> properties, UnaryOperator<String> places, Findings findings) {
        Map<String, String> known = new HashMap<>(properties);
        known.entrySet()
                .removeIf(one -> one.getValue().contains("${") && Vocabulary.isFollowed(shortName(one.getKey())));
        new HibernateSettings(Settings.NONE.overriddenBy(known), findings, places).takeAll();
    }

    /** Whether a text is the name of one of Hibernate's properties. */
    public static boolean knows(String name) {
        return name.startsWith(PREFIX) && Vocabulary.knows(shortName(name));
    }

    private static String shortName(String name) {
        return name.strip().replaceFirst("^(org\\.)?hibernate\\.", "");
    }

    /** Notes a mapping file in Hibernate's own format. */
    public static void refuseMappingFile(String place, Findings findings) {
        findings.refuse(place, Vocabulary.HBM_PROBLEM, Vocabulary.HBM_REMEDY);
    }

    /** The text of a properties file, which for Java is in ISO 8859-1, and for most editors in UTF-8. */
    public static String decode(byte[] content) throws IOException {
        try {
            return TextFile.decode(content, StandardCharsets.UTF_8);
        } catch (IOException notUnicode) {
            return TextFile.decode(content, StandardCharsets.ISO_8859_1);
        }
    }

    public static Properties parse(String text) throws IOException {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text));
        } catch (IllegalArgumentException e) {
            throw new IOException("it has a malformed Unicode escape. Write each backslash of a value twice", e);
        }
        return properties;
    }

    private static Settings outside(ClassLoader loader) {
        Properties all = new Properties();
        URL file = loader.getResource(HibernateUse.PROPERTIES_FILE);
        if (file != null) {
            try (InputStream in = TextFile.open(file)) {
                all = parse(decode(in.readAllBytes()));
            } catch (IOException e) {
                throw new PersistenceException("Cannot read " + file + ": " + e.getMessage() + ".", e);
            }
        }
        // Only known names are taken, since build tools have system properties with the same prefix.
        for (String name : System.getProperties().stringPropertyNames()) {
            if (knows(name)) {
                all.put(name, System.getProperty(name, ""));
            }
        }
        return Settings.NONE.overriddenBy(all);
    }

    /** Hibernate runs these after the standard's script, and only when it has made the schema. */
    private static Map<String, ?> loadScripts(Settings settings, ClassLoader loader) {
        String action = lower(settings.text(Property.DATABASE_ACTION)).replace('_', '-');
        if (!action.contains("create")) {
            return Map.of();
        }
        List<Object> scripts = new ArrayList<>();
        Object standard = settings.get(Property.LOAD_SCRIPT_SOURCE);
        if (standard != null) {
            scripts.addAll(standard instanceof List<?> several ? several : List.of(standard));
        }
        List<String> imports =
                new ArrayList<>(List.of(text(settings, "hbm2ddl.import_files").split(",", -1)));
        if (text(settings, "hbm2ddl.import_files").isEmpty()
                && !Boolean.parseBoolean(text(settings, "hbm2ddl.skip_default_import_file"))
                && loader.getResource(IMPORT_SCRIPT) != null) {
            imports.add(IMPORT_SCRIPT);
        }
        for (String script : imports) {
            if (!script.isBlank()
                    && scripts.stream().noneMatch(one -> resource(one).equals(resource(script)))) {
                scripts.add(script.strip());
            }
        }
        return scripts.isEmpty() ? Map.of() : Map.of(Property.LOAD_SCRIPT_SOURCE.key(), scripts);
    }

    private static String resource(Object script) {
        return script.toString().strip().replaceFirst("^(classpath:)?/?", "");
    }

    private void takeAll() {
        new TreeMap<>(given.asMap()).forEach((written, value) -> {
            key = written.strip();
            if (!HibernateUse.isProperty(key) || textOf(value).isEmpty()) {
                return;
            }
            try {
                if (key.startsWith(PREFIX)) {
                    take(shortName(key), value);
                } else if (key.equals(HibernateHints.FLUSH_MODE)) {
                    HibernateHints.translate(key, value, false).forEach(this::set);
                } else if (!refusedByName(shortName(key), value)) {
                    refuse("It is no property of a unit.", "If it is a hint, set it on the queries that need it.");
                }
            } catch (IllegalArgumentException e) {
                // The message may start with the counterpart's name, which the user has never written.
                refuse(String.valueOf(e.getMessage()).replaceFirst("^\\S+ must ", "It must "), "Correct or remove it.");
            }
        });
    }

    private void take(String name, Object value) {
        Property renamed = Vocabulary.RENAMED.get(name);
        if (renamed != null) {
            set(renamed, checked(renamed, value));
        } else if (Vocabulary.INTERPRETED.contains(name)) {
            interpret(name, value, textOf(value));
        } else if (Vocabulary.isNeedless(name) || isWildFlysOwn(value) || restatesProvider(name)) {
            needless();
        } else if (!refusedByName(name, value)) {
            String nearest = Spelling.nearest(name, Vocabulary.names(), 3);
            refuse(
                    "Precept does not know it, so it might change results.",
                    nearest == null ? "Remove it." : "Did you mean '" + PREFIX + nearest + "'?");
        }
    }

    /** Hibernate 5 had to be told that a connection provider keeps the tenants apart. */
    private boolean restatesProvider(String name) {
        return name.equals("multiTenancy")
                && !text(given, "multi_tenant_connection_provider").isEmpty();
    }

    /** WildFly gives each unit a list of Hibernate Search's configurers: its own, and any that the unit names. */
    private static boolean isWildFlysOwn(Object value) {
        return value instanceof List<?> list
                && list.size() == 1
                && list.get(0) != null
                && list.get(0).getClass().getName().startsWith("org.jipijapa.");
    }

    /** Returns whether the name is among those that are refused, though this value of it may be harmless. */
    private boolean refusedByName(String name, Object value) {
        Vocabulary.Refusal refusal = Vocabulary.refusal(name);
        if (refusal != null && refusal.harmless().contains(lower(textOf(value)))) {
            needless();
        } else if (refusal != null) {
            refuse(refusal.problem(), refusal.remedy());
        }
        return refusal != null;
    }

    /** A wrong value is found here, so that it is in the list. */
    private static Object checked(Property property, Object value) {
        switch (property) {
            case STATISTICS,
                    LOG_SQL,
                    MAPPING_DELIMITED_IDENTIFIERS,
                    CREATE_DATABASE_SCHEMAS,
                    QUERY_JDBC_TIMES,
                    QUERY_SEND_COMMENTS,
                    QUERY_STRICT,
                    VALIDATION_BEFORE_WRITE -> property.flag(value);
            case POOL_SIZE, POOL_TIMEOUT, LOG_SLOWER_THAN -> property.number(value);
            case TIME_ZONE -> property.zone(value);
            default -> {
                // Any text will do.
            }
        }
        return value;
    }

    private void interpret(String name, Object value, String text) {
        switch (name) {
            case "hbm2ddl.auto" -> schemaAction(lower(text));
            case "physical_naming_strategy" -> physicalNames(text);
            case "implicit_naming_strategy" -> implicitNames(text);
            case "dialect" -> dialect(text);
            case "connection.isolation" -> set(Property.POOL_ISOLATION, isolation(text));
            case "connection.datasource" -> {
                if (given.get(Property.JTA_DATA_SOURCE) == null && given.get(Property.NON_JTA_DATA_SOURCE) == null) {
                    set(Property.DATA_SOURCE, value);
                }
            }
            case "connection.provider_class" -> {
                if (text.matches("\\w+|(org\\.hibernate|com\\.zaxxer)\\..*")) {
                    needless();
                } else {
                    refuse(
                            "Only Hibernate calls " + text + ".",
                            "Pass a DataSource as jakarta.persistence.dataSource.");
                }
            }
            case "archive.autodetection" -> {
                if (lower(text).contains("class")) {
                    needless();
                } else {
                    refuse(
                            "The unit's root is searched for entities and converters.",
                            "Set <exclude-unlisted-classes> in its place.");
                }
            }
            case "query.immutable_entity_update_query_handling_mode" -> {
                if (!lower(text).matches("allow|warning|exception")) {
                    refuse("There is no mode '" + text + "'.", "Use allow, warning or exception.");
                }
            }
            case "cache.use_second_level_cache" -> {
                if (!Property.SHARED_CACHE_MODE.flag(value)) {
                    cacheMode("NONE");
                }
            }
            case "cache.region.factory_class" -> cacheProvider(text);
            case "cache.use_query_cache" ->
                set(Property.CACHE_QUERIES, Property.CACHE_QUERIES.flag(value) && !hasRegionFactory("nocaching"));
            case "javax.cache.provider", "javax.cache.uri" -> jcache();
            case "javax.cache.cache_manager" -> {
                if (value instanceof CharSequence || value instanceof Class) {
                    refuse("Only Hibernate makes a " + text + ".", "Pass the CacheManager itself.");
                } else {
                    jcache();
                }
            }
            default -> {
                // It is read together with another.
            }
        }
    }

    private void schemaAction(String action) {
        switch (action) {
            case "none", "validate", "update", "drop", "create-drop" -> set(Property.DATABASE_ACTION, action);
            case "create-only" -> set(Property.DATABASE_ACTION, "create");
            case "create" -> set(Property.DATABASE_ACTION, "drop-and-create");
            default ->
                refuse(
                        "There is no action '" + action + "'.",
                        "Use none, validate, update, create, create-drop, create-only or drop.");
        }
    }

    private void physicalNames(String strategy) {
        switch (strategy) {
            case "org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl",
                    "org.hibernate.boot.model.naming.CamelCaseToUnderscoresNamingStrategy",
                    "org.springframework.boot.orm.jpa.hibernate.SpringPhysicalNamingStrategy" ->
                set(Property.NAMING_CASE, "snake");
            case "org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl" -> needless();
            default ->
                refuse(
                        "The strategy " + strategy + " is not known.",
                        "Set precept.naming.* in its place, or add a NamingRule in an Extension.");
        }
    }

    private void implicitNames(String strategy) {
        switch (strategy) {
            case "org.springframework.boot.hibernate.SpringImplicitNamingStrategy",
                    "org.springframework.boot.orm.jpa.hibernate.SpringImplicitNamingStrategy" ->
                set(Property.NAMING_JOIN_TABLE, "{owner}_{attribute}");
            case "default", "jpa", "org.hibernate.boot.model.naming.ImplicitNamingStrategyJpaCompliantImpl" ->
                needless();
            default ->
                refuse(
                        "The strategy " + strategy + " is not known.",
                        "Set precept.naming.* in its place, or state the names in the mapping.");
        }
    }

    private void dialect(String dialect) {
        if (DIALECTS.matcher(dialect).matches() || dialect.matches("H2|PostgreSQL|MySQL|MariaDB")) {
            findings.accept(places.apply(key), "It is not needed.", "The connection tells which database it is.");
        } else if (dialect.startsWith("org.hibernate.")) {
            refuse(
                    "Precept has no counterpart of " + dialect + ".",
                    "Use H2, SQLite, PostgreSQL, MariaDB, MySQL or Firebird, or add a DialectProvider.");
        } else {
            refuse(
                    "Only Hibernate calls " + dialect + ".",
                    "Remove it, and register the functions and types that it adds in an Extension.");
        }
    }

    private static Isolation isolation(String text) {
        for (Isolation level : Isolation.values()) {
            if (text.equals(String.valueOf(level.jdbcLevel()))) {
                return level;
            }
        }
        return Property.POOL_ISOLATION.choice(lower(text).replace("transaction_", ""), Isolation.class);
    }

    /** A cache of this JVM must not stand in for one that several share: each would miss the others' writes. */
    private void cacheProvider(String factory) {
        if (cachesNothing()) {
            cacheMode("NONE");
        } else if (hasRegionFactory("jcache")) {
            jcache();
        } else if (hasRegionFactory("ehcache")) {
            cacheEntities();
        } else {
            refuse(
                    "Only Hibernate calls " + factory + ".",
                    "Name that cache's JCache provider in precept.cache.provider, and set the shared cache mode.");
        }
    }

    private boolean hasRegionFactory(String part) {
        return lower(text(given, "cache.region.factory_class")).contains(part);
    }

    private boolean cachesNoEntities() {
        return lower(text(given, "cache.use_second_level_cache")).equals("false");
    }

    private boolean cachesNothing() {
        return hasRegionFactory("nocaching")
                || (cachesNoEntities() && !Boolean.parseBoolean(text(given, "cache.use_query_cache")));
    }

    private void cacheEntities() {
        cacheMode(cachesNoEntities() ? "NONE" : "ENABLE_SELECTIVE");
    }

    /** Any of its properties is enough, because Hibernate takes the only region factory that it finds. */
    private void jcache() {
        if (cachesNothing()) {
            return;
        }
        cacheEntities();
        String provider = text(given, "javax.cache.provider");
        Object written = given.asMap().getOrDefault(PREFIX + "javax.cache.uri", "");
        String uri = written.toString().strip().replaceFirst("^(classpath:/)?/", "");
        set(
                Property.CACHE_PROVIDER,
                text(given, "javax.cache.cache_manager").isEmpty()
                        ? (provider.isEmpty() ? "jcache" : provider)
                        : given.asMap().get(PREFIX + "javax.cache.cache_manager"));
        set(Property.CACHE_URI, uri.isEmpty() ? null : uri);
    }

    /** Hibernate's switch overrides the unit's mode. A container states a mode even if the unit has none. */
    private void cacheMode(String mode) {
        String stated = lower(given.text(Property.SHARED_CACHE_MODE));
        if (mode.equals("NONE") || stated.isEmpty() || stated.equals("unspecified")) {
            counterparts.put(Property.SHARED_CACHE_MODE.key(), mode);
        }
    }

    private void set(Property counterpart, @Nullable Object value) {
        if (value != null && !given.asMap().containsKey(counterpart.key())) {
            counterparts.put(counterpart.key(), value);
        }
    }

    private void needless() {
        findings.accept(places.apply(key), "It is not needed.", "Results are the same without it.");
    }

    private void refuse(String problem, String remedy) {
        findings.refuse(places.apply(key), problem, remedy);
    }

    private static String text(Settings settings, String name) {
        return textOf(settings.asMap().getOrDefault(PREFIX + name, ""));
    }

    /** A strategy may be given by its name, its class or an instance. */
    private static String textOf(Object value) {
        if (value instanceof CharSequence || value instanceof Number || value instanceof Boolean) {
            return value.toString().strip();
        }
        return value instanceof Enum<?> constant
                ? constant.name()
                : (value instanceof Class<?> type ? type : value.getClass()).getName();
    }

    private static String lower(@Nullable String text) {
        return text == null ? "" : text.toLowerCase(Locale.ROOT);
    }
}
