package dev.precept.hibernate.annotations;

import dev.precept.Precept;
import jakarta.persistence.EntityManager;
import java.util.Map;

/** The scenarios, with Precept's way to do what the standard has no call for. */
abstract class PreceptScenarios extends Scenarios {
    @Override
    void enable(EntityManager em, String filter, String parameter, Object value) {
        Precept.of(em).filters().enable(filter, Map.of(parameter, value));
    }

    @Override
    <T> T byNaturalId(EntityManager em, Class<T> type, Object value) {
        return Precept.of(em).findByNaturalId(type, value).orElse(null);
    }
}
