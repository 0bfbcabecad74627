package dev.precept.behaviors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.fixtures.Fixtures;
import dev.precept.testing.OnEveryDatabase;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@OnEveryDatabase
class TreeTest {
    @RegisterExtension
    static final Unit unit = Unit.of(Node.class, Owner.class, Order.class);

    @Entity
    @Tree
    @jakarta.persistence.Table(name = "node")
    static class Node {
        @Id
        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        Node parent;

        @OneToMany(mappedBy = "parent")
        @OrderBy("treeLeft")
        List<Node> children = new ArrayList<>();

        @ManyToOne(fetch = FetchType.LAZY)
        Owner owner;

        long treeLeft;
        Long treeRight;
        int treeLevel;

        Node() {}

        Node(String name, Node parent) {
            this.name = name;
            this.parent = parent;
        }

        String name() {
            return name;
        }

        List<Node> children() {
            return children;
        }
    }

    @Entity
    static class Owner {
        @Id
        int id = 1;

        String name = "Ann";
    }

    /** A reserved name, an identity column, a version, one root, and numbers that the class has no fields for. */
    @Entity(name = "Chief")
    @jakarta.persistence.Table(name = "Order")
    @Tree(parent = "boss", singleRoot = true)
    static class Order {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        int version;

        String name;

        @ManyToOne
        Order boss;

        Order() {}

        Order(String name, Order boss) {
            this.name = name;
            this.boss = boss;
        }
    }

    /** a(b(c d) e) x(y) */
    private static void plant() {
        Node a = new Node("a", null);
        Node b = new Node("b", a);
        Node x = new Node("x", null);
        unit.persist(a, b, new Node("c", b), new Node("d", b), new Node("e", a), x, new Node("y", x));
    }

    private static Trees<Node> trees(EntityManager em) {
        return Trees.of(em, Node.class);
    }

    private static Node node(EntityManager em, String name) {
        return em.find(Node.class, name);
    }

    private static <T> String draw(List<Branch<T>> branches, Function<T, String> name) {
        return branches.stream()
                .map(branch -> name.apply(branch.node())
                        + (branch.children().isEmpty() ? "" : "(" + draw(branch.children(), name) + ")"))
                .collect(Collectors.joining(" "));
    }

    private static String stored() {
        return unit.fromTransaction(em -> {
            assertThat(trees(em).verify()).isEmpty();
            return draw(trees(em).all(), Node::name);
        });
    }

    private static String names(List<Node> nodes) {
        return nodes.stream().map(Node::name).collect(Collectors.joining());
    }

    @Test
    void answersQuestionsAboutANode() {
        plant();
        assertThat(stored()).isEqualTo("a(b(c d) e) x(y)");
        unit.inTransaction(em -> {
            Trees<Node> trees = trees(em);
            Node a = node(em, "a");
            Node c = em.getReference(Node.class, "c");
            assertThat(names(trees.roots())).isEqualTo("ax");
            assertThat(trees.root(c)).containsSame(a);
            assertThat(trees.parent(c).map(Node::name)).contains("b");
            assertThat(trees.parent(a)).isEmpty();
            assertThat(names(trees.children(a))).isEqualTo("be");
            assertThat(names(trees.siblings(c))).isEqualTo("d");
            assertThat(names(trees.siblings(a))).isEqualTo("x");
            assertThat(names(trees.ancestors(c))).isEqualTo("ab");
            assertThat(names(trees.ancestors(c, 1))).isEqualTo("b");
            assertThat(names(trees.descendants(a))).isEqualTo("bcde");
            assertThat(names(trees.descendants(a, 1))).isEqualTo("be");
            assertThat(trees.level(c)).isEqualTo(2);
            assertThat(List.of(trees.isRoot(a), trees.isRoot(c), trees.isLeaf(a), trees.isLeaf(c)))
                    .containsExactly(true, false, false, true);
            assertThat(trees.countChildren(a)).isEqualTo(2);
            assertThat(trees.countDescendants(a)).isEqualTo(4);
            assertThat(draw(List.of(trees.branch(a, 1)), Node::name)).isEqualTo("a(b e)");
        });
    }

    @Test
    void readsABranchWithItsFetchJoinsInOneStatement() {
        plant();
        unit.inTransaction(em -> {
            node(em, "c").owner = new Owner();
            em.persist(node(em, "c").owner);
        });
        assertThat(unit.sqlOf(em -> {
                    Branch<Node> b = trees(em)
                            .branch(
                                    em.getReference(Node.class, "b"),
                                    "left join fetch node.owner",
                                    "left join fetch node.children");
                    assertThat(draw(List.of(b), Node::name)).isEqualTo("b(c d)");
                    assertThat(names(b.node().children())).isEqualTo("cd");
                    assertThat(b.children().get(0).node().owner.name).isEqualTo("Ann");
                }))
                .hasSize(1);
    }

