package dev.precept.core.translate.clauses;

import dev.precept.core.model.Model;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.custom.Customizations;
import dev.precept.core.translate.custom.Expansion;
import dev.precept.dbal.dialect.Dialect;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What plans need of their persistence unit to translate and render again.
 *
 * @param filters the names of those that are on
 * @param expansions the texts that functions gave for the calls in one statement
 */
public record Unit(
        Model model,
        Supplier<Dialect> dialect,
        ClassLoader classLoader,
        Customizations custom,
        Set<String> filters,
        List<Expansion> expansions) {

    public Unit under(Set<String> enabled, List<Expansion> texts) {
        return new Unit(model, dialect, classLoader, custom, enabled, texts);
    }

    public Translation translation(Map<ParameterKey, Class<?>> argumentClasses) {
        Translation translation = new Translation(this, argumentClasses);
        if (!filters.isEmpty()) {
            Filtering.start(translation, filters);
        }
        return translation;
    }
}
