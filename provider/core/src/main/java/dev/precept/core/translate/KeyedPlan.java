package dev.precept.core.translate;

import static java.util.Objects.requireNonNull;

import dev.precept.core.model.Attribute;
import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.EntityMapping;
import dev.precept.core.query.ParameterKey;
import dev.precept.core.translate.clauses.Unit;
import dev.precept.core.translate.statements.KeyedStatements;
import dev.precept.core.translate.statements.SelectSql;
import dev.precept.core.translate.values.Execution;
import dev.precept.dbal.sql.Lock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A select by keys, with a plain equality for the common case of one key. Each form is built at its first use. */
final class KeyedPlan implements KeyedSelect {
    enum Loads {
        ENTITIES,
        REFERENCES,
        VALUES,
        ASSOCIATION,
        ASSOCIATION_REFERENCES
    }

    /** All that decides the SQL. */
    record Purpose(
            Loads loads,
            EntityMapping entity,
            @Nullable Attribute attribute,
            @Nullable Lock lock,
            Set<String> filters) {}

    private final Purpose purpose;
    private final Unit unit;
    private volatile @Nullable RenderedSelect forOne;
    private volatile @Nullable RenderedSelect forMany;

    KeyedPlan(Purpose purpose, Unit unit) {
        this.purpose = purpose;
        this.unit = unit.under(purpose.filters(), List.of());
    }

    @Override
    public BoundSelect bind(List<Object> keys) {
        return bind(keys, Map.of());
    }

    /** The statement for some keys, with the values of filters. */
    BoundSelect bind(List<Object> keys, Map<ParameterKey, ? extends @Nullable Object> arguments) {
        boolean single = keys.size() == 1;
        RenderedSelect select = single ? forOne : forMany;
        if (select == null) {
            select = new RenderedSelect(translate(single), unit.dialect().get());
            if (single) {
                forOne = select;
            } else {
                forMany = select;
            }
        }
        return select.bind(new Execution(arguments, keys, List.of()));
    }

    private SelectSql translate(boolean single) {
        var statements = new KeyedStatements(unit.translation(Map.of()), purpose.lock());
        EntityMapping entity = purpose.entity();
        Attribute attribute = purpose.attribute();
        return switch (purpose.loads()) {
            case ENTITIES -> statements.entities(entity, true, single);
            case REFERENCES -> statements.entities(entity, false, single);
            case VALUES ->
                statements.values(
                        entity, (BasicMapping) requireNonNull(attribute).mapping(), single);
            case ASSOCIATION -> statements.association(entity, requireNonNull(attribute), single);
            case ASSOCIATION_REFERENCES -> statements.references(entity, requireNonNull(attribute), single);
        };
    }
}
