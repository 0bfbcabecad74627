package dev.precept.reading;

import dev.precept.Precept;
import dev.precept.monitor.Profile;
import jakarta.persistence.EntityManagerFactory;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** With {@code --sql-profiles=FOLDER}, writes a page for each of the last hundred requests. */
@Component
@ConditionalOnProperty("sql-profiles")
class ProfilingFilter extends OncePerRequestFilter {
    private final EntityManagerFactory factory;
    private final Path folder;
    private final AtomicLong requests = new AtomicLong();

    ProfilingFilter(EntityManagerFactory factory, @Value("${sql-profiles}") String folder) {
        this.factory = factory;
        this.folder = Path.of(folder);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String page = requests.getAndIncrement() % 100 + ".html";
        response.setHeader("Sql-Profile", page);
        Profile profile = Precept.of(factory).profile();
        try (profile) {
            chain.doFilter(request, response);
        } finally {
            try {
                profile.writeHtml(folder.resolve(page), request.getMethod() + " " + request.getRequestURI());
            } catch (IOException e) {
                logger.warn("Cannot write the profile " + page, e);
            }
        }
    }
}
