package dev.precept.jpa.event;

import static dev.precept.jpa.session.GuardedSession.required;

import dev.precept.core.context.Entry;
import dev.precept.core.flush.RowBatch;
import dev.precept.core.load.LoadState;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.session.Session;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.event.UnitOfWork;
import dev.precept.jpa.query.NativeBatch;
import dev.precept.jpa.session.GuardedSession;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The unit of work of one entity manager, under the same rules for threads and failures. */
final class SessionWork implements UnitOfWork {

    private final EntityManager entityManager;
    private final GuardedSession guarded;
    private final Model model;
    private Map<Class<?>, Object> transactionState = Map.of();

    SessionWork(EntityManager entityManager, GuardedSession guarded, Model model) {
        this.entityManager = entityManager;
        this.guarded = guarded;
        this.model = model;
    }

    @Override
    public EntityManager entityManager() {
        return entityManager;
    }

    @Override
    public <T> List<T> managed(Class<T> type) {
        required(type, "type");
        return guarded.callOffline(session -> session
                .context()
                .entries(root ->
                        root.withDescendants().stream().anyMatch(entity -> type.isAssignableFrom(entity.javaType())))
                .stream()
                .filter(entry -> entry.is(Entry.Status.MANAGED) && type.isInstance(entry.entity()))
                .sorted(Entry::compareByAge)
                .map(entry -> type.cast(entry.entity()))
                .toList());
    }

    @Override
    public @Nullable Object get(Object entity, String attribute) {
        EntityMapping mapping = mappingOf(entity);
        if (!NamedAttribute.of(mapping, attribute).isId()) {
            LoadState.load(entity);
        }
        return Attribute.valueAt(mapping.attributes(), attribute, entity);
    }

    @Override
    public void set(Object entity, String attribute, @Nullable Object value) {
        guarded.run(session -> {
            NamedAttribute named = NamedAttribute.of(mappingOf(entity), attribute);
            LoadState.load(entity);
            named.set(entity, value);
            session.context().watch(session.context().entryOf(entity));
        });
    }

    @Override
    public @Nullable Object getStored(Object entity, String attribute) {
        return guarded.<@Nullable Object>call(session -> {
            Entry entry = entryOf(entity, session);
            NamedAttribute named = NamedAttribute.of(entry.mapping(), attribute).singular();
            LoadState.load(entity);
            session.loadStored(entry, named.attribute());
            return entry.hasSnapshot() ? named.copyFrom(entry.snapshot()) : null;
        });
    }

    @Override
    public void setStored(Object entity, String attribute, @Nullable Object value) {
        guarded.run(session -> {
            Entry entry = entryOf(entity, session);
            NamedAttribute named = NamedAttribute.of(entry.mapping(), attribute).singular();
            if (!entry.is(Entry.Status.UNLOADED)) {
                named.set(entity, value);
                if (entry.hasSnapshot()) {
                    named.copyTo(entry.snapshot(), entity);
                }
            }
        });
    }

    void keepRow(Object entity) {
        guarded.run(session -> {
            Entry entry = entryOf(entity, session);
            if (!entry.is(Entry.Status.REMOVED)) {
                throw new IllegalArgumentException(
                        "Cannot update " + entry + " instead of deleting it: it was not removed.");
            }
            entry.keepRow();
        });
    }

    @Override
    public int[] executeBatch(
            String sql, List<? extends List<? extends @Nullable Object>> rows, Set<Class<?>> affected) {
        int[][] counts = new int[1][];
        guarded.write(session -> {
            guarded.requireTransaction("run a batch");
            Set<Conversation> places = new HashSet<>();
            for (Class<?> type : required(affected, "set of affected entities")) {
                for (EntityMapping entity : model.require(type).withDescendants()) {
                    entity.storage().tables().forEach(table -> {
                        session.cache().writing(table.name());
                        places.add(session.conversation().of(table.name()));
                    });
                }
            }
            if (places.size() > 1) {
                throw new IllegalArgumentException(
                        "One statement cannot write entities that are on different connections: " + affected
                                + ". Run a batch for each.");
            }
            Conversation conversation = places.stream().findAny().orElse(session.conversation());
            counts[0] = NativeBatch.run(required(sql, "SQL"), required(rows, "rows"), model, conversation);
        });
        return counts[0];
    }

    @Override
    public void insertAll(List<?> rows) {
        writeAll(rows, RowBatch::insert);
    }

    @Override
    public void upsertAll(List<?> rows, Set<String> overwritten) {
        required(overwritten, "set of overwritten attributes");
        guarded.run(session -> {
            if (!required(rows, "rows").isEmpty() && session.translator().hides(mappingOf(rows.get(0)))) {
                throw new IllegalStateException("Cannot upsert rows of " + mappingOf(rows.get(0))
                        + " while a filter is on for it, as that could overwrite a hidden row. Switch the filter off.");
            }
        });
        writeAll(rows, (batch, conversation) -> batch.upsert(overwritten, conversation));
    }

    private void writeAll(List<?> rows, BiConsumer<RowBatch, Conversation> write) {
        guarded.write(session -> {
            guarded.requireTransaction("write rows");
            if (!required(rows, "rows").isEmpty()) {
                EntityMapping mapping = mappingOf(rows.get(0));
                RowBatch batch = RowBatch.of(mapping, rows, session.context());
                session.cache().writing(mapping.storage().tables().get(0).name());
                write.accept(batch, session.conversation());
            }
        });
    }

    @Override
    public String quote(Class<?> entityClass, QualifiedName name) {
        return guarded.call(session ->
                conversationOf(entityClass, session).dialect().grammar().names().write(required(name, "name")));
    }

    private Conversation conversationOf(Class<?> entityClass, Session session) {
        return session.conversation()
                .of(model.require(required(entityClass, "entity class"))
                        .storage()
                        .tables()
                        .get(0)
                        .name());
    }

    @Override
    public <S> S transactionState(Class<S> type, Supplier<? extends S> initial) {
        // Not computeIfAbsent, as making one state may ask for another.
        if (!transactionState.containsKey(type)) {
            S state = required(initial.get(), "initial state");
            transactionState = transactionState.isEmpty() ? new HashMap<>() : transactionState;
            transactionState.put(type, state);
        }
        return type.cast(transactionState.get(type));
    }

    void endTransaction() {
        transactionState = Map.of();
    }

    private EntityMapping mappingOf(Object entity) {
        return model.require(required(entity, "entity").getClass());
    }

    private Entry entryOf(Object entity, Session session) {
        EntityMapping mapping = mappingOf(entity);
        Entry entry = session.context().search(mapping, entity);
        if (entry == null) {
            throw new IllegalArgumentException(
                    mapping.describe(mapping.identifier().keyOf(entity))
                            + " is not managed by this EntityManager. Use the object that find or merge returns.");
        }
        return entry;
    }
}
