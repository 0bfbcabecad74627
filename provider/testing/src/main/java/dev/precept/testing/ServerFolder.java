package dev.precept.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A temporary folder in which the programs of a database run: as the user "nobody" if this is root, which they refuse. */
final class ServerFolder {
    private static final boolean AS_ROOT = "root".equals(System.getProperty("user.name"));

    final Path path = Files.createTempDirectory("precept-standby");
    final String password = UUID.randomUUID().toString().replace("-", "");

    ServerFolder() throws IOException {
        if (AS_ROOT) {
            Files.setOwner(
                    path, path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
        }
    }

    /** Finds a program in some folders or on the path, and else skips the test. */
    static Path find(String program, Stream<String> folders) {
        String path = System.getenv().getOrDefault("PATH", "");
        return Stream.concat(folders, Stream.of(path.split(File.pathSeparator, -1)))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> Assumptions.abort(program + " is missing. Run: scripts/databases install"));
    }

    /** Takes arguments that are separated by blanks, and then some that may contain them. */
    ProcessBuilder command(Path program, String words, String... more) {
        List<String> command = new ArrayList<>();
        if (AS_ROOT) {
            command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"));
        }
        command.add(program.toString());
        command.addAll(List.of(words.split(" ")));
        command.addAll(List.of(more));
        ProcessBuilder builder = new ProcessBuilder(command).directory(path.toFile());
        builder.environment().put("PGPASSWORD", password);
        builder.environment().put("HOME", path.toString());
        builder.environment().put("TMPDIR", path.toString());
        return builder.redirectErrorStream(true);
    }

    void run(Path program, String words, String... more) {
        try {
            Process process = command(program, words, more).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(program + " " + words + " failed: " + output);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void delete() throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
