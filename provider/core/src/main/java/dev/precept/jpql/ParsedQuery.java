package dev.precept.jpql;

import org.jspecify.annotations.Nullable;

/**
 * A JPQL or Criteria statement, as a {@link QueryRewriter} sees it. It is immutable: each edit takes a piece of JPQL, and
 * gives another statement. In such a piece, {@code this} is the statement's first root or its target, whatever its
 * variable is called. An edit that the statement has no place for throws {@link IllegalArgumentException}. Only Precept
 * implements this, and it may gain methods.
 */
public interface ParsedQuery {

    /** What a statement does. More kinds may be added. */
    enum Kind {
        /** It reads. */
        SELECT,
        /** It adds rows. */
        INSERT,
        /** It changes rows. */
        UPDATE,
        /** It removes rows. */
        DELETE
    }

    /** What this statement does. */
    Kind kind();

    /** What it did before any rewriter saw it. A soft delete is an update that was a delete. */
    Kind originalKind();

    /** The class of its first root or its target; null if that is no entity, or if it combines several selects. */
    @Nullable
    Class<?> entityClass();

    /** Whether a filter is on in the EntityManager that runs it. Each set of filters gets an answer of its own. */
    boolean isFilterEnabled(String filter);

    /** Whether it is an update or an insert that gives a value to an attribute, or to an embeddable that has it: {@code "address.city"}. */
    boolean assigns(String path);

    /** Replaces the items of a select, or makes an update or a delete a select of the same rows: {@code "distinct this.author"}. */
    ParsedQuery select(String items);

    /** Adds joins to the first root of a select: {@code "left join fetch this.author"}. */
    ParsedQuery join(String joins);

    /** Adds a condition to a select, an update or a delete: {@code "this.archived = false"}. */
    ParsedQuery where(String condition);

    /** Replaces the order of a select: {@code "this.title desc, this.id"}. The empty text removes it. */
    ParsedQuery orderBy(String orderings);

    /** Adds assignments to an update or an insert, or makes a delete an update of the same rows: {@code "this.archived = true"}. */
    ParsedQuery set(String assignments);

    /**
     * Gives a select of how many results this select has, as a {@code Long}, be it distinct, grouped, combined or fetching.
     * A limit or an offset in it is left out. It takes no further edit.
     */
    ParsedQuery count();
}