    @Test
    void insertsAndMovesToEveryPlace() {
        plant();
        unit.inTransaction(em -> {
            trees(em).placeAsFirstChild(new Node("f", null), node(em, "b"));
            trees(em).placeAsLastChild(new Node("g", null), node(em, "b"));
            trees(em).placeBefore(new Node("h", null), node(em, "d"));
            trees(em).placeAfter(new Node("i", null), node(em, "a"));
        });
        assertThat(stored()).isEqualTo("a(b(f c h d g) e) i x(y)");
        unit.inTransaction(em -> {
            trees(em).placeBefore(em.getReference(Node.class, "g"), node(em, "f"));
            trees(em).placeAfter(node(em, "b"), node(em, "y"));
            trees(em).placeAsFirstChild(node(em, "a"), node(em, "h"));
            trees(em).placeBefore(node(em, "d"), node(em, "i"));
        });
        assertThat(stored()).isEqualTo("d i x(y b(g f c h(a(e))))");
    }

    @Test
    void keepsManagedNodesAndTheirCollectionsCurrent() {
        plant();
        unit.inTransaction(em -> {
            Node a = node(em, "a");
            Node b = node(em, "b");
            Node c = node(em, "c");
            assertThat(names(a.children) + names(b.children)).isEqualTo("becd");
            trees(em).placeAsFirstChild(c, a);
            assertThat(names(a.children) + " " + names(b.children)).isEqualTo("cbe d");
            assertThat(c.parent).isSameAs(a);
            assertThat(List.of(c.treeLeft, c.treeRight, c.treeLevel, b.treeLeft))
                    .isEqualTo(List.of(2L, 3L, 1, 4L));
            em.remove(b);
            em.flush();
            assertThat(names(a.children)).isEqualTo("ce");
            assertThat(a.treeRight).isEqualTo(6);
        });
    }

    @Test
    void removesDescendantsExceptThoseThatMoveAway() {
        plant();
        unit.inTransaction(em -> {
            node(em, "d").parent = node(em, "x");
            node(em, "y").parent = node(em, "c");
            em.persist(new Node("n", node(em, "e")));
            em.remove(node(em, "a"));
        });
        assertThat(stored()).isEqualTo("x(d)");
    }

