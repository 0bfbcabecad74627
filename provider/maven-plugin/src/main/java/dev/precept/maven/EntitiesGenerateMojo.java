package dev.precept.maven;

import dev.precept.tools.command.Command;
import dev.precept.tools.entities.GenerateEntities;
import dev.precept.tools.tables.TableChoice;
import java.io.File;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Writes annotated classes from the database, or from orm.xml or YAML mappings. */
@Mojo(
        name = "entities-generate",
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class EntitiesGenerateMojo extends ToolMojo {

    /** The classes' package. A mapping file may name its own. */
    @Parameter(property = "precept.package", alias = "package")
    @Nullable
    String packageName;

    /** The root of the sources. */
    @Parameter(property = "precept.out", defaultValue = "${project.build.sourceDirectory}")
    File out = new File("src/main/java");

    /** Mapping files to read, in place of the database. */
    @Parameter(property = "precept.from")
    List<File> from = List.of();

    /** With from: each as Class.attribute=Type or Class=Superclass. */
    @Parameter(property = "precept.type")
    List<String> type = List.of();

    /** The schema to read. Default: the connection's. */
    @Parameter(property = "precept.schema")
    @Nullable
    String schema;

    /** Only these tables and views; * stands for any text. */
    @Parameter(property = "precept.table")
    List<String> table = List.of();

    /** Overwrite files that were edited. */
    @Parameter(property = "precept.overwrite")
    boolean overwrite;

    @Override
    Command command() {
        return new GenerateEntities(
                packageName,
                out.toPath(),
                from.stream().map(File::toPath).toList(),
                type,
                new TableChoice(schema, table),
                overwrite);
    }
}
