package dev.precept.core.cache;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.core.model.Keys;
import dev.precept.dbal.schema.QualifiedName;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * The names of one tenant's stamps, and which of them a value depends on. Writers go by tables and key values, on which
 * nodes with different mappings agree. Where two things get one name, a write only outdates more than it must.
 */
final class StampNames {
    /** Every value of every tenant depends on this one. */
    static final String EVERYTHING = "everything";

    /** The rows of a table share so many stamps, which bounds their number. All nodes must agree on these. */
    private static final int LOCAL_STRIPES = 1 << 16;

    private static final int SHARED_STRIPES = 1 << 10;

    /** A stamp that every writer would need is split, so that writers on many nodes seldom meet. Readers read all parts. */
    private static final int SHARED_LANES = 8;

    private final String unit;
    private final String tenant;
    private final Predicate<QualifiedName> isCommon;
    private final boolean shared;
    private final Map<EntityMapping, List<String>> byEntity = new ConcurrentHashMap<>();
    private final Map<QualifiedName, String> byTable = new ConcurrentHashMap<>();

    StampNames(String unit, boolean shared) {
        this(unit, unit, table -> true, shared);
    }

    private StampNames(String unit, String tenant, Predicate<QualifiedName> isCommon, boolean shared) {
        this.unit = unit;
        this.tenant = tenant;
        this.isCommon = isCommon;
        this.shared = shared;
    }

    /** The names for a tenant, who has some tables in common with the unit and all other tenants. */
    StampNames forTenant(String name, Predicate<QualifiedName> common) {
        return new StampNames(unit, unit + "/" + name, common, shared);
    }

    /** A table's name without what mappings may spell differently. */
    static String bare(QualifiedName table) {
        return table.name().text().toLowerCase(Locale.ROOT);
    }

    int lanes() {
        return shared ? SHARED_LANES : 1;
    }

    /** For SQL whose effect is unknown. */
    List<String> anything() {
        return List.of(tenant + "|sql", unit + "|sql");
    }

    /** For entities, when any rows of a table change. */
    String allRows(QualifiedName table) {
        return of(table) + "|all";
    }

    /** For the entities of one class. */
    String allOf(EntityMapping entity) {
        List<EntityTable> tables = entity.storage().tables();
        return (tables.isEmpty() ? tenant : ownerOf(tables.get(0).name())) + "|class|" + entity.name();
    }

    /** For one entity, in each of its tables. */
    List<String> row(EntityMapping entity, Object key) {
        int parts = entity.identifier().columns().size();
        int hash = 0;
        for (int i = 0; i < parts; i++) {
            int part = hash(Keys.part(key, i));
            // A sum, because mappings may order the columns differently.
            hash += parts == 1 ? part : (Integer.rotateLeft(part * 0x9E3779B9, 15) * 0x85EBCA6B) >>> 8;
        }
        int stripe = Math.floorMod(hash, shared ? SHARED_STRIPES : LOCAL_STRIPES);
        List<String> names = new ArrayList<>(1);
        for (EntityTable table : entity.storage().tables()) {
            names.add(of(table.name()) + "|" + stripe);
        }
        return names;
    }

    /** It is the same in each JVM, for each class of number, and for spellings that a database may take as equal. */
    private static int hash(Object part) {
        if (part instanceof String || part instanceof UUID) {
            return part.toString().stripTrailing().toLowerCase(Locale.ROOT).hashCode();
        } else if (part instanceof Number number) {
            return Long.hashCode(number.longValue());
        } else if (part instanceof OffsetDateTime time) {
            return time.toInstant().hashCode();
        }
        return part instanceof byte[] bytes ? Arrays.hashCode(bytes) : part.hashCode();
    }

    /** For queries, when anything in a table changes. */
    List<String> someRow(QualifiedName table, int lane) {
        return List.of(of(table) + "|some|" + lane, ownerOf(table) + "|some|" + lane);
    }

    /** What an entity depends on beside the stamps of its {@link #row}. */
    List<String> underEntity(EntityMapping entity) {
        return byEntity.computeIfAbsent(entity, unused -> {
            Set<String> names = new LinkedHashSet<>(List.of(EVERYTHING, allOf(entity)));
            for (EntityTable table : entity.storage().tables()) {
                names.add(ownerOf(table.name()) + "|sql");
                names.add(allRows(table.name()));
            }
            return List.copyOf(names);
        });
    }

    /** What a result depends on that was read from these tables and no others. */
    Set<String> underQuery(Collection<QualifiedName> tables) {
        Set<String> names = new LinkedHashSet<>(List.of(EVERYTHING));
        for (QualifiedName table : tables) {
            names.add(ownerOf(table) + "|sql");
            addLanes(of(table), names);
        }
        return names;
    }

    /** What a result depends on that may have been read from any table. */
    Set<String> underAnyQuery() {
        Set<String> names = new LinkedHashSet<>(anything());
        names.add(EVERYTHING);
        addLanes(tenant, names);
        addLanes(unit, names);
        return names;
    }

    private void addLanes(String subject, Set<String> names) {
        for (int lane = 0; lane < lanes(); lane++) {
            names.add(subject + "|some|" + lane);
        }
    }

    private String of(QualifiedName table) {
        String known = byTable.get(table);
        return known != null ? known : byTable.computeIfAbsent(table, name -> ownerOf(name) + "|table|" + bare(name));
    }

    private String ownerOf(QualifiedName table) {
        return isCommon.test(table) ? unit : tenant;
    }
}
