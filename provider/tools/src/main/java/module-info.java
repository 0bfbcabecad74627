/** What the command line and the Maven plugin do. Those two run on the class path, so nothing is exported to them. */
module dev.precept.tools {
    requires dev.precept.dbal;
    requires transitive dev.precept.jpa;
    requires dev.precept.migrations;
    requires java.compiler;
    requires net.bytebuddy;
    requires org.apache.commons.csv;
    requires org.snakeyaml.engine;
    requires static transitive org.jspecify;

    exports dev.precept.fixtures;
}
