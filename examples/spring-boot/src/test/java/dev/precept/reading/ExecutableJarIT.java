package dev.precept.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** In the executable jar, classes and libraries lie behind URLs that only Boot's loader can open. */
class ExecutableJarIT {
    private static final Pattern STARTED = Pattern.compile("started on port (\\d+)");

    @Test
    @Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void servesBooksWithTheirLazyAuthors() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process server = new ProcessBuilder(
                        java, "-XX:TieredStopAtLevel=1", "-jar", System.getProperty("jar"), "--server.port=0")
                .redirectErrorStream(true)
                .start();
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
