package dev.precept.jpa.beans;

import dev.precept.core.model.Reflection;
import dev.precept.event.PersistenceListener;
import dev.precept.jpa.settings.OptionalApi;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The objects that one factory makes of the application's classes. It names no type of CDI, so it loads without. */
public final class Beans {
    private final @Nullable CdiBeans cdi;
    private final @Nullable Function<Class<?>, ?> instantiator;

    private Beans(@Nullable CdiBeans cdi, @Nullable Function<Class<?>, ?> instantiator) {
        this.cdi = cdi;
        this.instantiator = instantiator;
    }

    /**
     * Prepares to make a unit's objects.
     *
     * @param inContainer whether a container starts the unit, so that CDI may be running without being named
     */
    public static Beans of(Settings settings, ClassLoader loader, boolean inContainer) {
        Object manager = settings.get(Property.BEAN_MANAGER);
        boolean wanted = (manager != null || inContainer) && OptionalApi.CDI.isPresent();
        @SuppressWarnings("unchecked") // erased; what it returns is checked at each call
        Function<Class<?>, ?> instantiator = settings.instance(Property.INSTANTIATOR, Function.class);
        return new Beans(wanted && instantiator == null ? new CdiBeans(manager, loader) : null, instantiator);
    }

    /** Makes a converter or an entity listener. */
    public Object create(Class<?> type) {
        Object injected = instantiator != null ? instantiator.apply(type) : cdi == null ? null : cdi.create(type);
        if (instantiator != null && injected != null && !type.isInstance(injected)) {
            throw new PersistenceException(Property.INSTANTIATOR.key() + " was asked for a " + type.getName()
                    + ", but gave a " + injected.getClass().getName() + ".");
        }
        return injected != null ? injected : construct(type);
    }

    /** The application's CDI bean of a type; null if there is none. */
    public @Nullable Object find(Class<?> type) {
        return cdi == null ? null : cdi.find(type);
    }

    /** The application's CDI beans that are listeners. */
    public List<PersistenceListener<?>> listeners() {
        return cdi == null ? List.of() : cdi.listeners();
    }

    /** Destroys what CDI made. */
    public void destroy() {
        if (cdi != null) {
            cdi.destroy();
        }
    }

    private static Object construct(Class<?> type) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.trySetAccessible();
            return constructor.newInstance();
        } catch (InvocationTargetException e) {
            throw new PersistenceException(
                    "The constructor of " + type.getName() + " threw " + e.getCause(), e.getCause());
        } catch (IllegalAccessException e) {
            throw Reflection.notOpen(type, e);
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException(
                    "Cannot create " + type.getName() + ". Give it a public constructor without parameters.", e);
        }
    }
}
