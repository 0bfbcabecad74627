package dev.precept.core.flush;

import static java.util.Objects.requireNonNull;

import dev.precept.core.cache.CacheAccess;
import dev.precept.core.context.Entry;
import dev.precept.core.context.PersistenceContext;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Model;
import dev.precept.core.write.RowChange;
import dev.precept.core.write.RowCountException;
import dev.precept.core.write.RowWriter;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.error.DatabaseException;
import jakarta.persistence.OptimisticLockException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Takes entity changes through the steps of a write: to rows, to the database, to snapshots. Shared by all threads. */
public final class EntityWriter implements RowWriter.Explainer {

    private final Model model;
    private final RowWriter writer;
    private final Map<EntityMapping, EntityPlan> plans = new ConcurrentHashMap<>();

    public EntityWriter(Model model, RowWriter writer) {
        this.model = model;
        this.writer = writer;
    }

    private EntityPlan plan(EntityMapping mapping) {
        EntityPlan known = plans.get(mapping);
        return known != null ? known : plans.computeIfAbsent(mapping, entity -> new EntityPlan(model, entity));
    }

    /** Gives a new entity its first version, unless it has none or is a number that is set already. */
    public void seedVersion(EntityMapping mapping, Object entity, Conversation conversation) {
        Attribute version = mapping.version();
        if (version != null && !(version.get(entity) instanceof Number)) {
            version.set(entity, requireNonNull(plan(mapping).versions()).next(null, conversation));
        }
    }

    /** Writes the changes, inserts in their order. If that fails, the context is as it was. */
    public void write(
            List<EntityChange> changes, PersistenceContext context, Conversation conversation, CacheAccess cache) {
        CacheNotices notices = new CacheNotices(cache);
        ColumnValues values = new ColumnValues(context);
        RowChanges out = new RowChanges(model, values);
        List<RowChange> rows = new ArrayList<>();
        boolean readsBack = false;
        for (EntityChange change : changes) {
            EntityPlan plan = plan(change.entry().mapping());
            readsBack |= !plan.filled().isEmpty();
            plan.addEntityRows(change, values, rows, notices, conversation);
            plan.addElementRows(change, out);
        }
        List<RowChange> elementRows = out.all();
        notices.writingElements(elementRows);
        rows.addAll(elementRows);
        try {
            if (!rows.isEmpty()) {
                writer.write(conversation, rows, this);
            }
        } catch (RowCountException e) {
            if (e.count() > 0) {
                throw e;
            }
            throw new OptimisticLockException(
                    e.getMessage(), e, e.origin() instanceof Entry entry ? entry.entity() : null);
        }
        values.provisionalKeys().forEach((entry, key) -> Snapshots.assignKey(entry, key, context));
        notices.written();
        if (readsBack) {
            readBack(changes, conversation);
        }
        changes.forEach(change -> Snapshots.remember(change, context));
    }

    private void readBack(List<EntityChange> changes, Conversation conversation) {
        Map<FilledColumns, List<EntityChange>> concerned = new LinkedHashMap<>();
        for (EntityChange change : changes) {
            for (FilledColumns columns : plan(change.entry().mapping()).filled()) {
                if (columns.kind() == change.kind()) {
                    concerned
                            .computeIfAbsent(columns, unused -> new ArrayList<>())
                            .add(change);
                }
            }
        }
        concerned.forEach((columns, written) -> columns.readBack(written, conversation));
    }

    @Override
    public DatabaseException explain(DatabaseException failure, List<RowChange> batch) {
        return Refusals.explain(model, failure, batch);
    }
}
