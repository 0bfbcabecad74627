package dev.precept.spring.internal;

import dev.precept.dbal.event.DatabaseListener;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.Extension;
import dev.precept.extension.UnitSetup;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.EmbeddedDatabaseConnection;
import org.springframework.boot.jdbc.SchemaManagement;
import org.springframework.boot.jdbc.SchemaManagementProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.transaction.jta.JtaTransactionManager;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Makes a unit's properties from Boot's settings and the application's beans.  */
public final class UnitProperties {
    private static final String EXTENSIONS = "precept.extensions";

    private static final String DDL_AUTO = "hibernate.hbm2ddl.auto";

    /** Boot 4's name, and Boot 3's. */
    private static final List<String> CUSTOMIZERS = List.of(
            "org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer",
            "org.springframework.boot.autoconfigure.orm.jpa.HibernatePropertiesCustomizer");

    private final ApplicationContext context;

    public UnitProperties(ApplicationContext context) {
        this.context = context;
    }

    /**
     * The properties for a unit on a data source.
     *
     * @param given {@code spring.jpa.properties}, which win over what is derived here
     */
    public Map<String, Object> of(
            DataSource dataSource, Map<String, String> given, @Nullable JtaTransactionManager jta) {
        Map<String, Object> properties = forHibernate(dataSource, given);
        if (jta != null && jta.getTransactionManager() != null) {
            properties.putIfAbsent("precept.jta.transaction-manager", jta.getTransactionManager());
        }
        properties.putIfAbsent("precept.instantiator", (Function<Class<?>, Object>) this::bean);

        List<Object> extensions = new ArrayList<>();
        extensions.add(properties.getOrDefault(EXTENSIONS, ""));
        extensions.add((Extension) this::addBeans);
        properties.put(EXTENSIONS, extensions);
        return properties;
    }

    /** What Boot would give Hibernate. The provider translates it, or refuses it. */
    private Map<String, Object> forHibernate(DataSource dataSource, Map<String, String> given) {
        Map<String, Object> all = new HashMap<>(given);
        Binder binder = Binder.get(context.getEnvironment());
        naming(all, "Physical", "org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl", binder);
        naming(all, "Implicit", "org.springframework.boot.hibernate.SpringImplicitNamingStrategy", binder);
        binder.bind("spring.jpa.database-platform", String.class)
                .ifBound(value -> all.putIfAbsent("hibernate.dialect", value));
        binder.bind("spring.jpa.hibernate.ddl-auto", String.class).ifBound(value -> all.putIfAbsent(DDL_AUTO, value));
        if (!all.containsKey(DDL_AUTO)
                && !Boolean.parseBoolean(given.get("precept.migrations.at-startup"))
                && isThrowaway(dataSource)) {
            all.put(DDL_AUTO, "create-drop");
        }
        for (String name : CUSTOMIZERS) {
            Class<?> type = find(name);
            if (type != null) {
                Method customize = ClassUtils.getMethod(type, "customize", Map.class);
                context.getBeanProvider(type)
                        .orderedStream()
                        .forEach(bean -> ReflectionUtils.invokeMethod(customize, bean, all));
            }
        }
        // So spring.jpa.generate-ddl still counts, as it does under Boot.
        all.remove(DDL_AUTO, "none");
        return all;
    }

    /** A bean comes before Boot's setting, and that before Hibernate's. */
    private void naming(Map<String, Object> all, String kind, String usual, Binder binder) {
        String lowerCase = kind.toLowerCase(Locale.ROOT);
        String key = "hibernate." + lowerCase + "_naming_strategy";
        all.putIfAbsent(key, usual);
        binder.bind("spring.jpa.hibernate.naming." + lowerCase + "-strategy", String.class)
                .ifBound(value -> all.put(key, value));
        Class<?> type = find("org.hibernate.boot.model.naming." + kind + "NamingStrategy");
        if (type != null) {
            context.getBeanProvider(type).ifAvailable(bean -> all.put(key, bean));
        }
    }

    private @Nullable Class<?> find(String className) {
        ClassLoader loader = context.getClassLoader();
        return ClassUtils.isPresent(className, loader) ? ClassUtils.resolveClassName(className, loader) : null;
    }

    /** Whether the database is in memory, and neither Flyway nor Liquibase makes its schema. */
    private boolean isThrowaway(DataSource dataSource) {
        return EmbeddedDatabaseConnection.isEmbedded(dataSource)
                && context.getBeanProvider(SchemaManagementProvider.class).stream()
                        .noneMatch(tool -> tool.getSchemaManagement(dataSource) == SchemaManagement.MANAGED);
    }

    private <T> T bean(Class<T> type) {
        return context.getBeanProvider(type)
                .getIfUnique(() -> context.getAutowireCapableBeanFactory().createBean(type));
    }

    private void addBeans(UnitSetup unit) {
        context.getBeanProvider(Extension.class).orderedStream().forEach(extension -> extension.configure(unit));
        ObjectProvider<PersistenceListener<?>> listeners =
                context.getBeanProvider(ResolvableType.forClass(PersistenceListener.class));
        listeners.orderedStream().forEach(unit::listen);
        context.getBeanProvider(DatabaseListener.class).orderedStream().forEach(unit::listen);
    }
}
