package dev.precept.cli;

import static java.util.Objects.requireNonNullElse;

import dev.precept.tools.entities.GenerateEntities;
import dev.precept.tools.tables.TableChoice;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands under {@code entities}. */
@Command(name = "entities", description = "Write entity classes.")
final class EntitiesGroup {

    @Command(
            description = "Write annotated classes from the database, or from orm.xml or YAML mappings.",
            footer =
                    "%nExamples:%n  precept entities generate --url pgsql://app@localhost/shop --package com.example.shop"
                            + "%n  precept entities generate --from orm.xml --type Book.published=LocalDate")
    GenerateEntities generate(
            @Option(
                            names = "--package",
                            paramLabel = "NAME",
                            description = "The classes' package. A mapping file may name its own.")
                    @Nullable
                    String packageName,
            @Option(
                            names = "--out",
                            paramLabel = "FOLDER",
                            defaultValue = "src/main/java",
                            description = "The root of the sources. Default: ${DEFAULT-VALUE}.")
                    Path out,
            @Option(
                            names = "--from",
                            paramLabel = "FILE",
                            arity = "1..*",
                            description = "Read these mapping files, not the database.")
                    @Nullable
                    List<Path> from,
            @Option(
                            names = "--type",
                            paramLabel = "NAME=TYPE",
                            description = "With --from: the type of Class.attribute, or the superclass of Class.")
                    @Nullable
                    List<String> types,
            @Option(names = "--schema", paramLabel = "NAME", description = "Read this schema, not the connection's.")
                    @Nullable
                    String schema,
            @Option(
                            names = "--table",
                            paramLabel = "PATTERN",
                            description = "Only these tables and views; * stands for any text.")
                    @Nullable
                    List<String> tables,
            @Option(names = "--overwrite", description = "Overwrite files that were edited.") boolean overwrite) {
        return new GenerateEntities(
                packageName,
                out,
                requireNonNullElse(from, List.of()),
                requireNonNullElse(types, List.of()),
                new TableChoice(schema, requireNonNullElse(tables, List.of())),
                overwrite);
    }
}
