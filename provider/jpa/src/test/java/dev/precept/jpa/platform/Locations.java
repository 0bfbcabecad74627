package dev.precept.jpa.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where the jars and class folders are that an application needs at run time. */
final class Locations {

    private Locations() {}

    static List<Path> provider() {
        return Stream.of(
                        "dev.precept.jpa.PreceptPersistenceProvider",
                        "dev.precept.core.model.Model",
                        "dev.precept.dbal.schema.Name")
                .map(Locations::of)
                .toList();
    }

    /** An API, the provider's modules, the libraries that they require, and H2. No optional library is among them. */
    static List<Path> providerOn(Path api) {
        Stream<String> libraries = Stream.of(
                "net.bytebuddy.ByteBuddy",
                "io.agroal.api.AgroalDataSource",
                "io.agroal.pool.DataSource",
                "org.h2.Driver");
        return Stream.of(Stream.of(api), provider().stream(), libraries.map(Locations::of))
                .flatMap(paths -> paths)
                .toList();
    }

    static Path currentApi() {
        return of("jakarta.persistence.Entity");
    }

    static Path validationApi() {
        return of("jakarta.validation.Validator");
    }

    static List<Path> optionalApis() {
        return List.of(
                validationApi(),
                of("javax.cache.Cache"),
                of("jakarta.transaction.Transaction"),
                of("jakarta.enterprise.inject.spi.CDI"),
                of("jakarta.inject.Provider"),
                of("io.micrometer.core.instrument.MeterRegistry"),
                of("org.snakeyaml.engine.v2.parser.Parser"),
                of("com.fasterxml.jackson.annotation.JsonTypeInfo"),
                of("com.fasterxml.jackson.core.JsonGenerator"),
                of("com.fasterxml.jackson.databind.JsonSerializer"),
                of("tools.jackson.core.JsonGenerator"),
                of("tools.jackson.databind.ValueSerializer"),
                of("org.jipijapa.plugin.spi.Platform"));
    }

    static Path previousApi() {
        String jar = System.getProperty("persistence.api.previous");
        assertThat(jar)
                .as("the system property persistence.api.previous, which Maven sets to the 3.1 API's jar")
                .isNotNull();
        return Path.of(jar);
    }

    static String joined(Path first, List<Path> others) {
        return Stream.concat(Stream.of(first), others.stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static Path of(String className) {
        try {
            return Path.of(Class.forName(className, false, Locations.class.getClassLoader())
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (ClassNotFoundException | URISyntaxException e) {
            throw new AssertionError(e);
        }
    }
}
