package dev.precept.jpa.fuzz;

import java.io.IOException;

/** As {@link OrmXmlTarget}, for a mapping in YAML. */
public final class YamlMappingTarget {

    private YamlMappingTarget() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        OrmXmlTarget.start("depot.yaml", input);
    }
}
