package dev.precept.wiki;

import dev.precept.behaviors.Branch;
import dev.precept.behaviors.History;
import dev.precept.behaviors.Search;
import dev.precept.behaviors.Translations;
import dev.precept.behaviors.Trash;
import dev.precept.behaviors.Trees;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a reader of one language can do, within one transaction. */
final class Wiki {
    private final EntityManager em;
    private final String language;

    Wiki(EntityManager em, String language) {
        this.em = em;
        this.language = language;
    }

    /** The text that a slug names: in the reader's language, or in the fallback if the page has no other. */
    Optional<PageText> open(String slug) {
        return em
                .createQuery(
                        "select t from PageText t where t.slug = :slug and inLanguage(t, :language)", PageText.class)
                .setParameter("slug", slug)
                .setParameter("language", language)
                .getResultList()
                .stream()
                .min(Comparator.comparing(text -> !text.getLanguage().equals(language)));
    }

    /** The titles of all pages, indented by depth. It takes two statements, however many there are. */
    List<String> outline() {
        List<Branch<Page>> roots = Trees.of(em, Page.class).all();
        Map<Page, Integer> depths = new LinkedHashMap<>();
        roots.forEach(root -> walk(root, 0, depths));
        List<String> lines = new ArrayList<>();
        Translations.of(em, PageText.class)
                .getAll(depths.keySet(), language)
                .forEach((page, text) -> lines.add("  ".repeat(depths.get(page)) + text.getTitle()));
        return lines;
    }

    private static void walk(Branch<Page> branch, int depth, Map<Page, Integer> depths) {
        depths.put(branch.node(), depth);
        branch.children().forEach(child -> walk(child, depth + 1, depths));
    }

    /** The slugs of the best matches for what was typed into the search box. */
    List<String> search(String typed) {
        return Search.of(em, PageText.class).where("inLanguage(e, ?)", language).page(typed, 0, 10).items().stream()
                .map(hit -> hit.entity().getSlug())
                .toList();
    }

    PageText add(String parentSlug, String title, String body) {
        Page page = new Page(page(parentSlug));
        PageText text = page.write(language, title, body);
        em.persist(page);
        return text;
    }

    PageText edit(String slug, String title, String body) {
        return page(slug).write(language, title, body);
    }

    void move(String slug, String parentSlug) {
        page(slug).moveBelow(page(parentSlug));
    }

    History<PageText> history(String slug) {
        return History.of(em, PageText.class, open(slug).orElseThrow().getId());
    }

    /** Moves a page to the trash, with its translations and the pages below it, and returns its id. */
    long delete(String slug) {
        Page page = page(slug);
        em.remove(page);
        return page.getId();
    }

    void restore(long id) {
        Trash.of(em).restore(Page.class, id);
    }

    Page page(String slug) {
        return open(slug)
                .orElseThrow(() -> new IllegalArgumentException("There is no page '" + slug + "'."))
                .getOwner();
    }
}
