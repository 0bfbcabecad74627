/** Connections, the SQL tree, dialects, types and the schema model. */
@SuppressWarnings("module") // The modules that it exports to are compiled later.
module dev.precept.dbal {
    requires transitive java.sql;
    requires static jdk.jfr;
    requires static transitive org.jspecify;

    exports dev.precept.dbal;
    exports dev.precept.dbal.connection to
            dev.precept.core,
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.dbal.ddl to
            dev.precept.jpa;
    exports dev.precept.dbal.dialect to
            dev.precept.core,
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.dbal.editor to
            dev.precept.jpa,
            dev.precept.migrations,
            dev.precept.tools;
    exports dev.precept.dbal.error;
    exports dev.precept.dbal.event;
    exports dev.precept.dbal.render to
            dev.precept.core,
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.dbal.schema;
    exports dev.precept.dbal.archive to
            dev.precept.jpa,
            dev.precept.migrations;
    exports dev.precept.dbal.script to
            dev.precept.core,
            dev.precept.jpa;
    exports dev.precept.dbal.spi;
    exports dev.precept.dbal.sql to
            dev.precept.core,
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.dbal.text to
            dev.precept.core,
            dev.precept.jpa,
            dev.precept.migrations,
            dev.precept.tools;
    exports dev.precept.dbal.type;
    exports dev.precept.dbal.url to
            dev.precept.jpa,
            dev.precept.tools;
    exports dev.precept.dbal.vendor to
            dev.precept.core,
            dev.precept.jpa,
            dev.precept.tools;

    uses java.sql.Driver;
    uses dev.precept.dbal.spi.DialectProvider;
}
