package dev.precept.tools.entities.database;

import static java.util.Objects.requireNonNull;

import dev.precept.dbal.schema.Column;
import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.type.SqlType;
import dev.precept.tools.command.Face;
import dev.precept.tools.entities.source.JavaClass;
import dev.precept.tools.entities.source.Words;
import dev.precept.tools.tables.Tables;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Decides which tables and views become classes, with what ids and associations. */
public final class DatabaseClasses {
    private final Schema schema;
    private final String home;
    private final Face face;
    private final Map<QualifiedName, Relation> relations = new LinkedHashMap<>();
    private final Set<String> classNames = new HashSet<>();
    private final List<JavaClass> classes = new ArrayList<>();

    private DatabaseClasses(Schema schema, String home, Face face) {
        this.schema = schema;
        this.home = home;
        this.face = face;
    }

    /**
     * The classes for the chosen tables and views. A foreign key to another table stays a plain column.
     *
     * @param home their package
     */
    public static List<JavaClass> of(
            Schema schema, Predicate<String> chosen, String home, Connection connection, Face face)
            throws SQLException {
        Probe probe = new Probe(connection);
        DatabaseClasses work = new DatabaseClasses(Generators.withUsualSteps(schema, probe), home, face);
        schema.tables().stream()
                .filter(table -> !Generators.isCounter(table))
                .forEach(table -> work.add(table, false, chosen));
        schema.views().forEach(view -> work.add(Tables.of(view), true, chosen));
        work.relations.values().forEach(work::findReferences);
        List<JoinTable> links = work.takeJoinTables();
        int done = 0;
        for (Relation relation : work.relations.values()) {
            work.examine(relation, probe);
            face.progress().at("Reading tables", ++done, work.relations.size());
        }
        work.build(links);
        return work.classes;
    }

    private void add(Table table, boolean view, Predicate<String> chosen) {
        if (!chosen.test(table.name().name().text())) {
            return;
        }
        Relation relation = new Relation(table, view);
        if (table.columns().isEmpty()) {
            face.note("The " + relation + " has no columns that can be read, and is left out.");
        } else {
            relations.put(table.name(), relation);
        }
    }

    private void findReferences(Relation owner) {
        for (ForeignKey key : owner.table.foreignKeys()) {
            Relation target = relations.containsKey(key.target())
                    ? relations.get(key.target())
                    : schema.table(key.target())
                            .map(table -> relations.get(table.name()))
                            .orElse(null);
            if (target != null && !target.key.isEmpty()) {
                Reference reference = new Reference(
                        owner, owner.columns(key.columns()), target, target.columns(key.targetColumns()), key);
                boolean sound = !reference.columns().isEmpty()
                        && reference.columns().size()
                                == reference.targetColumns().size();
                if (sound
                        && (reference.toKey() || isAlternateKey(target, reference.targetColumns()))
                        && owner.references.stream()
                                .noneMatch(known -> known.target() == target
                                        && known.columns().equals(reference.columns()))) {
                    owner.references.add(reference);
                }
            }
        }
    }

    /** Whether columns are unique, and will be basic attributes. */
    private static boolean isAlternateKey(Relation relation, List<Column> columns) {
        return relation.isUnique(columns)
                && relation.table.foreignKeys().stream()
                        .flatMap(key -> relation.columns(key.columns()).stream())
                        .noneMatch(columns::contains);
    }

    private List<JoinTable> takeJoinTables() {
        Set<Relation> targets = relations.values().stream()
                .flatMap(relation -> relation.references.stream())
                .map(Reference::target)
                .collect(Collectors.toSet());
        List<JoinTable> links = new ArrayList<>();
        for (Relation relation : List.copyOf(relations.values())) {
            JoinTable link = targets.contains(relation) ? null : JoinTable.of(relation);
            if (link != null) {
                links.add(link);
                relations.remove(relation.table.name());
            }
        }
        return links;
    }

    private void examine(Relation relation, Probe probe) {
        for (Column column : relation.table.columns()) {
            boolean key = relation.key.contains(column)
                    || relation.references.stream()
                            .anyMatch(reference -> reference.columns().contains(column));
            relation.types.put(
                    column.name(),
                    column.sqlType() == SqlType.OTHER
                            ? String.class
                            : ColumnMapping.typeOf(column, key, probe.hasWideIntegers()));
        }
        try {
            for (Column column : relation.table.columns()) {
                if (column.sqlType() == SqlType.OTHER) {
                    relation.types.put(column.name(), probe.typeOf(relation, column));
                }
            }
            if (relation.key.isEmpty()) {
                guessKey(relation, probe);
            }
        } catch (SQLException e) {
            face.note(
                    "Cannot read the " + relation + ", so its class is made from its columns alone: " + e.getMessage());
        }
    }

    private void guessKey(Relation relation, Probe probe) throws SQLException {
        relation.guessed = true;
        relation.key = probe.keyOf(relation);
        // An empty partition or archive is best taken to have the key of the table whose columns it repeats.
        if (relation.key.size() > 1 && !relation.view) {
            for (Table other : schema.tables()) {
                List<Column> key = relation.columns(other.primaryKey());
                if (!key.isEmpty() && namesOf(other).equals(namesOf(relation.table)) && probe.isKey(relation, key)) {
                    relation.key = key;
                    break;
                }
            }
        }
        face.note("The " + relation + " has no key. "
                + (relation.key.isEmpty()
                        ? "No columns tell its rows apart, so it gets a record for native queries."
                        : "Its id is a guess: "
                                + relation.key.stream()
                                        .map(column -> column.name().toString())
                                        .collect(Collectors.joining(", "))
                                + "."));
    }

    private static List<Name> namesOf(Table table) {
        return table.columns().stream().map(Column::name).toList();
    }

    private void build(List<JoinTable> links) {
        // Of "user" and "users", the first keeps its name, and the second its plural.
        relations.values().stream()
                .sorted(Comparator.comparing(
                        relation -> relation.table.name().name().text().length()))
                .forEach(relation -> {
                    String name = Words.pascal(relation.table.name().name().text());
                    String singular = Words.className(Words.singular(name));
                    relation.className = claim(
                            classNames.stream().anyMatch(singular::equalsIgnoreCase)
                                    ? Words.className(name)
                                    : singular);
                });
        Map<Relation, EntityClass> entities = new LinkedHashMap<>();
        for (Relation relation : relations.values()) {
            entities.put(relation, new EntityClass(relation, schema, (name, kind) -> {
                classes.add(new JavaClass(claim(name), kind));
                return classes.get(classes.size() - 1);
            }));
        }
        entities.forEach((relation, owner) -> {
            classes.add(owner.type);
            if (!relation.key.isEmpty() && !relation.guessed) {
                relation.references.forEach(reference ->
                        requireNonNull(entities.get(reference.target())).addInverse(reference, owner));
            }
        });
        for (JoinTable link : links) {
            requireNonNull(entities.get(link.owner().target()))
                    .addManyToMany(
                            link, requireNonNull(entities.get(link.member().target())));
        }
    }

    private String claim(String simpleName) {
        return home + "." + Words.claim(simpleName, classNames);
    }
}
