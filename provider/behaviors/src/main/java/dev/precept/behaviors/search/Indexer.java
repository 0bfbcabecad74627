package dev.precept.behaviors.search;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.Analyzer;
import dev.precept.behaviors.support.Statements;
import dev.precept.event.BulkEvent;
import dev.precept.event.Change;
import dev.precept.event.UnitOfWork;
import dev.precept.mapping.MappedAttribute;
import dev.precept.mapping.MappedEntity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes one batch of changes to an index. Each field of each entity is a text of its own, so two transactions that change
 * different fields of a row do not undo each other's words.
 *
 * <p>Words are numbered within their text, and deleted by their whole key. Deleting a range would lock the gaps of MySQL's
 * index, and deadlock the writers of neighbouring rows.
 */
public final class Indexer {
    private static final int WORDS_AT_A_TIME = 20_000;

    private final SearchIndex index;
    private final UnitOfWork work;
    private final EntityManager em;
    private final List<MappedAttribute> idParts;
    private final Map<Key, @Nullable String> changed = new LinkedHashMap<>();
    private final Set<Key> deleted = new LinkedHashSet<>();
    private final Set<Object> storedIds = new LinkedHashSet<>();
    private final Set<Object> newIds = new LinkedHashSet<>();

    private record Key(Object id, String field) {}

    /** Of a row that has the field and then the id, from a place on. */
    private Key key(Object[] row, int first) {
        return new Key(requireNonNull(index.stored.in(row, first + 1)), (String) row[first]);
    }

    /** The arguments of a statement of {@link #write(String, String, List)}: some values, the field and the id. */
    private List<Object> arguments(Key key, Object... values) {
        List<Object> arguments = new ArrayList<>(List.of(values));
        arguments.add(key.field());
        List<?> parts = index.stored.parts(key.id());
        for (int i = 0; i < parts.size(); i++) {
            arguments.add(requireNonNull(idParts.get(i).columnValue(parts.get(i))));
        }
        return arguments;
    }

    /** In the SQL, {@code %1$s} is the condition for a text, {@code %2$s} the columns of its key, and {@code %3$s} their values. */
    private void write(String table, String sql, List<List<Object>> rows) {
        List<String> key = Stream.concat(Stream.of("field"), index.stored.paths().stream())
                .map(name -> "{" + name + "}")
                .toList();
        Statements.write(
                work,
                table,
                sql.formatted(
                        String.join(" = ? and ", key) + " = ?",
                        String.join(", ", key),
                        String.join(", ", Collections.nCopies(key.size(), "?"))),
                rows);
    }

    public Indexer(SearchIndex index, UnitOfWork work) {
        this.index = index;
        this.work = work;
        this.em = work.entityManager();
        MappedEntity texts = Precept.of(em.getEntityManagerFactory()).mapping().entity(index.texts);
        this.idParts = index.stored.paths().stream().map(texts::attribute).toList();
    }

    void inserted(Change<?> change) {
        Object id = idOf(change);
        newIds.add(id);
        index.fields.keySet().forEach(field -> changed.put(new Key(id, field), (String) change.newValue(field)));
    }

    void updated(Change<?> change) {
        for (String field : index.fields.keySet()) {
            if (change.hasChanged(field)) {
                storedIds.add(idOf(change));
                changed.put(new Key(idOf(change), field), (String) change.newValue(field));
            }
        }
    }

    void deleted(Change<?> change) {
        storedIds.add(idOf(change));
        index.fields.keySet().forEach(field -> deleted.add(new Key(idOf(change), field)));
    }

    private Object idOf(Change<?> change) {
        return requireNonNull(index.ids().of(change.entity()));
    }

    void write() {
        if (!changed.isEmpty() || !deleted.isEmpty()) {
            Map<Key, Integer> stored = lengths(storedIds, true);
            // A delete in SQL leaves its words behind, and the id may have come again.
            stored.putAll(lengths(newIds, false));
            write(stored, index.deferred);
        }
    }

    private Map<Key, Integer> lengths(Collection<Object> ids, boolean lock) {
        Map<Key, Integer> lengths = new HashMap<>();
        String jpql = "select t.words, t.field, %s from %s t where %s in :ids"
                .formatted(index.stored.items("t"), index.texts, index.stored.value("t"));
        for (Object[] row : index.stored.readAll(em, em.createQuery(jpql, Object[].class), ids, lock)) {
            lengths.put(key(row, 1), (Integer) row[0]);
        }
        return lengths;
    }

