package dev.precept.mapping;

import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaDiff;
import dev.precept.dbal.schema.SchemaPlan;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * Brings a database's schema in line with a unit's mapping. Only the {@code apply} methods change anything, and they do
 * so outside the caller's transaction. Threads may share it. Only Precept implements it, and it may gain methods.
 *
 * <pre>{@code
 * SchemaTool tool = Precept.of(factory).schema().ignoring(name -> name.startsWith("legacy_"));
 * SchemaPlan plan = tool.planUpdate();
 * plan.sql().forEach(System.out::println);
 * tool.apply(plan);
 * }</pre>
 */
public interface SchemaTool {

    /** Returns the schema that the mapping calls for. */
    Schema mapped();

    /** Reads the connection's default schema from the database, without what is ignored. */
    Schema read();

    /**
     * Returns a tool that also leaves these tables and sequences alone, mapped or not.
     *
     * @param names is given each name, without its schema and without quotes, in the case that it has on its side
     */
    SchemaTool ignoring(Predicate<String> names);

    /**
     * Returns the tool of a named connection, and of the entities on it. It leaves alone what this one does.
     *
     * @throws IllegalArgumentException if the unit has no such connection. Its own is named {@code default}
     */
    SchemaTool onConnection(String name);

    /** Plans the creation of the whole schema, whatever the database has already. */
    SchemaPlan planCreate();

    /** Plans what makes the database equal to the mapping. That drops the tables and columns which are not mapped. */
    SchemaPlan planUpdate();

    /** Plans the removal of those mapped tables and sequences that exist. */
    SchemaPlan planDrop();

    /** Returns {@link #planUpdate} together with the way back. */
    SchemaDiff diff();

    /**
     * Returns a sentence for each thing that the mapping needs and the database lacks. Unlike a diff, this accepts
     * compatible types, other sizes, and whatever the database has besides.
     */
    List<String> validate();

    /**
     * Runs a plan that loses no data.
     *
     * @throws jakarta.persistence.PersistenceException if it has {@link SchemaPlan#losses}, before anything is changed
     */
    void apply(SchemaPlan plan);

    /** Runs a plan, whatever it can lose. */
    void applyAllowingDataLoss(SchemaPlan plan);

    /**
     * Runs a plan, whatever it can lose.
     *
     * @param progress is told, as the work goes on, how many of the plan's {@linkplain SchemaPlan#sql statements} have run
     */
    default void applyAllowingDataLoss(SchemaPlan plan, IntConsumer progress) {
        applyAllowingDataLoss(plan);
        progress.accept(plan.sql().size());
    }
}
