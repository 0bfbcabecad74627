package dev.precept.jpa.lock;

import static dev.precept.jpa.session.GuardedSession.required;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Keys;
import dev.precept.core.model.Model;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import dev.precept.jpa.lock.LockTable.Row;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import dev.precept.jpa.transaction.Faults;
import dev.precept.lock.OfflineLock;
import dev.precept.lock.OfflineLockException;
import dev.precept.lock.OfflineLocks;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rules of offline locks. Each call reads a row and writes on condition, and starts over if another came between. */
public final class StoredLocks implements OfflineLocks {
    private static final int ATTEMPTS = 20;
    private static final Duration SHORTEST = Duration.ofMillis(1);
    private static final Duration LONGEST = Duration.ofDays(36_525);

    private final Model model;
    private final Supplier<Database> database;
    private final QualifiedName name;

    /** The locks of a unit, whose settings must name their table. Each call asks for the database of its tenant. */
    public StoredLocks(Model model, Supplier<Database> database, Settings settings) {
        QualifiedName named = tableName(settings);
        if (named == null) {
            throw new IllegalStateException("Offline locks need a table. Set " + Property.OFFLINE_LOCKS_TABLE.key()
                    + " to its name, such as precept_locks, and schema generation will include it.");
        }
        this.model = model;
        this.database = database;
        this.name = named;
    }

    private static @Nullable QualifiedName tableName(Settings settings) {
        String written = settings.text(Property.OFFLINE_LOCKS_TABLE);
        try {
            return written == null || written.isBlank() ? null : QualifiedName.parse(written);
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(Property.OFFLINE_LOCKS_TABLE.key() + ": " + e.getMessage(), e);
        }
    }

    /** A model whose schema also has the table of locks, if the settings name one. */
    public static Model withTable(Model model, Settings settings) {
        QualifiedName name = tableName(settings);
        if (name == null) {
            return model;
        }
        if (model.schema().table(name).isPresent()) {
            throw new PersistenceException(Property.OFFLINE_LOCKS_TABLE.key() + " names " + name
                    + ", which is a table of the mapping. Choose another name.");
        }
        Table table = LockTable.definition(name);
        return new Model(
                model.entities(),
                model.managedClasses(),
                with(model.schema(), table),
                with(model.exportedSchema(), table));
    }

    private static Schema with(Schema schema, Table table) {
        List<Table> tables = new ArrayList<>(schema.tables());
        tables.add(table);
        return new Schema(tables, schema.sequences(), schema.views(), schema.triggers());
    }

    @Override
    public OfflineLock acquire(String resource, String owner, Duration duration) {
        return hold(resource, owner, duration, true);
    }

    @Override
    public OfflineLock renew(String resource, String owner, Duration duration) {
        return hold(resource, owner, duration, false);
    }

    private OfflineLock hold(String resource, String owner, Duration duration, boolean mayTake) {
        check(resource, "resource");
        check(owner, "owner");
        if (required(duration, "duration").compareTo(SHORTEST) < 0 || duration.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException(
                    "A lock lasts from a millisecond to a century, but not " + duration + ".");
        }
        return attempt(table -> {
            Row read = table.find(resource);
            Instant now = table.now();
            OfflineLock present = unexpired(read, now);
            if (present != null && !present.owner().equals(owner)) {
                throw new OfflineLockException(
                        "'" + resource + "' is locked by '" + present.owner() + "' until " + present.expires() + ".",
                        present);
            }
            if (present == null && !mayTake) {
                throw new OfflineLockException(
                        "Cannot renew the lock of '" + owner + "' on '" + resource
                                + "': it has expired or was released. Acquire it again, and reload what it protected.",
                        null);
            }
            Instant expires = now.plus(duration).truncatedTo(ChronoUnit.MILLIS);
            OfflineLock lock = new OfflineLock(resource, owner, present == null ? now : present.acquired(), expires);
            return table.store(lock, read) ? lock : null;
        });
    }

    @Override
    public Optional<OfflineLock> holder(String resource) {
        check(resource, "resource");
        return attempt(table -> Optional.ofNullable(unexpired(table.find(resource), table.now())));
    }

    @Override
    public boolean release(String resource, String owner) {
        check(resource, "resource");
        check(owner, "owner");
        return attempt(table -> {
            Row read = table.find(resource);
            if (read == null || !read.lock().owner().equals(owner)) {
                return false;
            }
            boolean held = unexpired(read, table.now()) != null;
            return table.delete(read) ? held : null;
        });
    }

    @Override
    public int releaseAll(String owner) {
        check(owner, "owner");
        int held = 0;
        for (Row row : attempt(table -> table.findLike(owner))) {
            held += release(row.lock().resource(), owner) ? 1 : 0;
        }
        return held;
    }

    @Override
    public int purge() {
        return attempt(LockTable::deleteExpired);
    }

    @Override
    public String resourceOf(Class<?> entityClass, Object id) {
        EntityMapping root =
                model.require(required(entityClass, "entity class")).root();
        Class<?> idClass = root.identifier().javaType();
        if (!idClass.isInstance(required(id, "id"))) {
            throw new IllegalArgumentException(root + " has ids of " + idClass.getName() + ", not of "
                    + id.getClass().getName() + ".");
        }
        Object key = required(root.identifier().keyOfId(id), "id, or a part of it,");
        StringJoiner text = new StringJoiner(",", root.name() + "#", "");
        for (int i = 0; i < root.identifier().columns().size(); i++) {
            Object part = Keys.part(key, i);
            text.add(
                    part instanceof byte[] bytes
                            ? HexFormat.of().formatHex(bytes)
                            : part instanceof BigDecimal number
                                    ? number.stripTrailingZeros().toPlainString()
                                    : String.valueOf(part));
        }
        return text.toString();
    }

    private static @Nullable OfflineLock unexpired(@Nullable Row row, Instant now) {
        return row != null && row.lock().expires().isAfter(now) ? row.lock() : null;
    }

    /** Refuses what a database would cut, change or reject, since an owner must find its own name again. */
    private static void check(String text, String what) {
        if (required(text, what).isEmpty() || text.length() > LockTable.LONGEST_NAME) {
            throw new IllegalArgumentException("The " + what + " of a lock has 1 to " + LockTable.LONGEST_NAME
                    + " characters, but this one has " + text.length() + ".");
        }
        if (text.indexOf(0) >= 0 || !UTF_8.newEncoder().canEncode(text)) {
            throw new IllegalArgumentException("The " + what + " of a lock cannot hold NUL or half a surrogate pair.");
        }
    }

    /** Runs work until it gives a result. It gives null if another process has written the row meanwhile. */
    private <T> T attempt(Function<LockTable, @Nullable T> work) {
        for (int failures = 0; ; ) {
            try (Conversation conversation = database.get().converseAside()) {
                LockTable table = new LockTable(name, conversation);
                T result = conversation.<@Nullable T>holding(() -> work.apply(table));
                if (result != null) {
                    return result;
                }
            } catch (DatabaseException e) {
                if (!Database.isCollision(e) || ++failures == ATTEMPTS) {
                    throw Faults.translate(e.withContext("Cannot use the offline locks in " + name + "."));
                }
            }
        }
    }
}
