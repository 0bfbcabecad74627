package dev.precept.jpa.query;

import dev.precept.core.load.ReadOptions;
import dev.precept.core.model.Model;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.session.Session;
import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.dialect.ProcedureCall;
import dev.precept.dbal.dialect.ProcedureResult;
import dev.precept.jpa.result.NativeResults;
import dev.precept.jpa.result.ResultColumns;
import dev.precept.jpa.session.GuardedSession;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ParameterMode;
import jakarta.persistence.StoredProcedureQuery;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A call of a stored procedure. All that a call returns is read at once and handed out in order, so that no statement
 * stays open between the methods of this interface.
 */
final class ProcedureQuery extends BaseQuery<StoredProcedureQuery> implements StoredProcedureQuery {

    /** A procedure, and what each of its result sets becomes. */
    record Source(Model model, String name, List<ProcedureParameter> parameters, List<NativeResults> results)
            implements QuerySource {

        @Override
        public Class<?> resultType() {
            return Object.class;
        }

        @Override
        public Source as(Class<?> resultClass) {
            if (resultClass != Object.class) {
                throw new IllegalArgumentException(
                        "The call of " + name + " is no typed query. Use createNamedStoredProcedureQuery.");
            }
            return this;
        }

        @Override
        public ProcedureQuery open(GuardedSession session) {
            return new ProcedureQuery(session, this);
        }
    }

    private final Source declared;
    private final Map<ParameterKey, ProcedureParameter> parameters = new LinkedHashMap<>();
    private final Deque<ProcedureResult.Outcome<List<?>>> pending = new ArrayDeque<>();
    private final Map<ParameterKey, @Nullable Object> outputs = new HashMap<>();
    private boolean executed;

    private ProcedureQuery(GuardedSession guarded, Source declared) {
        super(guarded);
        this.declared = declared;
        declared.parameters().forEach(this::register);
    }

    @Override
    StoredProcedureQuery self() {
        return this;
    }

    @Override
    Source source() {
        return new Source(declared.model(), declared.name(), List.copyOf(parameters.values()), declared.results());
    }

    @Override
    void argumentsChanged() {
        executed = false;
    }

    @Override
    public StoredProcedureQuery registerStoredProcedureParameter(int position, Class<?> type, ParameterMode mode) {
        return change(() -> {
            if (position < 1) {
                throw new IllegalArgumentException(
                        "Parameters are counted from 1, so there is none at " + position + ".");
            }
            register(new ProcedureParameter(new ParameterKey.Positional(position), type, mode));
        });
    }

    @Override
    public StoredProcedureQuery registerStoredProcedureParameter(String name, Class<?> type, ParameterMode mode) {
        return change(() -> register(new ProcedureParameter(
                new ParameterKey.Named(GuardedSession.required(name, "parameter name")), type, mode)));
    }

    private void register(ProcedureParameter parameter) {
        if (parameters.keySet().stream()
                .anyMatch(key -> key.getClass() != parameter.key().getClass())) {
            throw new IllegalArgumentException(
                    "The parameters of " + declared.name() + " must be registered all by name, or all by position.");
        }
        parameters.put(parameter.key(), parameter);
        bindings.declare(new Bindings.Slot(
                parameter.key(), DeclaredParameter.of(parameter.key(), parameter.type()), parameter::check));
        executed = false;
    }

    @Override
    public boolean execute() {
        return guarded.call(session -> {
            call(session);
            return pending.peek() instanceof ProcedureResult.Rows;
        });
    }

