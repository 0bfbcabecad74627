/** The mapping model, the unit of work, loading, queries and events. Only what is exported to all is public API. */
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module dev.precept.core {
    requires transitive dev.precept.dbal;
    requires transitive jakarta.persistence;
    requires java.sql.rowset;
    requires net.bytebuddy;
    requires static transitive org.jspecify;

    exports dev.precept.filter;
    exports dev.precept.jpql;
    exports dev.precept.mapping;
    exports dev.precept.type;
    exports dev.precept.core.annotation to
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.core.bind to
            dev.precept.jpa;
    exports dev.precept.core.cache to
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.core.collection to
            dev.precept.jpa;
    exports dev.precept.core.context to
            dev.precept.jpa;
    exports dev.precept.core.count to
            dev.precept.jpa;
    exports dev.precept.core.draft to
            dev.precept.jpa;
    exports dev.precept.core.event to
            dev.precept.jpa;
    exports dev.precept.core.flush to
            dev.precept.jpa;
    exports dev.precept.core.load to
            dev.precept.jpa;
    exports dev.precept.core.mistake to
            dev.precept.jpa;
    exports dev.precept.core.model to
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.core.query to
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.core.result to
            dev.precept.jpa;
    exports dev.precept.core.session to
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.core.translate to
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.core.translate.custom to
            dev.precept.jpa;
    exports dev.precept.core.type to
            dev.precept.jpa,
            dev.precept.tools;
}
