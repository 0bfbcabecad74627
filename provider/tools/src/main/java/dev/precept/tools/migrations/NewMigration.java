package dev.precept.tools.migrations;

import dev.precept.migrations.layout.Layout;
import dev.precept.migrations.layout.Version;
import dev.precept.tools.command.CommandException;
import dev.precept.tools.command.CommandException.Outcome;
import dev.precept.tools.command.Workspace;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A migration that is to be written, which finds its own version, name and folder.
 *
 * @param byYear whether it goes into a folder of its year, as it does anyway where one exists
 */
public record NewMigration(
        MigrationOptions options, Format format, @Nullable String description, boolean byYear) {

    /** The kinds of file. */
    public enum Format {
        SQL,
        JAVA,
        FLYWAY;

        /** Reads a name in any case. */
        public static Format named(String name) {
            return Stream.of(values())
                    .filter(format -> format.name().equalsIgnoreCase(name.strip()))
                    .findAny()
                    .orElseThrow(() -> new CommandException(
                            Outcome.USAGE, "The format must be sql, java or flyway, but is '" + name + "'."));
        }
    }

    private static final Layout FLYWAY = new Layout(List.of("db/migration"), "flyway_schema_history");
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMddHHmmss", Locale.ROOT);
    private static final BigInteger LOWEST_DATE = BigInteger.valueOf(10_000_000);
    private static final int LONGEST_NAME = 60;

    /** Writes the file, and prints its path. {@code known} are versions that no source folder need have. */
    void write(Workspace workspace, MigrationText text, List<String> known) throws IOException {
        String location = location(workspace);
        Path folder = options.sourceFolder(location, format == Format.JAVA ? "java" : "resources");
        LocalDateTime now = LocalDateTime.now(ZoneOffset.UTC);
        Version version = version(workspace, folder, known, now);
        // A package's name cannot start with a digit.
        String year = byYear || hasYears(folder) ? (format == Format.JAVA ? "y" : "") + now.getYear() : "";
        folder = folder.resolve(year);
        Files.createDirectories(folder);
        List<String> words = words();
        Path file;
        if (format == Format.JAVA) {
            String name = "V" + version + (words.isEmpty() ? "" : "_")
                    + words.stream()
                            .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                            .collect(Collectors.joining());
            String packageName = (year.isEmpty() ? location : location + "/" + year).replace('/', '.');
            file = create(folder.resolve(name + ".java"), text.java(packageName, name, description));
        } else {
            String name = "V" + version + "__" + (words.isEmpty() ? "migration" : String.join("_", words)) + ".sql";
            file = create(folder.resolve(name), format == Format.SQL ? text.sql() : text.flyway());
            if (format == Format.FLYWAY && !text.flywaySettings().isEmpty()) {
                create(folder.resolve(name + ".conf"), text.flywaySettings());
            }
        }
        workspace.face().print(file.toString());
    }

    private String location(Workspace workspace) {
        if (format != Format.JAVA) {
            return (format == Format.FLYWAY
                            ? FLYWAY.on(workspace.connection()).locations()
                            : options.locations(workspace))
                    .get(0);
        }
        return options.locations(workspace).stream()
                .filter(location -> location.matches("[A-Za-z_]\\w*(/[A-Za-z_]\\w*)*"))
                .findFirst()
                .orElseThrow(() -> new CommandException(
                        Outcome.USAGE,
                        "A class needs a location that is a package, such as db/migrations. Add one to "
                                + Layout.LOCATIONS + "."));
    }

    /** The time, unless the migrations so far are counted from 1. It comes after all of them in any case. */
    private Version version(Workspace workspace, Path folder, List<String> known, LocalDateTime now)
            throws IOException {
        List<Path> folders = new ArrayList<>(List.of(folder));
        if (format != Format.FLYWAY) {
            folders.addAll(options.sourceFolders(workspace, "resources"));
            folders.addAll(options.sourceFolders(workspace, "java"));
        }
        List<@Nullable Version> versions = new ArrayList<>();
        known.forEach(text -> versions.add(Version.in(text)));
        for (Path each : folders) {
            MigrationOptions.filesIn(each).forEach(file -> versions.add(MigrationOptions.versionOf(file)));
        }
        Version stamp = new Version(List.of(new BigInteger(STAMP.format(now))));
        return versions.stream()
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .map(Version::next)
                .filter(next -> next.parts().get(0).compareTo(LOWEST_DATE) < 0 || next.compareTo(stamp) > 0)
                .orElse(stamp);
    }

    private static boolean hasYears(Path folder) throws IOException {
        return MigrationOptions.filesIn(folder).stream()
                .map(folder::relativize)
                .anyMatch(file ->
                        file.getNameCount() > 1 && file.getName(0).toString().matches("y?20\\d\\d"));
    }

    /** What every file system and locale can spell. A digit at the start would join a class's version. */
    private List<String> words() {
        String plain = Normalizer.normalize(Objects.toString(description, ""), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceFirst(format == Format.JAVA ? "^[^a-z]+" : "^", "");
        return Stream.of(plain.substring(0, Math.min(plain.length(), LONGEST_NAME))
                        .split("[^a-z0-9]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private static Path create(Path file, String text) throws IOException {
        return Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    }
}
