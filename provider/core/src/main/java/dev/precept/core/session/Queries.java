package dev.precept.core.session;

import dev.precept.core.context.Entry;
import dev.precept.core.load.GraphLoader;
import dev.precept.core.load.Loader;
import dev.precept.core.load.ReadOptions;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Generation;
import dev.precept.core.model.Identifier;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.result.ResultPlan;
import dev.precept.core.translate.BoundSelect;
import dev.precept.core.translate.BulkPlan;
import dev.precept.core.translate.FilterSwitches;
import dev.precept.core.translate.FollowUp;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Cursor;
import dev.precept.dbal.dialect.Dialect;
import dev.precept.dbal.render.RenderedSql;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.sql.Arguments;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Runs finds, selects and bulk statements, and applies locks and graphs to what they return. */
final class Queries {
    /** A stream loads this many rows at a time, so that what they refer to is still loaded on sets. */
    private static final int STREAM_CHUNK = 256;

    private final Workspace workspace;
    private final Locks locks;

    Queries(Workspace workspace, Locks locks) {
        this.workspace = workspace;
        this.locks = locks;
    }

    @Nullable
    Object find(EntityMapping entity, Object key, ReadOptions options) {
        Entry entry = workspace.context().find(entity, key);
        if (entry != null && !entry.is(Entry.Status.UNLOADED) && !(options.refresh() && entry.hasSnapshot())) {
            if (entry.is(Entry.Status.REMOVED)
                    || !entry.mapping().isA(entity)
                    || isHidden(entry)
                    || !locks.lock(entry, options)) {
                return null;
            }
        } else {
            List<Entry> found = workspace.loader().load(entity, List.of(key), options);
            if (found.isEmpty() || found.get(0).is(Entry.Status.REMOVED)) {
                return null;
            }
            entry = found.get(0);
            locks.note(found, options);
        }
        loadGraph(List.of(entry), options);
        return entry.entity();
    }

    /** Only the database can tell whether the filters that hold now would have let a managed entity in. */
    private boolean isHidden(Entry entry) {
        FilterSwitches filters = workspace.translator().switches();
        return filters != null
                && entry.hasSnapshot()
                && filters.mayHideManaged(entry.mapping())
                && workspace
                        .loader()
                        .load(entry.mapping(), List.of(entry.key()), ReadOptions.DEFAULT)
                        .isEmpty();
    }

    List<@Nullable Object> list(BoundSelect select, ReadOptions options) {
        return finish(workspace.loader().list(select, options), options);
    }

    Stream<@Nullable Object> stream(BoundSelect select, ReadOptions options) {
        // A result whose collection spans rows is not whole until they are all read.
        if (select.plan().distinct()
                || !select.locksFirst().isEmpty()
                || workspace.cache().keepsResults(options.cacheable())) {
            return list(select, options).stream();
        }
        int timeout = Objects.requireNonNullElse(options.queryTimeout(), 0);
        Cursor cursor = workspace.conversation().open(select.sql(), select.arguments(), timeout, STREAM_CHUNK);
        return stream(cursor, select.plan(), select.followUps(), options);
    }

    /** The results of a cursor, which is closed at its end, on a fault, or with the stream. */
    Stream<@Nullable Object> stream(Cursor cursor, ResultPlan plan, List<FollowUp> followUps, ReadOptions options) {
        // An entity that came again in a later chunk would be refreshed again, and lose what was done to it meanwhile.
        int chunkSize = options.refresh() ? Integer.MAX_VALUE : STREAM_CHUNK;
        Spliterator<@Nullable Object> results =
                new Spliterators.AbstractSpliterator<@Nullable Object>(Long.MAX_VALUE, Spliterator.ORDERED) {
                    private Iterator<@Nullable Object> chunk = Collections.emptyIterator();
                    private boolean more = true;

                    @Override
                    public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
                        if (!chunk.hasNext() && more) {
                            readChunk();
                        }
                        if (!chunk.hasNext()) {
                            return false;
                        }
                        action.accept(chunk.next());
                        return true;
                    }

                    private void readChunk() {
                        more = false;
                        try {
                            List<@Nullable Object> read = finish(
                                    workspace.loader().next(cursor, chunkSize, plan, followUps, options), options);
                            chunk = read.iterator();
                            more = read.size() == chunkSize;
                        } finally {
                            if (!more) {
                                cursor.close();
                            }
                        }
                    }
                };
        return StreamSupport.stream(results, false).onClose(cursor::close);
    }

    List<@Nullable Object> read(Dialect dialect, ResultSet rows, ResultPlan plan, ReadOptions options)
            throws SQLException {
        return finish(workspace.loader().read(dialect, rows, plan, options), options);
    }

    private List<@Nullable Object> finish(Loader.Results results, ReadOptions options) {
        locks.note(results.entities(), options);
        loadGraph(results.entities(), options);
        return results.rows();
    }

    private void loadGraph(Collection<Entry> roots, ReadOptions options) {
        if (GraphLoader.isNeeded(workspace.context(), options)) {
            new GraphLoader(workspace.context(), workspace.loader(), options).load(roots);
        }
    }

    int execute(BulkPlan plan, Map<ParameterKey, ? extends @Nullable Object> values, int timeout) {
        if (plan.target().isView()) {
            throw new PersistenceException("Cannot write " + plan.target()
                    + ": it is mapped to a view. Change the entities that the view is made of.");
        }
        Conversation conversation = workspace.conversation();
        for (QualifiedName table : plan.writtenTables()) {
            if (plan.deletes()) {
                workspace.cache().writing(table);
            } else {
                workspace.cache().changing(table);
            }
        }
        return plan.execute(values, new BulkPlan.Runner() {
            @Override
            public List<@Nullable Object[]> rows(RenderedSql sql, Arguments arguments, List<SqlType> columns) {
                return conversation.rows(sql, arguments, timeout, columns);
            }

            @Override
            public int update(RenderedSql sql, Arguments arguments) {
                return conversation.update(sql, arguments, timeout);
            }

            @Override
            public @Nullable Object newId(Identifier.Generated id) {
                return id.generation() instanceof Generation.Custom
                        ? null
                        : workspace.factory().generator(id).next(conversation);
            }

            @Override
            public void batch(RenderedSql sql, List<Arguments> arguments) {
                conversation.batch(sql, arguments);
            }
        });
    }
}
