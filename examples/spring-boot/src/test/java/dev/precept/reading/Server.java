package dev.precept.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs the application in a JVM of its own. */
final class Server {
    private static final Pattern STARTED = Pattern.compile("started on port (\\d+)");

    private Server() {}

    static Process java(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    /** Asks it for a book with its lazy author, and ends it. */
    static void assertServesBooks(Process server) throws IOException, InterruptedException {
        try {
            URI books = URI.create("http://127.0.0.1:" + port(server.inputReader()) + "/books?words=emma");
            HttpResponse<String> found = HttpClient.newHttpClient()
                    .send(HttpRequest.newBuilder(books).build(), HttpResponse.BodyHandlers.ofString());
            assertThat(found.body()).isEqualTo("[{\"title\":\"Emma\",\"author\":\"Jane Austen\"}]");
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    private static String port(BufferedReader log) throws IOException {
        StringBuilder seen = new StringBuilder();
        for (String line = log.readLine(); line != null; line = log.readLine()) {
            Matcher started = STARTED.matcher(line);
            if (started.find()) {
                return started.group(1);
            }
            seen.append(line).append('\n');
        }
        throw new AssertionError("The application did not start:\n" + seen);
    }
}
