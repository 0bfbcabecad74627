package dev.precept.jpa.fuzz;

import jakarta.persistence.PersistenceConfiguration;
import java.io.IOException;
import java.io.StringWriter;

/** Any mapping file gives a factory and a schema script, or is refused. None of its SQL is run. */
public final class OrmXmlTarget {
    private OrmXmlTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        start("depot.xml", input);
    }

    static void start(String file, byte[] input) throws IOException {
        Descriptor.read(
                file,
                input,
                () -> Depot.configuration()
                        .mappingFile(file)
                        .property(PersistenceConfiguration.SCHEMAGEN_SCRIPTS_ACTION, "create")
                        .property(PersistenceConfiguration.SCHEMAGEN_CREATE_TARGET, new StringWriter())
                        .createEntityManagerFactory()
                        .close());
    }
}
