package dev.precept.core.write;

import static dev.precept.core.write.RowChange.UNKNOWN;
import static dev.precept.core.write.StrictDatabase.setOf;
import static dev.precept.core.write.Tables.delete;
import static dev.precept.core.write.Tables.deleteAny;
import static dev.precept.core.write.Tables.elements;
import static dev.precept.core.write.Tables.insert;
import static dev.precept.core.write.Tables.layout;
import static dev.precept.core.write.Tables.row;
import static dev.precept.core.write.Tables.table;
import static dev.precept.core.write.Tables.update;
import static dev.precept.core.write.Tables.updateAny;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.precept.dbal.schema.ForeignKey;
import dev.precept.dbal.schema.Name;
import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.schema.Schema;
import dev.precept.dbal.schema.Table;
import dev.precept.dbal.sql.SqlExpression.Template;
import dev.precept.dbal.sql.SqlPredicate;
import dev.precept.dbal.sql.SqlStatement.Assignment;
import dev.precept.dbal.type.SqlType;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PlannerTest {

    private static final Table PARENT = table("parent", "id!", "code!", "key id", "unique code");
    private static final Table CHILD = table("child", "id!", "parent!>parent", "place", "key id");
    private static final Table NODE = table("node", "id!", "next>node", "key id");
    private static final RowLayout PARENTS = layout(PARENT, "id", "code");
    private static final RowLayout CHILDREN = layout(CHILD, "id", "parent");
    private static final RowLayout NODES = layout(NODE, "id", "next");

    private final StrictDatabase database = new StrictDatabase(CHILD, PARENT, NODE);

    @Nested
    class Order {

        @Test
        void insertsGoByTableAndKeepTheirOrder() {
            List<String> batches = database.flush(
                    insert(CHILDREN, 9, 2), insert(PARENTS, 2, 20), insert(CHILDREN, 3, 1), insert(PARENTS, 1, 10));

            assertThat(batches).containsExactly("insert parent 2 1", "insert child 9 3");
        }

        @Test
        void deletesGoByIdWithChildrenFirst() {
            database.with(PARENT, row(1, 10), row(2, 20)).with(CHILD, row(3, 1, null), row(9, 2, null));

            List<String> batches = database.flush(
                    delete(PARENTS, 2, 20), delete(CHILDREN, 9, 2), delete(PARENTS, 1, 10), delete(CHILDREN, 3, 1));

            assertThat(batches).containsExactly("delete child 3 9", "delete parent 1 2");
        }

        @Test
        void aTableIsDeletedFromThenUpdatedThenInsertedInto() {
            database.with(PARENT, row(1, 10), row(2, 20));

            List<String> batches = database.flush(
                    insert(PARENTS, 3, 30), update(PARENTS, row(2, 20), row(2, 21)), delete(PARENTS, 1, 10));

            assertThat(batches).containsExactly("delete parent 1", "update parent 2", "insert parent 3");
        }

        @Test
        void aChildMovesToItsNewParentBeforeTheOldOneGoes() {
            database.with(PARENT, row(1, 10), row(5, 50)).with(CHILD, row(7, 1, null));

            List<String> batches = database.flush(
                    delete(PARENTS, 1, 10),
                    delete(PARENTS, 5, 50),
                    insert(PARENTS, 2, 20),
                    update(CHILDREN, row(7, 1), row(7, 2)));

            assertThat(batches)
                    .containsExactly("delete parent 5", "insert parent 2", "update child 7", "delete parent 1");
        }

        @Test
        void rowsOfOneTableFollowTheirReferencesInOneBatch() {
            List<String> batches = database.flush(insert(NODES, 1, 3), insert(NODES, 2, null), insert(NODES, 3, 2));

            assertThat(batches).containsExactly("insert node 2 3 1");
        }

        @Test
        void aChainOfUniqueValuesNeedsNoExtraStatement() {
            database.with(PARENT, row(1, 10), row(2, 20), row(3, 30));

            List<String> batches = database.flush(
                    update(PARENTS, row(1, 10), row(1, 20)),
                    update(PARENTS, row(2, 20), row(2, 30)),
                    update(PARENTS, row(3, 30), row(3, 40)));

            assertThat(batches).containsExactly("update parent 3 2 1");
        }

        @Test
        void anUpdateThatOnlyAssignsSqlIsKeptAloneAsAmongOthers() {
            Assignment computed =
                    new Assignment(Name.of("code"), new Template(List.of("7"), List.of(), SqlType.INTEGER, false));
            RowLayout computing =
                    PARENTS.adding(new Additions(List.of(), List.of(computed), List.of(), SqlPredicate.always()));
            RowChange first = update(computing, row(1, 10), row(1, 10));
            RowChange second = update(computing, row(2, 20), row(2, 20));
            Planner planner = new Planner(new Schema(List.of(PARENT), List.of()), false);

            assertThat(planner.plan(List.of(first, second)))
                    .flatMap(Batch::steps)
                    .hasSize(2);
            assertThat(planner.plan(List.of(first))).flatMap(Batch::steps).hasSize(1);
        }

        @Test
        void anUpdateThatChangesNothingIsDropped() {
            assertThat(database.flush(update(PARENTS, row(1, 10), row(1, 10)))).isEmpty();
        }
    }

    @Nested
    class Cycles {

        @Test
        void aRingIsBrokenAtOneNull() {
            List<String> batches = database.flush(insert(NODES, 1, 2), insert(NODES, 2, 3), insert(NODES, 3, 1));

            assertThat(batches).containsExactly("insert node 1 3 2", "update node 1");
            assertThat(database.rowsOf(NODE)).isEqualTo(setOf(row(1, 2), row(2, 3), row(3, 1)));
        }

        @Test
        void aRingIsOpenedBeforeItIsDeleted() {
            database.with(NODE, row(1, 2), row(2, 1));

            assertThat(database.flush(delete(NODES, 1, 2), delete(NODES, 2, 1)).size())
                    .isEqualTo(2);
            assertThat(database.rowsOf(NODE)).isEmpty();
        }

        @Test
        void rowsWhoseReferencesAreUnknownAreDeletedSafely() {
            database.with(NODE, row(1, 3), row(2, 1), row(3, 2));

            database.flush(delete(NODES, 1, UNKNOWN), delete(NODES, 2, UNKNOWN), delete(NODES, 3, UNKNOWN));

            assertThat(database.rowsOf(NODE)).isEmpty();
        }

        @Test
        void aRowThatRefersToItsOwnGeneratedKeyIsCompletedLater() {
            GeneratedKey key = new GeneratedKey(NODES.columns().get(0));

            database.flush(new RowChange.Insert("new", NODES, row(key, key), key));

            assertThat(database.rowsOf(NODE)).isEqualTo(setOf(row(key.value(), key.value())));
        }

        @Test
        void valuesThatCannotBeNullAreSwappedThroughASpare() {
            database.with(PARENT, row(1, 10), row(2, 20));

            List<String> batches =
                    database.flush(update(PARENTS, row(1, 10), row(1, 20)), update(PARENTS, row(2, 20), row(2, 10)));

            assertThat(batches).containsExactly("update parent 2 1 2");
            assertThat(database.rowsOf(PARENT)).isEqualTo(setOf(row(1, 20), row(2, 10)));
        }

        @Test
        void aParentIsReplacedByOneWithItsUniqueValue() {
            database.with(PARENT, row(1, 10)).with(CHILD, row(7, 1, null));

            database.flush(delete(PARENTS, 1, 10), insert(PARENTS, 2, 10), update(CHILDREN, row(7, 1), row(7, 2)));

            assertThat(database.rowsOf(PARENT)).isEqualTo(setOf(row(2, 10)));
        }

        @Test
        void aCycleIsLeftToADatabaseThatChecksAtCommit() {
            Table ring = Table.builder(QualifiedName.of("ring"))
                    .column(PARENT.columns().get(0))
                    .column(PARENT.columns().get(1))
                    .foreignKey(new ForeignKey(
                            null,
                            List.of(Name.of("code")),
                            QualifiedName.of("ring"),
                            List.of(Name.of("id")),
                            true,
                            null,
                            "deferrable initially deferred"))
                    .build();
            RowLayout rings = layout(ring, "id", "code");

            List<Batch> batches = new Planner(new Schema(List.of(ring), List.of()), false)
                    .plan(List.of(insert(rings, 1, 2), insert(rings, 2, 1)));

            assertThat(batches.stream().map(batch -> batch.steps().size()).toList())
                    .containsExactly(2);
        }

        @Test
        void aCycleWithoutRemedyIsRefusedWithItsRowsAndColumns() {
            Table ring = table("ring", "id!", "next!>ring", "key id");
            RowLayout rings = layout(ring, "id", "next");

            assertThatThrownBy(() -> new StrictDatabase(ring).flush(insert(rings, 1, 2), insert(rings, 2, 1)))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining(
                            "the insert of ring#1 needs the insert of ring#2, for the foreign key ring(next)");
        }
    }

    @Nested
    class OneRowChangedTwice {

        private final RowLayout bare = layout(CHILD, "id", "");
        private final RowLayout link = layout(CHILD, "id", "parent place");

        @Test
        void aLinkBecomesPartOfTheInsert() {
            List<String> batches = database.flush(
                    insert(bare, 7), insert(PARENTS, 1, 10), updateAny(link, row(7, UNKNOWN, UNKNOWN), row(7, 1, 0)));

            assertThat(batches).containsExactly("insert parent 1", "insert child 7");
            assertThat(database.rowsOf(CHILD)).isEqualTo(setOf(row(7, 1, 0)));
        }

        @Test
        void aRowThatIsDeletedIsNotUnlinkedFirst() {
            database.with(PARENT, row(1, 10)).with(CHILD, row(7, 1, 0));

            assertThat(database.flush(updateAny(link, row(7, 1, 0), row(7, null, null)), delete(bare, 7)))
                    .containsExactly("delete child 7");
        }

        @Test
        void aRowThatChangesOwnersIsUpdatedOnce() {
            database.with(PARENT, row(1, 10), row(2, 20)).with(CHILD, row(7, 1, 0));

            List<String> batches = database.flush(
                    updateAny(link, row(7, UNKNOWN, UNKNOWN), row(7, 2, 4)),
                    updateAny(layout(CHILD, "id parent", "place"), row(7, 1, 0), row(7, null, null)));

            assertThat(batches).containsExactly("update child 7");
            assertThat(database.rowsOf(CHILD)).isEqualTo(setOf(row(7, 2, 4)));
        }

        @Test
        void aReferencedRowThatIsDeletedAndInsertedIsOverwritten() {
            database.with(PARENT, row(1, 10)).with(CHILD, row(7, 1, null));

            assertThat(database.flush(delete(PARENTS, 1, 10), insert(PARENTS, 1, 11)))
                    .containsExactly("update parent 1");
            assertThat(database.rowsOf(PARENT)).isEqualTo(setOf(row(1, 11)));
        }

        @Test
        void aPositionFromTheOtherSideJoinsTheInsertOfALink() {
            Table links = table("links", "owner!", "target!", "place");
            StrictDatabase linked = new StrictDatabase(links);

            linked.flush(
                    updateAny(layout(links, "target owner", "place"), row(2, 1, UNKNOWN), row(2, 1, 5)),
                    insert(elements(links, "owner target", ""), 1, 2));

            assertThat(linked.rowsOf(links)).isEqualTo(setOf(row(1, 2, 5)));
        }
    }

    @Nested
    class Collections {

        private final Table list = table("list", "owner!", "place!", "item!>node", "key owner place", "unique item");
        private final RowLayout items = elements(list, "owner place", "item");
        private final StrictDatabase lists = new StrictDatabase(list, NODE)
                .with(NODE, row(5, null), row(6, null), row(7, null))
                .with(list, row(1, 0, 5), row(1, 1, 6));

        @Test
        void uniqueElementsChangePlaces() {
            lists.flush(update(items, row(1, 0, 5), row(1, 0, 6)), update(items, row(1, 1, 6), row(1, 1, 5)));

            assertThat(lists.rowsOf(list)).isEqualTo(setOf(row(1, 0, 6), row(1, 1, 5)));
        }

        @Test
        void positionsInThePrimaryKeyShift() {
            lists.flush(
                    insert(items, 1, 0, 7),
                    update(items, row(1, 0, 5), row(1, 1, 5)),
                    update(items, row(1, 1, 6), row(1, 2, 6)));

            assertThat(lists.rowsOf(list)).isEqualTo(setOf(row(1, 0, 7), row(1, 1, 5), row(1, 2, 6)));
        }

        @Test
        void unknownElementsAreDeletedBeforeOthersTakeThem() {
            lists.flush(insert(items, 2, 0, 5), deleteAny(elements(list, "owner", ""), 1), delete(NODES, 6, null));

            assertThat(lists.rowsOf(list)).isEqualTo(setOf(row(2, 0, 5)));
        }

        @Test
        void unlinkingAllRowsSparesThoseLinkedInTheSameFlush() {
            lists.with(NODE, row(8, 5), row(9, 5));

            lists.flush(
                    updateAny(NODES, row(9, UNKNOWN), row(9, 5)),
                    updateAny(layout(NODE, "next", ""), row(5), row((Object) null)));

            assertThat(lists.rowsOf(NODE)).containsAll(setOf(row(8, null), row(9, 5)));
        }
    }

    @Nested
    class Batching {

        private final Table wide = table("wide", "id!", "a", "b", "version", "key id");

        private List<String> changeColumnsInTurn(String columns, int count) {
            RowLayout layout = layout(wide, "id", columns);
            StrictDatabase rows = new StrictDatabase(wide);
            List<RowChange> changes = new ArrayList<>();
            for (int id = 0; id < count; id++) {
                rows.with(wide, row(id, 0, 0, 0));
                changes.add(update(layout, row(id, 0, 0, 0), row(id, id % 2, 1 - id % 2, 1)));
            }
            return rows.flush(changes);
        }

        @Test
        void aFewUpdatesKeepTheOrderOfTheirIds() {
            assertThat(changeColumnsInTurn("a b", 3))
                    .containsExactly("update wide 0", "update wide 1", "update wide 2");
        }

        @Test
        void manyUpdatesAreGroupedByTheirColumns() {
            assertThat(changeColumnsInTurn("a b", 40).size()).isEqualTo(2);
        }

        @Test
        void manyVersionedUpdatesShareTheirColumns() {
            assertThat(changeColumnsInTurn("a b version", 40).size()).isEqualTo(1);
        }
    }

    @Test
    @Timeout(60)
    void aHundredThousandRowsInOneCycleArePlannedWithoutRecursion() {
        int count = 100_000;
        Table chain = table("chain", "id!", "next>chain", "previous>chain", "key id", "unique next");
        RowLayout layout = layout(chain, "id", "next previous");
        Planner planner = new Planner(new Schema(List.of(chain), List.of()), false);

        List<Batch> inserts = planner.plan(IntStream.range(0, count)
                .mapToObj(id -> insert(layout, id, (id + 1) % count, (id + count - 1) % count))
                .toList());
        List<Batch> deletes = planner.plan(IntStream.range(0, count)
                .mapToObj(id -> delete(layout, id, (id + 1) % count, UNKNOWN))
                .toList());

        assertThat(inserts.get(0).steps().size()).isEqualTo(count);
        assertThat(deletes.get(deletes.size() - 1).steps().size()).isEqualTo(count);
        assertThat(inserts.size() + deletes.size()).isLessThanOrEqualTo(8);
    }
}
