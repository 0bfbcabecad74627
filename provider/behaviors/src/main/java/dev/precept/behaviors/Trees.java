package dev.precept.behaviors;

import static java.util.Objects.requireNonNull;

import dev.precept.behaviors.tree.Forest;
import dev.precept.behaviors.tree.Forests;
import dev.precept.behaviors.tree.Placement;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Arranges and reads the nodes of a {@link Tree} entity. Every answer comes from one statement, which follows the
 * EntityManager's filters and flush mode. It holds nothing but the EntityManager, and may be kept wherever that may.
 *
 * <p>The four methods that place a node need a transaction. They persist a new node, and move a managed one with its
 * descendants, also to another tree. They throw {@link IllegalArgumentException}, and change nothing, if the node would
 * end up below itself.
 *
 * @param <T> the entity
 */
public final class Trees<T> {
    private static final String IN_ORDER = " order by node.treeRoot, node.treeLeft";
    private static final String BELOW = "node.treeRoot = given.treeRoot and node.treeLeft > given.treeLeft"
            + " and node.treeLeft < given.treeRight";
    private static final String ABOVE = "node.treeRoot = given.treeRoot and node.treeLeft < given.treeLeft"
            + " and node.treeRight > given.treeRight";

    private final EntityManager entityManager;
    private final Class<T> type;
    private final Forest forest;
    private final String entity;
    private final String parent;

    private Trees(EntityManager entityManager, Class<T> type) {
        this.entityManager = entityManager;
        this.type = type;
        this.forest = Forests.of(entityManager, type);
        this.entity = forest.entityName();
        this.parent = forest.parentName();
    }

    /**
     * The trees of an entity.
     *
     * @throws IllegalArgumentException if it is not the entity that has {@link Tree}
     */
    public static <T> Trees<T> of(EntityManager entityManager, Class<T> type) {
        return new Trees<>(entityManager, type);
    }

    /** Makes a node the first child of a managed one. */
    public void placeAsFirstChild(T node, T parent) {
        forest.place(entityManager, node, Placement.FIRST_CHILD, parent);
    }

    /** Makes a node the last child of a managed one. */
    public void placeAsLastChild(T node, T parent) {
        forest.place(entityManager, node, Placement.LAST_CHILD, parent);
    }

    /** Makes a node the previous sibling of a managed one. Beside a root, it becomes a root. */
    public void placeBefore(T node, T sibling) {
        forest.place(entityManager, node, Placement.BEFORE, sibling);
    }

    /** Makes a node the next sibling of a managed one. Beside a root, it becomes a root. */
    public void placeAfter(T node, T sibling) {
        forest.place(entityManager, node, Placement.AFTER, sibling);
    }

    /** The roots, in their order. */
    public List<T> roots() {
        return entityManager
                .createQuery("select node from " + entity + " node where node." + parent + " is null" + IN_ORDER, type)
                .getResultList();
    }

    /** The root of a node's tree, which may be the node itself. It is empty only if a filter hides one of them. */
    public Optional<T> root(T node) {
        return nodes(node, "node.treeRoot = given.treeRoot and node.treeLeft = 1").stream()
                .findFirst();
    }

    /** A node's parent; empty for a root. */
    public Optional<T> parent(T node) {
        return nodes(node, "node = given." + parent).stream().findFirst();
    }

    /** A node's children, in their order. */
    public List<T> children(T node) {
        return nodes(node, "node." + parent + " = given");
    }

    /** The other children of a node's parent, or the other roots, in their order. */
    public List<T> siblings(T node) {
        return nodes(
                node,
                "node <> given and (node.%1$s = given.%1$s or node.%1$s is null and given.%1$s is null)"
                        .formatted(parent));
    }

    /** A node's ancestors, from the root down. */
    public List<T> ancestors(T node) {
        return nodes(node, ABOVE);
    }

    /** A node's nearest ancestors, from the top down. A depth of 1 gives its parent. */
    public List<T> ancestors(T node, int depth) {
        return toDepth(node, "", ABOVE + " and given.treeLevel - node.treeLevel <= :depth", depth);
    }

    /** A node's descendants, each before its own. */
    public List<T> descendants(T node) {
        return nodes(node, BELOW);
    }

    /** A node's descendants to a depth, each before its own. A depth of 1 gives its children. */
    public List<T> descendants(T node, int depth) {
        return toDepth(node, "", BELOW + " and node.treeLevel - given.treeLevel <= :depth", depth);
    }

