package dev.precept.behaviors.translation;

import dev.precept.behaviors.Translatable;
import dev.precept.jpql.FunctionCall;
import dev.precept.mapping.DraftAttribute;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One attribute that has {@link Translatable}, and holds entities.
 *
 * @param attribute the owner's map
 * @param entity the name of the translations' entity
 */
public record Languages(DraftAttribute attribute, String entity, Fallback fallback) {

    public @Nullable Object pick(Object owner, String language) {
        Map<?, ?> texts = (Map<?, ?>) attribute.get(owner);
        return texts == null
                ? null
                : fallback.chain(language).stream()
                        .map(texts::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    public <X> List<X> query(EntityManager em, Class<X> type, Collection<?> owners, String language) {
        return owners.isEmpty()
                ? List.of()
                : em.createQuery(
                                "select t from " + entity + " t where t.owner in :owners and inLanguage(t, :language)",
                                type)
                        .setParameter("owners", owners)
                        .setParameter("language", language)
                        .getResultList();
    }

    /** The condition that the first argument is in one of the chain's languages, and its owner has none that is better. */
    String condition(FunctionCall call) {
        List<String> alternatives = new ArrayList<>();
        List<String> better = new ArrayList<>();
        for (String language : fallback.chain((String) call.value(1))) {
            String parameter = call.bind(language);
            alternatives.add("{0}.language = " + parameter
                    + (better.isEmpty()
                            ? ""
                            : " and not exists (select 1 from " + entity
                                    + " better_ where better_.owner = {0}.owner and better_.language in ("
                                    + String.join(", ", better) + "))"));
            better.add(parameter);
        }
        return "(" + String.join(" or ", alternatives) + ")";
    }
}
