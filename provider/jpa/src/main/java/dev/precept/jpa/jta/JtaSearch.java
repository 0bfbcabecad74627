package dev.precept.jpa.jta;

import dev.precept.core.model.Reflection;
import dev.precept.jpa.settings.Property;
import dev.precept.jpa.settings.Settings;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/** Looks for the transaction manager: where the unit says, then in an application server, in CDI, and in Narayana. */
final class JtaSearch {
    private static final List<String> MANAGER_NAMES = List.of(
            "java:jboss/TransactionManager", "java:appserver/TransactionManager", "java:comp/TransactionManager");
    private static final List<String> REGISTRY_NAMES = List.of(
            "java:jboss/TransactionSynchronizationRegistry",
            "java:appserver/TransactionSynchronizationRegistry",
            "java:comp/TransactionSynchronizationRegistry");

    private final Settings settings;
    private final ClassLoader loader;
    private final Function<Class<?>, @Nullable Object> beans;

    JtaSearch(Settings settings, ClassLoader loader, Function<Class<?>, @Nullable Object> beans) {
        this.settings = settings;
        this.loader = loader;
        this.beans = beans;
    }

    Optional<Jta> search() {
        return configured()
                .or(this::inServer)
                .or(() -> of(
                        beans.apply(TransactionManager.class), beans.apply(TransactionSynchronizationRegistry.class)))
                .or(this::inNarayana);
    }

    Jta find(String unit) {
        return search().orElseThrow(
                        () -> new PersistenceException("The persistence unit '" + unit + "' asks for JTA, but no "
                                + "transaction manager was found in JNDI, among CDI's beans or on the class path. Set "
                                + Property.JTA_TRANSACTION_MANAGER.key() + " to a TransactionManager or its JNDI name, "
                                + "or make the unit RESOURCE_LOCAL."));
    }

    private Optional<Jta> configured() {
        Property property = Property.JTA_TRANSACTION_MANAGER;
        if (settings.get(property) instanceof String name) {
            return Optional.of(of(lookUp(List.of(name.strip())), lookUp(REGISTRY_NAMES))
                    .orElseThrow(() -> new PersistenceException(
                            property.key() + " is '" + name + "', but JNDI has no TransactionManager of that name.")));
        }
        TransactionManager given = settings.instance(property, TransactionManager.class);
        return of(given, given);
    }

    private Optional<Jta> inServer() {
        Object manager = lookUp(MANAGER_NAMES);
        return manager == null ? Optional.empty() : of(manager, lookUp(REGISTRY_NAMES));
    }

    private Optional<Jta> inNarayana() {
        try {
            Object environment = Class.forName("com.arjuna.ats.jta.common.jtaPropertyManager", true, loader)
                    .getMethod("getJTAEnvironmentBean")
                    .invoke(null);
            return of(
                    environment.getClass().getMethod("getTransactionManager").invoke(environment),
                    environment
                            .getClass()
                            .getMethod("getTransactionSynchronizationRegistry")
                            .invoke(environment));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        } catch (ReflectiveOperationException e) {
            throw Reflection.failure("Narayana is on the class path, but gives no transaction manager", e);
        }
    }

    private Optional<Jta> of(@Nullable Object manager, @Nullable Object registry) {
        return manager instanceof TransactionManager found
                ? Optional.of(new Jta(
                        found,
                        registry instanceof TransactionSynchronizationRegistry its ? its : null,
                        settings.flag(Property.LOG_VALUES, false)))
                : Optional.empty();
    }

    private static @Nullable Object lookUp(List<String> names) {
        return names.stream().flatMap(name -> lookUp(name).stream()).findFirst().orElse(null);
    }

    @SuppressWarnings("BanJNDI") // The names are fixed, or from the unit's own configuration.
    private static Optional<Object> lookUp(String name) {
        try {
            return Optional.ofNullable(InitialContext.doLookup(name));
        } catch (NamingException e) {
            return Optional.empty();
        }
    }
}
