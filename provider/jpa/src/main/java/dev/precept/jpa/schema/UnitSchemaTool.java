package dev.precept.jpa.schema;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.ddl.Ddl;
import dev.precept.dbal.editor.LiveEditor;
import dev.precept.dbal.error.DatabaseException;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaChange;
import dev.precept.dbal.schema.SchemaDiff;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.jpa.transaction.Faults;
import dev.precept.mapping.SchemaTool;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/** The {@link SchemaTool} of a unit. */
public final class UnitSchemaTool implements SchemaTool {
    private final MappedSchema schema;
    private final Database database;
    private final List<SchemaGeneration> connections;
    private final Runnable forgetData;

    private UnitSchemaTool(
            MappedSchema schema, Database database, List<SchemaGeneration> connections, Runnable forgetData) {
        this.schema = schema;
        this.database = database;
        this.connections = connections;
        this.forgetData = forgetData;
    }

    /** Returns the tool of the first connection as the interface, so that this class is not loaded to verify the caller. */
    public static SchemaTool of(List<SchemaGeneration> connections, Runnable forgetData) {
        SchemaGeneration own = connections.get(0);
        return new UnitSchemaTool(own.mappedSchema(), own.database(), connections, forgetData);
    }

    @Override
    public Schema mapped() {
        return schema.exported();
    }

    @Override
    public Schema read() {
        return MappedSchema.without(call(conversation -> new LiveEditor(conversation).read()), schema.ignored());
    }

    @Override
    public SchemaTool ignoring(Predicate<String> names) {
        return new UnitSchemaTool(schema.ignoring(names), database, connections, forgetData);
    }

    @Override
    public SchemaTool onConnection(String name) {
        for (SchemaGeneration other : connections) {
            if (other.database().name().equals(name)) {
                return new UnitSchemaTool(
                        other.mappedSchema().ignoring(schema.ignored()), other.database(), connections, forgetData);
            }
        }
        throw new IllegalArgumentException("There is no connection '" + name + "'. The unit has "
                + connections.stream().map(other -> other.database().name()).toList() + ".");
    }

    @Override
    public SchemaPlan planCreate() {
        Ddl ddl = new Ddl(call(Conversation::dialect));
        List<SchemaChange> changes = new ArrayList<>();
        mapped().sequences().forEach(sequence -> changes.add(new SchemaChange.CreateSequence(sequence)));
        mapped().tables().forEach(table -> changes.add(new SchemaChange.CreateTable(table)));
        mapped().views().forEach(view -> changes.add(new SchemaChange.CreateView(view)));
        List<String> sql = new ArrayList<>(ddl.createNamespaces(mapped()));
        sql.addAll(SchemaGeneration.createSql(database, ddl, mapped()));
        return new SchemaPlan(changes, sql, List.of());
    }

    @Override
    public SchemaPlan planUpdate() {
        return diff().up();
    }

    @Override
    public SchemaPlan planDrop() {
        return call(conversation -> new LiveEditor(conversation).planning(planner -> planner.drop(mapped())));
    }

    @Override
    public SchemaDiff diff() {
        return call(schema::diff);
    }

    @Override
    public List<String> validate() {
        return call(schema::validate);
    }

    @Override
    public void apply(SchemaPlan plan) {
        if (!plan.losses().isEmpty()) {
            throw new PersistenceException("Nothing was changed, because these steps can lose data:\n  "
                    + String.join("\n  ", plan.losses()) + "\nTo run them all the same, call applyAllowingDataLoss.");
        }
        applyAllowingDataLoss(plan);
    }

    @Override
    public void applyAllowingDataLoss(SchemaPlan plan) {
        applyAllowingDataLoss(plan, done -> {});
    }

    @Override
    public void applyAllowingDataLoss(SchemaPlan plan, IntConsumer progress) {
        try {
            call(conversation -> {
                new LiveEditor(conversation).apply(plan, progress);
                return plan;
            });
        } finally {
            forgetData.run();
        }
    }

    private <T> T call(Function<Conversation, T> work) {
        try (Conversation conversation = database.converseAside()) {
            return work.apply(conversation);
        } catch (DatabaseException e) {
            throw Faults.translate(e);
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(e.getMessage(), e);
        }
    }
}
