package dev.precept.tools.entities;

import dev.precept.dbal.SqlSession;
import dev.precept.dbal.schema.Schema;
import dev.precept.jpa.mapping.MappingFiles;
import dev.precept.jpa.mapping.xml.MappingFile;
import dev.precept.tools.command.Command;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Face;
import dev.precept.tools.command.Workspace;
import dev.precept.tools.entities.database.DatabaseClasses;
import dev.precept.tools.entities.mapping.MappedClasses;
import dev.precept.tools.entities.source.ClassWriter;
import dev.precept.tools.entities.source.JavaClass;
import dev.precept.tools.output.GeneratedFiles;
import dev.precept.tools.tables.TableChoice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/**
 * {@code entities generate}.
 *
 * @param out the root of the sources, below which each package has its folder
 * @param from mapping files; none to read the database
 * @param types what the mapping files do not say, each as {@code Class.attribute=Type} or {@code Class=Superclass}
 */
public record GenerateEntities(
        @Nullable String packageName,
        Path out,
        List<Path> from,
        List<String> types,
        TableChoice tables,
        boolean overwrite)
        implements Command {
    @Override
    public void run(Workspace workspace) throws IOException {
        Face face = workspace.face();
        if (packageName != null && !SourceVersion.isName(packageName)) {
            throw new CommandException(
                    Outcome.USAGE, "'" + packageName + "' is no name for a package, as com.example.model is.");
        }
        List<JavaClass> classes = from.isEmpty() ? ofDatabase(workspace) : ofFiles(workspace);
        if (classes.isEmpty()) {
            throw new CommandException(
                    Outcome.FAILED,
                    from.isEmpty()
                            ? "The database has no table or view to write a class for."
                            : "The files map no class.");
        }
        List<String> names = classes.stream().map(type -> type.name).toList();
        Map<Path, String> files = new TreeMap<>();
        classes.forEach(type -> files.put(
                out.resolve(type.name.replace('.', '/') + ".java"),
                ClassWriter.write(type, names, workspace.classLoader())));
        GeneratedFiles.JAVA.write(files, overwrite, face);
    }

    private List<JavaClass> ofDatabase(Workspace workspace) {
        Face face = workspace.face();
        String home = packageName;
        if (home == null) {
            throw new CommandException(Outcome.USAGE, "Name the classes' package with " + face.option("package") + ".");
        } else if (!types.isEmpty()) {
            throw new CommandException(
                    Outcome.USAGE,
                    face.option("type") + " is for mapping files, which " + face.option("from") + " names.");
        }
        SqlSession database = workspace.database();
        Schema schema = face.progress().during("Reading the schema", () -> tables.read(database));
        return database.callWithConnection(
                connection -> DatabaseClasses.of(schema, tables.filter(schema, workspace), home, connection, face));
    }

    private List<JavaClass> ofFiles(Workspace workspace) throws IOException {
        Face face = workspace.face();
        if (!tables.isDefault()) {
            throw new CommandException(
                    Outcome.USAGE,
                    face.option("schema") + " and " + face.option("table") + " are for a database, not for "
                            + face.option("from") + ".");
        }
        Map<String, String> stated = new HashMap<>();
        for (String type : types) {
            String[] sides = type.split("=", 2);
            if (sides.length < 2 || sides[1].isBlank()) {
                throw new CommandException(
                        Outcome.USAGE,
                        face.option("type") + " takes a value such as Book.published=LocalDate, not '" + type + "'.");
            }
            stated.put(sides[0].strip(), sides[1].strip());
        }
        List<MappingFile> files = new ArrayList<>();
        for (Path file : from) {
            if (!Files.isRegularFile(file)) {
                throw new CommandException(Outcome.USAGE, "There is no mapping file " + file + ".");
            }
            files.add(MappingFiles.readWithoutClasses(Files.readAllBytes(file), file.toString()));
        }
        return MappedClasses.of(files, packageName, stated, workspace.classLoader(), face);
    }
}
