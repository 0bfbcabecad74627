/**
 * The Jakarta Persistence provider. An application's module needs only to require {@code jakarta.persistence}, and to
 * open the packages of its entities.
 */
// The modules that it exports to are compiled later, and Micrometer has only a name in its manifest.
@SuppressWarnings({"module", "requires-automatic"})
module dev.precept.jpa {
    requires transitive dev.precept.core;
    requires transitive dev.precept.dbal;
    requires io.agroal.pool;
    requires transitive jakarta.persistence;
    requires java.naming;
    requires java.xml;
    requires net.bytebuddy;
    requires static com.fasterxml.jackson.databind;
    requires static tools.jackson.databind;
    requires static cache.api;
    requires static java.instrument;
    requires static jakarta.cdi;
    requires static jakarta.transaction;
    requires static jakarta.validation;
    requires static micrometer.core;
    requires static org.snakeyaml.engine;
    requires static transitive org.jspecify;

    exports dev.precept;
    exports dev.precept.connection;
    exports dev.precept.event;
    exports dev.precept.extension;
    exports dev.precept.jpa;
    exports dev.precept.jpa.container to
            dev.precept.cdi,
            dev.precept.tools;
    exports dev.precept.jpa.hibernate to
            dev.precept.tools;
    exports dev.precept.jpa.mapping to
            dev.precept.tools;
    exports dev.precept.jpa.mapping.xml to
            dev.precept.tools;
    exports dev.precept.jpa.mapping.annotation to
            dev.precept.tools;
    exports dev.precept.jpa.jackson to
            com.fasterxml.jackson.databind,
            tools.jackson.databind;
    exports dev.precept.jpa.session to
            dev.precept.tools;
    exports dev.precept.jpa.settings to
            dev.precept.tools;
    exports dev.precept.jpa.xml to
            dev.precept.tools;
    exports dev.precept.jpa.yaml to
            dev.precept.tools;
    exports dev.precept.jpa.transaction to
            dev.precept.tools;
    exports dev.precept.lock;
    exports dev.precept.micrometer;
    exports dev.precept.monitor;
    exports dev.precept.query;
    exports dev.precept.repository;
    exports dev.precept.transaction;
    exports dev.precept.validation;

    uses dev.precept.extension.Extension;
    uses java.sql.Driver;

    provides jakarta.persistence.spi.PersistenceProvider with
            dev.precept.jpa.PreceptPersistenceProvider;
}
