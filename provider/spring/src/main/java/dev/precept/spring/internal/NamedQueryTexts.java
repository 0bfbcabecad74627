package dev.precept.spring.internal;

import dev.precept.jpa.query.QueryText;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.provider.QueryExtractor;

/** Gives Spring Data the text of a named query, from which it derives the count of a page. */
final class NamedQueryTexts implements QueryExtractor {

    @Override
    public boolean canExtractQuery() {
        return true;
    }

    @Override
    public @Nullable String extractQueryString(Query query) {
        QueryText text = text(query);
        return text == null ? null : text.text();
    }

    /** The same method, as later versions of Spring Data declare it. */
    public @Nullable String extractQueryString(Object query) {
        return extractQueryString((Query) query);
    }

    /** Later versions of Spring Data declare this too. */
    public boolean isNativeQuery(Object query) {
        QueryText text = text((Query) query);
        return text != null && text.isSql();
    }

    private static @Nullable QueryText text(Query query) {
        try {
            return query.unwrap(QueryText.class);
        } catch (PersistenceException e) {
            // It calls a procedure, or was named while the application ran.
            return null;
        }
    }
}
