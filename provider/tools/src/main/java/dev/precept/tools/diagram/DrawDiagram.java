package dev.precept.tools.diagram;

import dev.precept.dbal.schema.Schema;
import dev.precept.jpa.container.DeclaredUnit;
import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Workspace;
import dev.precept.tools.output.GeneratedFiles;
import dev.precept.tools.tables.TableChoice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * {@code schema diagram}.
 *
 * @param format {@code mermaid} or {@code svg}; null to go by the file's name
 * @param out the file; null to print
 * @param fromDatabase whether to draw the database even if there is a unit
 */
public record DrawDiagram(@Nullable String format, @Nullable Path out, boolean fromDatabase, TableChoice tables)
        implements Command {
    @Override
    public void run(Workspace workspace) throws IOException {
        Face face = workspace.face();
        String file = String.valueOf(out).toLowerCase(Locale.ROOT);
        if (format != null && !format.matches("(?i)mermaid|svg")) {
            throw new CommandException(
                    Outcome.USAGE, face.option("format") + " is mermaid or svg, not '" + format + "'.");
        }
        if (file.matches(".*\\.(png|jpe?g|gif|webp|pdf)")) {
            throw new CommandException(
                    Outcome.USAGE,
                    "A diagram is Mermaid text or SVG, which " + out
                            + " would not be read as. For a picture, name a file that ends in .svg.");
        }
        Schema schema =
                fromDatabase || tables.namespace() != null || DeclaredUnit.all().isEmpty()
                        ? tables.read(workspace.database())
                        : workspace.model().schema();
        Diagram diagram = Diagram.of(schema, tables.filter(schema, workspace));
        if (diagram.boxes().isEmpty()) {
            throw new CommandException(Outcome.FAILED, "There is no table to draw.");
        }
        boolean svg = format == null ? file.endsWith(".svg") : format.equalsIgnoreCase("svg");
        String text = svg ? Svg.write(diagram) : Mermaid.write(diagram);
        if (out == null) {
            face.print(text.stripTrailing());
        } else {
            GeneratedFiles.replace(out, text);
            face.print("Wrote " + out);
        }
    }
}
