package dev.precept.core.cache;

import dev.precept.core.model.Column;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.EntityTable;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.schema.QualifiedName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The stamps that one session keeps closed, from before its SQL runs until its transaction has ended. Outside a
 * transaction, that is until its connection is given back.
 */
final class Writes {

    /** What a statement may do to rows, as far as foreign keys care. */
    enum Kind {
        CHANGE,
        DELETE
    }

    /** A row that the session is writing. */
    static final class Row {
        /** Since when no other writer may have had a hand in it; null if the row is not to be stored anyway. */
        final @Nullable Time since;

        /** The row as this transaction leaves it, while that is known exactly. */
        @Nullable
        CachedEntity state;

        /** Whether this transaction inserted it, so that no other can have changed it. */
        boolean inserted;

        Row(@Nullable Time since, @Nullable CachedEntity state) {
            this.since = since;
            this.state = state;
        }
    }

    /** Beyond so many rows a transaction closes whole tables, which bounds its memory and its calls over the network. */
    private static final int MOST_LOCAL_ROWS = 10_000;

    private static final int MOST_SHARED_ROWS = 100;
    private static final Pattern PLAIN_WRITE = Pattern.compile(
            "(?i)\\s*(?:update|delete\\s+from)\\s+(?:\\S+\\.)?[\"`]?(\\w+)[\"`]?\\s+(?:set|where)\\s[^;]*;?\\s*");
    private static final String REFUSAL = "Nothing was committed, as other nodes could not be told of the write";

    private final Contents contents;
    private final StampNames names;
    private final Conversation conversation;
    private final Set<String> closed = new HashSet<>();
    private final Map<Address, Row> rows = new LinkedHashMap<>();
    private final Set<EntityMapping> changed = new HashSet<>();
    private final Set<EntityMapping> deleted = new HashSet<>();
    private final int lane;
    private long writer = Stamps.newWriter();
    private long began;
    private boolean awaitsEnd;

    Writes(Contents contents, Conversation conversation) {
        this.contents = contents;
        this.names = contents.names;
        this.conversation = conversation;
        this.lane = Math.floorMod(writer, names.lanes());
    }

    boolean isEmpty() {
        return closed.isEmpty();
    }

    /** Whether the session has written what these stamps stand for. It does not rely on the store to remember that. */
    boolean concern(Collection<String> stamps) {
        return !closed.isEmpty() && !Collections.disjoint(closed, stamps);
    }

    /** Announces a write of one entity, and returns its row unless that is not tracked. */
    @Nullable
    Row row(EntityMapping entity, Object key, Kind kind) {
        rowsOf(entity, kind);
        boolean shared = contents.store.isShared();
        if (!shared && !CachedClasses.includes(entity)) {
            return null;
        }
        Address address = Address.of(entity, key);
        Row row = rows.get(address);
        if (row == null && rows.size() >= (shared ? MOST_SHARED_ROWS : MOST_LOCAL_ROWS)) {
            entity.storage().tables().forEach(table -> close(List.of(names.allRows(table.name()))));
            return null;
        } else if (row == null) {
            Optional<Row> known = CachedClasses.includes(entity)
                    ? contents.asking(() -> Optional.of(lookUp(entity, key)))
                    : Optional.empty();
            row = known.orElseGet(() -> new Row(null, null));
            rows.put(address, row);
        }
        // Each time, as the key may have passed to a class with other tables.
        close(names.row(entity, key));
        return row;
    }

    private Row lookUp(EntityMapping entity, Object key) {
        Contents.Found found = contents.find(entity, List.of(key)).get(key);
        return found == null ? new Row(contents.stamps.now(), null) : new Row(found.since(), found.value());
    }

    /** Announces all that follows from writing entities of a class, but for their own entries. */
    void rowsOf(EntityMapping entity, Kind kind) {
        if (!(kind == Kind.DELETE ? deleted : changed).add(entity)) {
            return;
        }
        List<String> stamps = new ArrayList<>();
        for (EntityTable table : entity.storage().tables()) {
            addEffects(table.name(), kind, true, stamps);
            for (EntityMapping other : contents.classes.storedIn(table.name())) {
                // It may have keys of its own.
                if (other.root() != entity.root()) {
                    stamps.add(names.allOf(other));
                }
            }
        }
        if (kind == Kind.DELETE && deletesElsewhere(entity)) {
            stamps.addAll(names.anything());
        }
        close(stamps);
    }

