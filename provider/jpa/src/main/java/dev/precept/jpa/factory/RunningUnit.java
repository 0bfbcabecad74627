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
        Map<Class<?>, Object> provided,
        @Nullable SeveralDatabases several) {

    Monitor monitor() {
        return new Monitor(unit.name(), sessions, databaseListeners);
    }

    /** The sessions of the tenant who asks with these properties. */
    SessionFactory sessionsFor(@Nullable Map<?, ?> properties) {
        return several == null ? sessions : several.sessions(properties);
    }

    /** The schemas of the tenant who asks. The first is that of the unit's own connection. */
    List<SchemaGeneration> schemas() {
        return several == null ? List.of(schema) : several.schemas();
    }

    /** The sessions of all tenants so far. */
    List<SessionFactory> allSessions() {
        return several == null ? List.of(sessions) : several.all();
    }

    void forgetData() {
        allSessions().forEach(SessionFactory::forgetData);
    }
}
