package dev.precept.behaviors.translation;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.support.Statements;
import dev.precept.behaviors.trash.SoftDeletes;
import dev.precept.event.BulkEvent;
import jakarta.persistence.EntityManager;
import java.util.List;

/** Marks the translations of owners that a bulk delete marks, as a removal would. */
final class OwnerDeletes {
    private OwnerDeletes() {}

    /** Takes the owners' statement, as one on the translations. */
    static void markAfter(BulkEvent bulk) {
        List<Object> ids =
                bulk.read("this.id").stream().map(row -> requireNonNull(row[0])).toList();
        EntityManager em = bulk.unitOfWork().entityManager();
        String texts = em.getMetamodel().entity(bulk.entityClass()).getName();
        String unmarked =
                "select t.owner.%2$s, t.id from %1$s t where t.id in :ids and t.%2$s = 0 and t.owner.%2$s <> 0"
                        .formatted(texts, SoftDeletes.DELETION);
        bulk.afterwards(() -> {
            List<Object[]> rows = Statements.readAll(em, em.createQuery(unmarked, Object[].class), ids, true);
            for (List<Object> some :
                    Statements.inBatches(rows.stream().map(row -> row[1]).toList())) {
                Precept.of(em)
                        .filters()
                        .callWithoutAny(em.createQuery("delete from " + texts + " t where t.id in :ids")
                                .setParameter("ids", some)::executeUpdate);
            }
            // They are restored with the owner whose number they share.
            Statements.write(
                    bulk.unitOfWork(),
                    texts,
                    "update {#table} set {" + SoftDeletes.DELETION + "} = ? where {#key}",
                    rows.stream().map(List::of).toList());
        });
    }
}
