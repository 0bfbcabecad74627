package dev.precept.behaviors.tree;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.support.Ids;
import dev.precept.behaviors.support.Statements;
import dev.precept.event.UnitOfWork;
import dev.precept.mapping.MappedAttribute;
import dev.precept.mapping.MappedEntity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The statements that read and write the numbers of one entity's nodes, whatever filters hide. */
final class NodeTable {
    private final Shape shape;
    private final UnitOfWork work;
    private final EntityManager em;

    NodeTable(Shape shape, UnitOfWork work) {
        this.shape = shape;
        this.work = work;
        this.em = work.entityManager();
    }

    /** Waits for other transactions that change these trees. A row of its own is there even before the first root. */
    void lock() {
        shape.locks().lock(work, List.of("@Tree"));
    }

    Map<Object, Row> rows(Collection<Object> ids) {
        Map<Object, Row> rows = new LinkedHashMap<>();
        for (Object[] values :
                shape.ids().readAll(em, select("where " + shape.ids().value("n") + " in :ids"), ids, true)) {
            Row row = row(values);
            rows.put(row.id(), row);
        }
        return rows;
    }

    List<Row> all(boolean lock) {
        return Statements.read(em, select("order by " + shape.ids().items("n")), lock).stream()
                .map(this::row)
                .toList();
    }

    private TypedQuery<Object[]> select(String rest) {
        return em.createQuery(
                "select %1$s, %2$s, n.treeRoot, n.treeLeft, n.treeRight, n.treeLevel from %3$s n %4$s"
                        .formatted(
                                shape.ids().items("n"), shape.ids().items("n." + shape.parent()), shape.name(), rest),
                Object[].class);
    }

    private Row row(Object[] values) {
        Ids ids = shape.ids();
        return new Row(
                requireNonNull(ids.in(values, 0)),
                ids.in(values, ids.width()),
                Position.of(Arrays.asList(values).subList(2 * ids.width(), values.length)));
    }

    Object node(Object id) {
        return nodes("n", List.of(id)).get(0);
    }

    List<?> childrenOf(Collection<Object> ids) {
        return nodes("n." + shape.parent(), ids);
    }

    private List<?> nodes(String path, Collection<Object> ids) {
        String jpql = "select n from %s n where %s in :ids"
                .formatted(shape.name(), shape.ids().value(path));
        return shape.ids().readAll(em, em.createQuery(jpql, shape.type()), ids, true);
    }

    /** The highest number of a tree, among those up to a limit; 0 if there is none. */
    long lastRoot(long limit) {
        TypedQuery<Number> query = em.createQuery(
                        "select n.treeRoot from " + shape.name()
                                + " n where n.treeRoot between 1 and :most order by n.treeRoot desc",
                        Number.class)
                .setParameter("most", limit)
                .setMaxResults(1);
        return Statements.read(em, query, true).stream().findFirst().orElse(0).longValue();
    }

    /** New numbers are negative at first, so that no range takes in what another has just been moved to. */
    void shift(List<Shift> shifts) {
        write(
                "update {#table} set {treeRight} = 0 - ({treeRight} + ?) where {treeRoot} = ? and {treeRight} between ? and ?",
                shifts.stream()
                        .map(s -> List.of(s.by(), s.root(), s.from(), s.to()))
                        .toList());
        write(
                "update {#table} set {treeLeft} = 0 - ({treeLeft} + ?), {treeLevel} = {treeLevel} + ?, {treeRoot} = ?"
                        + " where {treeRoot} = ? and {treeLeft} between ? and ?",
                shifts.stream()
                        .map(s -> List.of(s.by(), s.levels(), s.newRoot(), s.root(), s.from(), s.to()))
                        .toList());
        write(
                "update {#table} set {treeLeft} = abs({treeLeft}), {treeRight} = abs({treeRight})"
                        + " where {treeRoot} = ? and ({treeLeft} < 0 or {treeRight} < 0)",
                shifts.stream().map(s -> List.of(s.newRoot())).distinct().toList());
    }

    void set(Map<Object, Position> positions) {
        List<List<Object>> rows = new ArrayList<>();
        Map<String, MappedAttribute> key = basicParts(
                "",
                Precept.of(em.getEntityManagerFactory())
                        .mapping()
                        .entity(shape.name())
                        .idAttributes());
        positions.forEach((id, at) -> {
            List<Object> row = new ArrayList<>(at.values());
            key.forEach((path, part) -> row.add(requireNonNull(part.columnValue(
                    shape.ids().parts(id).get(shape.ids().paths().indexOf(path))))));
            rows.add(row);
        });
        write(
                "update {#table} set {treeRoot} = ?, {treeLeft} = ?, {treeRight} = ?, {treeLevel} = ? where {#key}",
                rows);
    }

    /** The basic attributes of an id by their paths, in the order of its columns. */
    private static Map<String, MappedAttribute> basicParts(String prefix, List<MappedAttribute> attributes) {
        Map<String, MappedAttribute> paths = new LinkedHashMap<>();
        for (MappedAttribute attribute : attributes) {
            List<MappedAttribute> parts =
                    attribute.target().map(MappedEntity::idAttributes).orElse(attribute.parts());
            String path = prefix + attribute.name();
            paths.putAll(parts.isEmpty() ? Map.of(path, attribute) : basicParts(path + ".", parts));
        }
        return paths;
    }

    /** Gives a tree another number, and makes room for that. */
    void renumberTree(long root, long to) {
        write("update {#table} set {treeRoot} = {treeRoot} + 1 where {treeRoot} >= ?", List.of(List.of(to)));
        write(
                "update {#table} set {treeRoot} = ? where {treeRoot} = ?",
                List.of(List.of(to, root >= to ? root + 1 : root)));
    }

    private void write(String sql, List<? extends List<?>> rows) {
        Statements.write(work, shape.name(), sql, rows);
    }
}
