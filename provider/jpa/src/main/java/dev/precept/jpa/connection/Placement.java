package dev.precept.jpa.connection;

import dev.precept.connection.OnConnection;
import dev.precept.core.model.Attribute;
import dev.precept.core.model.CollectionMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.model.Generation;
import dev.precept.core.model.Identifier;
import dev.precept.core.model.Link;
import dev.precept.core.model.Model;
import dev.precept.core.model.ReferenceMapping;
import dev.precept.dbal.connection.Routes;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which connection each table of a mapping belongs to, as follows from {@link OnConnection}. */
public final class Placement {
    private final Model model;
    private final Map<String, String> tables = new HashMap<>();

    /** The connections that draw from each sequence or table of counters. Each has its own. */
    private final Map<String, Set<String>> generators = new HashMap<>();

    /** Works it out, and refuses a mapping that would need one table on two connections. */
    public Placement(Model model, Set<String> named) {
        this.model = model;
        for (EntityMapping entity : model.entities()) {
            String connection = connectionOf(entity);
            if (!connection.equals(Routes.DEFAULT) && !named.contains(connection)) {
                throw NamedConnections.unknown(
                        entity + " is on the connection '" + connection + "', which the unit does not have.",
                        connection);
            }
            if (!connection.equals(connectionOf(entity.root()))) {
                throw new PersistenceException(entity + " is on another connection than " + entity.root()
                        + ". Put @OnConnection on the root of a hierarchy.");
            }
            entity.storage().tables().forEach(table -> place(table.name(), connection, entity));
            entity.identifier().columns().forEach(column -> place(column.table(), connection, entity));
            noteGenerator(entity, connection);
        }
        for (EntityMapping entity : model.entities()) {
            entity.leaves().list().forEach(leaf -> placeLinks(leaf, connectionOf(entity)));
        }
    }

    /** The name of an entity's connection. */
    public static String connectionOf(EntityMapping entity) {
        OnConnection bound = entity.annotation(OnConnection.class);
        return bound == null ? Routes.DEFAULT : bound.value();
    }

    private void placeLinks(Attribute leaf, String connection) {
        ReferenceMapping association = leaf.association();
        if (association == null && leaf.mapping() instanceof CollectionMapping collection) {
            place(collection.table(), connection, leaf);
        } else if (association != null && association.link() instanceof Link.InTable link) {
            if (!connectionOf(association.target()).equals(connection)) {
                throw new PersistenceException(leaf + " has a join table between the connections '" + connection
                        + "' and '" + connectionOf(association.target())
                        + "'. Map that table as an entity with two references.");
            }
            place(link.owner().table(), connection, leaf);
        }
    }

    private void place(QualifiedName table, String connection, Object user) {
        String other = tables.putIfAbsent(table.key(), connection);
        if (other != null && !other.equals(connection)) {
            throw new PersistenceException(user + " needs the table " + table + " on the connection '" + connection
                    + "', but that name is mapped on '" + other + "' too. Give one of them its schema in @Table.");
        }
    }

    private void noteGenerator(EntityMapping entity, String connection) {
        Identifier.Generated id = entity.identifier().generated();
        Generation generation = id == null ? null : id.generation();
        QualifiedName source = generation instanceof Generation.Sequence sequence
                ? sequence.name()
                : generation instanceof Generation.Table table ? table.table() : null;
        if (source != null) {
            generators.computeIfAbsent(source.key(), unused -> new HashSet<>()).add(connection);
        }
    }

    /** The connection of each table, by the key of its name. */
    public Map<String, String> tables() {
        return tables;
    }

    /** The model with that part of the schema which one connection has. No foreign key leaves it. */
    public Model on(String connection) {
        return new Model(
                model.entities(),
                model.managedClasses(),
                part(model.schema(), connection),
                part(model.exportedSchema(), connection));
    }

    private Schema part(Schema schema, String connection) {
        List<Table> own = schema.tables().stream()
                .filter(table -> isOn(table.name(), connection))
                .map(table -> table.toBuilder()
                        .foreignKeys(table.foreignKeys().stream()
                                .filter(key -> isOn(key.target(), connection))
                                .toList())
                        .build())
                .toList();
        return new Schema(
                own,
                schema.sequences().stream()
                        .filter(sequence -> isOn(sequence.name(), connection))
                        .toList(),
                schema.views().stream()
                        .filter(view -> isOn(view.name(), connection))
                        .toList(),
                schema.triggers().stream()
                        .filter(trigger -> isOn(trigger.table(), connection))
                        .toList());
    }

    private boolean isOn(QualifiedName object, String connection) {
        Set<String> users = generators.get(object.key());
        return users != null
                ? users.contains(connection)
                : tables.getOrDefault(object.key(), Routes.DEFAULT).equals(connection);
    }
}