    private void call(Session session) {
        executed = false;
        pending.clear();
        if (flushes()) {
            guarded.write(Session::flush);
        }
        Map<ParameterKey, @Nullable Object> values = bindings.arguments();
        List<ProcedureParameter> passed = passed(values.keySet());
        List<ProcedureCall.Argument> arguments = passed.stream()
                .map(parameter -> parameter.argument(values.get(parameter.key()), declared.model()))
                .toList();
        Conversation conversation = conversation(session, null);
        ReadOptions options = guarded.readOptions(LockModeType.NONE, hints);
        ProcedureResult<List<?>> result = session.cache()
                .writingAnything(() -> conversation.call(
                        new ProcedureCall(declared.name(), arguments),
                        guarded.timeoutMillis(hints),
                        (index, rows) -> session.read(
                                conversation.dialect(),
                                rows,
                                results(index).plan(ResultColumns.of(rows, conversation.dialect(), hints.jdbcTimes())),
                                options)));
        pending.addAll(result.outcomes());
        for (int i = 0; i < passed.size(); i++) {
            if (passed.get(i).mode() != ParameterMode.IN) {
                outputs.put(
                        passed.get(i).key(),
                        passed.get(i)
                                .output(
                                        result.outputs().get(i),
                                        arguments.get(i).type()));
            }
        }
        executed = true;
    }

    /** The parameters in their order, without inputs that are left to the procedure's defaults. */
    private List<ProcedureParameter> passed(Set<ParameterKey> bound) {
        List<ProcedureParameter> passed = new ArrayList<>(parameters.values());
        passed.removeIf(parameter -> parameter.mode() == ParameterMode.IN && !bound.contains(parameter.key()));
        passed.sort(Comparator.comparingInt(
                parameter -> parameter.key() instanceof ParameterKey.Positional at ? at.position() : 0));
        for (int i = 0; i < passed.size(); i++) {
            if (passed.get(i).key() instanceof ParameterKey.Positional at && at.position() != i + 1) {
                throw new IllegalStateException("The parameter ?" + (i + 1) + " of " + declared.name()
                        + " must be registered and have a value, because a later one does.");
            }
        }
        return passed;
    }

    private NativeResults results(int resultSet) {
        return resultSet < declared.results().size()
                ? declared.results().get(resultSet)
                : NativeResults.plain(declared.model());
    }

    private <T extends @Nullable Object> T afterCall(Supplier<T> answer) {
        return guarded.call(session -> {
            if (!executed) {
                call(session);
            }
            return answer.get();
        });
    }

    @Override
    public int executeUpdate() {
        guarded.run(session -> guarded.requireTransaction("run an update"));
        return afterCall(this::nextUpdateCount);
    }

    @Override
    public int getUpdateCount() {
        return guarded.call(session -> nextUpdateCount());
    }

    private int nextUpdateCount() {
        if (pending.peek() instanceof ProcedureResult.UpdateCount<List<?>> update) {
            pending.remove();
            return update.count();
        }
        return -1;
    }

    @Override
    public boolean hasMoreResults() {
        return afterCall(() -> pending.peek() instanceof ProcedureResult.Rows);
    }

    @Override
    public @Nullable List<?> getResultList() {
        return this.<@Nullable List<?>>afterCall(() -> {
            if (pending.peek() instanceof ProcedureResult.Rows<List<?>> rows) {
                pending.remove();
                return rows.rows();
            }
            return null;
        });
    }

    @Override
    public Stream<?> getResultStream() {
        List<?> rows = getResultList();
        return rows == null ? Stream.empty() : rows.stream();
    }

    @Override
    public @Nullable Object getSingleResult() {
        List<?> rows = getResultList();
        return rows == null ? null : single(rows, true);
    }

    @Override
    public @Nullable Object getSingleResultOrNull() {
        List<?> rows = getResultList();
        return rows == null ? null : single(rows, false);
    }

    @Override
    public @Nullable Object getOutputParameterValue(int position) {
        return output(openBindings().slot(position).key());
    }

    @Override
    public @Nullable Object getOutputParameterValue(String name) {
        return output(openBindings().slot(name).key());
    }

    private @Nullable Object output(ParameterKey key) {
        if (Objects.requireNonNull(parameters.get(key)).mode() == ParameterMode.IN) {
            throw new IllegalArgumentException(
                    "The parameter " + key + " is registered as IN, so it passes nothing back.");
        }
        return this.<@Nullable Object>afterCall(() -> outputs.get(key));
    }
}
