package dev.precept.jpa.settings;

/** The APIs that the provider works with where they are present. Code that names their types has classes of its own. */
public enum OptionalApi {
    CDI("jakarta.enterprise.inject.spi.CDI"),
    JCACHE("javax.cache.Caching"),
    JTA("jakarta.transaction.TransactionManager"),
    VALIDATION("jakarta.validation.Validation"),
    YAML("org.snakeyaml.engine.v2.parser.Parser");

    private final String className;

    OptionalApi(String className) {
        this.className = className;
    }

    /** Whether the provider's own class loader has it. */
    public boolean isPresent() {
        try {
            Class.forName(className, false, OptionalApi.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }
}
