package dev.precept.spring.boot;

import dev.precept.Precept;
import dev.precept.dbal.event.DatabaseListener;
import dev.precept.event.PersistenceListener;
import dev.precept.extension.Extension;
import dev.precept.extension.UnitSetup;
import dev.precept.schema.SchemaTool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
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

/** Makes a unit's properties from Boot's settings and the application's beans. Not for applications. */
public final class UnitProperties {
    private static final String EXTENSIONS = "precept.extensions";

    private static final List<String> HIBERNATE_BEANS = List.of(
            "org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer",
            "org.springframework.boot.autoconfigure.orm.jpa.HibernatePropertiesCustomizer",
            "org.hibernate.boot.model.naming.PhysicalNamingStrategy",
            "org.hibernate.boot.model.naming.ImplicitNamingStrategy");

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
        HibernateSettings hibernate = new HibernateSettings(withBootSettings(dataSource, given), hibernateBeans());
        Map<String, Object> properties = new HashMap<>(hibernate.properties());
        Object action = properties.get(HibernateSettings.ACTION);
        if (("create".equals(action) || "drop-and-create".equals(action))
                && context.getResource("classpath:import.sql").exists()) {
            properties.put("jakarta.persistence.sql-load-script-source", "import.sql");
        }
        if (jta != null && jta.getTransactionManager() != null) {
            properties.put("precept.jta.transaction-manager", jta.getTransactionManager());
        }
        properties.put("precept.instantiator", (Function<Class<?>, Object>) this::bean);
        properties.putAll(given);

        List<Object> extensions = new ArrayList<>();
        extensions.add(given.getOrDefault(EXTENSIONS, ""));
        extensions.add((Extension) this::addBeans);
        if (hibernate.dropsAtClose() && !given.containsKey(HibernateSettings.ACTION)) {
            extensions.add((Extension) UnitProperties::dropAtClose);
        }
        properties.put(EXTENSIONS, extensions);
        return properties;
    }

    private Map<String, String> withBootSettings(DataSource dataSource, Map<String, String> given) {
        Map<String, String> all = new HashMap<>(given);
        Binder binder = Binder.get(context.getEnvironment());
        binder.bind("spring.jpa.hibernate.naming.physical-strategy", String.class)
                .ifBound(value -> all.put(HibernateSettings.PHYSICAL_NAMING, value));
        binder.bind("spring.jpa.hibernate.naming.implicit-strategy", String.class)
                .ifBound(value -> all.put(HibernateSettings.IMPLICIT_NAMING, value));
        binder.bind("spring.jpa.hibernate.ddl-auto", String.class)
                .ifBound(value -> all.putIfAbsent(HibernateSettings.DDL_AUTO, value));
        if (!all.containsKey(HibernateSettings.DDL_AUTO)
                && !all.containsKey(HibernateSettings.ACTION)
                && !Boolean.parseBoolean(all.get("precept.migrations.at-startup"))
                && isThrowaway(dataSource)) {
            all.put(HibernateSettings.DDL_AUTO, "create-drop");
        }
        return all;
    }

    private List<String> hibernateBeans() {
        ClassLoader loader = context.getClassLoader();
        return HIBERNATE_BEANS.stream()
                .filter(type -> ClassUtils.isPresent(type, loader))
                .map(type -> context.getBeanNamesForType(ClassUtils.resolveClassName(type, loader), true, false))
                .flatMap(Arrays::stream)
                .toList();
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
        context.getBeanProvider(DatabaseListener.class).orderedStream().forEach(unit::watch);
    }

    private static void dropAtClose(UnitSetup unit) {
        unit.onStart(factory -> {
            SchemaTool schema = Precept.of(factory).schema();
            unit.onClose(() -> schema.applyAllowingDataLoss(schema.drop()));
        });
    }
}
