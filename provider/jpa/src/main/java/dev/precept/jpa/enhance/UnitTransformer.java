package dev.precept.jpa.enhance;

import jakarta.persistence.spi.ClassTransformer;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Enhances the classes of a unit as its container loads them. */
public final class UnitTransformer implements ClassTransformer {
    private UnitTransformer() {}

    /** Gives one to the container. Some containers refuse any, so it is done only for a unit that asks. */
    public static void addTo(PersistenceUnitInfo unit) {
        unit.addTransformer(new UnitTransformer());
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        return loader == null ? null : Enhancement.enhance(classFile, loader::getResourceAsStream);
    }
}
