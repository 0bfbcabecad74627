package dev.precept.jpa.upkeep;

import dev.precept.core.mistake.Mistakes;
import dev.precept.core.model.Model;
import dev.precept.extension.UnitSetup;
import java.util.List;

/** Installs what a unit's attributes ask for. */
public final class Upkeep {
    /** The annotations that it serves. Being constants, they can be looked for without loading this class. */
    public static final String STAMPED = "dev.precept.mapping.Stamped";

    public static final String MARK = "dev.precept.mapping.DeletionMark";
    public static final String NATURAL_ID = "dev.precept.mapping.NaturalId";
    public static final String TENANT = "dev.precept.filter.TenantColumn";

    private Upkeep() {}

    public static void install(Model model, UnitSetup unit) {
        var clock = (Clocks) unit.clock();
        var mistakes = new Mistakes();
        List<AttributeListener> listeners = List.of(
                new Timestamps(model, clock),
                new Tenants(model),
                new DeletionMarks(model, clock, new Marking(unit)),
                new NaturalIds(model));
        for (AttributeListener listener : listeners) {
            listener.install(unit, mistakes);
        }
        mistakes.throwIfAny();
    }
}