    /** A deferred text keeps its old words until it is indexed. */
    private void write(Map<Key, Integer> stored, boolean deferred) {
        deleted.removeAll(changed.keySet());
        List<Key> outdated = new ArrayList<>(deleted);
        changed.keySet().stream()
                .filter(key -> !deferred || newIds.contains(key.id()))
                .forEach(outdated::add);
        List<List<Object>> gone = new ArrayList<>();
        for (Key key : outdated) {
            for (int ordinal = stored.getOrDefault(key, 0) - 1; ordinal >= 0; ordinal--) {
                gone.add(arguments(key, ordinal));
            }
            stored.replace(key, 0);
        }
        write(index.words, "delete from {#table} where {ordinal} = ? and %1$s", gone);
        write(
                index.texts,
                "delete from {#table} where %1$s",
                deleted.stream()
                        .filter(stored::containsKey)
                        .map(this::arguments)
                        .toList());
        List<List<Object>> words = new ArrayList<>();
        List<List<Object>> newTexts = new ArrayList<>();
        List<List<Object>> oldTexts = new ArrayList<>();
        changed.forEach((key, text) -> {
            int length = deferred ? stored.getOrDefault(key, 0) : addWords(key, text, words);
            (stored.containsKey(key) ? oldTexts : newTexts).add(arguments(key, length, deferred));
        });
        insertWords(words);
        write(index.texts, "update {#table} set {words} = ?, {pending} = ? where %1$s", oldTexts);
        write(index.texts, "insert into {#table} ({words}, {pending}, %2$s) values (?, ?, %3$s)", newTexts);
        index.statistics.changed(changed.size() + deleted.size());
    }

    private int addWords(Key key, @Nullable String text, List<List<Object>> rows) {
        int ordinal = 0;
        for (Analyzer.Word word : index.analyze(text)) {
            rows.add(arguments(key, ordinal++, word.text(), word.position()));
            if (rows.size() == WORDS_AT_A_TIME) {
                insertWords(rows);
            }
        }
        return ordinal;
    }

    private void insertWords(List<List<Object>> rows) {
        write(index.words, "insert into {#table} ({ordinal}, {word}, {place}, %2$s) values (?, ?, ?, %3$s)", rows);
        rows.clear();
    }

    /** Locks some entities' rows, and reads the fields and then the id of each. */
    private Map<Object, Object[]> texts(Collection<Object> ids) {
        String jpql = "select e.%3$s, %2$s from %1$s e where (%2$s) in :ids order by %2$s"
                .formatted(index.entity, index.ids().items("e"), String.join(", e.", index.fields.keySet()));
        Map<Object, Object[]> rows = new LinkedHashMap<>();
        for (Object[] row : index.ids().readAll(em, em.createQuery(jpql, Object[].class), ids, true)) {
            rows.put(requireNonNull(index.ids().in(row, index.fields.size())), row);
        }
        return rows;
    }

    /** Only the rows can tell what a bulk statement does to them. */
    void follow(BulkEvent bulk) {
        Map<Object, Object[]> before = texts(bulk.read(index.ids().items("this")).stream()
                .map(row -> requireNonNull(index.ids().in(row, 0)))
                .toList());
        bulk.afterwards(() -> {
            Map<Object, Object[]> after = texts(before.keySet());
            before.forEach((id, old) -> {
                Object[] now = after.get(id);
                int column = 0;
                for (String field : index.fields.keySet()) {
                    if (now == null) {
                        storedIds.add(id);
                        deleted.add(new Key(id, field));
                    } else if (!Objects.equals(old[column], now[column])) {
                        storedIds.add(id);
                        changed.put(new Key(id, field), (String) now[column]);
                    }
                    column++;
                }
            });
            write();
        });
    }

    /** Locks the entities' rows before their texts, as a flush does. */
    public int indexPending(int most) {
        TypedQuery<Object[]> query = em.createQuery(
                        "select t.field, " + index.stored.items("t") + " from " + index.texts
                                + " t where t.pending = true order by " + index.stored.items("t"),
                        Object[].class)
                .setMaxResults(most);
        List<Key> pending = Statements.read(em, query, false).stream()
                .map(row -> key(row, 0))
                .toList();
        pending.forEach(key -> storedIds.add(key.id()));
        List<String> fields = List.copyOf(index.fields.keySet());
        Map<Object, Object[]> rows = texts(storedIds);
        Map<Key, Integer> stored = lengths(storedIds, true);
        // What another transaction has deleted meanwhile stays pending in this one's snapshot, and is no progress.
        pending = pending.stream().filter(stored::containsKey).toList();
        for (Key key : pending) {
            Object[] row = rows.get(key.id());
            if (row != null && fields.contains(key.field())) {
                changed.put(key, (String) row[fields.indexOf(key.field())]);
            } else {
                deleted.add(key);
            }
        }
        write(stored, false);
        return pending.size();
    }

    public void reset() {
        em.createQuery("delete from " + index.words + " w").executeUpdate();
        em.createQuery("delete from " + index.texts + " t").executeUpdate();
        for (String field : index.fields.keySet()) {
            String jpql = "insert into %s (%s, field, words, pending) select %s, '%s', 0, true from %s e"
                    .formatted(
                            index.texts,
                            String.join(", ", index.stored.paths()),
                            index.ids().items("e"),
                            field,
                            index.entity);
            Precept.of(em).filters().callWithoutAny(em.createQuery(jpql)::executeUpdate);
        }
    }
}
