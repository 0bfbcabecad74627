package dev.precept.spring.internal;

import dev.precept.spring.PreceptJpaVendorAdapter;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.EmbeddedDatabaseConnection;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.Resource;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;

/**
 * Starts a unit in the foreground if Boot's data scripts are to follow its tables. Boot has them wait for the factory's
 * bean, which under background bootstrap is there before the tables. To wait for the background thread instead could
 * deadlock, as that thread asks for beans.
 */
public final class TablesBeforeData implements BeanPostProcessor {
    private final ApplicationContext context;

    public TablesBeforeData(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof AbstractEntityManagerFactoryBean unit
                && unit.getBootstrapExecutor() != null
                && unit.getJpaVendorAdapter() instanceof PreceptJpaVendorAdapter adapter
                && makesTables(unit, adapter)
                && dataFollows(unit)) {
            unit.setBootstrapExecutor(null);
        }
        return bean;
    }

    private static boolean makesTables(AbstractEntityManagerFactoryBean unit, PreceptJpaVendorAdapter adapter) {
        Map<String, Object> all = new HashMap<>(adapter.getJpaPropertyMap());
        all.putAll(unit.getJpaPropertyMap());
        Object action = all.getOrDefault(
                "jakarta.persistence.schema-generation.database.action", all.get("hibernate.hbm2ddl.auto"));
        return String.valueOf(action).toLowerCase(Locale.ROOT).matches(".*(create|update).*")
                || Boolean.parseBoolean(String.valueOf(all.get("precept.migrations.at-startup")));
    }

    private boolean dataFollows(AbstractEntityManagerFactoryBean unit) {
        Binder binder = Binder.get(context.getEnvironment());
        if (!binder.bind("spring.jpa.defer-datasource-initialization", Boolean.class)
                .orElse(false)) {
            return false;
        }
        String mode = binder.bind("spring.sql.init.mode", String.class).orElse("embedded");
        // A schema script may make the same tables, and then works only by coming first.
        return !mode.equalsIgnoreCase("never")
                && hasScript("data", binder)
                && !hasScript("schema", binder)
                && (mode.equalsIgnoreCase("always")
                        || (unit.getDataSource() != null
                                && EmbeddedDatabaseConnection.isEmbedded(unit.getDataSource())));
    }

    private boolean hasScript(String kind, Binder binder) {
        String platform = binder.bind("spring.sql.init.platform", String.class).orElse("all");
        return binder
                .bind("spring.sql.init." + kind + "-locations", Bindable.listOf(String.class))
                .orElse(List.of("classpath*:" + kind + ".sql", "classpath*:" + kind + "-" + platform + ".sql"))
                .stream()
                .anyMatch(this::exists);
    }

    private boolean exists(String location) {
        try {
            return Stream.of(context.getResources(location.replaceFirst("^optional:", "")))
                    .anyMatch(Resource::exists);
        } catch (IOException e) {
            // Boot reads the same location, and reports it.
            return false;
        }
    }
}
