package dev.precept.jpa.schema;

import dev.precept.dbal.connection.Conversation;
import dev.precept.dbal.connection.Database;
import dev.precept.dbal.connection.NamedLocks;
import dev.precept.dbal.editor.LiveEditor;
import dev.precept.dbal.editor.TablePatterns;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.SchemaChange.CreateTable;
import dev.precept.dbal.schema.SchemaDiff;
import dev.precept.dbal.schema.SchemaPlan;
import dev.precept.dbal.schema.Table;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A unit's schema, without what is to be left alone.
 *
 * @param mapped all that the mapping needs
 * @param exported the part of that which the unit creates
 */
record MappedSchema(Schema mapped, Schema exported, Predicate<String> ignored) {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

    /** The history of migrations is never the mapping's to drop. */
    static MappedSchema of(Schema mapped, Schema exported, Settings settings) {
        Predicate<String> ignored = Stream.of(Objects.requireNonNullElse(settings.text(Property.SCHEMA_IGNORE), "")
                        .split(",", -1))
                .map(TablePatterns::glob)
                .reduce(TablePatterns.histories(settings.asMap()), Predicate::or);
        return new MappedSchema(mapped, exported, name -> false).ignoring(ignored);
    }

    MappedSchema ignoring(Predicate<String> names) {
        return new MappedSchema(without(mapped, names), without(exported, names), ignored.or(names));
    }

    static Schema without(Schema schema, Predicate<String> names) {
        Predicate<QualifiedName> kept = name -> !names.test(name.name().text());
        return new Schema(
                schema.tables().stream()
                        .filter(table -> kept.test(table.name()))
                        .toList(),
                schema.sequences().stream()
                        .filter(sequence -> kept.test(sequence.name()))
                        .toList(),
                schema.views().stream().filter(view -> kept.test(view.name())).toList(),
                schema.triggers().stream()
                        .filter(trigger -> kept.test(trigger.table()))
                        .toList());
    }

    List<String> validate(Conversation conversation) {
        return new LiveEditor(conversation).validate(mapped, exported);
    }

    /** What is mapped and not exported is made by others: whole tables, or the keys and indexes of some. */
    SchemaDiff diff(Conversation conversation) {
        Set<String> foreign = namesOf(mapped);
        foreign.removeAll(namesOf(exported));
        Map<QualifiedName, Table> whole =
                mapped.tables().stream().collect(Collectors.toMap(Table::name, table -> table));
        return new LiveEditor(conversation)
                .planning(planner -> planner.diff(
                        exported,
                        ignored.or(foreign::contains),
                        false,
                        table -> !table.equals(whole.get(table.name()))));
    }

    /** Adds what the database lacks. If that was every table, it then runs {@code whenNew}. */
    void addMissing(Database database, Conversation conversation, Runnable whenNew) {
        LiveEditor editor = new LiveEditor(conversation);
        Runnable update = () -> {
            SchemaPlan plan = editor.planning(planner -> planner.additions(exported));
            if (!plan.isEmpty()) {
                editor.apply(plan);
                if (plan.changes().stream()
                                .filter(CreateTable.class::isInstance)
                                .count()
                        == exported.tables().size()) {
                    whenNew.run();
                }
            }
        };
        try {
            // Nodes that start together take turns, where the lock needs no second connection.
            if (conversation.dialect().connections().hasAdvisoryLocks()) {
                new NamedLocks(database, conversation).holding("precept.schema", LONGEST_WAIT, () -> {
                    update.run();
                    return true;
                });
            } else {
                update.run();
            }
        } catch (IllegalArgumentException e) {
            throw new PersistenceException(e.getMessage(), e);
        }
    }

    private static Set<String> namesOf(Schema schema) {
        return schema.names().stream()
                .map(name -> name.name().text())
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
    }
}
