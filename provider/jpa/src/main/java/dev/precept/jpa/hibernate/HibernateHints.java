package dev.precept.jpa.hibernate;

import dev.precept.dbal.text.Spelling;
import dev.precept.jpa.settings.Property;
import java.lang.System.Logger.Level;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Turns Hibernate's hints into Precept's. */
public final class HibernateHints {
    static final String FLUSH_MODE = "org.hibernate.flushMode";

    private static final int MILLIS_PER_SECOND = 1000;

    private static final Set<String> FOLLOWED = Vocabulary.words("""
            org.hibernate.timeout org.hibernate.readOnly org.hibernate.flushMode org.hibernate.cacheMode
            org.hibernate.cacheable org.hibernate.comment
            """);

    private static final Set<String> NEEDLESS = Vocabulary.words("""
            org.hibernate.fetchSize org.hibernate.cacheRegion org.hibernate.batchFetchSize
            org.hibernate.enableSubselectFetch org.hibernate.jdbcBatchSize org.hibernate.limitInMemory
            org.hibernate.callableFunction org.hibernate.query.native.spaces hibernate.query.passDistinctThrough
            hibernate.query.plan.cacheable hibernate.query.followOnLocking hibernate.query.followOnStrategy
            hibernate.query.database hibernate.procedure.function_return_jdbc_type_code
            """);

    private static final Map<String, String> REMEDIES = Map.of(
            "org.hibernate.lockMode", "Call setLockMode, or write the lock into native SQL.",
            "org.hibernate.fetchProfile", "Use an entity graph.",
            "org.hibernate.callable", "Use a StoredProcedureQuery.",
            "org.hibernate.tenantId", "Give it to createEntityManager, which alone takes it.");

    private HibernateHints() {}

    /**
     * The hints that one stands for. An unknown one only gets a warning, as the specification has it ignored.
     *
     * @param forOneCall whether it is set on a query or a call, and not on an entity manager or a unit
     * @throws IllegalArgumentException if it cannot be followed
     */
    public static Map<Property, @Nullable Object> translate(String name, @Nullable Object value, boolean forOneCall) {
        if (FOLLOWED.contains(name)) {
            try {
                return follow(name, value, forOneCall);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("The hint " + name + " cannot be followed: " + e.getMessage(), e);
            }
        }
        String remedy = remedy(name);
        if (remedy != null && value != null) {
            throw new IllegalArgumentException("The hint " + name + " is not supported. " + remedy);
        }
        if (isUnknown(name)) {
            System.getLogger("dev.precept")
                    .log(Level.WARNING, "The unknown hint '" + name + "' is ignored." + suggestion(name));
        }
        return Map.of();
    }

    /** Judges a hint that the application declares for a query, if it is Hibernate's. Without a value, only its name is judged. */
    public static void check(String place, String name, @Nullable String value, Findings findings) {
        if (!HibernateUse.isProperty(name)) {
            return;
        }
        String remedy = remedy(name);
        if (remedy != null) {
            findings.refuse(place, "The hint " + name + " is not supported.", remedy);
        } else if (isUnknown(name)) {
            findings.refuse(
                    place,
                    "The hint " + name + " is not known, so it might change results.",
                    "Remove it." + suggestion(name));
        } else if (NEEDLESS.contains(name)) {
            findings.accept(place, "The hint " + name + " is not needed.", "Results are the same without it.");
        } else {
            try {
                translate(name, value, true);
            } catch (IllegalArgumentException e) {
                findings.refuse(place, String.valueOf(e.getMessage()), "Correct or remove it.");
            }
        }
    }

    /** Whether a text is the name of a hint that is refused whatever its value. */
    public static boolean isRefused(String name) {
        return remedy(name) != null;
    }

    private static @Nullable String remedy(String name) {
        // A lock mode may have an alias after it.
        return REMEDIES.get(name.startsWith("org.hibernate.lockMode.") ? "org.hibernate.lockMode" : name);
    }

    private static boolean isUnknown(String name) {
        return !FOLLOWED.contains(name) && !NEEDLESS.contains(name) && remedy(name) == null;
    }

    private static String suggestion(String name) {
        Set<String> known = new TreeSet<>(FOLLOWED);
        known.addAll(NEEDLESS);
        String nearest = Spelling.nearest(name, known, 2);
        return nearest == null ? "" : " Did you mean '" + nearest + "'?";
    }

    private static Map<Property, @Nullable Object> follow(String name, @Nullable Object value, boolean forOneCall) {
        String text = String.valueOf(value).strip().toUpperCase(Locale.ROOT);
        return switch (name) {
            case "org.hibernate.timeout" ->
                Collections.singletonMap(Property.QUERY_TIMEOUT, value == null ? null : millis(value));
            case "org.hibernate.readOnly" ->
                Collections.singletonMap(Property.READ_ONLY, value == null ? null : Property.READ_ONLY.flag(value));
            case "org.hibernate.cacheable" ->
                Collections.singletonMap(Property.CACHEABLE, value == null ? null : Property.CACHEABLE.flag(value));
            case "org.hibernate.comment" -> Collections.singletonMap(Property.QUERY_COMMENT, value);
            case FLUSH_MODE ->
                Collections.singletonMap(Property.FLUSH_MODE, value == null ? null : flushMode(text, forOneCall));
            default -> cacheModes(value == null ? "NORMAL" : text);
        };
    }

    private static int millis(Object seconds) {
        long millis = (long) Property.QUERY_TIMEOUT.number(seconds) * MILLIS_PER_SECOND;
        return (int) Math.max(0, Math.min(millis, Integer.MAX_VALUE));
    }

    /** Before a query, AUTO misses nothing that ALWAYS would write, and MANUAL is COMMIT. At a commit it is not. */
    private static String flushMode(String mode, boolean forOneCall) {
        if (mode.equals("MANUAL") && !forOneCall) {
            throw new IllegalArgumentException("A commit always flushes. For MANUAL, load with precept.read-only.");
        }
        return switch (mode) {
            case "AUTO", "ALWAYS" -> "AUTO";
            case "COMMIT", "MANUAL" -> "COMMIT";
            default -> throw new IllegalArgumentException("There is no flush mode '" + mode + "'.");
        };
    }

    private static Map<Property, @Nullable Object> cacheModes(String mode) {
        String store = switch (mode) {
            case "NORMAL", "PUT" -> "USE";
            case "IGNORE", "GET" -> "BYPASS";
            case "REFRESH" -> "REFRESH";
            default -> throw new IllegalArgumentException("There is no cache mode '" + mode + "'.");
        };
        String retrieve = mode.equals("NORMAL") || mode.equals("GET") ? "USE" : "BYPASS";
        return Map.of(Property.CACHE_RETRIEVE_MODE, retrieve, Property.CACHE_STORE_MODE, store);
    }
}
