package dev.precept.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "spring.jpa.show-sql=false")
@Import(OpenInViewTest.Entities.class)
class OpenInViewTest {
    @Value("${local.server.port}")
    private int port;

    @RestController
    static class Entities {
        private final Books books;

        Entities(Books books) {
            this.books = books;
        }

        @GetMapping("/reference")
        Book reference() {
            return books.getReferenceById(1L);
        }
    }

    @Test
    void aProxyAndTheProxyInItAreWrittenAfterTheTransactionHasEnded() throws IOException {
        try (InputStream body =
                URI.create("http://127.0.0.1:" + port + "/reference").toURL().openStream()) {
            assertThat(new String(body.readAllBytes(), StandardCharsets.UTF_8))
                    .isEqualTo("{\"author\":{\"fullName\":\"Jane Austen\"},\"title\":\"Emma\"}");
        }
    }
}