    /**
     * How many ancestors a node has, hidden ones too.
     *
     * @throws EntityNotFoundException if it has no row, or a filter hides it
     */
    public int level(T node) {
        return entityManager
                .createQuery("select given.treeLevel from " + entity + " given where given = :given", Number.class)
                .setParameter("given", requireNonNull(node, "node"))
                .getResultList()
                .stream()
                .findFirst()
                .orElseThrow(() -> new EntityNotFoundException(
                        "This " + entity + " has no level: it was not persisted, was removed, or is hidden."))
                .intValue();
    }

    /** Whether a node has no parent. */
    public boolean isRoot(T node) {
        return level(node) == 0;
    }

    /** Whether a node has no children. */
    public boolean isLeaf(T node) {
        return countChildren(node) == 0;
    }

    /** How many children a node has. */
    public long countChildren(T node) {
        return count(node, "node." + parent + " = given");
    }

    /** How many descendants a node has. */
    public long countDescendants(T node) {
        return count(node, BELOW);
    }

    /**
     * Reads every tree in one statement. What is below a hidden node is left out.
     *
     * @param joins JPQL, in which the variable is {@code node}: {@code "left join fetch node.owner"}
     */
    public List<Branch<T>> all(String... joins) {
        List<T> nodes = entityManager
                .createQuery("select node from " + entity + " node " + String.join(" ", joins) + IN_ORDER, type)
                .getResultList();
        return nest(nodes, node -> forest.parentIdOf(entityManager, node) == null);
    }

    /** Reads a node and all its descendants in one statement, with joins as for {@link #all}. */
    public Branch<T> branch(T node, String... joins) {
        return branch(node, Integer.MAX_VALUE, joins);
    }

    /**
     * Reads a node and its descendants to a depth in one statement, with joins as for {@link #all}.
     *
     * @throws EntityNotFoundException if the node has no row, or a filter or an inner join leaves it out
     */
    public Branch<T> branch(T node, int depth, String... joins) {
        String within = "node.treeRoot = given.treeRoot and node.treeLeft between given.treeLeft and given.treeRight"
                + " and node.treeLevel - given.treeLevel <= :depth";
        List<T> nodes = toDepth(node, String.join(" ", joins), within, depth);
        Object id = forest.idOf(node);
        return nest(nodes, other -> id.equals(forest.idOf(other))).stream()
                .findFirst()
                .orElseThrow(() -> new EntityNotFoundException(
                        entity + "#" + id + " was removed, is hidden, or is left out by an inner join."));
    }

    /** A sentence for each node, hidden ones too, whose numbers disagree with the references to the parents. */
    public List<String> verify() {
        return forest.verify(entityManager);
    }

    /**
     * Numbers all nodes anew from the references to their parents, in the running transaction. Siblings keep their order,
     * and those without numbers follow by id.
     *
     * @return how many rows it changed
     * @throws jakarta.persistence.PersistenceException if those references form a cycle, or lead to no row
     */
    public int rebuild() {
        return forest.rebuild(entityManager);
    }

    /** Each node comes after its parent. */
    private List<Branch<T>> nest(List<T> nodes, Predicate<T> isTop) {
        List<Branch<T>> tops = new ArrayList<>();
        Map<Object, Branch<T>> byId = new HashMap<>();
        for (T node : nodes) {
            Branch<T> above = byId.get(forest.parentIdOf(entityManager, node));
            Branch<T> branch = new Branch<>(node);
            if ((above != null || isTop.test(node)) && byId.putIfAbsent(forest.idOf(node), branch) == null) {
                if (above == null) {
                    tops.add(branch);
                } else {
                    above.add(branch);
                }
            }
        }
        return tops;
    }

    private List<T> nodes(T given, String condition) {
        return query("node", "", condition + IN_ORDER, given, type).getResultList();
    }

    private List<T> toDepth(T given, String joins, String condition, int depth) {
        if (depth < 0) {
            throw new IllegalArgumentException("A depth cannot be negative, but is " + depth + ".");
        }
        return query("node", joins, condition + IN_ORDER, given, type)
                .setParameter("depth", depth)
                .getResultList();
    }

    private long count(T given, String condition) {
        return query("count(node)", "", condition, given, Long.class).getSingleResult();
    }

    /** The given node's numbers are read in the same statement, as another transaction may have changed them. */
    private <R> TypedQuery<R> query(String item, String joins, String rest, T given, Class<R> result) {
        String jpql = "select %s from %s node %s, %s given where given = :given and %s"
                .formatted(item, entity, joins, entity, rest);
        return entityManager.createQuery(jpql, result).setParameter("given", requireNonNull(given, "node"));
    }
}
