package dev.precept.behaviors.tree;

import static java.util.Objects.requireNonNull;

import dev.precept.Precept;
import dev.precept.behaviors.support.DirectWrites;
import dev.precept.behaviors.support.Statements;
import dev.precept.event.BulkEvent;
import dev.precept.event.Changes;
import dev.precept.event.EntityEvent;
import dev.precept.event.FlushEvent;
import dev.precept.event.PersistenceListener;
import dev.precept.event.UnitOfWork;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The trees of one entity, as all threads share them. */
public final class Forest implements PersistenceListener<Object> {
    private final Shape shape;

    /** What a transaction keeps for each entity. */
    private static final class Upkeeps {
        final Map<String, Upkeep> byEntity = new HashMap<>();
    }

    Forest(Shape shape) {
        this.shape = shape;
    }

    Class<?> type() {
        return shape.type();
    }

    public String entityName() {
        return shape.name();
    }

    public String parentName() {
        return shape.parent();
    }

    public Object idOf(Object node) {
        return requireNonNull(shape.ids().of(node), "the node's id");
    }

    public @Nullable Object parentIdOf(EntityManager em, Object node) {
        Object parent = Precept.of(em).unitOfWork().get(node, shape.parent());
        return parent == null ? null : idOf(parent);
    }

    public void place(EntityManager em, Object node, Placement placement, Object anchor) {
        Statements.requireTransaction(em, "place a node");
        upkeep(Precept.of(em).unitOfWork())
                .place(requireNonNull(node, "node"), placement, requireNonNull(anchor, "the other node"));
    }

    public List<String> verify(EntityManager em) {
        if (em.isJoinedToTransaction()) {
            em.flush();
        }
        return new Census(new NodeTable(shape, Precept.of(em).unitOfWork()).all(false))
                .problems(shape.name(), shape.singleRoot());
    }

    public int rebuild(EntityManager em) {
        Statements.requireTransaction(em, "rebuild a tree");
        return upkeep(Precept.of(em).unitOfWork()).rebuild();
    }

    @Override
    public Class<Object> entityType() {
        return Object.class;
    }

    @Override
    public boolean appliesTo(Class<?> entityClass) {
        return shape.type().isAssignableFrom(entityClass);
    }

    /** After soft delete has kept the rows, and before listeners that write and lock other things. */
    @Override
    public int priority() {
        return -50;
    }

    @Override
    public void onFlush(FlushEvent<Object> flush) {
        upkeep(flush.unitOfWork()).beforeWrite(flush);
    }

    @Override
    public void postWrite(Changes<Object> written) {
        upkeep(written.unitOfWork()).postWrite(written);
    }

    @Override
    public void preUpsert(EntityEvent<Object> event) {
        throw DirectWrites.upsertRefusal(event, "its tree");
    }

    @Override
    public void preBulk(BulkEvent bulk) {
        upkeep(bulk.unitOfWork()).follow(bulk);
    }

    @Override
    public void onClear(UnitOfWork work) {
        Upkeep upkeep =
                work.transactionState(Upkeeps.class, Upkeeps::new).byEntity.get(shape.name());
        if (upkeep != null) {
            upkeep.clear();
        }
    }

    private Upkeep upkeep(UnitOfWork work) {
        return work.transactionState(Upkeeps.class, Upkeeps::new)
                .byEntity
                .computeIfAbsent(shape.name(), any -> new Upkeep(shape, work));
    }
}
