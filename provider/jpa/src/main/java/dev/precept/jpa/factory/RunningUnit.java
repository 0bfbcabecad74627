package dev.precept.jpa.factory;

import dev.precept.core.session.SessionFactory;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.jpa.event.UnitListeners;
import dev.precept.jpa.graph.EntityGraphs;
import dev.precept.jpa.metamodel.UnitMetamodel;
import dev.precept.jpa.monitor.Monitor;
import dev.precept.jpa.query.Queries;
import dev.precept.jpa.schema.SchemaGeneration;
import dev.precept.jpa.session.Hints;
import dev.precept.jpa.transaction.TransactionControl;
import dev.precept.jpa.unit.Unit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts of a started unit, which its factory and all its entity managers share. */
record RunningUnit(
        Unit unit,
        SessionFactory sessions,
        UnitListeners listeners,
        TransactionControl transactions,
        Hints hints,
        Queries queries,
        UnitMetamodel metamodel,
        EntityGraphs graphs,
        SchemaGeneration schema,
        List<DatabaseListener> databaseListeners,
        @Nullable Places places) {

    Monitor monitor() {
        return new Monitor(unit.name(), sessions, databaseListeners);
    }

    /** The sessions of the tenant who asks with these properties. */
    SessionFactory sessionsFor(@Nullable Map<?, ?> properties) {
        return places == null ? sessions : places.sessions(properties);
    }

    /** The schemas of the tenant who asks. The first is that of the unit's own connection. */
    List<SchemaGeneration> schemas() {
        return places == null ? List.of(schema) : places.schemas();
    }

    void forgetData() {
        (places == null ? List.of(sessions) : places.all()).forEach(SessionFactory::forgetData);
    }
}
