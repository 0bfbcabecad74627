package dev.precept.behaviors.translation;

import dev.precept.Precept;
import dev.precept.behaviors.support.Installed;
import dev.precept.behaviors.support.Leaf;
import dev.precept.jpql.FunctionCall;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The translated texts of each entity by their names, and how each one falls back by itself. */
public final class Texts extends Installed<Map<String, Texts.Text>> {
    /**
     * One translated text.
     *
     * @param map the way to the owner's map by language
     * @param field the text's path in the map's values; null if they are the texts
     */
    public record Text(Leaf map, @Nullable String field, Fallback fallback) {}

    /** Adds a text to an entity, whose superclasses have had theirs. */
    void add(Class<?> owner, String name, Text text) {
        Map<String, Text> texts = new HashMap<>(Objects.requireNonNullElse(find(owner), Map.of()));
        texts.putIfAbsent(name, text);
        put(owner, texts);
    }

    private static Text named(Map<String, Text> texts, Class<?> owner, @Nullable Object name) {
        Text text = name == null ? null : texts.get(name.toString());
        if (text == null) {
            throw new IllegalArgumentException(owner.getSimpleName() + " has no translated text '" + name + "'. It has "
                    + new TreeSet<>(texts.keySet()) + ".");
        }
        return text;
    }

    /** The text from an entity's own map. */
    public static @Nullable String pick(EntityManager em, Object owner, String name, String language) {
        Text text = named(find(em, Texts.class, owner.getClass(), "@Translatable"), owner.getClass(), name);
        if (text.map().get(owner) instanceof Map<?, ?> byLanguage) {
            for (String tag : text.fallback().chain(language)) {
                Object value = byLanguage.get(tag);
                if (value != null && text.field() != null) {
                    value = Precept.of(em).unitOfWork().get(value, text.field());
                }
                if (value != null) {
                    return (String) value;
                }
            }
        }
        return null;
    }

    /** The same in JPQL, for an entity, a name and a language. */
    String expression(FunctionCall call) {
        Text text = named(Objects.requireNonNullElse(find(call.type(0)), Map.of()), call.type(0), call.value(1));
        String select = "(select text_" + (text.field() == null ? "" : "." + text.field()) + " from {0}."
                + text.map().path() + " text_ where key(text_) = ";
        return text.fallback().chain((String) call.value(2)).stream()
                .map(language -> select + call.bind(language) + ")")
                .collect(Collectors.joining(", ", "coalesce(", ")"));
    }
}
