package dev.precept.behaviors;

import dev.precept.behaviors.support.Installed;
import dev.precept.behaviors.translation.Languages;
import dev.precept.behaviors.translation.Texts;
import dev.precept.behaviors.translation.TranslatedEntities;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Picks entities' translations for a language. For {@code de-CH}, that is the one into {@code de-CH}, else into {@code
 * de}, else into the {@link Translatable#fallback} language. In JPQL, {@code inLanguage(t, :language)} picks the same.
 *
 * @param <T> the class of the owners
 * @param <X> the class of the translations
 */
public final class Translations<T, X extends Translation<T>> {
    private final EntityManager em;
    private final Class<X> type;
    private final Languages languages;

    private Translations(EntityManager em, Class<X> type) {
        this.em = em;
        this.type = type;
        this.languages = Installed.find(em, TranslatedEntities.class, type, "a class that @Translatable names");
    }

    /**
     * The translations of a class.
     *
     * @throws IllegalArgumentException if no {@link Translatable} of the unit names it
     */
    public static <T, X extends Translation<T>> Translations<T, X> of(EntityManager em, Class<X> type) {
        return new Translations<>(em, type);
    }

    /**
     * One text of an entity, from the first language that has it. In JPQL, {@code translated(e, 'name', :language)} gives the same.
     *
     * @param path a {@link Translatable} map of texts, such as {@code "name"}, or a field of the translations in a map, such as {@code "texts.name"}
     * @throws IllegalArgumentException if the entity has no such text
     */
    public static Optional<String> text(EntityManager em, Object owner, String path, String language) {
        return Optional.ofNullable(Texts.pick(em, owner, path, language));
    }

    /** The translation from an entity's own map, which is loaded if need be. */
    public Optional<X> get(T owner, String language) {
        return Optional.ofNullable(languages.pick(owner, language)).map(type::cast);
    }

    /**
     * The translations of managed entities, in their order, by one query that loads no other language. An entity that has
     * none is left out.
     */
    public Map<T, X> getAll(Collection<? extends T> owners, String language) {
        IdentityHashMap<Object, X> found = new IdentityHashMap<>();
        for (X one : languages.query(em, type, owners, language)) {
            found.put(one.getOwner(), one);
        }
        Map<T, X> ordered = new LinkedHashMap<>();
        for (T owner : owners) {
            X one = found.get(owner);
            if (one != null) {
                ordered.put(owner, one);
            }
        }
        return ordered;
    }
}