    /** Whether it has SQL of its own for deletes, which is more than an update or a delete of its table. */
    private static boolean deletesElsewhere(EntityMapping entity) {
        for (EntityMapping level = entity; level != null; level = level.supertype()) {
            if (level.annotations().has(EntityMapping.DELETE_SQL)) {
                Matcher plain = PLAIN_WRITE.matcher(
                        level.annotations().get(EntityMapping.DELETE_SQL).requiredText("value"));
                if (!plain.matches()
                        || entity.storage().tables().stream()
                                .noneMatch(
                                        table -> StampNames.bare(table.name()).equalsIgnoreCase(plain.group(1)))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Announces a write of any rows of a table. */
    void table(QualifiedName table, Kind kind) {
        List<String> stamps = new ArrayList<>();
        addAllRows(table, stamps);
        addEffects(table, kind, false, stamps);
        close(stamps);
    }

    /** Announces an update of some columns, in any rows of a table. */
    void columns(QualifiedName table, List<Column> columns) {
        List<String> stamps = new ArrayList<>();
        if (contents.store.isShared()) {
            addAllRows(table, stamps);
        } else {
            contents.classes.mapping(table, columns).forEach(entity -> stamps.add(names.allOf(entity)));
        }
        addEffects(table, Kind.CHANGE, false, stamps);
        close(stamps);
    }

    void anything() {
        close(names.anything());
    }

    private void addEffects(QualifiedName table, Kind kind, boolean keepsPrimaryKey, List<String> stamps) {
        if (contents.isView(table)) {
            stamps.addAll(names.anything());
        }
        addSomeRow(table, stamps);
        Cascades cascades = contents.cascades;
        for (QualifiedName other :
                kind == Kind.DELETE ? cascades.ofDelete(table) : cascades.ofUpdate(table, keepsPrimaryKey)) {
            addAllRows(other, stamps);
            addSomeRow(other, stamps);
        }
        if (kind == Kind.DELETE && contents.tracksTables()) {
            cascades.referringTo(table).forEach(other -> addSomeRow(other, stamps));
        }
    }

    private void addAllRows(QualifiedName table, List<String> stamps) {
        if (contents.store.isShared() || !contents.classes.storedIn(table).isEmpty()) {
            stamps.add(names.allRows(table));
        }
    }

    private void addSomeRow(QualifiedName table, List<String> stamps) {
        if (contents.tracksTables()) {
            stamps.addAll(names.someRow(table, lane));
        }
    }

    private void close(List<String> stamps) {
        boolean first = closed.isEmpty();
        List<String> fresh = new ArrayList<>();
        for (String name : stamps) {
            if (closed.add(name)) {
                fresh.add(name);
            }
        }
        if (!awaitsEnd && conversation.inTransaction()) {
            awaitsEnd = true;
            conversation.transaction().afterEnd(committed -> {
                awaitsEnd = false;
                release(committed);
            });
        }
        if (!fresh.isEmpty()) {
            began = first ? System.nanoTime() : began;
            contents.insisting(REFUSAL, () -> contents.stamps.close(fresh, writer, writer));
        }
    }

    /**
     * Makes sure, just before the commit, that all is still closed and stays so for a while. The store may have lost a
     * stamp, and other nodes take a long transaction for dead.
     */
    void confirm() {
        if (!closed.isEmpty() && contents.store.isShared()) {
            long formerly = writer;
            if (contents.stamps.isDueForRenewal(began)) {
                writer = Stamps.newWriter();
                began = System.nanoTime();
            }
            contents.insisting(REFUSAL, () -> contents.stamps.close(closed, writer, formerly));
        }
    }

    void forgetStates() {
        rows.values().forEach(row -> row.state = null);
    }

    void connectionGivenBack() {
        if (!awaitsEnd) {
            release(false);
        }
    }

    /** If the store fails now, the stamps stay closed until others take this writer for dead. */
    private void release(boolean committed) {
        if (!closed.isEmpty()) {
            contents.trying(() -> {
                Stamps.Opening opening = contents.stamps.open(closed, writer);
                if (committed) {
                    contents.put(certain(opening), opening.time());
                }
            });
            writer = Stamps.newWriter();
        }
        closed.clear();
        rows.clear();
        changed.clear();
        deleted.clear();
    }

    /** The rows in which no other writer had a hand. One that comes after this check has a later time than they get. */
    private List<CachedEntity> certain(Stamps.Opening opening) {
        Set<String> wider = new HashSet<>();
        for (Row row : rows.values()) {
            if (row.state != null) {
                wider.addAll(names.underEntity(row.state.entity()));
            }
        }
        Map<String, Stamp> read = wider.isEmpty() ? Map.of() : contents.stamps.read(wider);
        List<CachedEntity> certain = new ArrayList<>();
        for (Row row : rows.values()) {
            CachedEntity state = row.state;
            Time since = row.since;
            if (state != null
                    && since != null
                    && Contents.vouch(read, names.underEntity(state.entity()), since)
                    && names.row(state.entity(), state.key()).stream()
                            .map(name -> opening.before().getOrDefault(name, Stamp.UNKNOWN))
                            .allMatch(own -> own.writers().equals(List.of(writer)) && own.isUnchangedSince(since))) {
                certain.add(state);
            }
        }
        return certain;
    }
}
