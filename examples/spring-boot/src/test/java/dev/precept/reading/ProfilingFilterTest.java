package dev.precept.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

class ProfilingFilterTest {

    @Test
    void aRequestLeavesAPageThatNamesTheControllersLines(@TempDir Path folder) throws Exception {
        HttpResponse<String> response;
        try (ConfigurableApplicationContext context =
                SpringApplication.run(ReadingList.class, "--server.port=0", "--sql-profiles=" + folder)) {
            String port = context.getEnvironment().getProperty("local.server.port");
            response = HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/books?words=machine"))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());
        }

        assertThat(response.body()).contains("H. G. Wells");
        assertThat(folder.resolve(response.headers().firstValue("Sql-Profile").orElseThrow()))
                .content()
                .contains("<h1>GET /books</h1>", "from book", "from author")
                .contains("<summary><code>dev.precept.reading.BookController.search<strong>(BookController.java:")
                .doesNotContain("machine", "springframework");
    }
}