    @Test
    void refusesANodeBelowItself() {
        plant();
        unit.inTransaction(em -> assertThatThrownBy(() -> trees(em).placeAfter(node(em, "a"), node(em, "c")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("one of its descendants"));
        assertThatThrownBy(() -> unit.inTransaction(em -> node(em, "a").parent = node(em, "c")))
                .hasStackTraceContaining("below itself");
        assertThat(stored()).isEqualTo("a(b(c d) e) x(y)");
    }

    @Test
    void ignoresTheNumbersOfAStaleObject() {
        plant();
        Node stale = unit.find(Node.class, "e");
        unit.inTransaction(em -> em.remove(node(em, "c")));
        unit.inTransaction(em -> em.merge(stale));
        assertThat(stored()).isEqualTo("a(b(d) e) x(y)");
    }

    @Test
    void takesAFixedNumberOfStatementsForAnyNumberOfNodes() {
        plant();
        List<String> sql = unit.sqlOf(em -> {
            for (int i = 0; i < 60; i++) {
                trees(em)
                        .placeAsFirstChild(
                                new Node("n" + i, null),
                                em.getReference(Node.class, "abcdexy".substring(i % 7, i % 7 + 1)));
            }
        });
        assertThat(sql).hasSizeLessThan(11);
        assertThat(stored()).startsWith("a(n56 n49 ");
    }

    @Test
    void followsBulkStatements() {
        plant();
        unit.inTransaction(em -> {
            em.createQuery("update Node n set n.parent = :x where n.name = 'b'")
                    .setParameter("x", node(em, "x"))
                    .executeUpdate();
            em.createQuery("delete from Node n where n.name = 'c'").executeUpdate();
        });
        assertThat(stored()).isEqualTo("a(e) x(b(d) y)");
        assertThatThrownBy(() ->
                        unit.inTransaction(em -> em.createQuery("update Node n set n.parent = :d where n.name = 'x'")
                                .setParameter("d", node(em, "d"))
                                .executeUpdate()))
                .hasStackTraceContaining("form a cycle");
        assertThat(stored()).isEqualTo("a(e) x(b(d) y)");
    }

    @Test
    void verifiesAndRebuildsAfterNativeSql() {
        plant();
        unit.inTransaction(em -> {
            em.createNativeQuery("update node set parent_name = 'x' where name = 'b'")
                    .executeUpdate();
            em.createNativeQuery("insert into node (name, parent_name, treeLeft, treeLevel) values ('z', 'a', 0, 0)")
                    .executeUpdate();
            Node c = node(em, "c");
            assertThat(trees(em).verify()).anyMatch(problem -> problem.startsWith("Node#z has root 0"));
            assertThat(trees(em).rebuild()).isEqualTo(8);
            assertThat(c.treeLeft).isEqualTo(3);
            assertThat(trees(em).rebuild()).isZero();
        });
        assertThat(stored()).isEqualTo("a(e z) x(b(c d) y)");
    }

    @Test
    void keepsOneRootWithIdentityColumns() {
        Order top = new Order("top", null);
        Order left = new Order("left", top);
        unit.persist(top, left, new Order("right", top));
        unit.inTransaction(em -> {
            Trees<Order> trees = Trees.of(em, Order.class);
            trees.placeAsFirstChild(new Order("first", null), em.find(Order.class, top.id));
            trees.placeAfter(new Order("middle", null), em.find(Order.class, left.id));
            assertThat(draw(trees.all(), order -> order.name)).isEqualTo("top(first left middle right)");
            assertThat(trees.verify()).isEmpty();
        });
        assertThat(unit.find(Order.class, top.id).version).isZero();
        assertThatThrownBy(() -> unit.persist(new Order("rival", null))).hasStackTraceContaining("a second root");
    }

    @Test
    void loadsNestedFixturesAndTheirDump(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("nodes.yaml"), """
                Node:
                  - name: z
                    children:
                      - name: m
                        children: [{name: q}, {name: p}]
                      - name: b
                  - name: a
                Chief:
                  - name: top
                    children: [{name: one}, {name: two}]
                """);
        Fixtures.of(unit.factory()).load(file);
        unit.inTransaction(em -> {
            Trees<Order> trees = Trees.of(em, Order.class);
            List<Order> two = trees.children(trees.roots().get(0));
            trees.placeBefore(two.get(1), two.get(0));
        });
        Fixtures.of(unit.factory()).dump(folder.resolve("dump.yaml"));
        Fixtures.of(unit.factory()).purging().load(folder.resolve("dump.yaml"));
        assertThat(stored()).isEqualTo("z(m(q p) b) a");
        unit.inTransaction(em -> assertThat(draw(Trees.of(em, Order.class).all(), order -> order.name))
                .isEqualTo("top(two one)"));
    }

    @Test
    void followsAnyMixOfPlainChangesInOneFlush() {
        Random random = new Random(7);
        AtomicInteger names = new AtomicInteger();
        unit.inTransaction(em -> {
            for (int flush = 0; flush < 25; flush++) {
                List<Node> nodes = new ArrayList<>(
                        em.createQuery("from Node order by name", Node.class).getResultList());
                for (int i = 0; i < 6; i++) {
                    Node parent =
                            nodes.isEmpty() || random.nextInt(8) == 0 ? null : nodes.get(random.nextInt(nodes.size()));
                    Node node =
                            nodes.isEmpty() || random.nextBoolean() ? null : nodes.get(random.nextInt(nodes.size()));
                    if (node == null) {
                        nodes.add(new Node("n" + names.incrementAndGet(), parent));
                        em.persist(nodes.get(nodes.size() - 1));
                    } else if (Stream.iterate(parent, Objects::nonNull, each -> each.parent)
                            .noneMatch(node::equals)) {
                        node.parent = parent;
                    }
                }
                if (flush % 3 == 2) {
                    em.remove(nodes.get(random.nextInt(nodes.size())));
                }
                assertThat(trees(em).verify()).isEmpty();
                for (Object[] row : em.createQuery(
                                "select n, n.treeLeft, n.treeRight, n.treeLevel from Node n", Object[].class)
                        .getResultList()) {
                    Node node = (Node) row[0];
                    assertThat(row).containsExactly(node, node.treeLeft, node.treeRight, node.treeLevel);
                }
            }
        });
    }

    @Test
    void staysWholeUnderRandomConcurrentMoves() {
        plant();
        AtomicInteger moved = new AtomicInteger();
        Unit.race(4, thread -> {
            Random random = new Random(thread);
            for (int i = 0; i < 15; i++) {
                String name = "t" + thread + "n" + i;
                unit.inTransaction(em -> {
                    Node node = random.nextInt(5) == 0 ? new Node(name, null) : any(em, random);
                    List<BiConsumer<Node, Node>> ways = List.of(
                            trees(em)::placeAsFirstChild,
                            trees(em)::placeAsLastChild,
                            trees(em)::placeBefore,
                            trees(em)::placeAfter);
                    try {
                        ways.get(random.nextInt(4)).accept(node, any(em, random));
                        moved.incrementAndGet();
                    } catch (IllegalArgumentException e) {
                        assertThat(e).hasMessageContaining("itself");
                    }
                });
            }
        });
        assertThat(moved.get()).isGreaterThan(20);
        assertThat(stored()).contains("a", "b", "c", "d", "e", "x", "y");
    }

    private static Node any(EntityManager em, Random random) {
        return em.getReference(Node.class, String.valueOf("abcdexy".charAt(random.nextInt(7))));
    }

    @Entity
    @Tree(parent = "owner")
    static class Wrong {
        @Id
        int id;

        @ManyToOne
        Owner owner;
    }

    @Test
    void explainsWrongUse() {
        assertThatThrownBy(() -> unit.check(Wrong.class, Owner.class)).hasMessageContaining("must be a many-to-one to");
        try (EntityManager em = unit.factory().createEntityManager()) {
            assertThatThrownBy(() -> Trees.of(em, Owner.class)).hasMessageContaining("is not @Tree");
            assertThatThrownBy(() -> trees(em).rebuild()).isInstanceOf(TransactionRequiredException.class);
        }
    }
}
