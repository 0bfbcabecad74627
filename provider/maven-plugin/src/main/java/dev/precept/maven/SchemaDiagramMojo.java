package dev.precept.maven;

import dev.precept.tools.command.Command;
import dev.precept.tools.diagram.DrawDiagram;
import dev.precept.tools.tables.TableChoice;
import java.io.File;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Draws the tables of the mapping, or of the database, as Mermaid or SVG. */
@Mojo(name = "schema-diagram", requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class SchemaDiagramMojo extends ToolMojo {

    /** mermaid or svg. Default: svg if out ends in .svg, else mermaid. */
    @Parameter(property = "precept.format")
    @Nullable
    String format;

    /** The file to write. Default: standard output. */
    @Parameter(property = "precept.out")
    @Nullable
    File out;

    /** Draw the database, as is done anyway if there is no unit. */
    @Parameter(property = "precept.fromDatabase")
    boolean fromDatabase;

    /** A schema of the database to draw. */
    @Parameter(property = "precept.schema")
    @Nullable
    String schema;

    /** Only these tables and views; * stands for any text. */
    @Parameter(property = "precept.table")
    List<String> table = List.of();

    @Override
    Command command() {
        return new DrawDiagram(format, path(out), fromDatabase, new TableChoice(schema, table));
    }
}
